"""The lines that symbols are made of."""

from collections.abc import Iterator
from enum import auto

from gearstudio.common.records import Tag, record
from gearstudio.scheme.model import FRAME

_HATCH = 0.42


class Pen(Tag):
    HEAVY = auto()
    MEDIUM = auto()
    THIN = auto()
    SOLID = auto()
    DASHED = auto()
    CHAIN = auto()
    FAINT = auto()
    PLATES = auto()
    """The area of a brake or clutch, which is lit when it is engaged."""


@record
class Trace:
    points: tuple[complex, ...]
    pen: Pen = Pen.HEAVY
    link: str | None = None
    """None for the symbol's own."""
    radius: float = 0.0
    """If it is a circle about its one point."""


Traces = Iterator[Trace]


def outwards(points: tuple[complex, ...]) -> Iterator[tuple[complex, complex]]:
    """Each point with the way from the axis; one on the axis has both ways."""
    for point in points:
        yield from ((point, way) for way in (1j, -1j) if way.imag * point.imag >= 0)


def wall(at: complex, outward: complex, half: float) -> Traces:
    """A piece of the frame, hatched on its far side."""
    along = outward * 1j
    roots = [at + along * half * (place / 2 - 1) for place in range(5)]
    yield Trace((roots[0], roots[-1]), Pen.MEDIUM, FRAME)
    yield from (Trace((root, root + _HATCH * outward - 0.28 * along), Pen.THIN, FRAME) for root in roots)


def box(low: complex, high: complex, pen: Pen = Pen.HEAVY, link: str | None = None) -> Trace:
    return Trace((low, complex(high.real, low.imag), high, complex(low.real, high.imag), low), pen, link)


def arrow(start: complex, end: complex) -> Traces:
    back = (start - end) / abs(start - end) * 0.75
    yield Trace((start, end + 0.8 * back), Pen.THIN, "")
    yield Trace((end, end + back * (1 + 0.27j), end + back * (1 - 0.27j)), Pen.SOLID, "")


def pulley_half(hub: complex, rim: complex) -> Traces:
    lip = 0.35 * (rim - hub) / abs(rim - hub)
    yield Trace((hub, rim))
    yield Trace((rim - 0.5 + lip, rim - 0.5, rim + 0.5, rim + 0.5 + lip))


def plain_pulley(rim: complex) -> Traces:
    """On a solid shaft along x."""
    for each in (rim, rim.conjugate()):
        yield from pulley_half(complex(rim.real), each)


def end_bearings(rims: tuple[complex, ...]) -> Traces:
    """The two ends of a shaft along x, beyond the pulleys with these rims, each in its bearing."""
    for x, way in zip(sorted(rim.real for rim in rims), (-1, 1), strict=True):
        yield Trace((complex(x), complex(x + 2.9 * way)))
        for side in (1j, -1j):
            yield from wall(x + 1.9 * way + 0.3 * side, side, 0.62)
