"""Setting the spaced families side by side along the axis."""

from dataclasses import dataclass

from gearstudio.diagram.family import Train
from gearstudio.diagram.planes import Plane
from gearstudio.diagram.spacing import EXIT_LANES, Spaced

_MARGIN = 1.1
"""Steps between a plane and the first lane beside it, which leaves room for the teeth."""


@dataclass(frozen=True)
class Ruler:
    """Positions along the axis, in mm."""

    middle: list[float]
    half_width: list[float]
    lanes_from: dict[tuple[str, int], float]
    """Where each family's lanes begin in each of its own gaps."""


def measure(train: Train, order: list[Plane], families: list[Spaced]) -> Ruler:
    step, x = train.step, 0.0
    ruler = Ruler([], [], {})
    # A short train is spread out, which leaves room for the names beside the wheels.
    margin = step * (_MARGIN + (0.45 if len(order) < 4 else 0.0))
    for place in range(len(order) + 1):
        x += margin
        start = x
        for spaced in sorted(families, key=lambda spaced: _turn(train, spaced, place)):
            gap = place - spaced.family.first
            if 0 <= gap < len(spaced.lanes):
                ends = spaced.routing.columns
                x += step * EXIT_LANES * len(ends[0]) * (gap == 0)
                ruler.lanes_from[spaced.family.key, gap] = x
                x += step * (spaced.lanes[gap] + EXIT_LANES * len(ends[-1]) * (gap == len(spaced.lanes) - 1))
        x = max(x, start + 0.7 * step) + margin
        if place < len(order):
            ruler.half_width.append(_half_width(train, order[place]))
            ruler.middle.append(x + ruler.half_width[-1])
            x += 2 * ruler.half_width[-1]
    return ruler


def _turn(train: Train, spaced: Spaced, place: int) -> int:
    """A carried family keeps its webs next to its own planes, inside those of the family that carries it."""
    depth, gap = len(train.lineage(spaced.family.key)), place - spaced.family.first
    return depth if gap == 0 else -depth if gap == len(spaced.lanes) - 1 else 0


def _half_width(train: Train, plane: Plane) -> float:
    gears = train.scheme.link[plane.bevel].gears if plane.bevel else ()
    return max(
        [abs(cone.along) for cone in plane.cones] + [float(train.scheme.module) * g.teeth / 2 for g in gears],
        default=0.0,
    )
