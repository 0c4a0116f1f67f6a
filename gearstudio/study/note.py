"""A remark on a case."""

from dataclasses import dataclass
from enum import IntEnum


class Level(IntEnum):
    ADVICE = 0
    """The numbers stand; the train may be hard to build."""
    GAP = 1
    """Some number is missing."""
    FAULT = 2
    """The case cannot run at all."""


@dataclass(frozen=True)
class Note:
    code: str
    text: str
    level: Level = Level.ADVICE
