"""Finding a clear spot for each label."""

import cmath
import itertools
import math
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from gearstudio.drawing.kit import text
from gearstudio.drawing.kit.primitives import LABEL_SIZE, Circle, Label, Line, Primitive, Role, box_of, rectangle
from gearstudio.drawing.kit.text import Spans

Floats = NDArray[np.float64]
Spots = NDArray[np.complex128]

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
_ROUND = np.array([cmath.rect(1, math.tau * n / 40) for n in range(41)])


def obstacles(primitives: Iterable[Primitive]) -> Floats:
    """A row per segment: its middle, half its run, and the cost of covering it."""
    rows: list[tuple[float, float, float, float, float]] = []
    for primitive in primitives:
        weight = _FAINT.get(primitive.role, _ON_LINE)
        if isinstance(primitive, Label) or not weight:
            continue
        if isinstance(primitive, Circle):
            points = (primitive.centre + primitive.radius * (_ROUND if primitive.radius > 3 else _ROUND[::10])).tolist()
        else:
            points = [*primitive.points, *primitive.points[: primitive.closed]]
        for start, end in itertools.pairwise(points):
            middle, half = (start + end) / 2, (end - start) / 2
            rows.append((middle.real, middle.imag, half.real, half.imag, weight))
    return np.array(rows, dtype=float).reshape(-1, 5)


@lru_cache(maxsize=1024)
def _around(half_width: float, half_height: float, gaps: tuple[float, ...]) -> tuple[Spots, Spots, Floats]:
    """Offsets of a box's centre that leave each gap in each direction, with the direction and the gap."""
    with np.errstate(divide="ignore"):
        edge = np.minimum(half_width / np.abs(_DIRECTIONS.real), half_height / np.abs(_DIRECTIONS.imag))
    offsets = np.concatenate([_DIRECTIONS * (edge + gap) for gap in gaps])
    return offsets, np.tile(_DIRECTIONS, len(gaps)), np.repeat(gaps, len(_DIRECTIONS))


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
        self._segments, self._memory = segments, memory
        self._rivals = np.array(rivals, dtype=complex)
        self._boxes: Floats = np.empty((0, 4))
        self.placed: list[Primitive] = []
        self._counts: Counter[tuple[Spans, str | None]] = Counter()

    def _key(self, spans: Spans, link: str | None) -> object:
        self._counts[spans, link] += 1
        return spans, link, self._counts[spans, link]

    def keep_clear(self, primitive: Primitive) -> None:
        low, high = box_of(primitive)
        middle, half = (low + high) / 2, (high - low) / 2
        self._boxes = np.vstack([self._boxes, (middle.real, middle.imag, half.real, half.imag)])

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
        points = np.array(anchors, dtype=complex)
        best = self._best(half, points, toward, _NEAR, beside_line)
        if best[0] >= _ON_LINE:
            best = min(best, self._best(half, points[:3], toward, _FAR, beside_line), key=lambda entry: entry[0])
        _cost, hidden, centre, anchor, direction, gap = best
        label = Label(
            spans, centre - complex(half.real - _PAD, (text.ASCENT - text.DESCENT) * size / 2), size, Role.NAME, link
        )
        if self._memory:
            self._memory.offsets[self._key(spans, link)] = int(np.argmin(np.abs(points - anchor))), label.at - anchor
        if 0.5 < hidden < _ON_LINE:
            self.placed.append(rectangle(*box_of(label), Role.MASK))
        if gap >= _FAR[0]:
            leader = Line(
                (anchor + direction * (0 if beside_line else 0.9), anchor + direction * gap), Role.LEADER, link
            )
            self.placed.append(leader)
            self._segments = np.vstack([self._segments, obstacles([leader])])
        self.placed.append(label)
        self.keep_clear(label)

    def _best(
        self, half: complex, anchors: Spots, toward: complex, gaps: tuple[float, ...], beside_line: bool
    ) -> tuple[float, float, complex, complex, complex, float]:
        offsets, directions, spacing = _around(half.real, half.imag, gaps)
        centres = (anchors[:, None] + offsets).ravel()
        habit = 0.3 * spacing + 0.5 * (1 - (directions * np.conj(toward)).real)
        hidden = self._hidden(centres, half)
        cost = (
            hidden
            + (0.15 * np.arange(len(anchors))[:, None] + habit).ravel()
            + _ON_LABEL * self._covered(centres, half)
        )
        if gaps is _FAR:
            for share in (0.25, 0.5, 0.75):
                cost += _ON_LINE * self._covered((anchors[:, None] + directions * spacing * share).ravel(), 0.8 + 0.8j)
        elif len(self._rivals) and not beside_line:
            cost += _ON_LINE * (
                np.abs(centres[:, None] - self._rivals).min(axis=1) < np.tile(np.abs(offsets), len(anchors)) - 0.7
            )
        best = int(cost.argmin())
        which, slot = divmod(best, len(offsets))
        return (
            float(cost[best]),
            float(hidden[best]),
            complex(centres[best]),
            complex(anchors[which]),
            complex(directions[slot]),
            float(spacing[slot]),
        )

    def _hidden(self, centres: Spots, half: complex) -> Floats:
        """The cost of the lines under each box, by the separating-axis test."""
        x, y = centres.real, centres.imag
        rows = self._segments
        reach_x, reach_y = np.abs(rows[:, 2]) + half.real, np.abs(rows[:, 3]) + half.imag
        near = (rows[:, 0] + reach_x > x.min()) & (rows[:, 0] - reach_x < x.max())
        near &= (rows[:, 1] + reach_y > y.min()) & (rows[:, 1] - reach_y < y.max())
        rows = rows[near]
        dx, dy = x[:, None] - rows[:, 0], y[:, None] - rows[:, 1]
        hit = (np.abs(dx) < reach_x[near]) & (np.abs(dy) < reach_y[near])
        hit &= np.abs(dx * rows[:, 3] - dy * rows[:, 2]) <= half.real * np.abs(rows[:, 3]) + half.imag * np.abs(
            rows[:, 2]
        )
        costs: Floats = (hit * rows[:, 4]).sum(axis=1)
        return costs

    def _covered(self, centres: Spots, half: complex) -> Floats:
        boxes = self._boxes
        across = np.abs(centres.real[:, None] - boxes[:, 0]) < boxes[:, 2] + half.real
        counts: Floats = (across & (np.abs(centres.imag[:, None] - boxes[:, 1]) < boxes[:, 3] + half.imag)).sum(axis=1)
        return counts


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
