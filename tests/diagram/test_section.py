import itertools
from dataclasses import replace

import pytest

from gearstudio.diagram.arrange import axial_section
from gearstudio.diagram.crossings import find_crossings
from gearstudio.diagram.parts import Symbol, Wire
from gearstudio.graphical.layout import lay_out
from gearstudio.scheme import edits
from gearstudio.scheme.formats import format_of
from gearstudio.study.notes import notes
from tests.trains import EVERY_CASE, example, random_train, study_of


def section_of(scheme, case=None):
    study = study_of(scheme, case)
    return axial_section(study.scheme, study.case)


def marked(section, symbol):
    return {mark.link for mark in section.marks if mark.symbol is symbol}


def test_radii_are_operating_radii():
    radii = {pitch.contact.title: pitch.radii for pitch in lay_out(example("wheel-motor")).pitches}
    assert radii["1–2"] == pytest.approx((61.25, 134.75)) and radii["2–3a"] == pytest.approx((132, 328))


def test_a_given_distance_overrides_the_teeth():
    assert lay_out(edits.change_link(example("wheel-motor"), "2", distance=194)).points["C"].height == 194


def test_crossings_are_found_between_links_and_not_within_one():
    wires = [Wire("a", 0j, 4 + 0j), Wire("b", 2 - 1j, 2 + 1j), Wire("a", 1 - 1j, 1 + 1j), Wire("c", 5 + 0j, 6 + 0j)]
    assert find_crossings(wires, 0.01) == [(2 + 0j, "a", "b")]


@pytest.mark.parametrize(
    ("name", "case"), [c for c in EVERY_CASE if c[0] != "leaning-planet" and format_of(example(c[0])) < 2]
)
def test_every_shipped_train_is_whole_and_has_no_crossing(name, case):
    study, section = study_of(name, case), section_of(name, case)
    assert section.crossings == []
    assert {wire.gear for wire in section.wires} >= set(study.scheme.gear)
    assert marked(section, Symbol.END) >= {study.case.input, study.case.output, *study.case.drives} - {None}
    assert marked(section, Symbol.GROUND) | marked(section, Symbol.BRAKE) >= set(study.scheme.stopped(study.case))


@pytest.mark.parametrize("name", ["closed-differential", "wheel-motor", "wolfrom", "two-axes", "eight-speed"])
def test_wheels_meet_at_the_heights_of_the_pitch_points(name):
    section, layout = section_of(name), lay_out(example(name))
    for pitch in layout.pitches:
        rims = [
            [m.at for m in section.marks if m.name == gear and m.symbol is not Symbol.CLUTCH]
            for gear in pitch.contact.mesh.gears
        ]
        one, other = min(itertools.product(*rims), key=lambda pair: abs(pair[0] - pair[1]))
        assert one.real == other.real and (one + other).imag / 2 == pytest.approx(layout.points[pitch.point].height)


def test_a_gearbox_keeps_its_section_and_shows_what_is_engaged():
    first, sixth = section_of("eight-speed", "1"), section_of("eight-speed", "6")
    assert first.wires == sixth.wires
    assert {m.link for m in first.marks if m.engaged} == {"S12", "R1", "in"}
    assert {m.symbol for m in sixth.marks if m.engaged} == {Symbol.CLUTCH}


def test_stages_follow_the_order_in_the_file():
    for order in (("1a", "1b"), ("1b", "1a")):
        section = section_of(replace(example("closed-differential"), stages=order))
        assert order[0] in section.stages[0] and section.crossings == []


def test_a_crossing_that_cannot_be_avoided_is_marked_and_told():
    # Every link must reach outside and every pair is clutched, which no plane drawing can hold.
    scheme = example("eight-speed")
    central = [link.name for link in scheme.links if not link.on][3:]
    scheme = replace(
        scheme, cases=(replace(scheme.cases[0], held=(), joined=tuple(itertools.combinations(central, 2))),)
    )
    assert section_of(scheme).crossings
    assert "crossing" in [note.code for note in notes(study_of(scheme))]


def test_nearly_all_random_trains_are_routed_clear():
    assert sum(bool(section_of(random_train(seed, 3)).crossings) for seed in range(50)) <= 2
