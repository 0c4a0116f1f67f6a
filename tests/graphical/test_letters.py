from dataclasses import replace

from gearstudio.graphical.layout import lay_out
from gearstudio.scheme import edits
from gearstudio.scheme.formats import format_of
from gearstudio.scheme.letters import pole_letters, with_letters_stated
from gearstudio.scheme.reader import loads
from gearstudio.scheme.work import Move, Work
from gearstudio.scheme.writer import dumps
from tests.trains import example

STARTED = Work("default", steps=(Move("assume", ("B",)),))


def with_wheels(*names):
    scheme = example("double-planet")
    for gear, name in zip("1234", names, strict=False):
        scheme = edits.rename_gear(scheme, gear, name)
    return scheme


def letters(scheme):
    return "".join(name for name in lay_out(scheme).points if len(name) == 1)


def test_points_keep_clear_of_wheels_whatever_their_alphabet_or_prime():
    assert letters(with_wheels()) == "ABCDEF"
    assert letters(with_wheels("B", "С", "D'")) == "AEFGKL"


def test_the_pole_keeps_clear_of_them_too():
    assert pole_letters(with_wheels()) == {"pole": "a", "foot": "b"}
    assert pole_letters(with_wheels("b")) == {"pole": "p", "foot": "q"}


def test_work_of_format_1_keeps_its_letters_and_new_work_says_that_it_has_its_own():
    old = replace(with_wheels("B"), work=STARTED)
    assert letters(loads(dumps(old))) == "ABCDEF" and format_of(old) == 1
    new = loads(dumps(with_letters_stated(old)))
    assert letters(new) == "ACDEFG" and format_of(new) == 2


def test_new_work_stays_in_format_1_where_the_letters_are_the_same():
    assert format_of(with_letters_stated(replace(with_wheels(), work=STARTED))) == 1


def test_points_keep_clear_of_brakes_and_clutches_but_a_students_work_keeps_its_letters():
    scheme = example("format-2/six-speed")  # its elements are A to E
    assert set(letters(scheme)).isdisjoint("ABCDE")
    assert letters(replace(scheme, work=replace(STARTED, own_letters=True))).startswith("ABCDE")
