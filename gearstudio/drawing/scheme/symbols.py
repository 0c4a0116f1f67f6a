"""The parts of a kinematic scheme as primitives."""

from dataclasses import replace

from gearstudio.diagram.outlines import Pen, outline
from gearstudio.diagram.parts import PAIRS, Part, Sign, Symbol
from gearstudio.drawing.kit.primitives import Circle, Line, Primitive, Role, moved
from gearstudio.scheme.model import FRAME

_ROLES = {
    Pen.HEAVY: Role.PART,
    Pen.MEDIUM: Role.VECTOR,
    Pen.THIN: Role.HATCH,
    Pen.SOLID: Role.SOLID,
    Pen.DASHED: Role.DASHED,
    Pen.CHAIN: Role.CENTRE_LINE,
    Pen.FAINT: Role.GUIDE,
    Pen.PLATES: Role.LIT,
}
_IN_INK = {Role.VECTOR: Role.SUPPORT, Role.HATCH: Role.SUPPORT_HATCH}


def draw_part(part: Part, unit: float, lit: bool = False) -> list[Primitive]:
    """`unit` is sheet units to a step."""
    drawn: list[Line | Circle] = []
    for trace in outline(part):
        role, points = _ROLES[trace.pen], tuple(point * unit for point in trace.points)
        link = None if trace.link in ("", FRAME) else trace.link
        if isinstance(part, Symbol) and part.sign is Sign.CHAIN and role is Role.CENTRE_LINE:
            role = Role.LINKS
        if trace.radius:
            drawn.append(Circle(points[0], trace.radius * unit, role, link))
        elif role is not Role.LIT or lit:
            drawn.append(Line(points, role, link, closed=role in (Role.SOLID, Role.LIT)))
    if isinstance(part, Symbol) and part.sign in PAIRS:
        turning = part.name or part.link
        return [replace(p, role=_IN_INK.get(p.role, p.role), link=turning, tag="bearing") for p in drawn]
    return [*drawn]


def ground(at: complex, unit: float) -> list[Primitive]:
    """A piece of the frame under a point."""
    wall = Symbol(Sign.GROUND, FRAME, 0j, (0j,), size=1.0, along=-1j, across=1)
    return [moved(primitive, at) for primitive in draw_part(wall, unit)]
