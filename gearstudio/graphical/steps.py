"""The moves of a ruler construction. A plan is a list of them; none holds a velocity."""

from collections.abc import Sequence
from functools import cached_property

from gearstudio.common.records import record
from gearstudio.graphical.crossings import Crossing


@record
class Hold:
    """A stopped link: its line has no slope."""

    link: str


@record
class Assume:
    """Lay off a vector at a point or, for a link that has no suitable point, a ray in the angular picture."""

    point: str | None
    link: str | None
    """The link whose given speed it stands for; None where any length will do."""
    trial: bool = False
    """A guess, to be put right by a later Close."""


@record
class Join:
    """Draw a link's distribution line through two tips."""

    link: str
    station: int
    first: str
    second: str


@record
class Parallel:
    """Draw a link's line through one tip, at the slope already found for it."""

    link: str
    station: int
    point: str


@record
class Read:
    """Read the vector at a point off a link's line."""

    link: str
    station: int
    point: str


@record
class Transfer:
    """Take a link's segment as a multiple of another's: across a tie, or across a clutch with factor 1."""

    link: str
    source: str
    factor: float
    clutch: bool


@record
class VectorPlan:
    """Find speeds from the triangle of one crossing mesh, or of two that share a planet."""

    links: tuple[str, ...]
    crossings: tuple[Crossing, ...]


Check = Read | Transfer | VectorPlan
"""A move whose result is already known, so that the two must agree."""


@record
class Close:
    """False position: construct with two lengths of a trial vector and interpolate to the one that passes the check."""

    trial: int
    """The place of the trial in the plan."""
    check: Check


Step = Hold | Assume | Join | Parallel | Read | Transfer | VectorPlan | Close


def open_trials(steps: Sequence[Step]) -> list[int]:
    """The places of the trials that no later step has closed."""
    closed = {step.trial for step in steps if isinstance(step, Close)}
    return [n for n, step in enumerate(steps) if isinstance(step, Assume) and step.trial and n not in closed]


@record
class Plan:
    steps: tuple[Step, ...]
    resting: int
    """How many of the first steps only find what stands still."""
    checks: tuple[Check, ...]
    known: frozenset[str]
    """The links whose slope the plan finds."""

    @property
    def assumptions(self) -> list[Assume]:
        """What the user may drag, in order."""
        return [step for step in self.steps if isinstance(step, Assume) and not step.trial]

    @cached_property
    def resting_points(self) -> frozenset[str]:
        return frozenset(step.point for step in self.steps[: self.resting] if isinstance(step, Read))

    @property
    def by_false_position(self) -> bool:
        return any(isinstance(step, Close) for step in self.steps)
