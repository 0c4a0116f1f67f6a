"""Wheels with mates of two kinds, and planets that mesh with one another."""

import pytest

from gearstudio.diagram.parts import WHEELS, Sign
from gearstudio.scheme.reader import loads
from gearstudio.study.section import section_of
from tests.diagram.reading import drawn_whole, misreadings
from tests.trains import random_train

DIFFERENTIAL_WITH_BELT = """
format = 2
input = "3"
output = "H"
meshes = [["1", "2"], ["2", "3"]]
ties = [{ links = ["3", "1"], kind = "belt", ratio = 2 }]
links.1 = { gears = { "1" = 18 } }
links.2 = { gears = { "2" = 27 }, on = "H", count = 3 }
links.3 = { gears = { "3" = { teeth = 72, internal = true } } }
links.H = {}
"""
PIN_WITH_NO_BEVEL = """
format = 3
input = "H"
output = "K"
meshes = [["2", "4"]]
links.H = {}
links.2 = { gears = { "2" = 30 }, on = "H", direction = "up", axis = "II" }
links.K = { axis = "II" }
links.4 = { gears = { "4" = 20 }, on = "K" }
cases = [{ name = "all driven", speeds = { H = 100, 2 = 30, 4 = 10 } }]
"""


def wheel(section, name):
    return next(symbol for symbol in section.symbols(*WHEELS) if symbol.name == name)


@pytest.mark.parametrize(
    ("seed", "name"),
    [(464, "H"), (51, "1"), (633, "3")],
    ids=["a bevel planet and a rack", "a bevel planet and a ring", "a cycloid's ring and two idlers"],
)
def test_a_wheel_with_mates_of_two_kinds_is_wide(seed, name):
    assert len({rim.real for rim in wheel(drawn_whole(random_train(seed)), name).meets}) > 1


@pytest.mark.parametrize("seed", [943, 315], ids=["bevel", "worm"])
def test_a_crossing_planet_meets_a_parallel_one(seed):
    drawn_whole(random_train(seed))


@pytest.mark.parametrize("seed", [276, 961])
def test_two_planets_in_mesh_change_places_if_that_closes_their_loop(seed):
    assert not drawn_whole(random_train(seed)).to_scale


def test_a_ring_behind_a_sun_meets_the_outer_end_of_long_teeth():
    section = drawn_whole(random_train(119))
    ring, sun, idler = (wheel(section, name) for name in ("H2", "H3", "8"))
    assert ring.at.real < sun.at.real < idler.at.real and not section.to_scale


def test_the_wheels_of_a_bevel_planet_are_brought_to_one_end_of_its_pin():
    assert wheel(drawn_whole(random_train(60)), "6").is_dish


def test_a_pin_may_end_inside_the_hub_that_leads_out_of_it():
    drawn_whole(random_train(434))


def test_the_arrow_of_a_hollow_shaft_clears_its_pulley():
    assert len(drawn_whole(loads(DIFFERENTIAL_WITH_BELT)).symbols(Sign.INPUT)) == 1


CRANKED = """
format = 2
input = "1"
output = "2"
meshes = [["1", "2"]]
links.1 = { gears = { "1" = 20 } }
links.2 = { gears = { "2" = { teeth = 80, internal = true } }, on = "1" }
"""


def test_a_pinion_holds_the_ring_round_it_by_a_crank_inside_that_ring():
    section = drawn_whole(loads(CRANKED))
    heights = [end.imag * section.step for s in section.strokes if s.link == "1" for end in (s.start, s.end)]
    assert max(map(abs, heights)) == pytest.approx(2 * (80 - 20) / 2)  # the centre distance, at a module of 2


@pytest.mark.parametrize("seed", [748, 766, 719], ids=["a bevel planet", "a worm", "a sun"])
def test_such_a_pinion_can_have_a_second_mate(seed):
    drawn_whole(random_train(seed))


@pytest.mark.parametrize("seed", [828, 1326], ids=["the pin ends there", "the pin goes on"])
def test_the_ring_of_a_cycloid_stage_on_a_planet_finds_its_way_to_the_pin(seed):
    drawn_whole(random_train(seed))


def test_a_shaft_that_ends_in_a_cardan_joint_has_no_other_coming_out_of_it():
    assert drawn_whole(random_train(1627)).symbols(Sign.CARDAN)


def test_a_carrier_that_has_nothing_but_a_pin_drawn_apart_does_not_float():
    scheme = loads(PIN_WITH_NO_BEVEL)
    section = section_of(scheme, scheme.runs[0])
    assert section.symbols(Sign.FAR_PIN) and section.crossings == ()
    assert misreadings(scheme, scheme.runs[0], section.parts) == []


@pytest.mark.parametrize("seed", [1105, 2052])
def test_a_bay_is_routed_more_persistently_before_a_mesh_is_given_up(seed):
    drawn_whole(random_train(seed))


@pytest.mark.parametrize("seed", [4808, 4838, 4886])
def test_the_hub_of_a_ring_on_a_pin_ends_at_its_web(seed):
    drawn_whole(random_train(seed))
