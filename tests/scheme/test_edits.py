from fractions import Fraction

import pytest

from gearstudio.common.errors import InputError
from gearstudio.scheme import edits, growth, stages
from gearstudio.scheme.check import checked
from gearstudio.scheme.model import Scheme
from tests.trains import example, study_of

RATIOS = [5, 9, Fraction(-5, 2), Fraction(1, 4), Fraction(-9, 5), 2, -2, 3, 2, 20, -80, 121]


@pytest.mark.parametrize(
    ("stage", "ratio"),
    list(zip(stages.STAGES, RATIOS, strict=True)),
)
def test_each_kind_of_stage_has_its_textbook_ratio(stage, ratio):
    scheme = stages.add_stage(Scheme(), stage, [part.teeth for part in stage.parts], None, hold=True)
    assert study_of(checked(scheme)).ratio.exact == ratio


def test_a_set_added_after_a_spur_stage_stands_on_its_axis():
    scheme = stages.add_stage(Scheme(), stages.STAGES[6], (20, 40), None, hold=True)
    scheme = checked(stages.add_stage(scheme, stages.STAGES[0], (18, 27, 72), scheme.output, hold=True))
    assert study_of(scheme).ratio.exact == -10


def test_a_set_can_be_built_wheel_by_wheel():
    scheme = growth.add_wheel(Scheme(), None, 20, False, None)
    scheme = growth.add_wheel(growth.add_planet(scheme, None, 30, 3, ["1"]), None, 80, True, "2")
    scheme = edits.set_end(edits.set_end(edits.set_held(scheme, 0, ("3",)), 0, "input", "1"), 0, "output", "H")
    assert study_of(checked(scheme)).ratio.exact == 5


def test_renaming_follows_every_mention():
    scheme = checked(edits.rename_link(example("eight-speed"), "R3S4", "drum"))
    assert study_of(scheme, "5").ratio.exact == Fraction(8826, 6871)


def test_removing_any_link_leaves_a_valid_train():
    for name in ("eight-speed", "carrier-on-carrier", "distributor", "axle-differential", "two-axes"):
        scheme = example(name)
        for link in scheme.link:
            assert len(checked(edits.remove_link(scheme, link)).links) == len(scheme.links) - 1


def test_joining_two_links_of_a_set_makes_it_turn_as_one():
    scheme = edits.set_held(example("stepped-planet"), 0, ())
    assert study_of(checked(edits.join_links(scheme, "1", "3"))).ratio.exact == 1
    with pytest.raises(InputError, match="one axis"):
        edits.join_links(scheme, "1", "2")


def test_a_new_input_takes_over_the_given_speed_and_the_old_ends_swap():
    case = edits.set_end(example("simple-planetary"), 0, "input", "a").runs[0]
    assert (case.input, case.output, case.speeds) == ("a", "h", (("a", 18),))


def test_a_measured_diameter_gives_the_nearest_teeth():
    assert edits.set_diameter(example("wheel-motor"), "2", Fraction("269.5")).gear["2"].teeth == 34
