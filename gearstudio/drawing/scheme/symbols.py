"""The symbols of kinematic diagrams (GOST 2.770, ISO 3952), each drawn about the origin and facing along +x."""

from collections.abc import Sequence

from gearstudio.diagram.parts import Mark, Symbol
from gearstudio.drawing.kit.primitives import Line, Primitive, Role

_Stroke = tuple[Role, Sequence[complex], bool]
"""A role, the points in steps, and whether it is part of the link rather than of the frame."""


def symbol(mark: Mark, at: complex, step: float, radius: float) -> list[Primitive]:
    """`step` is the section's step and `radius` that of the shaft, both in sheet units."""
    primitives: list[Primitive] = []
    for role, points, own in _strokes(mark, radius / step):
        placed = tuple(at + point * step * mark.facing for point in points)
        primitives.append(Line(placed, role, mark.link if own else None, closed=role is Role.SOLID))
    if mark.symbol is Symbol.CLUTCH:
        plate = tuple(at + point * step * mark.facing for point in _plate(0.14))
        primitives.append(Line(plate, Role.PART, mark.name))
    return primitives


def _strokes(mark: Mark, radius: float) -> list[_Stroke]:
    match mark.symbol:
        case Symbol.TEETH:
            return [(Role.PART, (-0.4j, 0.4j), True)]
        case Symbol.RING_TEETH:
            return [(Role.PART, (-0.6 - 0.74j, 0.06 - 0.74j, 0.06 + 0.74j, -0.6 + 0.74j), True)]
        case Symbol.BEVEL_TEETH:
            return [(Role.PART, (-0.55, 0.55), True)]
        case Symbol.GROUND:
            return _wall(0, 1, 0.55 if mark.size else 0.85)
        case Symbol.BEARING:
            return _wall(1j * (radius + 0.3), 1j, 0.7) + _wall(-1j * (radius + 0.3), -1j, 0.7)
        case Symbol.BRAKE:
            return [(Role.PART, _plate(0), True), *_wall(0.34, 1, 0.6), *_grip(mark, 0, 0.34)]
        case Symbol.CLUTCH:
            return [(Role.PART, _plate(-0.14), True), *_grip(mark, -0.14, 0.14)]
    return []


def _plate(x: float) -> tuple[complex, ...]:
    return x - 0.6j, x + 0.6j


def _grip(mark: Mark, start: float, end: float) -> list[_Stroke]:
    """An engaged brake or clutch has the space between its plates filled."""
    return [(Role.SOLID, (*_plate(start), *_plate(end)[::-1]), False)] if mark.engaged else []


def _wall(at: complex, outward: complex, half: float) -> list[_Stroke]:
    """A piece of the frame, hatched on its far side."""
    along = outward * 1j
    roots = [at + along * half * (place / 2 - 1) for place in range(5)]
    hatches: list[_Stroke] = [(Role.HATCH, (root, root + 0.45 * outward - 0.3 * along), False) for root in roots]
    return [(Role.VECTOR, (roots[0], roots[-1]), False), *hatches]
