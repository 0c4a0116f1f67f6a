"""The lines of each symbol, after GOST 2.770 and ISO 3952."""

import cmath
import itertools
import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache

from gearstudio.diagram.parts import RIM_GAP, Part, Sign, Stroke, Symbol
from gearstudio.diagram.traces import (
    Pen,
    Trace,
    Traces,
    arrow,
    box,
    end_bearings,
    outwards,
    plain_pulley,
    pulley_half,
    wall,
)
from gearstudio.diagram.variety_outlines import VARIETY_SHAPES
from gearstudio.scheme.model import FRAME

TICK = 0.55
"""Half the width of a rim."""
GUIDE_RADIUS = 1.15
"""To the middle of the belt."""
_CUP, _LEGS, _WORM, _MITRE_RADIUS = 0.82, 0.6, 1.6, 1.7


def outline(part: Part) -> tuple[Trace, ...]:
    if isinstance(part, Stroke):
        return (Trace((part.start, part.end), Pen.HEAVY, part.link),)
    return _symbol_outline(part)


@lru_cache(maxsize=1024)
def _symbol_outline(symbol: Symbol) -> tuple[Trace, ...]:
    """Kept, since a symbol is outlined to look for clashes, and then again to be drawn."""
    traces = _SHAPES[symbol.sign](symbol)
    if symbol.variety:
        traces = VARIETY_SHAPES[symbol.sign, symbol.variety](symbol, traces)
    return tuple(
        Trace(tuple(map(symbol.place, own.points)), own.pen, symbol.link if own.link is None else own.link, own.radius)
        for own in traces
    )


def _halves(symbol: Symbol) -> Iterator[tuple[list[complex], complex]]:
    for way in (1j, -1j):
        if rim := sorted((p for p in symbol.meets if p.imag * way.imag > 0), key=lambda p: p.real):
            yield rim, way


def _spur(symbol: Symbol) -> Traces:
    slants = dict(symbol.slants)
    for rim, _way in _halves(symbol):
        reach = TICK if len(rim) == 1 else 0.75
        first, last = (TICK * slants[end] if end in slants else reach for end in (rim[0], rim[-1]))
        yield Trace((rim[0] - first, *(rim if len(rim) > 1 else ()), rim[-1] + last))


def _ring(symbol: Symbol) -> Traces:
    """It has no leg where a wide mate goes on beyond it: `size` is 1 for the left, 2 for the right, 3 for both."""
    if symbol.is_dish:
        yield from _bevel(symbol)
        return
    for rim, way in _halves(symbol):
        if slant := dict(symbol.slants).get(rim[0]):
            yield Trace((rim[0] - TICK * slant, rim[0] + TICK * slant))
            continue
        reach = _CUP + (0.22 if len(rim) > 1 or symbol.size > 0 else 0.0)
        left, right = rim[0] - reach, rim[-1] + reach
        points = (left - _LEGS * way, left, *rim, right, right - _LEGS * way)
        yield Trace(points[int(symbol.size) % 2 : len(points) - int(symbol.size) // 2])


def _bevel(symbol: Symbol) -> Traces:
    """`size` is the angle of the upper cone element."""
    for rim, way in _halves(symbol):
        element = cmath.rect(TICK, symbol.size * way.imag)
        ends = sorted(rim, key=lambda point: (point / element).real)
        yield Trace((ends[0] - element, ends[-1] + element))
    if symbol.is_dish:
        yield from (Trace(lip) for lip in zip(symbol.joins, symbol.meets, strict=True))


def _worm(symbol: Symbol) -> Traces:
    """`size` is +1 for a right hand. The near side of its thread then leans to the left at the top."""
    lean, length = (
        0.3 * symbol.size * math.copysign(1, (symbol.across / symbol.along).imag),
        max(p.real for p in symbol.meets),
    )
    heights = [rim[0].imag for rim, _way in _halves(symbol)]
    spans = [sorted((y, math.copysign(symbol.bore, y))) for y in heights] if symbol.bore else [sorted(heights)]
    threads = [-1.1, -0.5, *(0.5 + 0.6 * n for n in range(int(length / 0.6) + 2))]
    for low, high in spans:
        yield box(complex(-_WORM, low), complex(length + _WORM, high))
        yield from (Trace((complex(x + lean, low), complex(x - lean, high)), Pen.THIN) for x in threads)


def _worm_wheel(symbol: Symbol) -> Traces:
    """`size` is the radius of the throat."""
    radius = max(symbol.size, 1.0)
    half = math.asin(min(0.95 / radius, 0.7))
    for rim, way in outwards(symbol.joins):
        yield Trace(tuple(rim + way * radius * (1 - cmath.exp(1j * half * n / 4)) for n in range(-4, 5)))


def _bearing(symbol: Symbol) -> Traces:
    for point, way in outwards(symbol.joins):
        yield from wall(point + 0.3 * way, way, 0.62)


def _ground(symbol: Symbol) -> Traces:
    """With a `size`, the wall stands across the shaft."""
    for point, way in [(point, 1 + 0j) for point in symbol.joins] if symbol.size else outwards(symbol.joins):
        yield from wall(point, way, 0.75)


def _plates(low: complex, high: complex, inner: str | None, outer: str) -> Traces:
    """Two plates of the inner link between three of the outer one."""
    rise = high - low
    yield box(low - 0.72, high + 0.72, Pen.PLATES, "")
    yield Trace((low - 0.27 + 0.8 * rise, low - 0.27, low + 0.27, low + 0.27 + 0.8 * rise), Pen.MEDIUM, inner)
    yield Trace((high - 0.54 - 0.8 * rise, high - 0.54, high + 0.54, high + 0.54 - 0.8 * rise), Pen.MEDIUM, outer)
    yield Trace((high, high - 0.8 * rise), Pen.MEDIUM, outer)


def _brake(symbol: Symbol) -> Traces:
    for point, way in outwards(symbol.joins):
        top = point + way * symbol.size
        yield from _plates(point, top, None, FRAME)
        yield Trace((top, top + 0.45 * way), Pen.HEAVY, FRAME)
        yield from wall(top + 0.45 * way, way, 0.75)


def _clutch(symbol: Symbol) -> Traces:
    for low, high in zip(symbol.joins, symbol.meets, strict=True):
        yield from _plates(low, high, None, symbol.other)


def _generator(symbol: Symbol) -> Traces:
    for point, way in outwards(symbol.joins):
        yield Trace((point + way * symbol.size,), radius=symbol.size)


def _crank(symbol: Symbol) -> Traces:
    """The eccentric is a block on the crank, in a hole of the disc."""
    for hub, way in outwards(symbol.joins):
        edge = way * abs(symbol.meets[0])
        yield box(hub - 0.45, edge - RIM_GAP * way + 0.45)
        yield Trace((edge - TICK, edge + TICK), link=symbol.other)


def _cardan(symbol: Symbol) -> Traces:
    start, end = symbol.joins[0], symbol.meets[0]
    yield Trace((start, end))
    yield from (Trace((point,), Pen.MEDIUM, radius=0.24) for point in (start, end))
    yield from (Trace((end, other)) for other in symbol.meets[1:])


def _end(symbol: Symbol) -> Traces:
    """`size` is 1 where the arrow stands across a drum, and −1 where it lies beside a hollow shaft."""
    at = max(symbol.joins, key=lambda point: point.imag)
    near = at + {1: 0.3j, 0: 0.3, -1: -1.9 + 1.25j}[int(symbol.size)]
    far = near + (1.9j if symbol.size > 0 else 1.9)
    if symbol.sign is not Sign.SHAFT_END:
        yield from arrow(*((far, near) if symbol.sign is Sign.INPUT else (near, far)))


def _rack(symbol: Symbol) -> Traces:
    """Seen from its end, in a guide. With a `size`, it is drawn that far from its wheel."""
    for rim, way in outwards(symbol.meets):
        point = rim + way * symbol.size
        if symbol.size:
            yield Trace((rim, point), Pen.DASHED)
        yield box(point - 0.7, point + 0.7 + way)
        yield from wall(point + 1.3 * way, way, 0.75)


def _drum(symbol: Symbol) -> Traces:
    for point, way in outwards(symbol.joins):
        rim = way * symbol.size
        yield Trace((point - 1.7, rim - 1.7 + 0.5 * way))
        yield Trace((point + 1.7, rim + 1.7 + 0.5 * way))
        yield Trace((rim - 1.7, rim + 1.7))
    for x in (-0.9, -0.3, 0.3, 0.9):
        yield Trace((complex(x, symbol.size + 0.26),), Pen.THIN, "", 0.2)


def _screw(symbol: Symbol) -> Traces:
    """The thread is a zigzag, and the nut two bars."""
    for point, way in outwards(symbol.joins):
        yield Trace((way * symbol.size - 0.9, way * symbol.size + 0.9), link="")
        if point.imag or way == 1j:
            lift = 0.4 * way if point.imag else 0j
            yield Trace(
                tuple(point + lift + complex(n * 0.4 - 2.4, (0, 0.4, 0, -0.4)[n % 4]) for n in range(13)), Pen.MEDIUM
            )


def _pulley(symbol: Symbol) -> Traces:
    for point, way in outwards(symbol.joins):
        yield from pulley_half(point, way * symbol.size)


def _countershaft(symbol: Symbol) -> Traces:
    """`meets` has the near rims of its pulleys."""
    yield Trace(tuple(complex(rim.real) for rim in symbol.meets))
    for rim in symbol.meets:
        yield from plain_pulley(rim)
    yield from end_bearings(symbol.meets)


def _angle_drive(symbol: Symbol) -> Traces:
    """About the apex, with the first shaft along x and the second at the angle `size`. It `meets` two belts."""
    half, ways = abs(symbol.size) / 2, (1, cmath.rect(1, symbol.size))
    centre = mitre_distance(symbol.size) + RIM_GAP / 2 / math.sin(half)
    for way, met in zip(ways, symbol.meets, strict=True):
        rim, wheel = met / way, [complex(centre, side * _MITRE_RADIUS) for side in (1, -1)]
        traces = [Trace((complex(centre), complex(rim.real))), Trace(tuple(wheel)), *plain_pulley(rim)]
        for end in wheel:
            element = cmath.rect(TICK, math.copysign(half, end.imag))
            traces.append(Trace((end - element, end + element)))
        traces += (line for side in (1j, -1j) for line in wall((centre + rim.real) / 2 + 0.3 * side, side, 0.62))
        yield from (replace(trace, points=tuple(point * way for point in trace.points)) for trace in traces)


def mitre_distance(angle: float) -> float:
    """From the apex to each wheel of an angle drive."""
    return _MITRE_RADIUS / math.tan(abs(angle) / 2)


def _guide(symbol: Symbol) -> Traces:
    """Seen along its axis, with the belt round it from one of its `meets` to the other."""
    first, second = symbol.meets
    wrap = cmath.phase(second / first)
    outer = first * (1 + 0.25 / GUIDE_RADIUS)
    yield Trace((0j,), radius=GUIDE_RADIUS - 0.25)
    yield Trace((0j,), Pen.SOLID, radius=0.22)
    yield Trace(tuple(outer * cmath.rect(1, wrap * n / 8) for n in range(9)), Pen.MEDIUM)


def _flange(symbol: Symbol) -> Traces:
    yield from (Trace((point, way * symbol.size)) for point, way in outwards(symbol.joins))


def _band(symbol: Symbol) -> Traces:
    """With a `size`, its two ends are drawn where they belong; otherwise it only says that they are connected."""
    start, end = symbol.meets
    middle = (start + end) / 2
    if not symbol.size:
        yield Trace((start, end), Pen.DASHED, "")
    elif symbol.sign is Sign.BELT:
        yield from (Trace((start + side, end + side), Pen.MEDIUM, "") for side in (-0.25, 0.25))
    elif symbol.sign is Sign.CHAIN:
        yield Trace((start, end), Pen.CHAIN, "")
    elif symbol.sign is Sign.REDUCER:
        half = abs(end - start) / 2 - RIM_GAP
        yield box(middle.real - half * (1 + 1j), middle.real + half * (1 + 1j), Pen.MEDIUM, "")
    else:
        yield from (Trace((start.real + y, end.real + y), Pen.THIN, "") for y in (0.45j, -0.45j))


def _line(pen: Pen) -> Callable[[Symbol], Traces]:
    return lambda symbol: iter([Trace(symbol.meets, pen, "")])


def _ticks(reach: complex) -> Callable[[Symbol], Traces]:
    return lambda symbol: (Trace((point - reach, point + reach)) for point in symbol.joins)


def _rim(symbol: Symbol) -> Traces:
    yield from (Trace((point, point + 0.6 * way)) for point, way in outwards(symbol.joins))


_SHAPES: dict[Sign, Callable[[Symbol], Traces]] = {
    Sign.SPUR: _spur,
    Sign.RING: _ring,
    Sign.BEVEL: _bevel,
    Sign.WORM: _worm,
    Sign.WORM_WHEEL: _worm_wheel,
    Sign.END_ON: lambda symbol: iter([Trace((0j,), radius=symbol.size)]),
    Sign.BEARING: _bearing,
    Sign.PIVOT: lambda symbol: iter([Trace((0j,), Pen.SOLID, radius=0.22)]),
    Sign.BUSH: _ticks(TICK),
    Sign.GROUND: _ground,
    Sign.BRAKE: _brake,
    Sign.CLUTCH: _clutch,
    Sign.GENERATOR: _generator,
    Sign.CRANK: _crank,
    Sign.CARDAN: _cardan,
    Sign.RIM: _rim,
    Sign.RACK: _rack,
    Sign.DRUM: _drum,
    Sign.SCREW: _screw,
    Sign.PULLEY: _pulley,
    Sign.COUNTERSHAFT: _countershaft,
    Sign.GUIDE: _guide,
    Sign.ANGLE_DRIVE: _angle_drive,
    Sign.FLANGE: _flange,
    Sign.FAR_MESH: _line(Pen.DASHED),
    Sign.FAR_PIN: _line(Pen.DASHED),
    Sign.CENTRE_LINE: _line(Pen.CHAIN),
    Sign.CONE: _line(Pen.FAINT),
    **dict.fromkeys((Sign.INPUT, Sign.OUTPUT, Sign.SHAFT_END), _end),
    **dict.fromkeys((Sign.BELT, Sign.CHAIN, Sign.COUPLING, Sign.REDUCER, Sign.FAR_CLUTCH), _band),
}


def segments(trace: Trace) -> list[tuple[complex, complex]]:
    points = trace.points
    if trace.radius:
        count = 12 if trace.radius < 1 else 48
        points = tuple(points[0] + cmath.rect(trace.radius, math.tau * n / count) for n in range(count + 1))
    return list(itertools.pairwise(points))
