"""The end view: pitch circles, hinges and pitch points, which no drag moves."""

import cmath
from dataclasses import dataclass

from gearstudio.drawing.kit.primitives import Circle, Line, Primitive, Role
from gearstudio.graphical.layout import Layout
from gearstudio.scheme.axes import MAIN
from gearstudio.scheme.model import FRAME, Scheme
from gearstudio.scheme.structure import structure


@dataclass(frozen=True)
class PitchCircle:
    gear: str
    link: str
    axis: str
    centre: complex
    radius: float


def pitch_circles(scheme: Scheme, layout: Layout) -> list[PitchCircle]:
    """In mm. A wheel has a circle for each operating radius, and its reference circle if it meshes with nothing."""
    built, centre = structure(scheme), layout.placement.centre
    radii = [(g.name, r) for pitch in layout.pitches for g, r in zip(pitch.contact.gears, pitch.radii, strict=True)]
    radii += [(cone.contact.gears[0].name, cone.across) for cone in layout.cones]
    meshing = dict(radii)
    radii += [
        (name, float(scheme.module) * gear.teeth / 2) for name, gear in scheme.gear.items() if name not in meshing
    ]
    circles = {}
    for name, radius in radii:
        axis = built.axis_of[scheme.owner[name]]
        if not axis.bevel:
            circles[name, f"{radius:.9g}"] = PitchCircle(name, scheme.owner[name], axis.key, centre[axis.key], radius)
    return list(circles.values())


def draw_end_view(scheme: Scheme, layout: Layout, k: float, origin: float) -> list[Primitive]:
    """`origin` is where the vertical stands on the sheet."""
    built, placement = structure(scheme), layout.placement
    drawn: list[Primitive] = []
    radii: dict[str, list[float]] = {}
    for circle in pitch_circles(scheme, layout):
        # Two circles of one link that nearly coincide would print as a smudge.
        if all(abs(circle.radius - other) * k > 0.8 for other in radii.setdefault(circle.link, [])):
            radii[circle.link].append(circle.radius)
            drawn.append(Circle(origin + circle.centre * k, circle.radius * k, Role.PITCH_CIRCLE, circle.link))
    for key in (point.axis for point in layout.points.values() if point.hinge and point.stations[0] == 0):
        axis, centre = built.axes[key], origin + placement.centre[key] * k
        hub = origin + placement.centre[axis.parent or MAIN] * k
        if axis.holder != FRAME:
            drawn.append(Line((hub, centre), Role.CARRIER, axis.holder))
        upright = complex(origin, placement.height[key] * k)
        if abs(upright - centre) > 1e-6:
            drawn += [_arc(hub, centre, upright), Circle(centre, 1.3, Role.HINGE)]
    for first, second in layout.stations:
        drawn.insert(
            0, Line((origin + placement.centre[first] * k, origin + placement.centre[second] * k), Role.STATION)
        )
    return drawn


def _arc(hub: complex, start: complex, end: complex) -> Line:
    """How an axis off the vertical is turned onto it."""
    if hub in (start, end):
        return Line((start, end), Role.DASHED)
    turn = cmath.log((end - hub) / (start - hub))
    return Line(tuple(hub + (start - hub) * cmath.exp(turn * place / 16) for place in range(17)), Role.DASHED)
