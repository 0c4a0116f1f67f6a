"""Bevel planets with their mates, at any tooth numbers."""

import random

import pytest

from gearstudio.diagram.parts import WHEELS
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
    smaller, planets = chance.randint(15, 40), [chance.randint(14, 40) for _ in range(2)]
    drawn_whole(stepped(smaller, *planets, smaller + chance.randint(6, 30), chance.choice(["left", "right"])))
