"""The outlines that Motion shows, measured by shapely, which knows nothing of gears."""

import cmath
import itertools
import math
import random

import pytest
from shapely import LinearRing, Polygon

from gearstudio.drawing.pictures.motion import Motion
from gearstudio.scheme.reader import loads
from gearstudio.study.assembled import planet_angles, stages_of
from gearstudio.study.meshes import engagements, wheels_as_cut
from gearstudio.study.notes import notes
from gearstudio.teeth.profile import outline
from tests.trains import example, random_train, study_of


def planetary(seed):
    """A simple, a stepped or a double-planet set, with any teeth, so that many need shift or unequal spacing."""
    chance = random.Random(seed)
    sun, planet, other, count = (chance.randint(*span) for span in ((24, 40), (19, 27), (19, 25), (2, 3)))
    spare, pin = chance.randint(0, 1), f'on = "H", count = {count}'
    meshes, planets, ring = [
        ('["s", "p"], ["p", "r"]', f"p = {{ gears.p = {planet}, {pin} }}", sun + 2 * planet + spare),
        ('["s", "p"], ["q", "r"]', f"p = {{ gears = {{ p = {planet}, q = {other} }}, {pin} }}", sun + planet + other),
        (
            '["s", "p"], ["p", "q"], ["q", "r"]',
            f"p = {{ gears.p = {planet}, {pin} }}\nq = {{ gears.q = {other}, {pin} }}",
            sun + 2 * planet + other + 8,
        ),
    ][seed % 3]
    return loads(f"""format = 1
input = "s"
output = "H"
meshes = [{meshes}]
cases = [{{ speeds = {{ s = 100, r = {chance.choice([0, -30, 17])} }} }}]
[links]
s.gears.s = {sun}
r.gears.r = {{ teeth = {ring}, internal = true }}
H = {{}}
{planets}""")


def faults(scheme, turned=None, moments=5):
    """The worst overlap and the widest gap of any mesh, in modules, through the cycle of the slowest tooth."""
    motion, wheels = Motion(study_of(scheme)), wheels_as_cut(scheme)
    meshes = [m for m in engagements(scheme) if all(gear.name in motion.shapes for gear in m.gears)]
    overlap, gap, pairs = 0.0, 0.0, 0
    for mesh, step in itertools.product(meshes, range(moments)):
        first, second = (gear.name for gear in mesh.gears)
        passing = abs(motion.rpm[mesh.links[0]] - motion.rpm[mesh.source.reference]) * mesh.gears[0].teeth / 60
        poses, unit = motion.poses(1.1 * step / moments / (passing or 1)), motion.k * mesh.module
        for one, other in itertools.product(*([p for p in poses if p.gear == name] for name in (first, second))):
            if math.isclose(abs(one.centre - other.centre) / unit, mesh.pair.distance, rel_tol=1e-6):
                shapes = []
                for pose in (one, other):
                    way = pose.way * cmath.rect(1, math.pi / wheels[pose.gear].teeth * (pose.gear == turned))
                    points = pose.centre / unit + way * outline(wheels[pose.gear], 10)
                    shapes.append(Polygon(list(zip(points.real, points.imag, strict=True))))
                shared = shapes[0] - shapes[1] if mesh.pair.second.internal else shapes[0] & shapes[1]
                overlap = max(overlap, shared.area)
                gap = max(gap, LinearRing(shapes[0].exterior).distance(LinearRing(shapes[1].exterior)))
                pairs += 1
    return overlap, gap, pairs // moments


@pytest.mark.parametrize("seed", range(15))
def test_teeth_never_overlap_and_stay_in_contact_on_every_planet(seed):
    scheme = planetary(seed)
    overlap, gap, pairs = faults(scheme)
    assert pairs == len(scheme.meshes) * scheme.link["p"].count
    assert overlap < 1e-4 and gap < 0.003


@pytest.mark.parametrize("seed", range(3))
def test_a_planet_turned_by_half_a_pitch_is_noticed(seed):
    assert faults(planetary(seed), turned="p", moments=1)[0] > 1


@pytest.mark.parametrize("name", ["ravigneaux", "carrier-on-carrier", "two-axes", "wolfrom", "teeth/wind-helical"])
def test_other_trains_are_in_mesh_too(name):
    overlap, gap, pairs = faults(example(name), moments=2)
    assert pairs and overlap < 1e-3 and gap < 0.003


@pytest.mark.parametrize("seed", range(25))
def test_motion_draws_any_train(seed):
    motion = Motion(study_of(random_train(seed)))
    assert len(motion.at(0.3)) >= len(motion.marks(0.3)) + 2 * len(motion.shapes) > 0


def test_planets_that_cannot_be_spaced_equally_stand_where_the_note_says():
    scheme = loads("""format = 1
meshes = [["s", "p"], ["p", "r"]]
cases = [{ held = ["r"], speeds = { s = 1 } }]
[links]
s.gears.s = 20
r.gears.r = { teeth = 60, internal = true }
H = {}
p = { gears.p = 20, on = "H", count = 3 }""")
    assert [math.degrees(angle) for angle in planet_angles(scheme)["link:p"]] == pytest.approx([0, 121.5, 238.5])
    assert any("121.5° and 238.5°" in note.text for note in notes(study_of(scheme)))


def test_one_stage_can_be_shown_alone():
    study = study_of("closed-differential")
    first, second = stages_of(study.scheme)
    assert (sorted(first), sorted(second)) == (["1a", "2", "3a"], ["1b", "3b", "4"])
    assert {pose.gear for pose in Motion(study, stage=second).poses(0)} == {"1b", "3b", "4"}
