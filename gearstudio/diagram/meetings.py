"""The ways in which a wheel or a pulley of one bay can meet its mate in another."""

import cmath
import itertools
import math
from collections.abc import Iterator
from dataclasses import replace

from gearstudio.common.records import record
from gearstudio.diagram.demands import Band
from gearstudio.diagram.kinds import MESH_LOOKS
from gearstudio.diagram.parts import RIM_GAP, WHEELS, Part, Pose, Sign, Stroke, Symbol
from gearstudio.diagram.train import Train
from gearstudio.scheme.cones import shaft_angle
from gearstudio.scheme.contacts import Contact
from gearstudio.scheme.directions import toward

BELTS = frozenset({Sign.BELT, Sign.CHAIN})
_BELT_SPANS = (3.0, 6.0, 10.0, 15.0, 22.0)
_ASKEW = 0.15
"""The sine of the angle by which two rims may differ before it shows."""


@record
class Meeting:
    rims: tuple[int | None, int | None]
    """Which of its `meets` the host and the guest meet at. None is the centre."""
    gap: complex
    """From the host's point to the guest's, in the drawing."""
    turned: Pose
    """The guest's bay, but for where it stands."""


def _turned(along: complex, mirror: int) -> Pose:
    return Pose(0j, along, 1j * along * mirror)


def _farthest(symbol: Symbol, way: complex) -> int:
    """Its rim that lies farthest this way."""
    return max(range(len(symbol.meets)), key=lambda n: round((symbol.place(symbol.meets[n]) / way).real, 6))


def of_mesh(train: Train, contact: Contact, host: Symbol, guest: Symbol, true: complex) -> Iterator[Meeting]:
    """The best first. The host is as it stands in the drawing, and the guest as in its own bay.

    `true` is the direction that the guest's bay has in the train, or 0 if it points at the reader.
    """
    meet = {Sign.BEVEL: _bevel, Sign.WORM_WHEEL: _worm}.get(MESH_LOOKS[contact.kind].wheel, _spur)
    return meet(train, contact, host, guest, true)


def _spur(_train: Train, contact: Contact, host: Symbol, guest: Symbol, _true: complex) -> Iterator[Meeting]:
    for side, way, mirror in itertools.product((1, -1), repeat=3):
        outward, turned = side * host.across, _turned(way * host.along / guest.along, mirror)
        own = _farthest(turned.put(guest), outward if contact.internal else -outward)
        yield Meeting(
            (_farthest(host, outward), own), outward * RIM_GAP * (-1 if host.sign is Sign.RING else 1), turned
        )


def _bevel(train: Train, contact: Contact, host: Symbol, guest: Symbol, true: complex) -> Iterator[Meeting]:
    """Each wheel is turned out from the common cone element; an axis across the paper is unfolded into it."""
    angle, way = shaft_angle(train.built, contact), -train.apex_side(contact, guest.name)
    out, in_ring = -train.apex_side(contact, host.name) * host.along, host.sign is Sign.RING
    turns = sorted((1, -1), key=lambda turn: abs(way * out * cmath.rect(1, turn * angle) - (true or -1j * way)))
    shared = len(train.contacts_of[guest.name]) > len(train.contacts_of[host.name])  # then its cone cannot be tilted
    for turn, mirror in itertools.product(turns, (1, -1)):
        onward = out * cmath.rect(1, turn * angle)
        turned = _turned(way * onward / guest.along, mirror)
        # An external pair meets between its axes. A ring reaches round to the far side of its pinion.
        sides = [(turn, turn)] if in_ring else [(-turn, -turn)] if contact.internal else [(turn, -turn)]
        for here, there in sides:
            # A wide wheel meets its mate at the end that faces it.
            ways = (1j * here - 0.001 * (-1 if in_ring else 1)) * out, (1j * there - 0.001) * onward
            rims = _farthest(host, ways[0]), _farthest(turned.put(guest), ways[1])
            from_host, into_guest = 1j * here * out, -1j * there * onward
            normal = into_guest if in_ring else from_host if contact.internal else from_host + into_guest
            elements = [_element(host, rims[0]), _element(turned.put(guest), rims[1])]
            element = next(filter(None, elements[:: -1 if shared else 1]), 0j)
            across = 1j * (element or out * cmath.rect(1, turn * angle / 2))
            yield Meeting(rims, across * math.copysign(RIM_GAP, (across / normal).real), turned)


def _element(wheel: Symbol, rim: int) -> complex:
    """The direction of a bevel wheel's rim; 0 for any other wheel."""
    angle = wheel.size if wheel.meets[rim].imag > 0 else -wheel.size
    return wheel.place(cmath.rect(1, angle)) - wheel.at if wheel.is_conical else 0j


def _slanted(wheel: Symbol, mate: Symbol) -> Symbol:
    """A spur wheel or a ring, with the rim that a bevel wheel meets made parallel to that wheel's."""
    own, gap = _nearest_rim(wheel, mate)
    if wheel.sign not in (Sign.SPUR, Sign.RING) or not 0 < abs(gap) < 2 * RIM_GAP:
        return wheel
    element = 1j * gap / abs(gap)
    slant = complex((element / wheel.along).real, (element / wheel.across).real)
    return replace(wheel, slants=(*dict((*wheel.slants, (own, slant if slant.real > 0 else -slant))).items(),))


def _tilted(wheel: Symbol, mate: Symbol) -> Symbol:
    """A bevel wheel with its cone made to fit its mate's, where the two axes are not drawn at their true angle."""
    own, gap = _nearest_rim(wheel, mate)
    if not 0 < abs(gap) < 2 * RIM_GAP:
        return wheel
    element = 1j * gap / abs(gap)
    slant = complex((element / wheel.along).real, (element / wheel.across).real * math.copysign(1, own.imag))
    angle = cmath.phase(slant) % math.pi
    return replace(wheel, size=angle) if abs(math.sin(angle - wheel.size)) > _ASKEW else wheel


def _nearest_rim(wheel: Symbol, mate: Symbol) -> tuple[complex, complex]:
    """One of a wheel's `meets`, and the way from there to its mate's rim."""
    gaps = ((own, mate.place(other) - wheel.place(own)) for own in wheel.meets for other in mate.meets)
    return min(gaps, key=lambda entry: abs(entry[1]))


def _worm(train: Train, contact: Contact, host: Symbol, guest: Symbol, _true: complex) -> Iterator[Meeting]:
    """A circle stands on the rim of its mate, and its shaft, if it shows one, leaves it outwards or sideways."""
    if host.sign is Sign.END_ON:
        for along, mirror in itertools.product((1j, -1j, 1, -1), (1, -1)):
            turned = _turned(along * host.along / guest.along, mirror)
            for outward in (turned.put(guest).across * side for side in (1, -1)):
                yield Meeting((None, _farthest(turned.put(guest), outward)), -outward * (RIM_GAP + host.size), turned)
        return
    x, y, _z = toward(contact.mesh.side or "above")
    wanted = (complex(x, y) or 1j) * (-1 if host.sign is Sign.WORM else 1)
    for outward in sorted((host.across, -host.across), key=lambda way: -(way / wanted).real):
        rim, circle = _farthest(host, outward), guest.sign is Sign.END_ON
        alongs = (outward, -outward, host.along, -host.along) if circle else (host.along, -host.along)
        lone = circle and train.is_lone(train.axis_of(guest.name))
        for along, mirror in [(outward, 1)] if lone else itertools.product(alongs, (1, -1)):
            turned = _turned(along / guest.along, mirror)
            own = None if circle else _farthest(turned.put(guest), -outward)
            yield Meeting((rim, own), outward * (RIM_GAP + (guest.size if circle else 0.0)), turned)


def of_band(band: Band, host: Symbol, guest: Symbol) -> Iterator[Meeting]:
    """A belt joins parallel shafts, pulley over pulley; a coupling or a reducer joins shafts end to end."""
    if band.sign in BELTS:
        places = [1j * side * (host.size + span + guest.size) for span in _BELT_SPANS for side in (1, -1)]
    else:
        places = [3.0 if band.sign is Sign.REDUCER else 0.45]
    for way in (-1, 1) if band.sign in BELTS else (-1,):
        for place, mirror in itertools.product(places, (1, -1)):
            yield Meeting((None, None), host.place(place) - host.at, _turned(way * host.along * guest.along, mirror))


def band_between(number: int, band: Band, first: Symbol, second: Symbol) -> Symbol:
    """Between two pulleys or flanges that stand as they should."""

    def local(point: complex) -> complex:
        return complex(((point - first.at) / first.along).real, ((point - first.at) / first.across).real)

    if band.sign in BELTS:
        way = 1j * math.copysign(1, local(second.at).imag)
        meets = way * first.size, local(second.at) - way * second.size
    else:
        meets = first.meets[0], local(second.place(second.meets[0]))
    return Symbol(band.sign, "", first.at, (), meets, band.name, str(number), 1.0, first.along, first.across)


def as_circle(parts: list[Part], wheel: Symbol, alone: bool) -> list[Part]:
    """A bay with this worm or worm wheel seen from its end. If it is `alone`, its shaft points at the reader too."""
    radius = max(abs(point) for point in wheel.meets)
    circle = Symbol(Sign.END_ON, wheel.link, wheel.at, (0j,), (-radius + 0j,), wheel.name, "", radius)
    if alone:
        return [circle, replace(circle, sign=Sign.PIVOT, meets=(), name="")]
    kept = (part for part in parts if not (isinstance(part, Stroke) and part.wheel == wheel.name))
    return [circle if part is wheel else part for part in kept]


def facing(train: Train, contact: Contact, circle: Symbol, mate: Symbol) -> Symbol:
    """The circle turned to its mate, with a frame that is right-handed if its axis points at the reader."""
    rim = min(map(mate.place, mate.meets), key=lambda point: abs(point - circle.at))
    way, axis_of = (circle.at - rim) / abs(circle.at - rim), train.built.axis_of
    hand = 1 if next(gear.worm for gear in contact.gears if gear.worm) == "right" else -1
    sense = contact.sense * hand * axis_of[mate.link].flip * axis_of[circle.link].flip
    across = 1j * circle.along * sense * math.copysign(1, (mate.along / way).imag)
    meets = -circle.size * complex((way / circle.along).real, (way / across).real)
    return replace(circle, across=across, meets=(meets,))


def with_slants(train: Train, parts: list[Part]) -> list[Part]:
    places = {part.name: n for n, part in enumerate(parts) if isinstance(part, Symbol) and part.sign in WHEELS}
    parts = list(parts)
    for contact in (c for c in train.built.contacts if c.traits.cones and places.keys() >= {*c.mesh.gears}):
        for own, other in itertools.permutations(places[gear] for gear in contact.mesh.gears):
            wheel, mate = parts[own], parts[other]
            assert isinstance(wheel, Symbol) and isinstance(mate, Symbol)
            if not wheel.is_conical:
                parts[own] = _slanted(wheel, mate)
            elif len(train.contacts_of[wheel.name]) == 1:
                parts[own] = _tilted(wheel, mate)
    return parts
