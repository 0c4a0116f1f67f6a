"""A student's own construction, as it is kept in the scheme file."""

from dataclasses import dataclass, replace
from fractions import Fraction

MOVES = ("assume", "join", "read", "parallel", "ray", "compute")
MAX_MOVES = 2000


@dataclass(frozen=True)
class Move:
    do: str
    points: tuple[str, ...] = ()
    link: str | None = None
    station: int = 0
    value: Fraction | None = None
    """A length in the scheme's mm, or a slope, as the hand drew it. None if it was snapped into place."""


@dataclass(frozen=True)
class Work:
    case: str
    student: str = ""
    variant: int = 0
    task: str = ""
    """A fingerprint of the train that the teacher set."""
    mistakes: int = 0
    hints: int = 0
    revealed: bool = False
    """The solution was looked at before the end."""
    own_letters: bool = False
    """Its points keep clear of the letters of the wheels, where that makes a difference."""
    steps: tuple[Move, ...] = ()


@dataclass(frozen=True)
class Tally:
    """The part of a work that only grows."""

    mistakes: int = 0
    hints: int = 0
    revealed: bool = False

    def covering(self, work: Work | None) -> "Tally":
        if work is None:
            return self
        return Tally(max(self.mistakes, work.mistakes), max(self.hints, work.hints), self.revealed or work.revealed)

    def put_in(self, work: Work) -> Work:
        return replace(work, mistakes=self.mistakes, hints=self.hints, revealed=self.revealed)
