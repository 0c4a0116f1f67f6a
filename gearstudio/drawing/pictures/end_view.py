"""The end view: pitch circles, hinges and pitch points, which no drag moves."""

import cmath
from dataclasses import dataclass

from gearstudio.drawing.kit.primitives import Circle, Line, Primitive, Role
from gearstudio.graphical.layout import Layout, wheel_radii
from gearstudio.scheme.model import Scheme
from gearstudio.scheme.structure import structure


@dataclass(frozen=True)
class PitchCircle:
    gear: str
    link: str
    axis: str
    centre: complex
    radius: float
    station: int


def pitch_circles(scheme: Scheme, layout: Layout) -> list[PitchCircle]:
    """In mm, each in its own view."""
    built, circles = structure(scheme), {}
    for name, radius in wheel_radii(scheme, layout):
        axis = built.axis_of[link := scheme.owner[name]]
        centre = layout.placement.centre[axis.key]
        circles[name, f"{radius:.9g}"] = PitchCircle(name, link, axis.key, centre, radius, layout.home[link])
    return list(circles.values())


def draw_end_view(scheme: Scheme, layout: Layout, k: float, origin: complex, station: int = 0) -> list[Primitive]:
    """The view whose vertical is this station. `origin` is where its root axis stands on the sheet."""
    built, placement, view = structure(scheme), layout.placement, layout.stations[station]
    drawn: list[Primitive] = []
    radii: dict[str, list[float]] = {}
    for circle in (circle for circle in pitch_circles(scheme, layout) if circle.station == station):
        # Two circles of one link that nearly coincide would print as a smudge.
        if all(abs(circle.radius - other) * k > 0.8 for other in radii.setdefault(circle.link, [])):
            radii[circle.link].append(circle.radius)
            drawn.append(Circle(origin + circle.centre * k, circle.radius * k, Role.PITCH_CIRCLE, circle.link))
    hinges = [point.axis for point in layout.points.values() if point.hinge and point.stations[0] == station]
    for key in hinges if view.whole else ():
        axis, centre = built.axes[key], origin + placement.centre[key] * k
        hub = origin + placement.centre[axis.hub or key] * k
        if axis.holder != axis.base:
            drawn.append(Line((hub, centre), Role.CARRIER, axis.holder))
        upright = origin + 1j * placement.height[key] * k
        if abs(upright - centre) > 1e-6:
            drawn += [_arc(hub, centre, upright), Circle(centre, 1.3, Role.HINGE)]
    for pair in (other.pair for other in layout.stations if other.pair and view.whole and other.view == view.view):
        drawn.insert(0, Line(tuple(origin + placement.centre[key] * k for key in pair), Role.STATION))
    return drawn


def _arc(hub: complex, start: complex, end: complex) -> Line:
    """How an axis off the vertical is turned onto it."""
    if hub in (start, end):
        return Line((start, end), Role.DASHED)
    turn = cmath.log((end - hub) / (start - hub))
    return Line(tuple(hub + (start - hub) * cmath.exp(turn * place / 16) for place in range(17)), Role.DASHED)
