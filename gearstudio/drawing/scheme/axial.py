"""The axial section as primitives, with its labels."""

from gearstudio.common.language import _
from gearstudio.diagram.arrange import axial_section
from gearstudio.diagram.demands import shift_elements
from gearstudio.diagram.parts import Mark, Section, Symbol, Wire
from gearstudio.drawing.kit import text
from gearstudio.drawing.kit.labels import Placer, obstacles
from gearstudio.drawing.kit.primitives import (
    SMALL_SIZE,
    Circle,
    Figure,
    Line,
    Primitive,
    Role,
    arrow,
    bounds,
    centred,
    rectangle,
)
from gearstudio.drawing.scheme.symbols import symbol
from gearstudio.scheme.model import FRAME, Case, Scheme

_TEETH = (Symbol.TEETH, Symbol.RING_TEETH, Symbol.BEVEL_TEETH)


def element_names(scheme: Scheme) -> dict[frozenset[str], str]:
    """The short name of each brake, by its link, and of each clutch, by its pair of links."""
    brakes, clutches = shift_elements(scheme.runs)
    names = {frozenset([link]): _("Br{number}", number=place) for place, link in enumerate(brakes, 1)}
    return names | {frozenset(pair): _("Cl{number}", number=place) for place, pair in enumerate(clutches, 1)}


def draw_section(scheme: Scheme, case: Case, section: Section, k: float, arrows: bool = True) -> list[Primitive]:
    """`k` is sheet units to the millimetre."""
    step = section.step * k
    drawn: list[Primitive] = [Line((start * k, end * k), Role.CENTRE_LINE) for start, end in section.centre_lines]
    drawn += [Line(tuple(point * k for point in points), Role.DASHED) for points in section.dashes]
    drawn += [Line((w.start * k, w.end * k), Role.PART, None if w.link == FRAME else w.link) for w in section.wires]
    for mark in section.marks:
        drawn += symbol(mark, mark.at * k, step, mark.size * k)
    drawn += [Circle(at * k, 0.55 * step, Role.WARNING) for at, _one, _other in section.crossings]
    boxes = [part for mark in section.marks if mark.symbol is Symbol.TIE for part in _tie_box(mark.at * k, step)]
    flow = _flow_arrows(case, section, k) if arrows else []
    placer = Placer(obstacles(drawn + boxes + flow))
    _name_wheels(scheme, section, k, placer)
    names = element_names(scheme)
    for mark in _uppermost(section.marks):
        at = mark.at * k
        if mark.symbol is Symbol.TIE:
            placer.place(
                text.upright(f"u = {mark.name}"),
                [at + 0.9j * step, at - 0.9j * step],
                1j,
                size=SMALL_SIZE,
                beside_line=True,
            )
        elif name := names.get(frozenset({mark.link, mark.name} - {""})):
            spots = (
                [at + 0.8 * step * mark.facing]
                if mark.symbol is Symbol.BRAKE
                else [at + s * 0.6j * step * mark.facing for s in (1, -1)]
            )
            placer.place(text.upright(name), spots, mark.facing, size=SMALL_SIZE, beside_line=True)
    return drawn + boxes + flow + placer.placed


def section_figure(scheme: Scheme, case: Case) -> Figure:
    section = axial_section(scheme, case)
    drawn = draw_section(scheme, case, section, 4.4 / section.step)
    return Figure(tuple(drawn), bounds(drawn, 4), tuple(scheme.link), title=scheme.title)


def thumbnail(scheme: Scheme) -> Figure:
    """The section alone, with no lettering and with lines heavy enough to show at a small size."""
    section = axial_section(scheme, scheme.runs[0])
    drawn = draw_section(scheme, scheme.runs[0], section, 2.6 / section.step)
    kept = tuple(p for p in drawn if p.role not in (Role.NAME, Role.LEADER, Role.MASK, Role.STATION, Role.SOLID))
    return Figure(kept, bounds(kept, 3), tuple(scheme.link))


def _uppermost(marks: list[Mark]) -> list[Mark]:
    """One of each brake, clutch and tie."""
    kinds = (Symbol.BRAKE, Symbol.CLUTCH, Symbol.TIE)
    return list(
        {(m.symbol, m.link, m.name): m for m in sorted(marks, key=lambda m: m.at.imag) if m.symbol in kinds}.values()
    )


def _tie_box(at: complex, step: float) -> list[Primitive]:
    corner = 0.8 * step * (1 + 1j)
    return [rectangle(at - corner, at + corner, Role.BOX), centred(text.italic("u"), at - 1.3j, SMALL_SIZE)]


def _flow_arrows(case: Case, section: Section, k: float) -> list[Primitive]:
    """An arrow into the input and one out of the output."""
    drawn: list[Primitive] = []
    for link, inward in ((case.input, True), (case.output, False)):
        ends = [mark for mark in section.marks if mark.symbol is Symbol.END and mark.link == link]
        if ends:
            end = max(ends, key=lambda mark: (mark.facing.real * (-1 if inward else 1), mark.at.imag))
            near = (end.at + 1j * end.size) * k + 3.6 * end.facing
            if end.size:
                near += 2.4j - 3 * end.facing
            drawn += arrow(
                *((near + 6 * end.facing, near) if inward else (near, near + 6 * end.facing)), Role.STATION, None, 3
            )
    return drawn


def _along(wires: list[Wire], k: float, shares: tuple[float, ...]) -> list[complex]:
    return [(wire.start + (wire.end - wire.start) * share) * k for share in shares for wire in wires]


def _name_wheels(scheme: Scheme, section: Section, k: float, placer: Placer) -> None:
    step = section.step * k
    for link in scheme.links:
        for gear in link.gears:
            bodies = sorted(
                (w for w in section.wires if w.gear == gear.name),
                key=lambda w: -abs(w.start.imag) - 1e-6 * w.start.imag,
            )
            if gear.internal:
                teeth = [m for m in section.marks if m.name == gear.name and m.symbol in _TEETH]
                mated = sorted(
                    teeth,
                    key=lambda m: (
                        not any(o.link != m.link and abs(o.at - m.at) < section.step / 2 for o in section.marks)
                    ),
                )
                spots = [
                    m.at * k + step * (side + rise * m.facing)
                    for m in mated[:1]
                    for rise in (0.2, 1.0, -0.5)
                    for side in (0.74, -0.74)
                ]
            else:
                spots = _along(bodies[:2], k, (0.45, 0.25, 0.65))
            if spots:
                placer.place(text.italic(gear.name), spots, 1, link.name, beside_line=True)
    for link in scheme.links:
        if not any(gear.name.startswith(link.name) for gear in link.gears):
            wires = [w for w in section.wires if w.link == link.name and not w.gear]
            wires.sort(key=lambda w: -abs(w.end - w.start))
            ends = [
                (m.at + 1j * m.size) * k - m.facing
                for m in section.marks
                if m.symbol is Symbol.END and m.link == link.name
            ]
            spots = _along(wires[:4], k, (0.5, 0.3, 0.7))
            if spots := (ends[:1] + spots if link.gears else spots + ends[:1]):
                placer.place(
                    text.italic(link.name), spots, 1j if ends and link.gears else 1, link.name, beside_line=True
                )
