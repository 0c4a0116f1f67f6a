"""Whole forces on pins, and the forces of bevels and strain waves."""

import math
from fractions import Fraction

import pytest

import gearstudio
from gearstudio.scheme import edits, stages
from gearstudio.scheme.check import checked
from gearstudio.scheme.model import Scheme
from gearstudio.study.force_table import force_remarks, force_table
from gearstudio.study.forces import tooth_forces
from tests.trains import chain, example, study_of

TAN = math.tan(math.radians(20))


def pins(scheme):
    return gearstudio.solve(scheme)["cases"][0]["pins"]


def test_the_pin_of_a_meshing_planet_takes_the_radial_forces_too():
    scheme = example("double-planet")
    case = scheme.runs[0]
    ways = [edits.change_case(scheme, 0, torques=((case.input, Fraction(sign)),)) for sign in (1, -1)]
    assert sorted(pins(way)["2"] for way in ways) == pytest.approx([11.6, 22.1], abs=0.05)
    rows = dict(force_table(study_of(scheme)))
    assert sorted(float(rows[name]) for name in rows if name.startswith("Pin of 2")) == pytest.approx(
        [11.6, 22.1], abs=0.05
    )


def test_the_radial_forces_cancel_on_a_plain_planet_and_not_on_a_stepped_one():
    assert pins(chain(1)) == {"2": pytest.approx(2 * 1000 / 18 / 3)}
    stepped = checked(stages.add_stage(Scheme(), stages.STAGES[1], (18, 36, 18, 72), None, hold=True))
    sun = 1000 / 18 / 3  # and twice that at the ring, since the second rim is half the first
    assert pins(stepped) == {"2": pytest.approx(math.hypot(3 * sun, sun * TAN))}


def test_a_wheel_on_a_loaded_shaft_has_no_pin():
    assert pins(example("faults/single-pair-contact")) == {}


def test_a_bevels_force_is_at_the_mean_radius_if_it_has_a_width():
    scheme = example("faults/bevel-force")
    rows = dict(force_table(study_of(scheme)))
    mean, cone = 40 - 13 * math.sin(math.atan(0.5)), math.atan(0.5)
    assert float(rows["Mesh 1–2"]) == 2925 == round(100_000 / mean)
    assert float(rows["Mesh 1–2 (1), radial"]) == pytest.approx(2925 * TAN * math.cos(cone), rel=1e-3)
    assert float(rows["Mesh 1–2 (2), axial"]) == pytest.approx(2925 * TAN * math.cos(cone), rel=1e-3)
    assert force_remarks(study_of(scheme))[1:] == ["In bevel mesh 1–2 the forces are at the mean radius."]
    bare = study_of(edits.change_gear(edits.change_gear(scheme, "1", width=None), "2", width=None))
    assert dict(force_table(bare))["Mesh 1–2"] == "2500" and "too small" in force_remarks(bare)[1]


def test_the_pin_of_a_bevel_differential_takes_both_tangential_forces():
    scheme = checked(stages.add_stage(Scheme(), stages.STAGES[5], (24, 18, 24), None, hold=True, count=2))
    assert pins(scheme) == {"2": pytest.approx(2 * 1000 / 24 / 2)}


def test_a_strain_wave_shares_its_force_between_its_two_zones():
    scheme = checked(stages.add_stage(Scheme(), stages.STAGES[10], (160, 162), None, hold=True))
    (force,) = tooth_forces(study_of(scheme))
    assert abs(force.on_first) == pytest.approx(80 * 1000 / 160 / 2)  # u = −80, on a radius of 160 mm


def test_on_cones_the_radial_force_of_one_wheel_is_the_axial_force_of_the_other():
    """2925.2·tan 20° = 1064.7 N parts them; with 20 and 40 teeth the first cone has a sine of 1/√5."""
    (force,) = tooth_forces(study_of("faults/bevel-force"))
    assert force.axial == pytest.approx((476.1, 952.3), abs=0.1) and force.radial == pytest.approx(force.axial[::-1])
