"""The letters that are left for the points of the pictures, once the links and wheels have theirs."""

import itertools
from collections.abc import Iterator, Set
from dataclasses import replace
from functools import lru_cache

from gearstudio.scheme.model import Scheme

_LETTERS = "ABCDEFGKLMNPQRSTUVWXYZ"
_POLES = ("ab", "pq", "mn", "st", "xy")
_LOOK_ALIKE = str.maketrans("АВСЕКМОРТХарху", "ABCEKMOPTXapxy", "'′’″\"")


@lru_cache(maxsize=4)
def _in_use(scheme: Scheme) -> frozenset[str]:
    """As the eye reads them: a Cyrillic letter is its Latin twin, and a primed one could be the tip of a vector."""
    # The steps of a student's work name the points, and those letters were never kept clear of brakes and clutches.
    elements = () if scheme.work else (element.name for element in scheme.elements)
    return frozenset(name.translate(_LOOK_ALIKE) for name in (*scheme.link, *scheme.gear, *elements))


def _keeps_old_letters(scheme: Scheme) -> bool:
    """Format 1 lettered its points clear of the links alone, and the steps of a saved work name them so."""
    return bool(scheme.work and scheme.work.steps and not scheme.work.own_letters)


def _clear_of(taken: Set[str]) -> Iterator[tuple[str, str]]:
    for index in itertools.chain([""], map(str, itertools.count(1))):
        for letter in _LETTERS:
            if letter + index not in taken:
                yield letter, index
            elif (letter, index) == ("A", "") and "O" not in taken:
                yield "O", ""


def point_letters(scheme: Scheme) -> Iterator[tuple[str, str]]:
    """A, B, C …, then A₁, B₁ …, each as its letter and its index."""
    return _clear_of(set(scheme.link) if _keeps_old_letters(scheme) else _in_use(scheme))


def pole_letters(scheme: Scheme) -> dict[str, str]:
    """Of the angular picture's pole, and of the foot of its perpendicular."""
    taken = frozenset() if _keeps_old_letters(scheme) else _in_use(scheme)
    pole, foot = next((tuple(pair) for pair in _POLES if taken.isdisjoint(pair)), ("α", "β"))
    return {"pole": pole, "foot": foot}


def with_letters_stated(scheme: Scheme) -> Scheme:
    """For a work that has just got its first steps: say which letters they use, if format 1 would have used others."""
    most = 2 * (len(scheme.links) + len(scheme.meshes)) + len(_LETTERS)
    old, new = (list(itertools.islice(_clear_of(taken), most)) for taken in (set(scheme.link), _in_use(scheme)))
    return replace(scheme, work=replace(scheme.work, own_letters=old != new)) if scheme.work else scheme
