"""A remark on a case."""

from enum import IntEnum

from gearstudio.common.records import record


class Level(IntEnum):
    ADVICE = 0
    """The numbers stand; the train may be hard to build."""
    GAP = 1
    """Some number is missing."""
    FAULT = 2
    """The case cannot run at all."""


@record
class Note:
    code: str
    text: str
    level: Level = Level.ADVICE
