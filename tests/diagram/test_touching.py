"""Loops that docking one piece after another cannot close."""

import pytest

from gearstudio.diagram.parts import Sign
from gearstudio.drawing.scheme.kinematic import section_figure
from gearstudio.scheme.reader import loads
from gearstudio.study.notes import notes
from gearstudio.study.section import section_of
from tests.diagram.reading import misreadings
from tests.trains import example, random_train, study_of

SET = """
format = 2
input = "1"
output = "H"
links.2 = { gears = { "2" = 27 }, on = "H", count = 3 }
links.H = {}
"""
BEVELS = (
    SET
    + """
meshes = [
  ["1", "2"], ["2", "3"],
  { gears = ["4", "5"], sides = ["left", "below"] }, { gears = ["7", "6"], sides = ["right", "below"] },
]
links.1 = { gears = { "1" = 18, "4" = 30 } }
links.3 = { gears = { "3" = { teeth = 72, internal = true }, "7" = 44 } }
links.5 = { gears = { "5" = 20, "6" = 24 }, on = "frame", direction = "up" }
"""
)
ONE_WORM = """
format = 2
input = "w"
output = "a"
meshes = [{ gears = ["w", "a"], side = "above" }, { gears = ["w", "b"], side = "below" }]
links.w = { gears = { w = { teeth = 2, worm = "right" } } }
links.a = { gears = { a = 30 }, on = "frame", direction = "across" }
links.b = { gears = { b = 44 }, on = "frame", direction = "across" }
"""
CHAIN = """
format = 2
input = "a"
output = "b"
ties = [{ links = ["a", "b"], kind = "chain", teeth = [17, 51] }]
links.a = {}
links.b = { on = "frame" }
"""
THREE_IN_MESH = """
format = 2
input = "1"
output = "H"
meshes = [["1", "2"], ["1", "4"], ["2", "4"]]
links.1 = { gears = { "1" = 24 } }
links.2 = { gears = { "2" = 22 }, on = "H" }
links.4 = { gears = { "4" = 20 }, on = "H" }
links.H = {}
"""


def drawn(scheme):
    return section_of(scheme, scheme.runs[0])


@pytest.mark.parametrize("text", [BEVELS, ONE_WORM], ids=["two bevel pairs and a cross shaft", "a worm on two wheels"])
def test_every_mesh_of_a_loop_touches(text):
    scheme = loads(text)
    section = drawn(scheme)
    assert section.apart == [] and section.crossings == ()
    assert misreadings(scheme, scheme.runs[0], section.parts) == []
    assert "apart" not in [note.code for note in notes(study_of(scheme))]


def test_sprockets_follow_their_ratio():
    sizes = {pulley.link: pulley.size for pulley in drawn(loads(CHAIN)).symbols(Sign.PULLEY)}
    assert sizes["b"] / sizes["a"] == pytest.approx(3, rel=0.05)


def test_what_cannot_touch_is_named_in_a_note():
    for scheme, pair in (
        (loads(THREE_IN_MESH), ("2", "4")),
        (random_train(910), ("11", "1")),
    ):  # a mesh; a belt inside a drum
        (note,) = (note for note in notes(study_of(scheme)) if note.code == "apart")
        assert "–".join(pair) in note.text or "–".join(pair[::-1]) in note.text


def test_a_carrier_has_no_arm_on_the_side_without_a_pin():
    heights = [
        end.imag for s in drawn(example("simple-planetary")).strokes if s.link == "h" for end in (s.start, s.end)
    ]
    assert min(heights) == 0 < max(heights)


@pytest.mark.parametrize(("name", "marked"), [("teeth/wind-helical", 2), ("simple-planetary", 0)])
def test_a_helical_wheel_has_its_mark(name, marked):
    scheme = example(name)
    lines = [part for part in section_figure(scheme, scheme.runs[0]).primitives if getattr(part, "tag", "") == "helix"]
    assert len(lines) == 3 * marked


def test_a_link_with_no_wheel_has_no_sleeve_that_leads_to_nothing():
    section = drawn(example("faults/idle-planets"))
    (clutch,) = (pack for pack in section.symbols(Sign.CLUTCH) if "out" in (pack.link, pack.other))
    ends = [end.real for stroke in section.strokes if stroke.link == "out" for end in (stroke.start, stroke.end)]
    assert min(ends) == pytest.approx(clutch.at.real)
    assert [rim for rim in section.symbols(Sign.RIM) if rim.link == "out"] == []


def test_a_shaft_is_never_so_shortened_that_its_wheel_passes_its_own_drum():
    scheme = random_train(2546)
    assert misreadings(scheme, scheme.runs[0], drawn(scheme).parts) == []
