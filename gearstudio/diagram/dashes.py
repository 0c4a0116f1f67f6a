"""The last resort: dashed lines between parts that could not be brought together."""

import itertools
import math
from collections.abc import Collection, Iterator
from dataclasses import replace

from gearstudio.common.records import record
from gearstudio.diagram.clashes import Ink
from gearstudio.diagram.parts import WHEELS, Part, Pose, Sign, Stroke, Symbol
from gearstudio.diagram.train import Train
from gearstudio.scheme.model import FRAME

_MARGIN = 3.5
_Ends = tuple[Sign, tuple[str, str], list[complex], list[complex]]
"""A line's sign, its two names, and where it may begin and end."""


def find(parts: list[Part], name: str, signs: Collection[Sign] = WHEELS, link: str | None = None) -> Symbol | None:
    symbols = (part for part in parts if isinstance(part, Symbol) and part.sign in signs)
    return next((symbol for symbol in symbols if symbol.name == name and link in (None, symbol.link)), None)


def find_tail(parts: list[Part], number: int, link: str) -> Symbol | None:
    return find(parts, str(number), (Sign.PULLEY, Sign.FLANGE), link)


@record
class Loose:
    """What is not yet joined."""

    train: Train
    meshes: Collection[int]
    bands: Collection[int]
    axes: Collection[str]
    """Those whose pins, if they stand in another bay than their carriers, are to be dashed."""

    def dashes(self, here: list[Part], there: list[Part]) -> Iterator[Symbol]:
        """Those that begin in one lot of parts and end in the other, which may be the same."""
        for sign, names, first, second in self._ends(here, there):
            if first and second:
                ends = min(itertools.product(first, second), key=lambda pair: round(abs(pair[0] - pair[1]), 6))
                yield Symbol(sign, "", 0j, (), ends, *names)

    def place_apart(self, placed: list[Part], parts: list[Part], along: complex) -> tuple[float, Pose]:
        """Beside all the rest, where its dashed lines are the shortest; and their mean length there."""
        (low, high), options = Ink.of(placed).box, []
        for turned in (Pose(0j, along, 1j * along * mirror) for mirror in (1, -1)):
            own = list(map(turned.put, parts))
            own_low, own_high = Ink.of(own).box
            ends = [dash.meets for dash in self.dashes(placed, own)]
            ends += [dash.meets[::-1] for dash in self.dashes(own, placed)]
            shift = sum(start - end for start, end in ends) / len(ends) if ends else low - own_low
            before, beyond = low - own_high - _MARGIN * (1 + 1j), high - own_low + _MARGIN * (1 + 1j)
            moves = [complex(shift.real, y) for y in (before.imag, beyond.imag)]
            for move in moves + [complex(x, shift.imag) for x in (beyond.real, before.real)]:
                length = sum(abs(end + move - start) for start, end in ends) / len(ends) if ends else 1e6
                options.append((length, replace(turned, at=move)))
        return min(options, key=lambda option: round(option[0], 3))

    def _ends(self, here: list[Part], there: list[Part]) -> Iterator[_Ends]:
        def rims(symbol: Symbol | None) -> list[complex]:
            return list(map(symbol.place, symbol.meets)) if symbol else []

        for first, second in (self.train.scheme.meshes[mesh].gears for mesh in sorted(self.meshes)):
            yield Sign.FAR_MESH, (first, second), rims(find(here, first)), rims(find(there, second))
        for number in sorted(self.bands):
            band = self.train.demands.bands[number]
            tails = find_tail(here, number, band.links[0]), find_tail(there, number, band.links[1])
            yield band.sign, (band.name, str(number)), rims(tails[0]), rims(tails[1])
        for key, axis in self.train.built.axes.items():
            if key in self.axes and axis.holder != FRAME and (pin := find(there, key, (Sign.SHAFT_END,))):
                names = axis.holder, axis.links[0]
                yield Sign.FAR_PIN, names, _free_ends(here, axis.holder), list(map(pin.place, pin.joins))


def _free_ends(parts: list[Part], link: str) -> list[complex]:
    """Those of a carrier's strokes, but for its pins that are drawn apart themselves."""
    pins = [s.place(p) for s in parts if isinstance(s, Symbol) and s.sign is Sign.SHAFT_END and s.name for p in s.joins]
    ends = (end for part in parts if isinstance(part, Stroke) and part.link == link for end in (part.start, part.end))
    return [end for end in ends if all(abs(end - pin) > 1e-3 for pin in pins)]


def far_racks(train: Train, parts: list[Part]) -> Iterator[Symbol]:
    """Those on a wheel that has no free rim stand outside all the rest."""
    for end in train.scheme.linear:
        wheel = find(parts, end.rack or "")
        if wheel and not find(parts, end.name, (Sign.RACK,)):
            rim, points = wheel.meets[-1], [p for segment in Ink.of(parts).segments for p in segment]
            outward = wheel.across * math.copysign(1, rim.imag)
            away = max(((point - wheel.place(rim)) / outward).real for point in points) + 1.5
            yield replace(wheel, sign=Sign.RACK, link="", joins=(), meets=(rim,), name=end.name, size=away)
