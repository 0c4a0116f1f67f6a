"""Places where the lines of two links run into each other."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from gearstudio.common.records import record
from gearstudio.diagram.nearness import Segment, touching
from gearstudio.diagram.outlines import outline, segments
from gearstudio.diagram.parts import BANDS, Crossing, Part, Sign, Stroke, Symbol
from gearstudio.diagram.traces import Pen
from gearstudio.scheme.model import FRAME

CLEARANCE = 0.13
_MAY_CROSS = (Pen.DASHED, Pen.CHAIN, Pen.FAINT, Pen.PLATES)


@record
class Ink:
    segments: list[Segment]
    links: list[str]
    parts: list[int]

    @classmethod
    def of(cls, parts: Sequence[Part]) -> "Ink":
        ink = cls([], [], [])
        for number, part in enumerate(parts):
            own, links = ([(part.start, part.end)], [part.link]) if isinstance(part, Stroke) else _ink_of(part)
            ink.segments.extend(own)
            ink.links.extend(links)
            ink.parts.extend([number] * len(own))
        return ink

    @property
    def box(self) -> tuple[complex, complex]:
        points = [point for segment in self.segments for point in segment] or [0j]
        xs, ys = [point.real for point in points], [point.imag for point in points]
        return complex(min(xs), min(ys)), complex(max(xs), max(ys))


@lru_cache(maxsize=1024)
def _ink_of(symbol: Symbol) -> tuple[list[Segment], list[str]]:
    traces = (trace for trace in outline(symbol) if trace.pen not in _MAY_CROSS)
    rows = [(segment, trace.link or "") for trace in traces for segment in segments(trace)]
    return [row[0] for row in rows], [row[1] for row in rows]


def clashes(parts: Sequence[Part], ink: Ink | None = None) -> list[Crossing]:
    """`ink` is that of the parts, if it is known or if they have moved."""
    ink, found = ink or Ink.of(parts), list[Crossing]()
    number = {link: place for place, link in enumerate(sorted(set(ink.links)))}
    ranks = np.array([number[link] for link in ink.links])
    for one, other, at in touching(ink.segments, ink.segments, CLEARANCE, among=ranks[:, None] < ranks):
        first, second = parts[ink.parts[one]], parts[ink.parts[other]]
        links = ink.links[one], ink.links[other]
        meant = first is second or _holds(first, second) or _holds(second, first)
        if not meant and all(abs(at - known.at) > 1 for known in found):
            found.append(Crossing(at, (links[0] or first.link or FRAME, links[1])))
    return found


def _holds(symbol: Part, part: Part) -> bool:
    """Whether a symbol is meant to touch a part, though not all its lines are that part's link's."""
    if not isinstance(symbol, Symbol):
        return False
    return symbol.sign in BANDS or (symbol.sign in (Sign.GROUND, Sign.SCREW, Sign.DRUM) and part.link == symbol.link)
