"""The notation of the user's department."""

from collections.abc import Iterator
from contextlib import contextmanager

from gearstudio.common.records import record

CHOICES = {"ratio": ("u", "i"), "speed": ("ω", "n"), "carrier": ("H", "h")}


@record
class Habits:
    ratio: str = "u"
    speed: str = "ω"
    """n is used only where the speeds are in rpm."""
    carrier: str | None = None
    """For new carriers and those of the examples; None leaves the examples as they are."""
    drafting: bool = False
    """Figures are lettered after ISO 3098."""
    tabular: bool = False
    """A report gives the tabular method after Willis's."""


_current = Habits()


def habits() -> Habits:
    return _current


def set_habits(new: Habits) -> None:
    global _current
    _current = new


@contextmanager
def following(other: Habits) -> Iterator[None]:
    """Use other habits for the length of a block."""
    before = _current
    set_habits(other)
    try:
        yield
    finally:
        set_habits(before)
