"""The power split has its hinge C at 55 mm and its ring's pitch point D at 78 mm; they turn at 2000 and 1500 rpm.

The simple set has its axis A, and B, C and D at 18, 45 and 72 mm.
"""

import math
from dataclasses import replace
from fractions import Fraction

import pytest

from gearstudio.classroom.hand import Hand
from gearstudio.classroom.hints import hint
from gearstudio.classroom.slips import WrongStep
from gearstudio.scheme.edits import change_case
from gearstudio.scheme.work import Move
from tests.trains import chain, example, study_of


def assume(point, length):
    return Move("assume", (point,), value=None if length is None else Fraction(length))


def hand_after(study, *moves):
    hand = Hand(study)
    for move in moves:
        hand.make(move)
    return hand


def simple_set(*moves):
    """BB′ = 18 mm gives the sun a slope of 1, the planet −1/3, and CC′ = 9 mm."""
    return hand_after(study_of(chain(1)), assume("B", 18), Move("join", ("B", "D")), Move("join", ("B", "A")), *moves)


@pytest.mark.parametrize(
    ("first", "length", "second", "due"), [("C", 22, "D", 23.4), ("D", -11.7, "C", -11), ("C", 0.55, "D", 0.585)]
)
def test_the_first_vector_sets_the_scale_of_the_second(first, length, second, due):
    hand = hand_after(study_of("power-split"), assume(first, length), assume(second, None))
    assert (hand.picture.vectors[first], hand.picture.vectors[second]) == pytest.approx((length, due))


@pytest.mark.parametrize("length", [20, 23.4, 27])
def test_a_second_vector_near_its_due_length_is_kept_as_drawn(length):
    hand = hand_after(study_of("power-split"), assume("C", 22), assume("D", length))
    assert hand.picture.vectors["D"] == length


@pytest.mark.parametrize("length", [-23.4, 0, 18, 29])
def test_a_second_vector_out_of_scale_is_refused(length):
    with pytest.raises(WrongStep, match="has set the scale"):
        hand_after(study_of("power-split"), assume("C", 22), assume("D", length))


def test_a_given_speed_of_zero_gets_no_vector_and_sets_no_scale():
    study = study_of("power-split", "engine off")
    hand = hand_after(study, assume("C", 2), assume("D", 30))
    assert (hand.picture.vectors["C"], hand.picture.vectors["D"]) == (0, 30)
    with pytest.raises(WrongStep):
        hand_after(study, assume("D", 30), assume("C", 10))


@pytest.mark.parametrize("moves", [[assume("B", 10)], [assume("C", 22), assume("B", 10)]])
def test_a_vector_on_a_link_with_no_given_speed_is_refused(moves):
    with pytest.raises(WrongStep, match=r"Still to be laid off: .*motor"):
        hand_after(study_of("power-split"), *moves)


def test_the_computed_ray_of_a_bare_motor_keeps_to_the_scale_of_the_first_vector():
    scheme = change_case(example("distributor"), 0, speeds=(("B1", Fraction(10)), ("motor", Fraction(900))))
    # C is 67.5 mm from the axis, so 10 rpm is a slope of 0.1.
    hand = hand_after(study_of(scheme), assume("C", 6.75), Move("compute"))
    assert hand.rays["motor"] == pytest.approx(9)


def test_the_hints_keep_to_the_scale_that_the_student_chose():
    hand = hand_after(study_of(replace(example("power-split"), input="engine", output="generator")), assume("C", 5))
    while move := hint(hand).move:
        hand.make(move)
    assert hand.ratio == pytest.approx(2000 / 3300) and hand.rays["engine"] == pytest.approx(5 / 55)


@pytest.mark.parametrize("length", [6, 9, 12])
def test_a_vector_read_near_the_line_gives_the_ratio_of_its_own_length(length):
    read = Move("read", ("C",), "2", value=Fraction(length))
    hand = simple_set(read, Move("join", ("C", "A")), Move("ray", link="1"), Move("ray", link="H"))
    assert hand.ratio == pytest.approx(45 / length)


@pytest.mark.parametrize("length", [-9, 4, 14])
def test_a_vector_read_far_from_the_line_is_refused(length):
    with pytest.raises(WrongStep, match="must end on the line"):
        simple_set(Move("read", ("C",), "2", value=Fraction(length)))


@pytest.mark.parametrize("degrees", [41, 49])
def test_a_ray_a_few_degrees_off_is_kept_as_drawn(degrees):
    slope = math.tan(math.radians(degrees))
    assert simple_set(Move("ray", link="1", value=Fraction(slope))).rays == pytest.approx({"1": slope})


@pytest.mark.parametrize("degrees", [-45, 35, 55])
def test_a_ray_ten_degrees_off_is_refused(degrees):
    with pytest.raises(WrongStep, match="not parallel"):
        simple_set(Move("ray", link="1", value=Fraction(math.tan(math.radians(degrees)))))


def test_the_error_of_a_parallel_is_carried_to_the_points_read_from_it():
    # The carrier's true slope is 12/48. On the second station the outer hinge is (65² + 37² − 48²)/(2·37) mm up.
    parallel = Move("parallel", ("A",), "H", 1, Fraction(3, 10))
    moves = assume("C", 12), Move("join", ("C", "A")), parallel, Move("read", ("Dɪɪ",), "H")
    assert hand_after(study_of("double-planet"), *moves).picture.vectors["Dɪɪ"] == pytest.approx(0.3 * 3290 / 74)


def test_a_clutch_passes_a_slope_on_unchanged():
    # Ring R1 of 75 mm is clutched to the input, and in second gear u = 1 + 33/75.
    hand = Hand(study_of("simpson", "2"))
    while move := hint(hand).move:
        hand.make(move)
    assert hand.rays["in"] == pytest.approx(hand.picture.slopes["R1"]) and hand.ratio == pytest.approx(1.44)
