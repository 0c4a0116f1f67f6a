"""The rack cutter rolling out teeth, as the laboratory's instrument traces it on a paper blank."""

import cmath
import math
from dataclasses import replace

import numpy as np

from gearstudio.common.language import _
from gearstudio.common.notation import number
from gearstudio.drawing.kit import text
from gearstudio.drawing.kit.primitives import SMALL_SIZE, Line, Primitive, Role, centred, moved
from gearstudio.drawing.kit.text import Span
from gearstudio.drawing.teeth.outlines import Window
from gearstudio.teeth.geometry import LEAST_TIP, Wheel
from gearstudio.teeth.profile import Points, cutter

PASSES = 48
_TRAVEL = 7.5
"""To each side, in modules: enough to finish the middle tooth."""
_HALF_WIDTH, _K = 4.6, 15.0


def cutter_at(wheel: Wheel, rolled: float) -> Points:
    """Against a blank that stands still with a tooth pointing up, after rolling so many modules."""
    radius, half_pitch = wheel.reference / 2, math.pi * wheel.reference / wheel.teeth / 2
    points: Points = (cutter(wheel, range(-6, 6)) + half_pitch - rolled + 1j * radius) * cmath.rect(1, -rolled / radius)
    return points


def compared(wheel: Wheel) -> list[Wheel]:
    """The wheel as it is, beside the same one cured of undercut, or else beside the same with no shift."""
    if wheel.undercut:
        return [wheel, replace(wheel, shift=math.ceil(wheel.least_shift * 100) / 100, shortening=0.0)]
    return [replace(wheel, shift=0.0, shortening=0.0), wheel] if wheel.shift else [wheel]


def verdict(wheel: Wheel) -> str:
    least = number(round(wheel.least_shift, 3))
    if wheel.undercut:
        return _(
            "The cutter’s straight edge reaches past the end of the line of action, and undercuts the tooth. Moving "
            "the cutter out by x = {least} or more cures that.",
            least=least,
        )
    return _(
        "The tooth is the envelope of the cutter’s positions. It is not undercut while x is at least {least}.",
        least=least,
    )


def draw_cutting(wheel: Wheel, link: str, passes: int) -> list[Primitive]:
    """After so many of the PASSES."""
    wheels = compared(wheel)
    drawn: list[Primitive] = []
    top, foot = max(w.tip for w in wheels) / 2 + 1.5, min(w.root for w in wheels) / 2
    foot = max(0.0, min(foot - 0.8, math.sqrt(max(0.0, foot**2 - _HALF_WIDTH**2 / 2))))
    window = Window((complex(-_HALF_WIDTH, foot), complex(_HALF_WIDTH, top)), _K)
    for place, each in enumerate(wheels):
        drawn += [moved(p, place * (2 * _HALF_WIDTH * _K + 12)) for p in _panel(each, window, link, passes)]
    return drawn


def _panel(wheel: Wheel, window: Window, link: str, passes: int) -> list[Primitive]:
    travel = min(_TRAVEL, wheel.reference * 0.7)
    places = np.linspace(-travel, travel, PASSES + 1)[: passes + 1].tolist()
    drawn: list[Primitive] = [line for at in places for line in window.line(cutter_at(wheel, at), Role.LEADER)]
    drawn += window.line(window.arc(0j, wheel.tip / 2), Role.STATION, link)
    drawn += window.line(window.arc(0j, wheel.reference / 2), Role.PITCH_CIRCLE)
    drawn += window.line(window.arc(0j, wheel.base / 2), Role.DASHED)
    if passes < PASSES:
        edge, out = cutter_at(wheel, places[-1]), cmath.rect(1, math.pi / 2 - 2 * places[-1] / wheel.reference)
        drawn += window.shade(np.append(edge, [edge[-1] + 30 * out, edge[0] + 30 * out]))
        drawn += window.line(edge, Role.PART)
        drawn += window.line([out * complex(wheel.reference / 2, far) for far in (-30, 30)], Role.STATION)
    else:
        drawn += window.wheel(wheel, 0j, math.pi / 2, link, Role.PART)
    faults = [_("undercut")] if wheel.undercut else []
    if wheel.tip_thickness < LEAST_TIP:
        faults.append(_("tip under 0.3 m"))
    words = ", ".join([f" = {number(round(wheel.shift, 3))}", *faults])
    caption = *text.italic("z"), Span(f" = {wheel.teeth}, "), *text.italic("x"), Span(words)
    low, high = (corner * window.k for corner in window.box)
    corners = low, complex(high.real, low.imag), high, complex(low.real, high.imag)
    return [
        *drawn,
        Line(corners, Role.GUIDE, closed=True),
        centred(caption, 1j * (low.imag - 7), SMALL_SIZE, Role.CAPTION),
    ]
