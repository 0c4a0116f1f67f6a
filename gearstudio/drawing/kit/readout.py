"""Reading a chart on screen: the values under the pointer, and the scales once zooming has pushed them out of sight."""

import itertools
import math
from collections.abc import Iterable, Iterator

from gearstudio.common.notation import number
from gearstudio.drawing.kit import text
from gearstudio.drawing.kit.chart import Plot, ticks
from gearstudio.drawing.kit.clipping import is_within
from gearstudio.drawing.kit.primitives import Box, Circle, Label, Line, Primitive, Role, box_of, centred, rectangle

_CURVES = (Role.DISTRIBUTION, Role.CARRIER, Role.VECTOR, Role.DASHED)
_TYPE, _REACH = 13.0, 9.0
"""In pixels."""


def _snapped(drawn: Iterable[Primitive], plot: Plot, spot: complex, reach: float) -> tuple[complex, bool]:
    """A marked point near the pointer, or else the nearest point of a curve; and whether it is a marked one."""
    found = [(2, 0.0, spot)]
    for part in drawn:
        if isinstance(part, Circle):
            found.append((0, abs(part.centre - spot), part.centre))
        elif isinstance(part, Line) and part.role in _CURVES:
            for a, b in ((a, b) for a, b in itertools.pairwise(part.points) if a != b):
                foot = a + (b - a) * min(1.0, max(0.0, ((spot - a) / (b - a)).real))
                found.append((1, abs(foot - spot), foot))
    rank, _gap, at = min((e for e in found if e[1] <= reach and is_within(e[2], plot.box)), key=lambda e: e[:2])
    return at, rank == 0


def readout(drawn: list[Primitive], plot: Plot, spot: complex, pixel: float) -> list[Primitive]:
    """To as many digits as the zoom can tell apart, or to five for a marked point. `pixel` is in sheet units."""
    at, marked = _snapped(drawn, plot, spot, _REACH * pixel)
    value, grain = plot.value(at), plot.value(at + pixel * (1 + 1j)) - plot.value(at)
    shown = [
        number(round(own, 9 if marked else -math.floor(math.log10(step))), 5 if marked else 12)
        for own, step in ((value.real, grain.real), (value.imag, grain.imag))
    ]
    spans, (low, high) = text.upright(";  ".join(shown)), plot.box
    leftwards = at.real > (low + high).real / 2
    corner = at + pixel * 10j + (-text.width(spans, _TYPE * pixel) - 10 * pixel if leftwards else 10 * pixel)
    label = Label(spans, corner, _TYPE * pixel, Role.CAPTION)
    hairs = [(complex(low.real, at.imag), at), (complex(at.real, low.imag), at)]
    return [*(Line(ends, Role.ALERT_LINE) for ends in hairs), rectangle(*box_of(label), Role.MASK), label]


def edge_scales(plot: Plot, sight: Box, pixel: float) -> Iterator[Primitive]:
    """Numbers along the edges of what is in sight, for each axis whose own are not."""
    low = complex(max(plot.box[0].real, sight[0].real), max(plot.box[0].imag, sight[0].imag))
    high = complex(min(plot.box[1].real, sight[1].real), min(plot.box[1].imag, sight[1].imag))
    if min((high - low).real, (high - low).imag) < 90 * pixel:
        return
    least, most, size, labels = plot.value(low), plot.value(high), _TYPE * pixel, []
    for x in ticks((least.real, most.real), 6) if low.imag > plot.box[0].imag else ():
        foot = complex(plot.at(complex(x)).real, low.imag)
        yield Line((foot, complex(foot.real, high.imag)), Role.GRID)
        labels.append(centred(text.upright(number(x, 9)), foot + 5j * pixel, size, Role.CAPTION))
    for y in ticks((least.imag, most.imag), 6) if low.real > plot.box[0].real else ():
        foot = complex(low.real, plot.at(1j * y).imag)
        yield Line((foot, complex(high.real, foot.imag)), Role.GRID)
        labels.append(Label(text.upright(number(y, 9)), foot + (4 - 4j) * pixel, size, Role.CAPTION))
    for label in labels:
        yield from (rectangle(*box_of(label), Role.MASK), label)
