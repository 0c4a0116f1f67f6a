"""Finding a clear spot for each label."""

import cmath
import itertools
import math
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gearstudio.drawing.kit import text
from gearstudio.drawing.kit.ground import Floats, Ground, Patch, covered
from gearstudio.drawing.kit.primitives import (
    LABEL_SIZE,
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
_PAD = 0.65
_DIRECTIONS = [cmath.rect(1, math.tau * n / 16) for n in range(16)]
_NEAR, _FAR = (1.2, 2.8), (6.0, 10.0, 15.0, 22.0)
_FIRST_TRIED = 32
_ROUND = np.exp(1j * np.linspace(0, math.tau, 41))
_SMALL_CIRCLE = 3
"""One with no larger a radius counts as a square."""


def obstacles(primitives: Iterable[Primitive]) -> Floats:
    """A row per segment: its middle, half its run, and the cost of covering it."""
    starts: list[complex] = []
    ends: list[complex] = []
    weights: list[float] = []
    circles: list[tuple[complex, float, float]] = []
    for primitive in primitives:
        weight = _FAINT.get(primitive.role, _ON_LINE)
        if isinstance(primitive, Label) or not weight:
            continue
        points: Sequence[complex]
        if isinstance(primitive, Line):
            points = primitive.points + primitive.points[:1] if primitive.closed else primitive.points
        elif primitive.radius > _SMALL_CIRCLE:
            circles.append((primitive.centre, primitive.radius, weight))
            continue
        else:
            points = [primitive.centre + primitive.radius * way for way in (1, 1j, -1, -1j, 1)]
        starts += points[:-1]
        ends += points[1:]
        weights += [weight] * (len(points) - 1)
    rows = _rows(np.array(starts, dtype=complex), np.array(ends, dtype=complex), np.array(weights))
    return np.vstack([rows, _sides(circles)]) if circles else rows


def _sides(circles: list[tuple[complex, float, float]]) -> Floats:
    """Of the polygons that stand for circles, each given by its centre, its radius and the cost of covering it."""
    centres, radii, weights = np.array(circles).T
    corners = centres[:, None] + radii[:, None] * _ROUND
    return _rows(corners[:, :-1].ravel(), corners[:, 1:].ravel(), weights.real.repeat(len(_ROUND) - 1))


def _rows(starts: NDArray[np.complex128], ends: NDArray[np.complex128], weights: Floats) -> Floats:
    middle, half = (starts + ends) / 2, (ends - starts) / 2
    return np.array([middle.real, middle.imag, half.real, half.imag, weights]).T


class _Spot(NamedTuple):
    """Where a label may stand."""

    habit: float
    """What it costs even if it covers nothing."""
    anchor: int
    direction: complex
    gap: float
    offset: complex
    """Of the label's centre from its anchor."""


@lru_cache(maxsize=512)
def _spots(half: complex, anchors: int, toward: complex, gaps: tuple[float, ...]) -> list[_Spot]:
    """The most usual first."""
    if anchors > 1:
        each = _spots(half, 1, toward, gaps)
        spots = [_Spot(0.15 * anchor + spot.habit, anchor, *spot[2:]) for anchor in range(anchors) for spot in each]
        return sorted(spots, key=lambda spot: spot.habit)
    spots = []
    for gap, way in itertools.product(gaps, _DIRECTIONS):
        edge = 1 / max(abs(way.real) / half.real, abs(way.imag) / half.imag)
        spots.append(_Spot(0.3 * gap + 0.5 * (1 - (way * toward.conjugate()).real), 0, way, gap, way * (edge + gap)))
    return sorted(spots, key=lambda spot: spot.habit)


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
        self._ground, self._memory = Ground.of(segments), memory
        self._rivals = tuple(rivals)
        self.placed: list[Primitive] = []
        self._counts: Counter[tuple[Spans, str | None]] = Counter()

    def _key(self, spans: Spans, link: str | None) -> object:
        self._counts[spans, link] += 1
        return spans, link, self._counts[spans, link]

    def keep_clear(self, primitive: Primitive) -> None:
        self._ground.add_box(box_of(primitive), _ON_LABEL)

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
        half = complex(text.width(spans, size) / 2 + _PAD, (text.ASCENT + text.DESCENT) * size / 2 + _PAD / 3)
        cost, spot = self._best(half, anchors, toward, _NEAR, beside_line)
        if cost >= _ON_LINE:
            further = self._best(half, anchors[:3], toward, _FAR, beside_line)
            cost, spot = further if further[0] < cost else (cost, spot)
        anchor = complex(anchors[spot.anchor])
        start = anchor + spot.offset - complex(half.real - _PAD, (text.ASCENT - text.DESCENT) * size / 2)
        label = Label(spans, start, size, Role.NAME, link)
        if self._memory:
            self._memory.offsets[self._key(spans, link)] = spot.anchor, start - anchor
        box, centre = box_of(label), anchor + spot.offset
        if cost - spot.habit > 0.5 and 0.5 < self._hidden(centre, half) < _ON_LINE:
            self.placed.append(rectangle(*box, Role.MASK))
        if spot.gap >= _FAR[0]:
            ends = anchor + spot.direction * (0 if beside_line else 0.9), anchor + spot.direction * spot.gap
            self.placed.append(Line(ends, Role.LEADER, link))
            self._ground.add_line(*ends, _ON_LINE)
        self.placed.append(label)
        self._ground.add_box(box, _ON_LABEL)

    def _hidden(self, centre: complex, half: complex) -> float:
        return covered(self._ground.within(centre - half, centre + half), centre, half, _ON_LINE)

    def _best(
        self, half: complex, anchors: Sequence[complex], toward: complex, gaps: tuple[float, ...], beside_line: bool
    ) -> tuple[float, _Spot]:
        """A long search is remembered with all that it saw, since an edit leaves much of a large drawing as it was."""
        rivals = () if beside_line or gaps is _FAR else self._rivals
        wish = _Wish(half, tuple(anchors), complex(toward), gaps, rivals)
        if gaps is _NEAR:
            least, best = _search(self._ground, wish, _FIRST_TRIED)
            if len(wish.spots) <= _FIRST_TRIED or wish.spots[_FIRST_TRIED].habit >= least:
                return least, best
        low, high = around(anchors)
        return _long_search(self._ground.packed(low - wish.reach, high + wish.reach), wish)


class _Wish(NamedTuple):
    """What is to be placed."""

    half: complex
    anchors: tuple[complex, ...]
    toward: complex
    gaps: tuple[float, ...]
    rivals: tuple[complex, ...]

    @property
    def spots(self) -> list[_Spot]:
        return _spots(self.half, len(self.anchors), self.toward, self.gaps)

    @property
    def reach(self) -> complex:
        """From an anchor."""
        return 2 * self.half + self.gaps[-1] * (1 + 1j)


@lru_cache(maxsize=128)
def _long_search(packed: bytes, wish: _Wish) -> tuple[float, _Spot]:
    return _search(Ground.unpacked(packed), wish, len(wish.spots))


def _search(ground: Ground, wish: _Wish, most: int) -> tuple[float, _Spot]:
    """The most usual spots are tried first, and the rest only as far as one of them could cost less."""
    (half, anchors, _toward, gaps, rivals), reach, spots = wish, wish.reach, wish.spots
    patches: dict[int, Patch] = {}
    least, best = math.inf, spots[0]
    for spot in itertools.islice(spots, most):
        if spot.habit >= least:
            break
        anchor = anchors[spot.anchor]
        if spot.anchor not in patches:
            patches[spot.anchor] = ground.within(anchor - reach, anchor + reach)
        patch, centre = patches[spot.anchor], anchor + spot.offset
        cost = spot.habit + covered(patch, centre, half, least - spot.habit)
        if cost < least and gaps is _FAR:
            cost += _ON_LINE * _labels_on_leader(patch, anchor, spot)
        if cost < least and rivals and min([abs(rival - centre) for rival in rivals]) < abs(spot.offset) - 0.7:
            cost += _ON_LINE
        if cost < least:
            least, best = cost, spot
    return least, best


def _labels_on_leader(patch: Patch, anchor: complex, spot: _Spot) -> float:
    labels = [obstacle for obstacle in patch if obstacle[-1] == _ON_LABEL]
    points = (anchor + spot.direction * spot.gap * share for share in (0.25, 0.5, 0.75))
    return sum(covered(labels, point, 0.8 + 0.8j, math.inf) for point in points) / _ON_LABEL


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
