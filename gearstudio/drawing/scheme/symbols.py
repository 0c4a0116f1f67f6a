"""The parts of a kinematic scheme as primitives."""

import math
from functools import lru_cache

from gearstudio.diagram.outlines import outline
from gearstudio.diagram.parts import PAIRS, Part, Section, Sign, Stroke, Symbol
from gearstudio.diagram.traces import Pen
from gearstudio.drawing.kit.primitives import Circle, Line, Primitive, Role, moved
from gearstudio.scheme.model import FRAME, Scheme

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
_OF_PAIRS = _ROLES | {Pen.MEDIUM: Role.SUPPORT, Pen.THIN: Role.SUPPORT_HATCH}
_OF_CHAINS = _ROLES | {Pen.CHAIN: Role.LINKS}
_FILLED = Role.SOLID, Role.LIT


def draw_part(part: Part, unit: float, lit: bool = False) -> list[Primitive]:
    """`unit` is sheet units to a step."""
    if isinstance(part, Stroke):
        return [Line((part.start * unit, part.end * unit), Role.PART, _owner(part.link))]
    return list(_draw_symbol(part, unit, lit))


@lru_cache(maxsize=512)
def _draw_symbol(part: Symbol, unit: float, lit: bool) -> list[Primitive]:
    is_pair, drawn = part.sign in PAIRS, list[Primitive]()
    roles = _OF_PAIRS if is_pair else _OF_CHAINS if part.sign is Sign.CHAIN else _ROLES
    for trace in outline(part):
        role, points = roles[trace.pen], tuple([point * unit for point in trace.points])
        link, tag = (part.name or part.link, "bearing") if is_pair else (_owner(trace.link), "")
        if trace.radius:
            drawn.append(Circle(points[0], trace.radius * unit, role, link, tag))
        elif lit or role is not Role.LIT:
            drawn.append(Line(points, role, link, role in _FILLED, tag))
    return drawn


def _owner(link: str | None) -> str | None:
    return None if link in ("", FRAME) else link


def ground(at: complex, unit: float) -> list[Primitive]:
    """A piece of the frame under a point."""
    wall = Symbol(Sign.GROUND, FRAME, 0j, (0j,), size=1.0, along=-1j, across=1)
    return [moved(primitive, at) for primitive in draw_part(wall, unit)]


def helix_marks(scheme: Scheme, section: Section, unit: float) -> list[Primitive]:
    """Three slanting lines across the web of each helical wheel, or beside the rim of such a ring."""
    helical = {gear for mesh in scheme.meshes if mesh.helix for gear in mesh.gears}
    drawn: list[Primitive] = []
    for wheel in section.symbols(Sign.SPUR, Sign.RING):
        if wheel.name not in helical or not wheel.joins:
            continue
        rim = max(wheel.joins, key=lambda point: point.imag)
        if wheel.sign is Sign.RING:
            middle = rim + 0.42j * math.copysign(1, rim.imag)
        else:
            middle = complex(rim.real, (rim.imag + math.copysign(wheel.bore, rim.imag)) / 2)
        for rise in (-0.2j, 0j, 0.2j):
            ends = (wheel.place(middle + rise + way * (0.45 + 0.12j)) * unit for way in (-1, 1))
            drawn.append(Line(tuple(ends), Role.HATCH, wheel.link, tag="helix"))
    return drawn
