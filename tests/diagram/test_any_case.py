"""Ordinary trains stay whole when the user chooses other ends, or holds another link."""

import contextlib
from dataclasses import replace

import pytest

from gearstudio.common.errors import InputError
from gearstudio.diagram.parts import Sign
from gearstudio.scheme.check import checked
from gearstudio.scheme.reader import loads
from tests.diagram.reading import drawn_whole
from tests.trains import example

RING_ON_A_CRANK = """
format = 3
input = "H"
output = "2"
meshes = [["1", "2"]]
links.1 = { gears = { "1" = 40 }, fixed = true }
links.2 = { gears = { "2" = { teeth = 46, internal = true } }, on = "H" }
links.H = {}
"""


def with_other_cases(scheme):
    plain = replace(scheme.runs[0], speeds=(), powers=())
    for link in scheme.link:
        for change in ({"input": link}, {"output": link}, {"held": (link,), "joined": ()}):
            with contextlib.suppress(InputError):
                yield checked(replace(scheme, cases=(replace(plain, **change),)))


@pytest.mark.parametrize("name", ["internal-planet", "axle-differential", "leaning-planet", "simpson"])
def test_any_link_may_be_the_input_the_output_or_held(name):
    schemes = list(with_other_cases(example(name)))
    assert len(schemes) > len(example(name).links)
    for scheme in schemes:
        drawn_whole(scheme)


def test_a_carrier_leaves_on_the_side_of_its_ring_planets_web():
    section = drawn_whole(loads(RING_ON_A_CRANK))
    (ring,) = section.symbols(Sign.RING)
    assert all(end.real < ring.at.real for s in section.strokes if s.link == "H" for end in (s.start, s.end))
