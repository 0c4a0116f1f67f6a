"""A crossing pin that has more on it than one bevel planet."""

from dataclasses import replace

import pytest

from gearstudio.diagram.parts import WHEELS
from gearstudio.scheme.check import checked
from gearstudio.scheme.drawing import AUTOMATIC
from gearstudio.scheme.reader import loads
from gearstudio.sketch.opening import sketch_of
from gearstudio.sketch.train import train_of
from gearstudio.sketch.understanding import understand
from tests.diagram.reading import drawn_whole
from tests.trains import random_train

WRIST = """
format = 3
input = "1"
output = "6"
meshes = [
  {{ gears = ["1", "2"], sides = ["left", "above"] }},
  {{ gears = ["3", "4"], sides = ["{third}", "above"] }},
  {{ gears = ["5", "6"], side = "{fifth}" }},
]
links.1 = {{ gears = {{ "1" = 30 }} }}
links.3 = {{ gears = {{ "3" = 44 }} }}
links.H = {{}}
links.2 = {{ gears = {{ "2" = 30, "5" = 20 }}, on = "H", direction = "up", axis = "II" }}
links.K = {{ gears = {{ "4" = 44 }}, axis = "II" }}
links.6 = {{ gears = {{ "6" = 20 }}, on = "K", bevel = true }}
cases = [{{ name = "all driven", speeds = {{ 1 = 100, 3 = 30, H = 10 }} }}]
"""
WRISTS = [loads(WRIST.format(third=third, fifth=fifth)) for third, fifth in (("left", "above"), ("right", "below"))]


@pytest.mark.parametrize("scheme", WRISTS)
def test_a_robots_wrist_is_drawn_whole_and_to_scale(scheme):
    section = drawn_whole(scheme)
    heights = {wheel.name: abs(wheel.at.imag) * section.step for wheel in section.symbols(*WHEELS)}
    assert section.to_scale
    # At a right angle, each wheel stands as far from the apex as its mate's radius: m·z / 2.
    assert (heights["2"], heights["4"]) == pytest.approx((30, 44), rel=0.03)


@pytest.mark.parametrize("scheme", WRISTS)
def test_a_wrist_opened_as_a_sketch_and_finished_again_is_unchanged(scheme):
    found = understand(sketch_of(scheme, scheme.runs[0]))
    assert found.problems == []
    assert checked(train_of(found, scheme, scheme.runs[0])) == replace(scheme, stages=(), drawing=AUTOMATIC)


@pytest.mark.parametrize("seed", [2865, 2703, 205], ids=["a wave", "a set", "a mast on a planet"])
def test_a_bevel_planet_that_drives_a_stage_of_its_own_stands_on_its_carrier(seed):
    drawn_whole(random_train(seed))
