"""Involute teeth in mesh, close up."""

import cmath
import itertools
import math

from gearstudio.drawing.kit.primitives import Line, Primitive, Role
from gearstudio.teeth.geometry import Pair, Wheel
from gearstudio.teeth.involute import PRESSURE_ANGLE

_FLANK_POINTS = 9
_TAN = math.tan(PRESSURE_ANGLE)


def _within(points: list[complex], half: complex, middle: complex) -> list[tuple[complex, ...]]:
    def inside(point: complex) -> bool:
        return abs((point - middle).real) <= half.real and abs((point - middle).imag) <= half.imag

    return [run for kept, group in itertools.groupby(points, inside) if kept and len(run := tuple(group)) > 1]


def outline(wheel: Wheel, centre: complex, phase: float) -> list[complex]:
    """In modules. `phase` is the direction of a tooth, or of a ring's gap. The root fillet is not drawn."""
    inner, outer = sorted((wheel.root, wheel.tip))
    diameters = [inner + (outer - inner) * place / (_FLANK_POINTS - 1) for place in range(_FLANK_POINTS)]
    flank = [(d / 2, min(max(wheel.half_angle(d), 0.0), math.pi / wheel.teeth)) for d in diameters]
    tooth = [cmath.rect(r, -half) for r, half in flank] + [cmath.rect(r, half) for r, half in flank[::-1]]
    points = [
        centre + point * cmath.rect(1, phase + math.tau * n / wheel.teeth)
        for n in range(wheel.teeth)
        for point in tooth
    ]
    return [*points, points[0]]


def _circle(centre: complex, radius: float) -> list[complex]:
    count = max(120, int(12 * radius))
    return [centre + cmath.rect(radius, math.tau * n / count) for n in range(count + 1)]


def _cropped(
    shapes: list[tuple[list[complex], Role, str | None]], half: complex, middle: complex, size: float
) -> list[Primitive]:
    k = size / 2 / max(half.real, half.imag)
    return [
        Line(tuple((p - middle) * k for p in run), role, name)
        for points, role, name in shapes
        for run in _within(points, half, middle)
    ]


def draw_pairs(pairs: list[Pair], names: list[str], size: float) -> list[Primitive]:
    """A chain of wheels up the vertical, with their operating pitch circles, about the origin."""
    centre, phase = 0j, math.pi / 2
    shapes: list[tuple[list[complex], Role, str | None]] = [
        (outline(pairs[0].first, centre, phase), Role.PART, names[0])
    ]
    poles = []
    for pair, name in zip(pairs, names[1:], strict=True):
        radii = [pair.distance * wheel.teeth / pair.span for wheel in (pair.first, pair.second)]
        poles.append(centre + 1j * radii[0])
        # Whether the first wheel has a tooth or a gap at the top decides what the second must turn to it.
        teeth_to_top = (math.pi / 2 - phase) * pair.first.teeth / math.tau
        gap = abs(teeth_to_top - round(teeth_to_top)) > 0.25
        shapes.append((_circle(centre, radii[0]), Role.PITCH_CIRCLE, None))
        centre += 1j * pair.distance * (-1 if pair.second.internal else 1)
        half_pitch = math.pi / pair.second.teeth
        phase = math.pi / 2 + gap * half_pitch if pair.second.internal else -math.pi / 2 + (not gap) * half_pitch
        shapes += [
            (outline(pair.second, centre, phase), Role.PART, name),
            (_circle(centre, radii[1]), Role.PITCH_CIRCLE, None),
        ]
    reach = abs(poles[-1] - poles[0]) / 2 + 7
    return _cropped(shapes, complex(max(reach, 11), reach), (poles[0] + poles[-1]) / 2, size)


def draw_rack(pinion: Wheel, rack_shortening: float, size: float) -> list[Primitive]:
    """The pinion over its rack, with the line of action."""
    datum, points = -pinion.teeth / 2 - pinion.shift, []
    for place in range(-4, 5):
        for side, height in ((-1, 1 + rack_shortening), (-1, -1.25), (1, -1.25), (1, 1 + rack_shortening)):
            points.append(complex(place * math.pi + side * (math.pi / 4 + height * _TAN), datum + height))
    pole, along = -0.5j * pinion.teeth, cmath.rect(4, PRESSURE_ANGLE)
    shapes: list[tuple[list[complex], Role, str | None]] = [
        (outline(pinion, 0j, -math.pi / 2), Role.PART, "pinion"),
        (points, Role.PART, "mate"),
        (_circle(0j, pinion.teeth / 2), Role.PITCH_CIRCLE, None),
        ([pole - 8, pole + 8], Role.PITCH_CIRCLE, None),
        ([pole - along, pole + along], Role.STATION, None),
    ]
    return _cropped(shapes, 8.5 + 3.6j, pole + 1j, size)
