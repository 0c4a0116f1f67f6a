import contextlib
import itertools
import random
from fractions import Fraction

import pytest

from gearstudio.classroom.hand import Hand
from gearstudio.classroom.hints import hint
from gearstudio.classroom.slips import WrongStep
from gearstudio.scheme.work import Move
from tests.trains import EVERY_CASE, random_train, study_of

START = (Move("assume", ("E",), value=Fraction(-20)), Move("join", ("E", "F")), Move("read", ("G",), "4"))


def follow_hints(study):
    hand = Hand(study)
    while move := hint(hand).move:
        hand.make(move)
    return hand


@pytest.mark.parametrize(("name", "case"), [key for key in EVERY_CASE if study_of(*key).analytic.ratio])
def test_the_hints_lead_to_the_ratio_of_every_example(name, case):
    study = study_of(name, case)
    assert follow_hints(study).ratio == pytest.approx(float(study.analytic.ratio), rel=1e-8)


@pytest.mark.parametrize("seed", range(60))
def test_the_hints_lead_to_the_ratio_of_random_trains(seed):
    study = study_of(random_train(seed))
    assert follow_hints(study).ratio == pytest.approx(float(study.analytic.ratio), rel=1e-7)


@pytest.mark.parametrize("seed", range(12))
def test_any_valid_order_is_accepted_even_from_a_start_that_needs_a_trial(seed):
    hand, chance = Hand(study_of("closed-differential")), random.Random(seed)
    points, links = list(hand.layout.points), hand.layout.links
    moves = [Move("assume", (point,), value=Fraction(7)) for point in points] + [Move("compute")]
    moves += [Move("join", pair) for pair in itertools.permutations(points, 2)]
    moves += [Move("read", (point,), link) for point in points for link in links] + [Move("ray", link=n) for n in links]
    for move in chance.choices(moves, k=6000):
        with contextlib.suppress(WrongStep):
            hand.make(move)
    assert hand.ratio == pytest.approx(-80)


@pytest.mark.parametrize(
    ("move", "words"),
    [
        (Move("join", ("B", "G")), "B and G are not points of one link"),
        (Move("join", ("B", "A")), "velocity of B is not known"),
        (Move("join", ("G", "F")), "already drawn"),
        (Move("read", ("D",), "4"), "D is not a point of link 4"),
        (Move("read", ("C",), "2"), "No line has been drawn"),
        (Move("read", ("A",), "1"), "A is at rest"),
        (Move("assume", ("B",), value=Fraction(5)), "No more vectors"),
        (Move("ray", link="4", value=Fraction(9)), "not parallel"),
        (Move("ray", link="H"), "not been found"),
        (Move("parallel", ("A",), "4"), "only through a point of that link"),
        (Move("join", ("Z", "A")), "does not have"),
    ],
)
def test_a_wrong_step_is_explained_and_changes_nothing(move, words):
    hand = Hand(study_of("closed-differential"), START)
    with pytest.raises(WrongStep, match=words):
        hand.make(move)
    assert tuple(hand.moves) == START


def test_the_students_own_error_is_carried_into_the_ratio():
    study = study_of("closed-differential")
    moves = list(follow_hints(study).moves)
    place = moves.index(Move("read", ("C",), "2"))
    moves[place] = Move("read", ("C",), "2", value=Fraction(2 * Hand(study, tuple(moves)).picture.vectors["C"]))
    assert Hand(study, tuple(moves)).ratio == pytest.approx(-40)
