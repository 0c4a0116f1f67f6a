from dataclasses import replace
from fractions import Fraction

import pytest

from gearstudio.scheme import edits, growth
from gearstudio.scheme.model import Case
from gearstudio.study.gearbox import shift_table
from gearstudio.study.notes import notes
from tests.trains import example, study_of, with_speed, with_teeth


def note(scheme, code):
    return " ".join(found.text for found in notes(study_of(scheme)) if found.code == code)


def test_a_locked_train_names_its_links():
    text = note(edits.set_held(example("closed-differential"), 0, ("3",)), "locked")
    assert "link 1 is driven" in text and "1, 2, 4 and H" in text and "(3)" in text


def test_a_missing_speed_names_the_links_left_open():
    scheme = with_speed("power-split", "motor", None)
    assert "generator, planet and motor" in note(scheme, "missing-speed")
    assert study_of(scheme).construction.speeds == {"engine": pytest.approx(2000)}


def test_contradictory_speeds_say_what_the_speed_would_have_to_be():
    scheme = with_speed("power-split", "generator", Fraction(3000))
    assert "engine and motor, link generator must turn at 3300 rpm, not at 3000" in note(scheme, "contradictory-speeds")
    assert study_of(scheme).construction.speeds == {}


def test_a_speed_that_only_repeats_the_others_is_accepted():
    study = study_of(with_speed("power-split", "generator", Fraction(3300)))
    assert study.construction.speeds["planet"] == pytest.approx(7000 / 23)


def test_an_output_that_stands_still_is_named():
    assert "link H, stands still" in note(with_teeth("closed-differential", z1b=20), "output-still")


def test_profile_shift_has_the_handbook_values():
    text = note(example("wheel-motor"), "needs-shift")
    assert "mesh 1–2" in text and "0.537" in text and "23°" in text
    assert "module near 2.92" in note(with_teeth("simple-planetary", zb=96), "needs-module")


@pytest.mark.parametrize(
    ("name", "link", "count", "condition"),
    [
        ("simple-planetary", "g", 3, "(32 + 72)/3 = 34.66667"),
        ("simple-planetary", "g", 4, None),
        ("double-planet", "2", 4, "(30 − 84)/4"),
        ("double-planet", "2", 6, None),
        ("stepped-planet", "2", 4, "(18·7 + 84·15)/4"),
        ("stepped-planet", "2", 7, None),
        ("two-rings", "2", 7, "(90·9 − 87·10)/7"),
    ],
)
def test_the_assembly_condition_fits_the_kind_of_planet(name, link, count, condition):
    text = note(edits.change_link(example(name), link, count=count), "assembly")
    assert condition in text if condition else not text


def test_neighbours_touch_just_where_the_formula_says():
    # 52 · sin(π/7) = 22.56 > 22 > 52 · sin(π/8)
    assert not note(edits.change_link(example("simple-planetary"), "g", count=7), "neighbours")
    assert "39.8 mm apart" in note(edits.change_link(example("simple-planetary"), "g", count=8), "neighbours")


def test_undercut_gives_the_least_shift_and_17_teeth_pass():
    assert "x ≥ 0.123" in note(example("wheel-motor"), "undercut")
    assert not note(example("two-axes"), "undercut")


def test_the_shift_table_has_steps_and_span_of_the_forward_gears():
    table = shift_table(example("eight-speed"))
    assert [shift.step for shift in table.shifts[:2]] == [None, Fraction(3, 2)] and table.shifts[-1].step is None
    assert table.span == Fraction(162, 23)


def wide_planet():
    """A 3K whose two rings mesh with one planet."""
    scheme = growth.add_wheel(with_teeth("simple-planetary", a=18, g=28, b=72), None, 75, True, "g")
    return replace(scheme, input="a", output=scheme.links[-1].name, cases=(Case(held=("b",)),))


def test_a_wide_planet_is_told_the_distance_that_suits_all_its_meshes():
    said = " ".join(note.text for note in notes(study_of(wide_planet())))
    assert "only at 45.15 to 49.3 mm" in said and "module near" not in said


def test_an_internal_pair_of_nearly_equal_wheels_is_said_to_interfere():
    assert "interference" in [note.code for note in notes(study_of(with_teeth("simple-planetary", g=70)))]
