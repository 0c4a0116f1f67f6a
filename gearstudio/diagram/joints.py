"""The meshes and bands by which bays are to be docked, and the shape that each bay has for that."""

from collections.abc import Iterator

from gearstudio.common.records import record
from gearstudio.diagram.arrangement import Layer
from gearstudio.diagram.dashes import find, find_tail
from gearstudio.diagram.masts import is_docked, masts
from gearstudio.diagram.meetings import BELTS, as_circle
from gearstudio.diagram.parts import Part, Sign, Symbol
from gearstudio.diagram.spacing import Drawn
from gearstudio.diagram.train import Train
from gearstudio.scheme.model import FRAME


@record
class End:
    bay: int
    symbol: Symbol


@record
class Joint:
    """A mesh, a band, or a mast's foot with one end of its pin."""

    ends: tuple[End, End]
    mesh: int | None = None
    band: int | None = None
    pin: End | None = None
    """The other end of that pin."""


def open_meshes(train: Train, bays: list[Drawn]) -> list[int]:
    """Those that no bay has closed within itself."""
    planes = (plane for drawn in bays for plane in drawn.bay.planes if plane.layer is not Layer.DOCK)
    met = {mesh for plane in planes for mesh in plane.meshes}
    return [contact.index for contact in train.built.contacts if contact.index not in met]


def first_bay(train: Train, bays: list[Drawn]) -> int:
    """The one that stands as it was drawn, while the others are docked to it."""

    def rank(drawn: Drawn) -> tuple[bool, bool, bool]:
        bay = drawn.bay
        home = any(train.built.axes[key].parent is None for key in bay.seats) and any(p.wheels for p in bay.planes)
        worm = _is_lone(train, drawn) and bool(train.scheme.gear[bay.planes[0].wheels[0]].worm)
        return not worm, len(bay.seats) > 1 or home, home

    return max(range(len(bays)), key=lambda number: rank(bays[number]))


def _is_lone(train: Train, drawn: Drawn) -> bool:
    """Whether it is one wheel of a worm pair, with nothing else on its shaft."""
    root = drawn.bay.root
    return (
        len(drawn.bay.seats) == 1
        and train.is_lone(root)
        and train.contacts_of[train.wheels_on(root)[0]][0].traits.thread
    )


def with_circles(train: Train, drawn: Drawn, first: bool) -> list[Part]:
    """Its parts, with a worm or a worm wheel seen from its end wherever it can be."""
    parts = drawn.parts
    for name in (name for plane in drawn.bay.planes if plane.layer is Layer.DOCK for name in plane.wheels):
        wheel, (contact, *_others) = find(parts, name), train.contacts_of[name]
        assert wheel
        yields = wheel.sign is Sign.WORM or not all(map(train.is_lone, contact.axes))
        if _is_lone(train, drawn) and yields and not first:
            return as_circle(parts, wheel, alone=True)
        if train.ends_shaft(name) and not wheel.bore:
            parts = as_circle(parts, wheel, alone=False)
    return parts


def find_joints(train: Train, meshes: list[int], parts: list[list[Part]]) -> Iterator[Joint]:
    """`parts` has those of each bay. Bevel pairs come first, since they leave the least choice."""

    def ends(*found: list[Symbol | None]) -> tuple[End, End]:
        first, second = (next(End(n, symbol) for n, symbol in enumerate(own) if symbol) for own in found)
        return first, second

    contacts = (train.built.contacts[mesh] for mesh in meshes)
    for contact in sorted(contacts, key=lambda contact: not contact.traits.cones):
        yield Joint(ends(*([find(own, gear) for own in parts] for gear in contact.mesh.gears)), contact.index)
    for key in masts(train):
        placed = [End(n, part) for n, own in enumerate(parts) for part in own if isinstance(part, Symbol)]
        foot = next(end for end in placed if end.symbol.name == key and end.symbol.sign is Sign.RIM)
        pin = [end for end in placed if end.symbol.name == key and end.symbol.sign is Sign.SHAFT_END]
        yield Joint((foot, pin[0]), pin=pin[-1])
    for number, band in enumerate(train.demands.bands):
        tails = [[find_tail(own, number, link) for own in parts] for link in band.links]
        if band.sign is not Sign.FAR_CLUTCH and all(map(any, tails)):
            yield Joint(ends(*tails), band=number)


def is_belt(train: Train, joint: Joint) -> bool:
    return joint.band is not None and train.demands.bands[joint.band].sign in BELTS


def is_possible(train: Train, joint: Joint) -> bool:
    """Whether docking could ever close it. It never closes a loop by a coupling, or by a belt on one axis."""
    if joint.mesh is not None:
        contact = train.built.contacts[joint.mesh]
        return contact.reference == FRAME or is_docked(train, contact)
    if joint.pin:
        return True
    return is_belt(train, joint) and len({train.built.axis_of[end.symbol.link] for end in joint.ends}) == 2
