from dataclasses import replace
from fractions import Fraction

import pytest

from gearstudio.graphical.construction import construct
from gearstudio.graphical.planner import Planner
from tests.trains import ANSWERED, EVERY_CASE, EXPECTED, chain, random_train, study_of, with_teeth


def from_every_start(study, most=None):
    return [study, *(study.planned(study.planner.starting_at(p)) for p in study.planner.working_starts[:most])]


def assert_methods_agree(study):
    for link, exact in study.analytic.of.items():
        assert study.construction.speeds[link] == pytest.approx(float(exact), rel=1e-9, abs=0 if exact else 1e-9), link


@pytest.mark.parametrize(("name", "case"), ANSWERED)
def test_the_analytic_method_gives_the_known_answers_exactly(name, case):
    expected, speeds = EXPECTED[f"{name}.toml"][case], study_of(name, case).analytic
    assert speeds.of == {link: Fraction(value) for link, value in expected["speeds"].items()}
    assert (speeds.mobility, speeds.ratio) == (expected["mobility"], expected["ratio"] and Fraction(expected["ratio"]))


@pytest.mark.parametrize(("name", "case"), EVERY_CASE)
def test_the_construction_agrees_from_every_start_that_works(name, case):
    studies = from_every_start(study_of(name, case))
    assert len(studies) > 1
    for study in studies:
        assert_methods_agree(study)
        assert_methods_agree(study.stretched(-0.3))


@pytest.mark.parametrize("seed", range(200))
def test_the_methods_agree_on_random_coupled_trains(seed):
    for study in from_every_start(study_of(random_train(seed)), most=2):
        assert_methods_agree(study)


def test_the_random_trains_do_need_the_harder_constructions():
    studies = [study_of(random_train(seed)) for seed in range(60)]
    assert any(s.construction.plan.by_false_position for s in studies)
    assert any(station.pair for s in studies for station in s.layout.stations)
    assert any(len(s.construction.plan.assumptions) > 1 for s in studies)


def test_moving_a_pitch_point_changes_only_the_graphical_ratio():
    study = study_of("closed-differential")
    points = study.layout.points
    moved = replace(study.layout, points=points | {"E": replace(points["E"], height=-20.25)})
    planner = Planner(study.scheme, study.case, moved)
    disturbed = replace(study, construction=construct(moved, planner.default, study.case))
    # Wheel 4 now gives GG′ = 20.25 · 20 / 19.75 against BB′ = 20, and the carrier takes half the difference at 40 mm.
    assert disturbed.ratio.graphical == pytest.approx(80 / (20 - 20.25 * 20 / 19.75))
    assert disturbed.ratio.exact == -80


def test_a_long_chain_keeps_its_precision():
    study = study_of(chain(40))
    assert study.ratio.exact == 5**40
    assert_methods_agree(study)


def test_an_output_that_stands_still_does_so_in_the_drawing_too():
    study = study_of(with_teeth("closed-differential", z1b=20))
    assert (study.construction.speeds["H"], study.ratio.graphical, study.ratio.exact) == (0, None, None)
