import re
from fractions import Fraction

import pytest

from gearstudio.analytic.entries import Formula
from gearstudio.analytic.lever import levers
from gearstudio.common.mathml import plain
from gearstudio.scheme import edits, growth
from gearstudio.scheme.reader import loads
from tests.trains import EVERY_CASE, chain, example, random_train, study_of


def written(study):
    return [plain("".join(e.pieces)) if isinstance(e, Formula) else e.text for e in study.derivation]


def test_the_teaching_model_is_derived_as_a_lecturer_would():
    assert [line for line in written(study_of("closed-differential")) if " = " in line] == [
        "W = 3n − 2p_5 − p_4 = 3·5 − 2·5 − 4 = 1",
        "u_13^(H) = (ω_1 − ω_H)/(ω_3 − ω_H) = −z_3a/z_1a = −60/20 = −3",
        "u_31 = ω_3/ω_1 = −z_1b/z_3b = −21/60 = −7/20",
        "u_1H = ω_1/ω_H = (1 − u_13^(H))/(1 − u_13^(H)·u_31)",
        "u_1H = (z_3b·(z_1a + z_3a))/(z_1a·z_3b − z_1b·z_3a) = (60·(20 + 60))/(20·60 − 21·60) = −80",
    ]


def arithmetic(line):
    """The value of each side of a line that holds only numbers."""
    sides = [side.replace("−", "-").replace("·", "*") for side in line.split(" ≈ ")[0].split(" = ")]
    numeric = [side for side in sides if re.fullmatch(r"[-+*/(). \d]+", side)]
    return [eval(re.sub(r"[\d.]+", r'F("\g<0>")', side), {"F": Fraction}) for side in numeric]


@pytest.mark.parametrize("train", [*EVERY_CASE, *range(60)], ids=str)
def test_the_printed_arithmetic_is_right_and_ends_in_the_ratio(train):
    study = study_of(random_train(train)) if isinstance(train, int) else study_of(*train)
    values = [set(arithmetic(line)) for line in written(study) if " = " in line]
    assert all(len(found) <= 1 for found in values)
    assert study.ratio.exact is None or {study.ratio.exact} in values


def test_every_shipped_train_has_a_formula_in_tooth_numbers():
    assert not [train for train in EVERY_CASE if "no short formula" in " ".join(written(study_of(*train)))]


def test_sets_in_series_are_derived_stage_by_stage():
    assert written(study_of(chain(40)))[-1].endswith("·5·5 = " + str(5**40))


def test_chebyshev_is_corrected_where_constraints_repeat():
    scheme = growth.add_planet(example("simple-planetary"), "h", 20, 1, ["a", "b"])
    lines = written(study_of(scheme))
    assert lines[2].endswith("= 0") and lines[3].startswith("The true mobility is 1")


@pytest.mark.parametrize(("name", "count"), [("simpson", 1), ("ravigneaux", 1), ("wolfrom", 1), ("eight-speed", 4)])
def test_speeds_lie_on_a_straight_line_along_each_lever(name, count):
    scheme = example(name)
    assert len(levers(scheme)) == count
    for case in scheme.runs:
        speeds = study_of(scheme, case.name).analytic.of
        for lever in levers(scheme):
            first, *_middle, last = lever
            assert all(
                speeds[link] == speeds[first] + at * (speeds[last] - speeds[first]) for link, at in lever.items()
            )


def two_rings_on_one_link(second_planet, second_ring):
    return study_of(
        loads(f"""
            format = 2
            input = "1"
            output = "H"
            meshes = [["2", "3"], ["4", "5"]]
            [links.1]
            gears = {{ 3 = {{ teeth = 90, internal = true }}, 5 = {{ teeth = {second_ring}, internal = true }} }}
            [links.2]
            on = "H"
            gears = {{ 2 = 36, 4 = {second_planet} }}
            [links.H]
            """)
    )


def test_wheels_that_lead_back_to_their_link_jam_it_to_the_carrier_with_no_division_by_zero():
    lines = written(two_rings_on_one_link(33, 87))
    assert "u_11^(H) = (z_2·z_5)/(z_3·z_4) = (36·87)/(90·33) = 58/55" in lines
    assert "ω_1 − ω_H = 0" in lines


def test_a_loop_with_a_ratio_of_one_jams_nothing():
    lines = written(two_rings_on_one_link(36, 90))
    assert any("sets no condition" in line for line in lines)
    assert "ω_1 − ω_H = 0" not in lines


def test_the_minus_of_a_spur_pair_after_a_bevel_pair_is_explained():
    assert "On parallel axes, a minus comes from: 3–4." in written(study_of("bevel-spur"))


def test_the_spin_of_a_bevel_planet_has_the_letter_that_the_pictures_give_it():
    scheme = edits.change_case(example("leaning-planet"), 0, output="2")
    lines = written(study_of(scheme))
    assert "For link 2, σ is its speed about its own axis, measured against link H." in lines
    assert any("σ_2" in line for line in lines) and not any("ω_2" in line for line in lines)
