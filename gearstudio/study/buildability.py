"""Coaxiality, assembly, neighbour clearance and undercut. These warn and never block."""

import cmath
import itertools
import math
from collections.abc import Iterator

from gearstudio.common.language import _
from gearstudio.common.notation import listed, number
from gearstudio.graphical.layout import Layout, Pitch
from gearstudio.graphical.placement import reference_distance
from gearstudio.scheme.axes import Contact, Structure, structure
from gearstudio.scheme.model import Link, Scheme
from gearstudio.study.note import Note

PRESSURE_ANGLE = math.radians(20)
WORKING_ANGLES = (math.radians(12), math.radians(33))
"""Beyond these a pair has too little contact or too thin a tip, whatever the shifts."""
FEWEST_TEETH = 17


def build_notes(scheme: Scheme, layout: Layout) -> list[Note]:
    built = structure(scheme)
    found = [note for pitch in layout.pitches for note in _coaxiality(scheme, pitch)]
    found += _assembly(scheme, built)
    found += _neighbours(scheme, built, layout)
    return found + list(_undercut(built))


def involute(angle: float) -> float:
    return math.tan(angle) - angle


def _coaxiality(scheme: Scheme, pitch: Pitch) -> Iterator[Note]:
    reference, contact = reference_distance(scheme, pitch.contact), pitch.contact
    if math.isclose(reference, pitch.distance, rel_tol=1e-9):
        return
    module = float(scheme.module_of(contact.mesh))
    facts = _(
        "Coaxiality: mesh {mesh} works at a centre distance of {actual} mm, while its teeth give {reference} mm.",
        mesh=contact.title,
        actual=number(pitch.distance),
        reference=number(reference),
    )
    angle = math.acos(min(1.0, reference / pitch.distance * math.cos(PRESSURE_ANGLE)))
    if not WORKING_ANGLES[0] <= angle <= WORKING_ANGLES[1]:
        cure = _(
            "Profile shift cannot reach that far; it needs a module near {module} mm.",
            module=number(module * pitch.distance / reference, 3),
        )
        yield Note("needs-module", f"{facts} {cure}")
        return
    shift = (involute(angle) - involute(PRESSURE_ANGLE)) * reference / module / math.tan(PRESSURE_ANGLE)
    values = {"shift": number(shift, 3), "angle": number(math.degrees(angle), 4)}
    if contact.internal:
        cure = _(
            "It needs profile shift: the ring’s coefficient less the pinion’s is {shift}, at a working angle of "
            "{angle}°.",
            **values,
        )
    else:
        cure = _("It needs profile shift: the coefficients sum to {shift}, at a working angle of {angle}°.", **values)
    yield Note("needs-shift", f"{facts} {cure}")


def _assembly(scheme: Scheme, built: Structure) -> Iterator[Note]:
    """For each two central wheels that planets join, the planets must drop in at equal spacing."""
    central = [
        (contact, side) for contact in built.contacts for side in (0, 1) if _is_planet(scheme, built, contact, side)
    ]
    between: dict[str, list[Contact]] = {}
    for contact in built.contacts:
        if not contact.bevel and len({built.axes[key].parent for key in contact.axes}) == 1:
            for link in contact.links:
                between.setdefault(link, []).append(contact)
    for (first, one), (last, other) in itertools.combinations(central, 2):
        path = _planet_path(between, first.links[one], last.links[other]) if first.reference == last.reference else None
        if path is not None:
            yield from _spacing(scheme.link[first.links[one]], [(first, 1 - one), *path, (last, other)])


def _is_planet(scheme: Scheme, built: Structure, contact: Contact, side: int) -> bool:
    return (
        scheme.link[contact.links[side]].count > 1 and built.axes[contact.axes[side]].parent == contact.axes[1 - side]
    )


def _planet_path(between: dict[str, list[Contact]], start: str, end: str) -> list[tuple[Contact, int]] | None:
    paths: dict[str, list[tuple[Contact, int]]] = {start: []}
    queue = [start]
    for link in queue:
        for contact in between.get(link, []):
            side = contact.links.index(link)
            if contact.links[1 - side] not in paths:
                paths[contact.links[1 - side]] = [*paths[link], (contact, side)]
                queue.append(contact.links[1 - side])
    return paths.get(end)


def _spacing(planet: Link, path: list[tuple[Contact, int]]) -> Iterator[Note]:
    """Going to the next planet's place puts each central wheel z/n teeth out of step.

    The planets can take that up if they have a position that makes it good at both ends, give or take whole teeth at
    each mesh. For one plain planet this is (z₁ + z₃)/n; for a stepped one, (z₁z₂′ ± z₃z₂)/(n·gcd(z₂, z₂′)).
    """
    entering = [contact.gears[1 - side].teeth for contact, side in path[:-1]]
    leaving = [contact.gears[side].teeth for contact, side in path[1:]]
    weights = [math.prod(entering[:place]) * math.prod(leaving[place:]) for place in range(len(path))]
    divisor = math.gcd(*weights)
    start, end = path[0][0].gears[path[0][1]], path[-1][0].gears[1 - path[-1][1]]
    sign = -math.prod(contact.sense for contact, _side in path)
    if (total := start.teeth * weights[0] + sign * end.teeth * weights[-1]) % (planet.count * divisor) == 0:
        return
    first, last = (
        f"{gear.teeth}·{w // divisor}" if w != divisor else str(gear.teeth)
        for gear, w in ((start, weights[0]), (end, weights[-1]))
    )
    condition = (
        f"({first} {'+' if sign > 0 else '−'} {last})/{planet.count} = {number(total / divisor / planet.count, 7)}"
    )
    text = _(
        "Assembly: link {link}, taken {count} times, cannot be spaced equally between wheels {first} and {second}, "
        "because {condition} is not a whole number.",
        link=planet.name,
        count=planet.count,
        first=start.name,
        second=end.name,
        condition=condition,
    )
    yield Note("assembly", text)


def _neighbours(scheme: Scheme, built: Structure, layout: Layout) -> Iterator[Note]:
    tips: dict[str, float] = {}
    for pitch in layout.pitches:
        for gear in pitch.contact.gears:
            tips[gear.name] = float(scheme.module_of(pitch.contact.mesh)) * (gear.teeth + 2)
    centre = layout.placement.centre
    offsets = {
        link.name: centre[axis.key] - centre[axis.parent]
        for link in scheme.links
        if link.count > 1 and not (axis := built.axis_of[link.name]).bevel and axis.parent
    }
    pairs = [
        (max(own, key=tips.__getitem__),) * 2
        for link in offsets
        if (own := [g.name for g in scheme.link[link].gears if g.name in tips])
    ]
    pairs += [p.contact.mesh.gears for p in layout.pitches if offsets.keys() >= set(p.contact.links) and p.station]
    for first, second in pairs:
        one, other = scheme.owner[first], scheme.owner[second]
        count = scheme.link[other].count
        apart = min(abs(offsets[one] - offsets[other] * cmath.rect(1, way * math.tau / count)) for way in (1, -1))
        if apart <= (needed := (tips[first] + tips[second]) / 2) * (1 + 1e-9):
            text = _(
                "Neighbours: with {count} alike, the wheels {gears} touch those next to them. Their centres are "
                "{apart} mm apart, and their tips need more than {needed} mm.",
                count=count,
                gears=listed(dict.fromkeys((first, second))),
                apart=number(apart, 4),
                needed=number(needed, 4),
            )
            yield Note("neighbours", text)


def _undercut(built: Structure) -> Iterator[Note]:
    """A bevel wheel is cut like a spur wheel of z / cos δ teeth, δ being its pitch cone angle."""
    virtual: dict[str, tuple[int, float]] = {}
    for contact in built.contacts:
        for gear, mate in (contact.gears, contact.gears[::-1]):
            if not gear.internal:
                virtual[gear.name] = (
                    gear.teeth,
                    gear.teeth * (math.hypot(gear.teeth / mate.teeth, 1) if contact.bevel else 1),
                )
    for name, (teeth, acting) in virtual.items():
        if acting < FEWEST_TEETH:
            least = number(1 - acting * math.sin(PRESSURE_ANGLE) ** 2 / 2, 3)
            yield Note(
                "undercut",
                _(
                    "Undercut: wheel {gear} (z = {teeth}) needs a profile shift of x ≥ {least}.",
                    gear=name,
                    teeth=teeth,
                    least=least,
                ),
            )
