import cmath
import itertools
import math
import os
from dataclasses import replace

import pytest

from gearstudio.diagram import candidates
from gearstudio.diagram.clashes import clashes
from gearstudio.diagram.parts import PAIRS, WHEELS, Sign, Stroke, Symbol
from gearstudio.graphical.layout import lay_out
from gearstudio.scheme import edits
from gearstudio.scheme.check import find_case
from gearstudio.study import section as sections
from gearstudio.study.notes import notes
from gearstudio.study.section import section_of
from tests.diagram.reading import misreadings
from tests.trains import ANSWERED, EVERY_CASE, TEXTBOOK, example, random_train, study_of

TRAINS = int(os.environ.get("GEARSTUDIO_RANDOM_TRAINS", "80"))
KNOWN = list(dict.fromkeys([*EVERY_CASE, *ANSWERED, *((name, None) for name in TEXTBOOK)]))


def drawn(scheme, case=None, even=False):
    scheme = example(scheme) if isinstance(scheme, str) else scheme
    return section_of(scheme, find_case(scheme, case), even)


def wheel(section, name):
    (found,) = (symbol for symbol in section.symbols(*WHEELS) if symbol.name == name)
    return found


def rims(section, name):
    """In mm."""
    return [wheel(section, name).place(point) * section.step for point in wheel(section, name).meets]


def meeting(section, first, second):
    return sum(min(itertools.product(rims(section, first), rims(section, second)), key=lambda p: abs(p[0] - p[1]))) / 2


def test_radii_are_operating_radii():
    radii = {pitch.contact.title: pitch.radii for pitch in lay_out(example("wheel-motor")).pitches}
    assert radii["1–2"] == pytest.approx((61.25, 134.75)) and radii["2–3a"] == pytest.approx((132, 328))


def test_a_given_distance_overrides_the_teeth():
    assert lay_out(edits.change_link(example("wheel-motor"), "2", distance=194)).points["C"].height == 194


def test_clashes_are_found_between_links_and_not_within_one():
    strokes = [Stroke("a", 0, 4), Stroke("b", 2 - 1j, 2 + 1j), Stroke("a", 0.5 - 1j, 0.5 + 1j), Stroke("c", 5, 6)]
    assert [(clash.at, clash.links) for clash in clashes(strokes)] == [(2, ("a", "b"))]


@pytest.mark.parametrize(("name", "case"), KNOWN)
def test_every_known_train_is_read_back_from_its_drawing(name, case):
    scheme, section = example(name), drawn(name, case)
    assert section.crossings == ()
    assert misreadings(scheme, find_case(scheme, case), section.parts) == []
    assert section.apart == []
    assert drawn(name, case, even=True).crossings == ()


def test_random_trains_are_read_back_from_their_drawings():
    crossed = 0
    for seed in range(TRAINS):
        scheme = random_train(seed)
        section = section_of(scheme, scheme.runs[0])
        crossed += bool(section.crossings)
        assert section.crossings or misreadings(scheme, scheme.runs[0], section.parts) == [], seed
    assert crossed < 0.005 * TRAINS


@pytest.mark.parametrize("name", ["wheel-motor", "wolfrom", "drawing/ring-input", "drawing/humpage", "strain-wave"])
def test_a_drawing_without_one_of_its_webs_or_hubs_is_not_read_back(name):
    scheme, parts = example(name), drawn(name).parts
    pairs = [part for part in parts if isinstance(part, Symbol) and part.sign in PAIRS]
    needed = [pair for pair in pairs if sum((p.name or p.link) == (pair.name or pair.link) for p in pairs) == 1]
    needed += [part for part in parts if isinstance(part, Stroke) and abs((part.end - part.start).imag) > 1]
    assert len(needed) >= 6
    for gone in needed:
        assert misreadings(scheme, scheme.runs[0], [part for part in parts if part is not gone]), gone


def test_wheels_that_do_not_touch_are_no_mesh():
    scheme, section = example("simple-planetary"), drawn("simple-planetary")
    sun = wheel(section, scheme.meshes[0].gears[0])
    smaller = replace(sun, meets=tuple(0.9 * point for point in sun.meets))
    (fault,) = misreadings(scheme, scheme.runs[0], [smaller if part is sun else part for part in section.parts])
    assert fault.startswith("meshes")


@pytest.mark.parametrize("name", ["closed-differential", "wheel-motor", "wolfrom", "two-axes", "eight-speed"])
def test_wheels_meet_at_the_heights_of_the_pitch_points(name):
    section, layout = drawn(name), lay_out(example(name))
    assert section.to_scale
    for pitch in layout.pitches:
        assert meeting(section, *pitch.contact.mesh.gears).imag == pytest.approx(layout.points[pitch.point].height)


def test_a_bevel_planet_leans_as_its_teeth_require_and_its_cones_share_an_apex():
    section = drawn("drawing/humpage")
    planet = wheel(section, "2")
    assert cmath.phase(planet.along) == pytest.approx(math.acos((20 - 80) / (2 * 64)))
    apex = (planet.at - planet.along * planet.at.imag / planet.along.imag) * section.step
    for gear, mate, teeth, own in (("2", "1", 64, 20), ("2", "3", 64, 80), ("2'", "4", 30, 50)):
        element = meeting(section, gear, mate) - apex
        assert abs((element / planet.along).imag) / element.imag == pytest.approx(teeth / own, rel=0.06)


def test_bevel_wheels_stand_on_the_sides_that_the_file_gives():
    section = drawn("format-2/bevel-then-spur")
    first, second = wheel(section, "2'"), wheel(section, "3")
    assert second.along == pytest.approx(1j)
    assert first.at.real < second.at.real and second.at.imag < first.at.imag


def test_a_ravigneaux_set_has_one_long_planet_over_two_neighbouring_planes():
    section = drawn("format-2/six-speed")
    planes = sorted({round(rim.real, 6) for rim in rims(section, "long")})
    assert planes == sorted(round(rims(section, sun)[0].real, 6) for sun in ("s2", "s3"))
    assert rims(section, "short")[0].real == pytest.approx(rims(section, "s2")[0].real)


@pytest.mark.parametrize(
    "name",
    [
        "format-2/six-speed",
        "eight-speed",
        "simpson",
        "ravigneaux",
        "drawing/k-h-v",
        "textbook/ten-speed",
        "textbook/manual-gearbox",
    ],
)
def test_power_goes_from_left_to_right(name):
    section = drawn(name)
    ((given,), (taken,)) = section.symbols(Sign.INPUT), section.symbols(Sign.OUTPUT)
    places = [symbol.at.real for symbol in section.symbols(*WHEELS)]
    assert given.at.real < min(places) and taken.at.real > max(places)
    assert taken.at.imag == 0


def test_a_gearbox_has_one_drawing_for_all_its_gears_and_a_diagram_above_its_axis():
    assert drawn("eight-speed", "1") is drawn("eight-speed", "6")
    diagram = drawn("format-2/six-speed", even=True)
    assert min(end.imag for stroke in diagram.strokes for end in (stroke.start, stroke.end)) > 0
    assert (len(diagram.symbols(Sign.BRAKE)), len(diagram.symbols(Sign.CLUTCH))) == (2, 3)


def test_stages_follow_the_order_in_the_file():
    for order in (("1a", "1b"), ("1b", "1a")):
        section = drawn(replace(example("closed-differential"), stages=order))
        assert order[0] in section.stages[0] and section.crossings == ()


def test_a_crossing_that_cannot_be_avoided_is_marked_and_told():
    # Five links with a clutch between every two, which no plane drawing can hold.
    scheme = example("simpson")
    central = [link.name for link in scheme.links if not link.on][:5]
    pairs = tuple(itertools.combinations(central, 2))
    scheme = replace(scheme, cases=(replace(scheme.cases[0], held=(), joined=pairs),))
    assert len(central) == 5 and drawn(scheme).crossings
    assert "crossing" in [note.code for note in notes(study_of(scheme))]


def test_the_set_that_the_input_drives_comes_first():
    assert "s1" in drawn("format-2/six-speed").stages[0]


def test_a_drawing_is_the_same_whatever_was_drawn_before_it():
    scheme = edits.change_gear(example("simpson"), "S1", teeth=31)
    after = drawn("simpson") and drawn(scheme)
    for cache in (candidates._search, sections._arranged, sections._drawn):
        cache.cache_clear()
    assert drawn(scheme) == after


def test_a_bevel_wheel_that_is_drawn_smaller_to_reach_its_planet_is_not_called_to_scale():
    assert drawn("drawing/humpage").to_scale and not drawn("faults/open-cones").to_scale


@pytest.mark.parametrize("name", ["axle-differential", "crane-travel"])
def test_the_half_shafts_of_a_bevel_differential_leave_it_on_opposite_sides(name):
    section = drawn(name)
    ends = {end.link: end.at.real for end in section.symbols(Sign.OUTPUT, Sign.SHAFT_END)}
    places = [symbol.at.real for symbol in section.symbols(Sign.BEVEL) if symbol.link in ("left", "right")]
    assert ends["left"] < min(places) and ends["right"] > max(places)
