"""Which figure of a train is wanted."""

from gearstudio.common.records import record


@record
class Choice:
    name: str = "sheet"
    mesh: str | None = None
    """By its two wheels, as "1-2"."""
    wheel: str | None = None
    backlash: float = 0.0
    """In mm. These two are for an outline."""


SHEET = Choice()
