"""Finding a clear spot for each label."""

import cmath
import math
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gearstudio.drawing.kit import text
from gearstudio.drawing.kit.ground import Floats, Ground, Spots
from gearstudio.drawing.kit.primitives import (
    LABEL_SIZE,
    Circle,
    Label,
    Line,
    Primitive,
    Role,
    around,
    box_of,
    rectangle,
)
from gearstudio.drawing.kit.text import Spans

_ON_LABEL, _ON_LINE = 1000.0, 30.0
_FAINT = {
    Role.GUIDE: 0.15,
    Role.PITCH_CIRCLE: 0.9,
    Role.CENTRE_LINE: 0.9,
    Role.MASK: 0.0,
    Role.HANDLE: 0.0,
    Role.OFFER: 0.0,
}
"""Lines that a label may hide, and what hiding one costs."""
_PAD = 0.45
_DIRECTIONS = np.array([cmath.rect(1, math.tau * n / 16) for n in range(16)])
_NEAR, _FAR = (1.2, 2.8), (6.0, 10.0, 15.0, 22.0)
_FIRST_TRIED, _THEN_TRIED = 32, 112
_ALONG_LEADER = np.array([[0.25], [0.5], [0.75]])
_ROUND = [cmath.rect(1, math.tau * n / 40) for n in range(41)]


def obstacles(primitives: Iterable[Primitive]) -> Floats:
    """A row per segment: its middle, half its run, and the cost of covering it."""
    starts: list[complex] = []
    ends: list[complex] = []
    weights: list[float] = []
    for primitive in primitives:
        weight = _FAINT.get(primitive.role, _ON_LINE)
        if isinstance(primitive, Label) or not weight:
            continue
        points: Sequence[complex]
        if isinstance(primitive, Circle):
            centre, radius = primitive.centre, primitive.radius
            points = [centre + radius * way for way in (_ROUND if radius > 3 else _ROUND[::10])]
        else:
            points = primitive.points + primitive.points[:1] if primitive.closed else primitive.points
        starts += points[:-1]
        ends += points[1:]
        weights += [weight] * (len(points) - 1)
    start, end = np.array(starts, dtype=complex), np.array(ends, dtype=complex)
    middle, half = (start + end) / 2, (end - start) / 2
    return np.array([middle.real, middle.imag, half.real, half.imag, weights]).T


class _Choices(NamedTuple):
    """The spots where a label may stand, the most usual first."""

    habit: Floats
    """What each costs even if it covers nothing."""
    anchor: NDArray[np.intp]
    direction: Spots
    gap: Floats
    offset: Spots
    """Of the label's centre from its anchor."""


@lru_cache(maxsize=1024)
def _choices(half: complex, anchors: int, toward: complex, gaps: tuple[float, ...]) -> _Choices:
    anchor, ring, way = np.indices((anchors, len(gaps), len(_DIRECTIONS))).reshape(3, -1)
    direction, gap = _DIRECTIONS[way], np.array(gaps)[ring]
    habit = 0.15 * anchor + (0.3 * gap + 0.5 * (1 - (direction * np.conj(toward)).real))
    with np.errstate(divide="ignore"):
        edge = np.minimum(half.real / np.abs(direction.real), half.imag / np.abs(direction.imag))
    order = np.argsort(habit, kind="stable")
    return _Choices(habit[order], anchor[order], direction[order], gap[order], (direction * (edge + gap))[order])


class _Spot(NamedTuple):
    cost: float
    hidden: float
    """The part of the cost that is for lines."""
    choices: _Choices
    chosen: int


class Memory:
    """Where labels stood when they were last placed. While it is `recalling`, they follow their anchors unsearched."""

    def __init__(self) -> None:
        self.recalling = False
        self.offsets: dict[object, tuple[int, complex]] = {}
        """By the label, its link, and how many like it were placed before."""

    def placer(
        self, drawn: Iterable[Primitive], fixed: Floats | None = None, rivals: Iterable[complex] = ()
    ) -> "Placer":
        if self.recalling:
            return _Recalled(self)
        segments = obstacles(drawn)
        return Placer(segments if fixed is None else np.vstack([fixed, segments]), list(rivals), self)


class Placer:
    """Places labels one by one, each clear of the lines and of the labels before it."""

    def __init__(self, segments: Floats, rivals: Sequence[complex] = (), memory: Memory | None = None) -> None:
        """A label is kept from standing nearer to one of the `rivals` than to its own point."""
        self._ground, self._memory = Ground(segments), memory
        self._rivals = np.array(rivals, dtype=complex)[:, None]
        self.placed: list[Primitive] = []
        self._counts: Counter[tuple[Spans, str | None]] = Counter()

    def _key(self, spans: Spans, link: str | None) -> object:
        self._counts[spans, link] += 1
        return spans, link, self._counts[spans, link]

    def keep_clear(self, primitive: Primitive) -> None:
        self._ground.add_box(box_of(primitive))

    def place(
        self,
        spans: Spans,
        anchors: Sequence[complex],
        toward: complex = 1,
        link: str | None = None,
        size: float = LABEL_SIZE,
        beside_line: bool = False,
    ) -> None:
        """Put a label beside one of the anchors, the earlier the better, and on the side `toward` if there is room."""
        half = complex(text.width(spans, size) / 2 + _PAD, (text.ASCENT + text.DESCENT) * size / 2 + _PAD / 2)
        best = self._best(half, anchors, toward, _NEAR, beside_line)
        if best.cost >= _ON_LINE:
            best = min(best, self._best(half, anchors[:3], toward, _FAR, beside_line), key=lambda spot: spot.cost)
        which, gap = best.choices.anchor.item(best.chosen), best.choices.gap.item(best.chosen)
        anchor = complex(anchors[which])
        start = (
            anchor
            + best.choices.offset.item(best.chosen)
            - complex(half.real - _PAD, (text.ASCENT - text.DESCENT) * size / 2)
        )
        label = Label(spans, start, size, Role.NAME, link)
        if self._memory:
            self._memory.offsets[self._key(spans, link)] = which, start - anchor
        box = box_of(label)
        if 0.5 < best.hidden < _ON_LINE:
            self.placed.append(rectangle(*box, Role.MASK))
        if gap >= _FAR[0]:
            direction = best.choices.direction.item(best.chosen)
            ends = anchor + direction * (0 if beside_line else 0.9), anchor + direction * gap
            self.placed.append(Line(ends, Role.LEADER, link))
            self._ground.add_line(*ends, _ON_LINE)
        self.placed.append(label)
        self._ground.add_box(box)

    def _best(
        self, half: complex, anchors: Sequence[complex], toward: complex, gaps: tuple[float, ...], beside_line: bool
    ) -> _Spot:
        """The most usual spots are tried first, and the rest only as far as one of them could cost less."""
        choices, points = _choices(half, len(anchors), toward, gaps), np.array(anchors, dtype=complex)
        low, high = around(anchors) if len(anchors) > 1 else (anchors[0], anchors[0])
        reach = 2 * half + gaps[-1] * (1 + 1j)
        ground = self._ground.within(low - reach, high + reach)

        def cheapest(some: slice) -> _Spot:
            starts, offset = points[choices.anchor[some]], choices.offset[some]
            centres = starts + offset
            hidden, labels = ground.covered(centres, half)
            cost = hidden + choices.habit[some] + _ON_LABEL * labels
            if gaps is _FAR:
                leaders = starts + choices.direction[some] * choices.gap[some] * _ALONG_LEADER
                cost += _ON_LINE * ground.covered(leaders.ravel(), 0.8 + 0.8j)[1].reshape(leaders.shape).sum(axis=0)
            elif len(self._rivals) and not beside_line:
                cost += _ON_LINE * (np.minimum.reduce(np.abs(self._rivals - centres)) < np.abs(offset) - 0.7)
            at = int(cost.argmin())
            return _Spot(cost.item(at), hidden.item(at), choices, some.start + at)

        best, tried = cheapest(slice(0, _FIRST_TRIED)), _FIRST_TRIED
        while tried < len(choices.habit) and choices.habit.item(tried) < best.cost:
            more = slice(tried, min(tried + _THEN_TRIED, int(choices.habit.searchsorted(best.cost))))
            best, tried = min(best, cheapest(more), key=lambda spot: spot.cost), more.stop
        return best


class _Recalled(Placer):
    def __init__(self, memory: Memory) -> None:
        self._offsets, self.placed, self._counts = memory.offsets, [], Counter()

    def keep_clear(self, primitive: Primitive) -> None:
        pass

    def place(
        self,
        spans: Spans,
        anchors: Sequence[complex],
        toward: complex = 1,
        link: str | None = None,
        size: float = LABEL_SIZE,
        beside_line: bool = False,
    ) -> None:
        which, offset = self._offsets.get(self._key(spans, link)) or (0, 4 * toward - 2 - 2j)
        self.placed.append(Label(spans, anchors[min(which, len(anchors) - 1)] + offset, size, Role.NAME, link))


def spread(
    wanted: Sequence[float], widths: Sequence[float], within: tuple[float, float] = (-math.inf, math.inf)
) -> list[float]:
    """Centres along a line for boxes given in rising order: none overlaps, and each is as near its wish as can be."""
    groups: list[tuple[float, int, float]] = []
    for wish, width in zip(wanted, widths, strict=True):
        left, count, span = max(within[0], min(wish - width / 2, within[1] - width)), 1, width
        while groups and groups[-1][0] + groups[-1][2] > left:
            before, more, taken = groups.pop()
            left, count, span = (before * more + (left - taken) * count) / (more + count), count + more, span + taken
            left = max(within[0], min(left, within[1] - span))
        groups.append((left, count, span))
    centres, remaining = [], iter(widths)
    for left, count, _span in groups:
        for _member in range(count):
            width = next(remaining)
            centres.append(left + width / 2)
            left += width
    return centres
