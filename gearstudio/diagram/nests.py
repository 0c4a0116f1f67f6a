"""A bevel planet with its mates, on cones that share one apex."""

import itertools
import math

from gearstudio.common.records import record
from gearstudio.diagram.arrangement import Plane
from gearstudio.diagram.parts import RIM_GAP, Sign
from gearstudio.diagram.train import Train
from gearstudio.scheme.cones import shaft_angle
from gearstudio.scheme.contacts import Contact
from gearstudio.scheme.model import FRAME

_LEAST_RADIUS = 1.2
_LEAST_PITCH, _SPARE_WHEEL_PITCH = 1.3, 1.8
"""From one wheel of a planet to the next, if that has a mate and if it has none."""
_LONG_TEETH = 1.6
"""How many times further from the apex they end than they begin."""
_STUB = 2.6
_BEHIND = 1.3
"""How far beyond the planet a dished mate has its web."""
_GRAZING = 0.7
"""A web that passes a rim nearer than this would touch it."""


@record
class Nest:
    """About the apex, with the mates' axis along x."""

    pin: complex
    """The unit vector from the apex along the planet's axis."""
    wheels: dict[str, tuple[float, float]]
    """For each wheel of the planet, its distance from the apex and its radius."""
    mates: dict[str, complex]
    """The rim of each mate where it meets the planet."""
    heels: dict[str, tuple[float, float]]
    """The same as `wheels`, for the outer end of long teeth: a ring meets them there, behind another mate."""
    webs: dict[str, float]
    """Where each mate has its web: in the plane of its rim, unless the planet or its pin is in the way."""
    mark: Sign | None
    """The arrow of an input or an output, or the hatching of a held planet. A carried one has it on a longer hub."""
    stub: float
    """How much longer."""

    @property
    def hub(self) -> tuple[float, float]:
        """From where to where along the pin."""
        places = [place for place, _radius in (*self.wheels.values(), *self.heels.values())] or [3.0]
        return min(places), max(places) + self.stub

    @property
    def corners(self) -> list[complex]:
        discs = *self.wheels.values(), *self.heels.values()
        rims = [self.pin * complex(place, side * radius) for place, radius in discs for side in (1, -1)]
        backs = [complex(x, self.mates[mate].imag) for mate, x in self.webs.items()]
        return [0j, self.pin * (self.hub[1] + 1.0), *rims, *self.mates.values(), *backs]


def nested_axes(train: Train) -> dict[str, str]:
    """The crossing axes that are one plain link, each with the axis on which its apex lies."""
    found: dict[str, str] = {}
    for key, axis in train.built.axes.items():
        if len(axis.links) != 1 or axis.links[0] in train.carriers or key in train.flat_planets:
            continue
        if axis.links[0] in train.demands.brakes or any(end.tails for end in train.exits_on(key)):
            continue
        if axis.holder == axis.base != FRAME and axis.parent:
            found[key] = _fellow_planet(train, key) or axis.parent
        elif axis.holder == FRAME and axis.parent and not train.is_held(axis.links[0]):
            contacts = [contact for gear in train.wheels_on(key) for contact in train.contacts_of[gear]]
            hosts = {other for contact in contacts for other in contact.axes} - {key}
            between = len(contacts) > 1 and len(hosts) == 1 and all(c.traits.cones for c in contacts)
            if (
                between
                and all(c.reference == FRAME for c in contacts)
                and hosts.isdisjoint(found)
                and key not in found.values()
            ):
                found[key] = hosts.pop()
    racks = {train.axis_of(end.rack) for end in train.scheme.linear if end.rack}
    return {key: host for key, host in found.items() if key not in racks}


def _fellow_planet(train: Train, key: str) -> str | None:
    """The axis of a parallel planet of the same carrier, if a crossing planet has all its mates there."""
    contacts = [contact for gear in train.wheels_on(key) for contact in train.contacts_of[gear]]
    others = {other for contact in contacts for other in contact.axes} - {key}
    if len(others) != 1 or not all(contact.traits.cones for contact in contacts):
        return None
    mate = train.built.axes[others.pop()]
    return mate.key if mate.holder == train.built.axes[key].holder != mate.base else None


def fitting_meshes(train: Train, key: str, host: str, contacts: list[Contact]) -> list[Contact]:
    """Those that can be drawn: on one end of the pin, and with one wheel and one ring on each side of a wheel."""
    found: dict[tuple[str, int, bool], Contact] = {}
    for contact in sorted(contacts, key=lambda contact: contact.internal):
        if contact.traits.cones and {*contact.axes} == {key, host}:
            own = contact.axes.index(key)
            wheel, mate = contact.gears[own].name, contact.gears[1 - own].name
            if contact.internal and not train.is_dish(mate):
                continue
            alike = all(
                _end(train, c, key) == _end(train, contact, key) and mate not in c.mesh.gears for c in found.values()
            )
            if alike and _distance(train, contact, wheel, mate) > 0:
                found.setdefault((wheel, train.mate_side(contact, mate), contact.internal), contact)
    return list(found.values())


def turned_to_one_end(train: Train) -> frozenset[int]:
    """The meshes to be turned, so that a carried planet has all its wheels on one end of its pin."""
    turned = set()
    for key, host in nested_axes(train).items():
        own = [c for c in train.built.contacts if c.traits.cones and {*c.axes} == {key, host} and c.reference != FRAME]
        for contact in own[1:]:
            alone = all(len(train.contacts_of[gear]) == 1 for gear in contact.mesh.gears)
            if alone and _end(train, contact, key) != _end(train, own[0], key):
                turned.add(contact.index)
    return frozenset(turned)


def _end(train: Train, contact: Contact, key: str) -> int:
    return -train.apex_side(contact, contact.gears[contact.axes.index(key)].name)


def sides_of(train: Train, plane: Plane) -> dict[int, list[str]]:
    """The mates on the left (−1) and on the right (+1) of the apex, each from left to right."""
    webs = shape(train, plane, 1.0).webs
    side = {mate: -train.mate_side(contact, mate) for contact, _wheel, mate in _pairs(train, plane)}
    return {way: sorted((mate for mate in webs if side[mate] == way), key=webs.__getitem__) for way in (-1, 1)}


def shape(train: Train, plane: Plane, scale: float) -> Nest:
    """`scale` is steps to a millimetre. A mate stands wherever the planet's rim is, so that the two always meet."""
    pin, wheels, mates = 1j, _planet_wheels(train, plane, scale), dict[str, complex]()
    heels, taken = dict[str, tuple[float, float]](), set[tuple[str, int]]()
    for contact, wheel, mate in _pairs(train, plane):
        side, angle = -train.mate_side(contact, mate), _angle(train, contact)
        pin = pin if mates else complex(side * math.cos(angle), math.sin(angle))
        place, radius = wheels[wheel]
        if (wheel, side) in taken:
            place, radius = heels.setdefault(wheel, (_LONG_TEETH * place, _LONG_TEETH * radius))
        taken.add((wheel, side))
        rim = pin * complex(place, -side * radius)
        mates[mate] = rim - (1j * side * rim / abs(rim) * RIM_GAP if scale != 1.0 else 0j)
    for gear in train.scheme.link[plane.name].gears:
        last = max((place for place, _radius in wheels.values()), default=1.5)
        wheels.setdefault(gear.name, (last + _SPARE_WHEEL_PITCH, max(_LEAST_RADIUS, train.radius(gear.name) * scale)))
    discs = *wheels.items(), *heels.items()
    rims = [(gear, pin * complex(place, side * radius)) for gear, (place, radius) in discs for side in (1, -1)]
    axis = train.built.axis_of[plane.name]
    arrow = next((end.arrow for end in train.exits_on(axis.key) if end.arrow), None)
    mark = Sign.GROUND if train.is_held(plane.name) else arrow
    stub = _STUB if mark and axis.holder != FRAME else 0.0
    return Nest(pin, wheels, mates, heels, _webs(train, plane, mates, rims), mark, stub)


def _planet_wheels(train: Train, plane: Plane, scale: float) -> dict[str, tuple[float, float]]:
    """Those that have a mate here. Where two would run into each other, the outer is moved out, and its mate grows."""
    wheels: dict[str, tuple[float, float]] = {}
    for contact, wheel, mate in _pairs(train, plane):
        size = _distance(train, contact, wheel, mate) * scale, train.radius(wheel, contact.index) * scale
        wheels.setdefault(wheel, size)
    for inner, outer in itertools.pairwise(sorted(wheels, key=wheels.__getitem__)):
        place, radius = wheels[outer]
        wheels[outer] = max(place, wheels[inner][0] + _LEAST_PITCH), radius
    return wheels


def _webs(train: Train, plane: Plane, mates: dict[str, complex], rims: list[tuple[str, complex]]) -> dict[str, float]:
    """`rims` are those of the planet's wheels. A mate is dished round whatever lies between its rim and its axis."""
    webs: dict[str, float] = {}
    for contact, wheel, mate in sorted(_pairs(train, plane), key=lambda pair: mates[pair[2]].imag):
        side, rim = -train.mate_side(contact, mate), mates[mate]
        others = [point for gear, point in rims if gear != wheel]
        others += [complex(x, mates[name].imag) for name, x in webs.items()]
        reach = max((side * point.real for point in others if point.imag < rim.imag), default=-math.inf)
        blocked = side * rim.real < max(reach + _GRAZING, 0.0)
        plain = len(train.contacts_of[mate]) == 1 and all(end.rack != mate for end in train.scheme.linear)
        webs[mate] = side * (max(reach, 0.0) + _BEHIND) if blocked and plain else rim.real
    return webs


def least_scale(train: Train, plane: Plane) -> float:
    """At which the smallest wheel still shows."""
    radii = [train.radius(gear, contact.index) for contact, *gears in _pairs(train, plane) for gear in gears]
    return _LEAST_RADIUS / min(radii, default=math.inf)


def _pairs(train: Train, plane: Plane) -> list[tuple[Contact, str, str]]:
    """Each mesh with the planet's wheel and its mate."""
    contacts = [train.built.contacts[mesh] for mesh in plane.meshes]
    places = [contact.links.index(plane.name) for contact in contacts]
    return [(c, c.gears[own].name, c.gears[1 - own].name) for c, own in zip(contacts, places, strict=True)]


def _angle(train: Train, contact: Contact) -> float:
    """Between the axes. A ring meshes as an external wheel would from the other side of the apex."""
    angle = shaft_angle(train.built, contact)
    return math.pi - angle if contact.internal else angle


def _distance(train: Train, contact: Contact, wheel: str, mate: str) -> float:
    """From the apex to the wheel's centre."""
    angle = _angle(train, contact)
    return (train.radius(mate, contact.index) + train.radius(wheel, contact.index) * math.cos(angle)) / math.sin(angle)
