"""Belts that go through a countershaft or an angle drive, or round guide pulleys."""

import math
from dataclasses import replace

import pytest

from gearstudio.diagram.clashes import Ink
from gearstudio.diagram.nearness import touching
from gearstudio.diagram.parts import RELAYS, Sign
from gearstudio.diagram.relays import shafts_of, way_of
from gearstudio.drawing.kit.primitives import Label
from gearstudio.drawing.loads.power import power_path
from gearstudio.drawing.scheme.kinematic import section_figure
from gearstudio.scheme.reader import loads
from gearstudio.sketch.opening import sketch_of
from gearstudio.study.notes import notes
from tests.diagram.reading import drawn_whole, misreadings
from tests.trains import random_train, study_of

SET = """
format = 3
input = "1"
output = "H"
meshes = [["1", "2"], ["2", "3"]]
links.1 = { gears = { "1" = 18 } }
links.2 = { gears = { "2" = 27 }, on = "H", count = 3 }
links.3 = { gears = { "3" = { teeth = 72, internal = true } } }
links.H = {}
"""
CORNER = """
format = 2
input = "1"
output = "2"
meshes = [{ gears = ["1", "2"], sides = ["left", "below"] }]
ties = [{ links = ["1", "2"], kind = "belt", ratio = 2 }]
links.1 = { gears = { "1" = 20 } }
links.2 = { gears = { "2" = 40 }, on = "frame", direction = "up" }
"""


def tied(kind="belt", ratio=3):
    return loads(f'{SET}ties = [{{ links = ["1", "3"], kind = "{kind}", ratio = {ratio} }}]')


def varied(kind):
    return loads(f'{SET}variators = [{{ name = "V", links = ["1", "3"], kind = "{kind}", range = [0.4, 2] }}]')


ON_ONE_AXIS = {"belt": tied(), "chain": tied("chain"), "sheaves": varied("belt"), "discs": varied("toroidal")}


@pytest.mark.parametrize("scheme", ON_ONE_AXIS.values(), ids=ON_ONE_AXIS)
def test_two_links_of_one_axis_are_joined_through_a_countershaft_that_clears_the_train(scheme):
    section = drawn_whole(scheme)
    (shaft,) = section.symbols(Sign.COUNTERSHAFT)
    others = [part for part in section.parts if getattr(part, "other", "") != "0"]
    assert touching(Ink.of([shaft]).segments, Ink.of(others).segments, 0.3) == []
    assert section.apart == [] and "apart" not in [note.code for note in notes(study_of(scheme))]
    for belt in section.symbols(Sign.BELT, Sign.CHAIN):
        start, end = map(belt.place, belt.meets)
        assert start.real == pytest.approx(end.real)


@pytest.mark.parametrize("ratio", [3, 0.5, -2])
def test_the_four_pulleys_give_the_ratio_of_the_tie(ratio):
    section = drawn_whole(tied(ratio=ratio))
    radius = {pulley.link: pulley.size for pulley in section.symbols(Sign.PULLEY)}
    driven, driving = (abs(rim.imag) for rim in section.symbols(Sign.COUNTERSHAFT)[0].meets)
    assert driven / radius["1"] * radius["3"] / driving == pytest.approx(abs(ratio))


def test_a_belt_between_crossing_axes_turns_on_guide_pulleys():
    section = drawn_whole(loads(CORNER))
    assert len(section.symbols(Sign.GUIDE)) == 1 and section.apart == []
    first, second = (belt.place(belt.meets[1]) - belt.place(belt.meets[0]) for belt in section.symbols(Sign.BELT))
    assert (first / second).real == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("scheme", [tied(), loads(CORNER)], ids=["countershaft", "guide"])
def test_belts_that_miss_their_relay_are_not_read_as_the_tie(scheme):
    section = drawn_whole(scheme)
    (relay,) = section.symbols(*RELAYS)
    parts = [replace(part, at=part.at + 1) if part is relay else part for part in section.parts]
    assert misreadings(scheme, scheme.runs[0], parts)


@pytest.mark.parametrize(("scheme", "name"), [(tied(), "u = 3"), (varied("belt"), "V"), (varied("toroidal"), "V")])
def test_the_drive_is_named_once(scheme, name):
    labels = [part for part in section_figure(scheme, scheme.runs[0]).primitives if isinstance(part, Label)]
    assert ["".join(span.text for span in label.spans) for label in labels].count(name) == 1


def test_power_runs_along_the_countershaft():
    section = drawn_whole(tied())
    (shaft,) = section.symbols(Sign.COUNTERSHAFT)
    ends = [shaft.place(rim.real) for rim in shaft.meets]
    # The ring turns with the sun and takes the same sense of torque, so power goes from the sun's pulley to the ring's.
    assert tuple(ends) in [run[:2] for run in power_path(study_of(tied()), section).runs]


def test_a_sketch_of_the_train_has_only_its_own_parts():
    signs = {mark.sign for mark in sketch_of(tied(), tied().runs[0])}
    assert "belt" in signs and "countershaft" not in signs


def cornered(ratio=2):
    return loads(CORNER.replace('kind = "belt", ratio = 2', f'kind = "chain", ratio = {ratio}'))


@pytest.mark.parametrize("ratio", [2, 0.25, -3])
def test_a_chain_between_crossing_axes_goes_through_an_angle_drive_and_keeps_its_ratio(ratio):
    section = drawn_whole(cornered(ratio))
    (drive,) = section.symbols(Sign.ANGLE_DRIVE)
    assert section.apart == [] and abs(drive.size) == pytest.approx(math.pi / 2)
    sprockets = {sprocket.link: sprocket for sprocket in section.symbols(Sign.PULLEY)}
    first, apex, second = shafts_of(drive)
    for centre, sprocket in ((first, sprockets["1"]), (second, sprockets["2"])):
        assert ((centre - sprocket.at) / sprocket.along).real == pytest.approx(0, abs=1e-9)  # in its plane
        assert ((centre - apex) / sprocket.along).imag == pytest.approx(0, abs=1e-9)  # on a parallel shaft
    driven, driving = (abs(drive.place(rim) - at) for rim, at in zip(drive.meets, (first, second), strict=True))
    assert driven / sprockets["1"].size * sprockets["2"].size / driving == pytest.approx(abs(ratio))


def test_power_runs_through_the_apex_of_an_angle_drive():
    section = drawn_whole(cornered())
    assert section.symbols(Sign.ANGLE_DRIVE)[0].at in way_of(section, "0")


@pytest.mark.parametrize("seed", [1125, 2377, 2869])
def test_a_pulley_that_is_hemmed_in_goes_to_the_other_end_of_its_shaft(seed):
    assert drawn_whole(random_train(seed)).apart == []
