"""Bevel rings, and loops that close only in another order of the planes."""

import pytest

from gearstudio.diagram.outlines import outline
from gearstudio.diagram.parts import WHEELS, Sign
from gearstudio.scheme.model import FRAME
from gearstudio.scheme.reader import loads
from gearstudio.scheme.structure import structure
from gearstudio.sketch.marks import mark_of, part_of
from gearstudio.study.section import section_of
from tests.diagram.reading import drawn_whole, meeting_point
from tests.trains import random_train

BEVEL_RING = """
format = 2
input = "a"
output = "b"
meshes = [{{ gears = ["a", "b"], sides = ["left", "above"] }}]
links.a = {{ gears = {{ a = 20 }} }}
links.b = {{ gears = {{ b = {{ teeth = 70, internal = true }} }}, on = "frame", direction = {degrees} }}
"""


def drawn_senses(scheme, section):
    """For each bevel mesh in the frame: +1 if its wheels, as they stand, turn the same way about their own axes."""
    built, wheels, senses = structure(scheme), {wheel.name: wheel for wheel in section.symbols(*WHEELS)}, {}
    for contact in (c for c in built.contacts if c.traits.cones and c.reference == FRAME):
        pair = [wheels[gear] for gear in contact.mesh.gears]
        point = meeting_point(*pair)
        first, second = (((point - w.at) / w.along).imag * built.axis_of[w.link].flip for w in pair)
        senses[contact.index] = 1 if first * second > 0 else -1
    return senses


def true_senses(scheme):
    return {c.index: c.sense for c in structure(scheme).contacts if c.traits.cones and c.reference == FRAME}


@pytest.mark.parametrize("degrees", [45, 60, 90, 120, 135])
def test_a_bevel_ring_meets_its_pinion_at_any_angle(degrees):
    scheme = loads(BEVEL_RING.format(degrees=degrees))
    section = drawn_whole(scheme)
    assert section.symbols(Sign.RING)[0].is_dish
    assert drawn_senses(scheme, section) == true_senses(scheme)


def test_a_cone_wider_than_a_plane_has_a_lip_too():
    scheme = loads(BEVEL_RING.replace("internal = true", "internal = false").format(degrees=45))
    section = drawn_whole(scheme)
    assert [wheel.name for wheel in section.symbols(Sign.BEVEL) if wheel.is_dish] == ["b"]
    assert drawn_senses(scheme, section) == true_senses(scheme)


def test_a_bevel_ring_keeps_its_lip_in_a_sketch():
    (ring,) = drawn_whole(loads(BEVEL_RING.format(degrees=90))).symbols(Sign.RING)
    assert len(outline(part_of(mark_of(ring, 1)))) == len(outline(ring)) == 4


@pytest.mark.parametrize("seed", [299, 412, 610, 786, 789, 988])
def test_a_loop_closes_once_its_planes_stand_together(seed):
    scheme = random_train(seed)
    assert drawn_senses(scheme, drawn_whole(scheme)) == true_senses(scheme)


@pytest.mark.parametrize("seed", [280, 347], ids=["a cone is tilted", "a wheel grows with its rack"])
def test_a_loop_through_a_flat_worm_closes(seed):
    scheme = random_train(seed)
    assert drawn_senses(scheme, drawn_whole(scheme)) == true_senses(scheme)


def test_a_belt_between_parallel_shafts_gets_an_order_in_which_it_runs():
    assert drawn_whole(random_train(826)).apart == []


@pytest.mark.parametrize("seed", [542, 891])
def test_a_bevel_pair_on_the_other_side_of_its_apex_turns_as_before(seed):
    scheme = random_train(seed)
    assert drawn_senses(scheme, drawn_whole(scheme)) == true_senses(scheme)
    even = section_of(scheme, scheme.runs[0], even=True, whole=True)
    assert even.crossings == ()


def test_a_shaft_that_is_joined_to_nothing_does_not_hide_a_loop():
    section = drawn_whole(random_train(408))
    assert section.apart == [] and len(section.symbols(Sign.CHAIN)) == 1


THREE_SHAFTS = """
format = 2
input = "a"
output = "c"
meshes = [
    { gears = ["a", "b"], sides = ["left", "above"] },
    { gears = ["b2", "c"], sides = ["below", "front"] },
    { gears = ["c2", "a2"], sides = ["behind", "right"] },
]
links.a = { gears = { a = 20, a2 = 30 } }
links.b = { gears = { b = 30, b2 = 20 }, on = "frame", direction = "up" }
links.c = { gears = { c = 20, c2 = 20 }, on = "frame", direction = "across" }
"""


def test_a_loop_of_three_shafts_at_right_angles_has_one_pair_drawn_flat_and_says_so():
    scheme = loads(THREE_SHAFTS)
    section = drawn_whole(scheme)
    assert drawn_senses(scheme, section) == true_senses(scheme) and not section.to_scale


@pytest.mark.parametrize("seed", [254, 1222, 1276, 956, 1250])
def test_a_pinion_with_two_bevel_mates_or_a_flat_pair_turns_as_it_should(seed):
    scheme = random_train(seed)
    assert drawn_senses(scheme, drawn_whole(scheme)) == true_senses(scheme)


def test_a_bush_under_a_dished_wheel_stands_at_its_web():
    section = drawn_whole(random_train(3753))
    (bush,) = (symbol for symbol in section.symbols(Sign.BUSH) if symbol.name == "H2")
    (dish,) = (symbol for symbol in section.symbols(Sign.RING) if symbol.name == "8b")
    assert bush.at.real == pytest.approx(dish.place(dish.joins[0]).real)
