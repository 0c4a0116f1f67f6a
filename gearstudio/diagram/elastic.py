"""A drawn bay that can give: its shafts can be made longer, and its docking wheels larger or smaller."""

import itertools
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property, partial

import numpy as np
from numpy.typing import NDArray

from gearstudio.common.records import record
from gearstudio.diagram.arrangement import Layer
from gearstudio.diagram.clashes import Ink, clashes
from gearstudio.diagram.outlines import outline, segments
from gearstudio.diagram.parts import WHEELS, Part, Sign, Stroke, Symbol
from gearstudio.diagram.spacing import Drawn
from gearstudio.diagram.train import Train
from gearstudio.scheme.model import FRAME

Amounts = NDArray[np.float64]
Points = NDArray[np.complex128]
_LEAST_WEB, _MOST_GROWTH, _LONGEST = 1.2, 30.0, 90.0


@record
class Give:
    """One way in which a bay can change. Its points move in proportion to the amount, which is in steps."""

    change: Callable[[Part], Part]
    """By one step."""
    least: float
    most: float
    owner: tuple[str, str]
    """The link and the name of the wheel or the pulley for whose sake it is."""
    grows: bool = False
    """It changes a radius, and so spoils the scale."""


class Elastic:
    def __init__(self, train: Train, drawn: Drawn, parts: list[Part], docking: set[tuple[str, str]]) -> None:
        """`docking` has the link and the name of each wheel, pulley and mast's foot that is still to meet its mate."""
        self.train, self.drawn, self.bay, self.parts = train, drawn, drawn.bay, parts
        self.docking = [part for part in parts if isinstance(part, Symbol) and is_one_of(part, docking)]

    @cached_property
    def gives(self) -> list[Give]:
        found: dict[object, Give] = {}
        for symbol in self.docking:
            for key, give in itertools.chain(self._stretches(symbol), self._growth(symbol)):
                found.setdefault(key, give)
        return list(found.values())

    @cached_property
    def _changed(self) -> list[list[Part]]:
        """After one step of each give. A part that it leaves alone is the same object."""
        return [[part if (new := give.change(part)) == part else new for part in self.parts] for give in self.gives]

    def spot(self, symbol: Symbol, rim: int | None) -> Points:
        """A point of `meets`, or the centre: where it is, and then how far one step of each give moves it."""
        place = self.parts.index(symbol)
        alike = [each for parts in (self.parts, *self._changed) if isinstance(each := parts[place], Symbol)]
        first, *others = (each.at if rim is None else each.place(each.meets[rim]) for each in alike)
        return np.array([first, *(other - first for other in others)])

    def shaped(self, amounts: Amounts) -> list[Part]:
        parts = list(self.parts)
        for amount, changed in zip(amounts.tolist(), self._changed, strict=True):
            for place, (before, after) in enumerate(zip(self.parts, changed, strict=True)) if amount else ():
                if after is not before:
                    parts[place] = _moved_on(parts[place], before, after, amount)
        return parts

    @cached_property
    def _as_drawn(self) -> Ink:
        return Ink.of(self.parts)

    @cached_property
    def _ink(self) -> Points:
        return np.array(self._as_drawn.segments, dtype=complex).reshape(-1, 2)

    @cached_property
    def _ink_moves(self) -> Points:
        moves = np.zeros((len(self.gives), *self._ink.shape), dtype=complex)
        for move, changed in zip(moves, self._changed, strict=True):
            places = [place for place, part in enumerate(changed) if part is not self.parts[place]]
            rows = np.isin(self._as_drawn.parts, places)
            moved = Ink.of([changed[place] for place in places]).segments
            move[rows] = np.array(moved, dtype=complex).reshape(-1, 2) - self._ink[rows]
        return moves

    def ink(self, amounts: Amounts) -> Points:
        """The segments of `shaped`, found much sooner.

        A matrix product would do, but its threads wait for each other, and on a busy computer it takes far longer.
        """
        ink = self._ink
        for give in np.flatnonzero(amounts):
            ink = ink + amounts[give] * self._ink_moves[give]
        return ink

    def is_sound(self, amounts: Amounts) -> bool:
        """Whether its own links still clear each other, and none is so shortened that its parts change places."""
        if not amounts.any():
            return True
        if (self._spacings[0] + amounts @ (self._spacings[1:] - self._spacings[0]) < -1e-6).any():
            return False
        ink = replace(self._as_drawn, segments=self.ink(amounts).tolist())
        return len(clashes(self.parts, ink)) <= self._own_clashes

    @cached_property
    def _spacings(self) -> Amounts:
        """From each symbol or stroke of a link to the next: as drawn, and then after one step of each give."""
        xs = np.array([[_place_of(part) for part in parts] for parts in (self.parts, *self._changed)])
        rows: dict[str, list[int]] = {}
        for place in np.argsort(xs[0], kind="stable").tolist():
            if link := self.parts[place].link:
                rows.setdefault(link, []).append(place)
        pairs = [pair for row in rows.values() for pair in itertools.pairwise(row)]
        earlier, later = np.array(pairs, dtype=int).reshape(-1, 2).T
        spacings: Amounts = xs[:, later] - xs[:, earlier]
        return spacings

    @cached_property
    def _own_clashes(self) -> int:
        return len(clashes(self.parts, self._as_drawn))

    def _growth(self, symbol: Symbol) -> Iterator[tuple[object, Give]]:
        planes = [plane for plane in self.bay.planes if symbol.name in plane.wheels]
        disc = symbol.is_conical or symbol.sign in (Sign.WORM_WHEEL, Sign.SPUR)
        if disc and len(planes) == 1 and planes[0].layer in (Layer.DOCK, Layer.RACK):
            radius = abs(symbol.meets[0].imag)
            least = min(0.0, max(symbol.bore + _LEAST_WEB, 0.5 * radius) - radius)
            yield symbol.name, Give(partial(_grown, symbol), least, _MOST_GROWTH, (symbol.link, symbol.name), True)

    def _stretches(self, symbol: Symbol) -> Iterator[tuple[object, Give]]:
        """On each side of a symbol: a cut through the whole bay, and one through its own axis alone."""
        own = self._on_axis_of(symbol)
        for chosen in [self.parts, own] if len(own) < len(self.parts) else [self.parts]:
            gaps = _gaps(chosen)
            before = [gap for gap in gaps if gap[1] <= symbol.at.real][-1:]
            after = [gap for gap in gaps if gap[0] >= symbol.at.real][:1]
            for way, (low, high) in [*((1, gap) for gap in before), *((-1, gap) for gap in after)]:
                cut = (low + high) / 2
                if chosen is self.parts or not self._parts_a_mesh(chosen, cut, way):
                    change = partial(_stretched, frozenset(chosen), cut, way)
                    key = len(chosen), cut, (way if chosen is own else 0)
                    yield key, Give(change, min(0.0, low - high + 0.6), _LONGEST, (symbol.link, symbol.name))

    def _on_axis_of(self, symbol: Symbol) -> list[Part]:
        """With the planets that go round it."""
        axes, key = self.train.built.axes, self.train.built.axis_of[symbol.link].key
        if key not in self.bay.seats or self.bay.seats[key].pinned:
            return self.parts
        keys = [key]
        for parent in keys:
            keys += [child for child in self.bay.children(parent) if axes[child].holder != FRAME]
        links = {link for key in keys for link in axes[key].links}
        return [
            part
            for part in self.parts
            if part.link in links or (isinstance(part, Symbol) and not part.link and part.at.imag == symbol.at.imag)
        ]

    def _parts_a_mesh(self, chosen: list[Part], cut: float, way: int) -> bool:
        wheels = (part for part in chosen if isinstance(part, Symbol) and part.sign in WHEELS)
        moving = {wheel.name for wheel in wheels if (wheel.at.real - cut) * way > 0}
        return any(0 < len(moving & {*plane.wheels}) < len(plane.wheels) for plane in self.bay.planes)


def is_one_of(symbol: Symbol, named: set[tuple[str, str]]) -> bool:
    return (symbol.link, symbol.name) in named and symbol.sign in WHEELS | {Sign.PULLEY, Sign.FLANGE, Sign.RIM}


def _place_of(part: Part) -> float:
    return (part.start if isinstance(part, Stroke) else part.at).real


def _gaps(parts: list[Part]) -> list[tuple[float, float]]:
    """The spans of x that only level strokes pass through."""
    taken: list[tuple[float, float]] = []
    for part in parts:
        if isinstance(part, Stroke) and abs(part.start.imag - part.end.imag) < 1e-6:
            taken += [(end.real, end.real) for end in (part.start, part.end)]
        elif isinstance(part, Stroke) or part.sign is not Sign.CENTRE_LINE:
            xs = [point.real for trace in outline(part) for pair in segments(trace) for point in pair]
            taken += [(min(xs), max(xs))] if xs else []
    taken.sort()
    reached = itertools.accumulate((high for _low, high in taken), max)
    return [(high, low) for high, (low, _high) in zip(reached, taken[1:], strict=False) if low > high + 0.02]


def _stretched(chosen: frozenset[Part], cut: float, way: int, part: Part) -> Part:
    def moved(point: complex) -> complex:
        return point + (way if (point.real - cut) * way > 0 else 0)

    if part not in chosen:
        return part
    if isinstance(part, Stroke):
        return replace(part, start=moved(part.start), end=moved(part.end))
    if part.sign is Sign.CENTRE_LINE:
        return replace(part, meets=tuple(moved(part.at + point) - part.at for point in part.meets))
    return replace(part, at=moved(part.at))


def _grown(wheel: Symbol, part: Part) -> Part:
    def outwards(points: tuple[complex, ...]) -> tuple[complex, ...]:
        return tuple(point + (1j if point.imag > 0 else -1j) for point in points)

    if part is wheel:
        return replace(wheel, joins=outwards(wheel.joins), meets=outwards(wheel.meets))
    if isinstance(part, Symbol) and part.sign is Sign.RACK and part.at == wheel.at:
        return replace(part, meets=outwards(part.meets))
    if isinstance(part, Stroke) and part.wheel == wheel.name:
        return replace(part, end=wheel.at + outwards((part.end - wheel.at,))[0])
    return part


def _moved_on(part: Part, before: Part, after: Part, amount: float) -> Part:
    """By so many times the way from `before` to `after`."""

    def on(*points: complex) -> complex:
        return points[0] + amount * (points[2] - points[1])

    if isinstance(part, Stroke) and isinstance(before, Stroke) and isinstance(after, Stroke):
        return replace(part, start=on(part.start, before.start, after.start), end=on(part.end, before.end, after.end))
    assert isinstance(part, Symbol) and isinstance(before, Symbol) and isinstance(after, Symbol)
    joins, meets = map(on, part.joins, before.joins, after.joins), map(on, part.meets, before.meets, after.meets)
    return replace(part, at=on(part.at, before.at, after.at), joins=tuple(joins), meets=tuple(meets))
