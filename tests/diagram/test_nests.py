"""Bevel planets with their mates, at any tooth numbers."""

import random
from dataclasses import replace

import pytest

from gearstudio.diagram.parts import WHEELS, Sign
from gearstudio.scheme.check import checked
from gearstudio.scheme.model import Case
from gearstudio.scheme.reader import loads
from tests.diagram.reading import drawn_whole


def differential(left, planet, right):
    return loads(f"""
format = 3
input = "1"
output = "H"
meshes = [{{ gears = ["1", "2"], side = "left" }}, {{ gears = ["2", "3"], side = "right" }}]
links.1 = {{ gears = {{ "1" = {left} }} }}
links.2 = {{ gears = {{ "2" = {planet} }}, on = "H", bevel = true }}
links.3 = {{ gears = {{ "3" = {right} }} }}
links.H = {{}}
cases = [{{ name = "both driven", speeds = {{ 1 = 100, 3 = 30 }} }}]
""")


def stepped(first, its_mate, second_mate, second, side):
    return loads(f"""
format = 3
input = "1"
output = "H"
meshes = [{{ gears = ["1", "2"], side = "left" }}, {{ gears = ["2b", "3"], side = "{side}" }}]
links.1 = {{ gears = {{ "1" = {first} }} }}
links.2 = {{ gears = {{ "2" = {its_mate}, "2b" = {second_mate} }}, on = "H", bevel = true }}
links.3 = {{ gears = {{ "3" = {second} }} }}
links.H = {{}}
cases = [{{ name = "both driven", speeds = {{ 1 = 100, 3 = 30 }} }}]
""")


def dished(section):
    return {wheel.name for wheel in section.symbols(*WHEELS) if wheel.is_dish}


@pytest.mark.parametrize(
    ("teeth", "expected"), [((24, 18, 24), set()), ((25, 13, 40), {"3"}), ((40, 11, 28), {"1"}), ((30, 18, 40), set())]
)
def test_the_mate_of_a_leaning_planet_is_dished_if_its_cone_is_wider_than_a_plane(teeth, expected):
    """That is so where z₃² > z₁² + 4·z₂², by the right triangle that the planet's diameter makes."""
    assert dished(drawn_whole(differential(*teeth))) == expected


@pytest.mark.parametrize("side", ["left", "right"])
def test_a_mate_reaches_round_the_larger_wheel_of_a_stepped_planet(side):
    section = drawn_whole(stepped(20, 30, 18, 40, side))
    assert dished(section) == {"3"} and section.to_scale
    assert dished(drawn_whole(stepped(20, 18, 30, 40, side))) == set()


@pytest.mark.parametrize("seed", range(12))
def test_a_bevel_differential_is_drawn_whole_at_any_teeth(seed):
    chance = random.Random(seed)
    left, right = chance.randint(15, 60), chance.randint(15, 60)
    drawn_whole(differential(left, abs(left - right) // 2 + chance.randint(6, 14), right))
    drawn_whole(stepped(*(chance.randint(14, 60) for _ in range(4)), chance.choice(["left", "right"])))


@pytest.mark.parametrize("teeth", [(53, 22, 14, 53, "right"), (30, 57, 41, 31, "left"), (22, 36, 39, 21, "right")])
def test_the_wheels_of_a_stepped_planet_stand_apart_when_their_mates_are_alike(teeth):
    first, second = (wheel for wheel in drawn_whole(stepped(*teeth)).symbols(*WHEELS) if wheel.link == "2")
    assert abs(first.at - second.at) > 1


@pytest.mark.parametrize(
    "scheme", [differential(24, 18, 24), differential(25, 13, 40), stepped(20, 30, 18, 40, "right")]
)
@pytest.mark.parametrize(
    ("case", "sign"),
    [
        (Case(input="1", output="2", held=("3",)), Sign.OUTPUT),
        (Case(input="2", output="H", held=("3",)), Sign.INPUT),
        (Case(input="1", output="H", held=("2",)), Sign.GROUND),
    ],
    ids=["output", "input", "held"],
)
def test_a_bevel_planet_stays_on_its_pin_whatever_its_part_in_the_case(scheme, case, sign):
    section = drawn_whole(checked(replace(scheme, cases=(case,))))
    assert [symbol.link for symbol in section.symbols(sign)].count("2") == 1
