"""Where a point that the hand puts down is meant to be."""

from gearstudio.diagram.parts import RIM_GAP
from gearstudio.scheme.drawing import Mark
from gearstudio.sketch.marks import WEB, WHEEL_SIGNS, Sketch, place

REACH = 0.6
"""In steps of the grid."""
Axis = tuple[complex, complex]
"""A point and a direction."""
MAIN_AXIS: Axis = (0j, 1 + 0j)


def pitch_points(wheel: Mark) -> list[complex]:
    """A rim is drawn a little short of where it meets its mate."""
    if wheel.sign == "end_on":
        return []
    inset = RIM_GAP / 2 * (-1 if wheel.sign == "ring" else 1)
    return [place(wheel, rim + 1j * inset * (1 if rim.imag > 0 else -1)) for rim in wheel.meets]


def wheels_of(sketch: Sketch) -> list[Mark]:
    return [mark for mark in sketch if mark.sign in WHEEL_SIGNS]


def axes_of(sketch: Sketch) -> list[Axis]:
    return [MAIN_AXIS, *((wheel.at, wheel.along) for wheel in wheels_of(sketch) if wheel.sign != "end_on")]


def off(axis: Axis, point: complex) -> float:
    """How far a point is to the left of an axis."""
    return ((point - axis[0]) / axis[1]).imag


def onto(axis: Axis, point: complex) -> complex:
    return point - 1j * axis[1] * off(axis, point)


def snapped(sketch: Sketch, point: complex) -> complex:
    """To the end of a line, a centre or a rim; or else into line with one; or else to the grid."""
    rings = {mark.item for mark in sketch if mark.sign == "ring"}
    lines = [mark for mark in sketch if mark.sign == "line" and (mark.name != WEB or mark.item in rings)]
    rims = {place(wheel, rim) for wheel in wheels_of(sketch) for rim in wheel.joins}
    features = [end for line in lines for end in line.joins if all(abs(end - rim) > 0.01 for rim in rims)]
    features += [spot for wheel in wheels_of(sketch) for spot in (wheel.at, *pitch_points(wheel))]
    nearest = min(features, key=lambda spot: abs(spot - point), default=None)
    if nearest is not None and abs(nearest - point) <= REACH:
        return nearest

    def aligned(value: float, others: list[float]) -> float:
        other = min(others, key=lambda each: abs(each - value), default=value + 1)
        return other if abs(other - value) <= 0.45 else float(round(value))

    return complex(aligned(point.real, [f.real for f in features]), aligned(point.imag, [f.imag for f in features]))
