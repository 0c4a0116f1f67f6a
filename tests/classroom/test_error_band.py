"""For the simple set with A, B, C, D at 0, 18, 45, 72 mm, the drawing gives u = (AC/AB) · (BD/CD)."""

import math
from dataclasses import replace

import pytest

from gearstudio.classroom.accuracy import Band, Source, error_band
from tests.trains import chain, study_of


def shares(band):
    return {source.what: source.share for source in band.sources}


def band_of(ratio, *parts):
    return Band(ratio, tuple(Source("", part) for part in parts))


def test_each_marked_point_moves_the_ratio_by_its_logarithmic_derivative():
    found = shares(error_band(study_of(chain(1)), scale=2, pencil=0.2))
    per_mm = {"A": 1 / 18 - 1 / 45, "B": 1 / 18 + 1 / 54, "C": 1 / 45 + 1 / 27, "D": 1 / 27 - 1 / 54}
    for point, response in per_mm.items():
        assert found[f"marking point {point}"] == pytest.approx(0.1 * response, rel=1e-4)


def test_the_segments_fit_beside_the_train_and_the_shorter_one_errs_the_more():
    found = shares(error_band(study_of(chain(1)), scale=1, pencil=1))
    sun, carrier = (1 / found[f"measuring the segment of link {link}"] for link in "1H")
    # The planet's segment goes the other way, and is a third of the sun's. The train is 144 mm tall.
    assert sun == pytest.approx(5 * carrier) and 72 < sun * 4 / 3 <= 144


def test_by_default_the_train_is_150_mm_tall_and_the_pencil_errs_by_a_quarter_of_a_mm():
    study = study_of(chain(1))
    assert shares(error_band(study)) == pytest.approx(shares(error_band(study, 150 / 144, 0.25)))
    assert error_band(study_of(replace(chain(1), module=50))).share == pytest.approx(error_band(study).share)


def test_the_worst_source_comes_first_and_what_is_at_rest_is_none():
    found = shares(error_band(study_of(chain(1))))
    assert list(found.values()) == sorted(found.values(), reverse=True)
    assert [what for what in found if "reading" in what] == ["reading CC′ off the line of link 2"]


def test_a_case_with_no_ratio_has_no_band():
    assert error_band(study_of("power-split")) is None


@pytest.mark.parametrize(
    ("ratio", "limits"), [(3, (2, 6)), (1.5, (1, 3)), (-30, (-20, -60)), (0.5, (0.25, 0.75)), (-0.2, (-0.1, -0.3))]
)
def test_the_band_is_even_in_the_shorter_segment(ratio, limits):
    band = band_of(ratio, 0.3, 0.4)
    assert band.limits == pytest.approx(limits)
    assert [band.miss(value) for value in (*limits, ratio)] == pytest.approx([0.5, 0.5, 0])


@pytest.mark.parametrize(("share", "near"), [(1, -40), (1.5, -32)])
def test_a_segment_no_longer_than_its_error_leaves_the_band_open(share, near):
    band = band_of(-80, share)
    assert band.limits == (near, -math.inf) and band.miss(0) == math.inf
    assert f"from −{-near} to infinity" in band.told()


@pytest.mark.parametrize(
    ("share", "words"), [(0.125, "between 4.44 and 5.71 (±12 %)"), (0.003, "between 4.985 and 5.015 (±0.3 %)")]
)
def test_the_band_is_told_with_digits_enough_to_tell_its_ends_apart(share, words):
    assert words in band_of(5, share).told()
