"""Heights are in mm. With the usual module of 2, a pitch radius is the number of teeth."""

from dataclasses import replace
from fractions import Fraction

import pytest

from gearstudio.graphical.layout import extent, lay_out
from gearstudio.scheme.edits import change_link
from gearstudio.scheme.reader import loads
from gearstudio.scheme.work import Work
from tests.trains import chain, example, study_of, with_teeth


def heights(scheme, *links):
    return sorted(p.height for p in lay_out(scheme).points.values() if set(p.links) == set(links))


def test_the_internal_mesh_sets_the_centre_distance_and_the_suns_pitch_point_divides_it():
    scheme = example("power-split")
    assert heights(scheme, "planet", "engine") == [78 - 23]
    assert heights(scheme, "generator", "planet") == pytest.approx([55 * 30 / 53])


def test_a_given_distance_moves_both_pitch_points_in_proportion():
    scheme = change_link(chain(1), "2", distance=Fraction(50))
    assert sorted(point.height for point in lay_out(scheme).points.values()) == pytest.approx([0, 20, 50, 80])


@pytest.mark.parametrize(("teeth", "distance"), [({"z2": 47}, 67), ({"z4": 50}, 68)])
def test_of_two_external_meshes_the_wider_sets_the_centre_distance(teeth, distance):
    assert heights(with_teeth("reverted", **teeth), "2", "frame") == [-distance]


def test_meshing_planets_stand_at_their_three_centre_distances():
    centre = lay_out(example("double-planet")).placement.centre
    inner, outer = centre["link:2"], centre["link:3"]
    assert (inner, abs(outer), abs(outer - inner)) == pytest.approx((48j, 65, 37))


@pytest.mark.parametrize(("count", "right"), [(1, 70), (2, -70), (3, -70)])
def test_the_side_wheels_of_a_differential_are_marked_apart_if_there_is_a_planet_for_each(count, right):
    scheme = change_link(example("crane-travel"), "g", count=count)
    assert (heights(scheme, "left"), heights(scheme, "right")) == ([5 * 28 / 2], [right])


def test_a_bevel_pinion_in_the_frame_meets_its_wheel_above_the_axis_but_below_in_a_work_of_format_1():
    scheme = example("axle-differential")
    assert heights(scheme, "case") == [4 * 43 / 2]
    assert heights(replace(scheme, work=Work("cornering")), "case") == [-4 * 43 / 2]


@pytest.mark.parametrize(
    ("mesh", "first", "direction", "height"),
    [
        ('sides = ["left", "above"]', "20", "up", 20),
        ('sides = ["left", "below"]', "20", "up", -20),
        ('side = "above"', '{ teeth = 1, worm = "right", q = 10 }', "across", -10),
        ('side = "below"', '{ teeth = 1, worm = "right", q = 10 }', "across", 10),
    ],
)
def test_the_pitch_point_of_a_crossing_mesh_is_on_the_side_of_the_mate(mesh, first, direction, height):
    scheme = loads(f"""
        format = 2
        meshes = [{{ gears = ["1", "2"], {mesh} }}]
        [links]
        1 = {{ gears = {{ 1 = {first} }} }}
        2 = {{ on = "frame", direction = "{direction}", gears = {{ 2 = 40 }} }}
        """)
    assert heights(scheme, "1") == [height]


@pytest.mark.parametrize(
    ("name", "ends"),
    [
        ("fixed-axes", (-(20 + 48 + 18 + 44 + 90), 20)),
        ("stepped-planet", (-108, 108)),
        ("two-suns", (-101, 301)),
        ("bevel-reducer", (-60, 60)),
    ],
)
def test_the_height_of_a_train_takes_in_its_pitch_circles_and_inside_a_ring_their_orbits(name, ends):
    # The two suns work at 201 mm, where the planet of 99 teeth has a radius of 201·99/199.
    scheme = example(name)
    assert extent(scheme, lay_out(scheme)) == pytest.approx(ends, abs=0.6)


@pytest.mark.parametrize("name", ["two-sets", "closed-differential", "wheel-motor", "power-split", "fixed-axes"])
def test_vectors_are_of_a_size_with_the_train_and_positive_speeds_lean_to_the_right(name):
    study = study_of(name)
    low, high = extent(study.scheme, study.layout)
    picture = study.construction.picture
    assert 0.2 < max(map(abs, picture.vectors.values())) / (high - low) < 0.5
    assert all(picture.slopes[link] * speed > 0 for link, speed in study.analytic.of.items() if speed)


@pytest.mark.parametrize(("name", "case"), [("ravigneaux", "3"), ("eight-speed", "5")])
def test_the_two_trials_of_a_false_position_lie_on_a_line_through_the_answer(name, case):
    study = study_of(name, case)
    picture = study.construction.picture
    (found,) = picture.interpolations.values()
    (first, second), (one, other) = found.trials, found.misses
    assert one * (second - found.answer) == pytest.approx(other * (first - found.answer))
    longest = max(map(abs, picture.vectors.values()))
    assert all(longest / 100 < abs(length) < 2 * longest for length in (first, second, first - second))


def test_trial_vectors_grow_with_the_train_and_with_the_other_vectors():
    def trials(study):
        (found,) = study.construction.picture.interpolations.values()
        return found.trials

    scheme = example("ravigneaux")
    tripled = [3 * length for length in trials(study_of(scheme, "3"))]
    assert trials(study_of(replace(scheme, module=Fraction(6)), "3")) == pytest.approx(tripled)
    assert trials(study_of(scheme, "3").stretched(3)) == pytest.approx(tripled)
