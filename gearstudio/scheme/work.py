"""A student's own construction, as it is kept in the scheme file."""

from dataclasses import dataclass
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
    steps: tuple[Move, ...] = ()
