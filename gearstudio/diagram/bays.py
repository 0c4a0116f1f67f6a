"""Parting a train into bays, and the wheels of each bay into planes."""

from collections import defaultdict
from collections.abc import Iterable

from gearstudio.diagram.arrangement import Bay, Layer, Plane, Seat
from gearstudio.diagram.kinds import MESH_LOOKS
from gearstudio.diagram.masts import is_docked, masts
from gearstudio.diagram.nests import fitting_meshes, nested_axes
from gearstudio.diagram.train import Train, groups, mate_of
from gearstudio.scheme.axes import MAIN
from gearstudio.scheme.contacts import Contact
from gearstudio.scheme.model import FRAME


def find_bays(train: Train, apart: frozenset[int] = frozenset()) -> list[Bay]:
    """Unrouted, with their planes in no order. The meshes `apart` are left to be closed when the bays are docked."""
    axes, parted = train.built.axes, {key for mesh in apart for key in train.built.contacts[mesh].axes}
    freed = {key for key in nested_axes(train) if key in parted and axes[key].holder == FRAME}
    nests = {key: host for key, host in nested_axes(train).items() if key not in freed}
    planes = _coaxial_planes(train, apart)
    taken = {plane.wheels[0] for plane in planes}
    free = [c for c in train.built.contacts if c.index not in apart]
    parallel = [c for c in free if c.traits.cylindrical or c.index in train.flat]
    spurs = [c for c in parallel if not any(_adrift(train, key, c) for key in c.axes)]
    seats = _seats(train, [key for key, axis in axes.items() if axis.links and key not in nests], spurs)
    planes += _stacks(train, seats, spurs)
    planes += [
        Plane(Layer.RACK, train.axis_of(end.rack), (end.rack,), name=end.name)
        for end in train.scheme.linear
        if end.rack and end.rack not in taken and not train.scheme.gear[end.rack].internal
    ]
    for key, host in nests.items():
        # A mate that also has a spur mesh or a rack is wide, and reaches out of the nest.
        shut = {wheel for plane in planes if plane.layer not in (Layer.STACK, Layer.RACK) for wheel in plane.wheels}
        meshes = fitting_meshes(train, key, host, [c for c in free if shut.isdisjoint(c.mesh.gears)])
        wheels = (*(gear.name for c in meshes for gear in c.gears), *train.wheels_on(key))
        planes.append(Plane(Layer.NEST, host, tuple(dict.fromkeys(wheels)), _numbers(meshes), axes[key].links[0]))
    planes += [Plane(Layer.MAST, axes[key].parent or "", name=key) for key in masts(train)]
    used = {wheel for plane in planes for wheel in plane.wheels}
    for gear in (gear for gear in train.scheme.gear if gear not in used):
        docks = [c for c in train.contacts_of[gear] if is_docked(train, c)]
        docks = [c for c in docks if c.index not in apart or not freed.isdisjoint(c.axes)]
        planes.append(Plane(Layer.DOCK if docks else Layer.STACK, train.axis_of(gear), (gear,), _numbers(docks)))
    return [_bay(train, root, seats, planes) for root, seat in seats.items() if seat.parent is None]


def axes_in(train: Train, plane: Plane) -> list[str]:
    """Those with something of their own in the plane, not counting a bevel planet's."""
    if plane.layer is Layer.NEST:
        return [plane.axis]
    cranks = [train.built.axis_of[plane.name].key] if plane.layer is Layer.CRANKS else []
    return list(dict.fromkeys([plane.axis, *map(train.axis_of, plane.wheels), *cranks]))


def offset(train: Train, axis: str, parent: str) -> float:
    return abs(train.sizes.heights[axis] - train.sizes.heights[parent])


def outer_ring(train: Train, plane: Plane) -> tuple[str, str] | None:
    """A ring with its pinion, where the pinion's axis is not one that goes round the ring's."""
    for ring in plane.wheels if plane.layer is Layer.STACK and plane.meshes else ():
        if train.scheme.gear[ring].internal and train.axis_of(ring) != plane.axis:
            return ring, mate_of(train.built.contacts[plane.meshes[0]], ring)
    return None


def cranked(train: Train, plane: Plane) -> str | None:
    """The axis of such a ring, if it turns on a pin of the pinion's own link, which holds that pin by a crank."""
    pair = outer_ring(train, plane)
    if pair is None:
        return None
    axis = train.built.axes[train.axis_of(pair[0])]
    return axis.key if axis.holder == train.scheme.owner[pair[1]] else None


def _numbers(contacts: Iterable[Contact]) -> tuple[int, ...]:
    return tuple(contact.index for contact in contacts)


def _adrift(train: Train, key: str, contact: Contact) -> bool:
    """A planet that crosses its carrier's axis has no place beside another such planet."""
    axis = train.built.axes[key]
    return axis.holder == axis.base == contact.reference != FRAME and key not in train.flat_planets


def _coaxial_planes(train: Train, apart: frozenset[int]) -> list[Plane]:
    """A flexible wheel with two rings is wide, and is in two planes."""
    planes: dict[tuple[str, int], Plane] = {}
    for contact in (contact for contact in train.built.contacts if contact.coaxial):
        inner, ring = (gear.name for gear in sorted(contact.gears, key=lambda gear: gear.internal))
        wheels, meshes = ((inner,), ()) if contact.index in apart else ((inner, ring), (contact.index,))
        layer = MESH_LOOKS[contact.kind].layer
        key = inner, contact.index if layer is Layer.WAVE else 0
        planes.setdefault(key, Plane(layer, contact.axes[0], wheels, meshes, contact.reference))
    return list(planes.values())


def _seats(train: Train, keys: list[str], spurs: list[Contact]) -> dict[str, Seat]:
    axes, pairs = train.built.axes, [contact.axes for contact in spurs]
    rings = [(train.axis_of(g.name), train.axis_of(mate_of(c, g.name))) for c in spurs for g in c.gears if g.internal]
    parents = {
        key: axes[key].parent if axes[key].holder != axes[key].base or key in train.flat_planets else None
        for key in keys
    }
    for group in groups([key for key in keys if axes[key].holder == FRAME], pairs):
        # What stands inside a ring is best drawn as a planet of that ring's axis.
        root = max(group, key=lambda key: (sum(ring == key and inner in group for ring, inner in rings), key == MAIN))
        parents |= {key: root for key in group if key != root}
    seats = {key: Seat(None, 1, axes[key].holder != FRAME, key) for key in keys if parents[key] is None}
    waiting = list(seats)
    for parent in waiting:
        children = [key for key in keys if parents[key] == parent]
        for cluster in groups(children, pairs):
            side = 1 if train.sizes.heights[cluster[0]] >= train.sizes.heights[parent] else -1
            for key in cluster:
                idler = (parent, key) in rings and len(cluster) == len(axes[key].links) == 1 and _is_plain(train, key)
                seats[key] = Seat(parent, side, idler or axes[key].holder != FRAME, cluster[0])
        waiting += children
    return seats


def _is_plain(train: Train, key: str) -> bool:
    link = train.built.axes[key].links[0]
    crossing = any(contact.crossing for gear in train.wheels_on(key) for contact in train.contacts_of[gear])
    return not (crossing or train.exits_on(key) or train.is_held(link) or link in train.carriers)


def _stacks(train: Train, seats: dict[str, Seat], spurs: list[Contact]) -> list[Plane]:
    """A wheel's mates on its two sides share its plane. With two on one side it is wide, and is in two planes."""
    order = list(seats)

    def place(gear: str, parent: str) -> tuple[float, int]:
        axis = train.axis_of(gear)
        if axis == parent:
            return float("inf") if train.scheme.gear[gear].internal else -1.0, 0
        return round(offset(train, axis, parent), 6), order.index(axis)

    planes: list[Plane] = []
    steps: dict[int, tuple[str, str, str]] = {}
    for contact in spurs:
        first, second = contact.axes
        parent = first if seats[second].parent == first else seats[first].parent or first
        inner, outer = sorted(contact.mesh.gears, key=lambda gear: place(gear, parent))
        plane = Plane(Layer.STACK, parent, (inner, outer), (contact.index,))
        if outer_ring(train, plane):
            planes.append(plane)
        else:
            steps[contact.index] = parent, inner, outer
    below: dict[str, list[int]] = defaultdict(list)
    for mesh, (parent, _inner, outer) in steps.items():
        if train.axis_of(outer) != parent:
            below[outer].append(mesh)
    follows = {
        below[inner].pop(0): mesh
        for mesh, (parent, inner, _outer) in steps.items()
        if below[inner] and train.axis_of(inner) != parent
    }
    for mesh, (parent, inner, outer) in steps.items():
        # A ring that is a wide planet's only outer mate is as wide as the planet.
        if train.axis_of(outer) == parent and sum(step[1] == inner for step in steps.values()) == 1:
            follows |= dict.fromkeys(below[inner], mesh)
    for first_mesh in (mesh for mesh in steps if mesh not in follows.values()):
        meshes = [first_mesh]
        while meshes[-1] in follows:
            meshes.append(follows[meshes[-1]])
        parent, inner, _outer = steps[first_mesh]
        planes.append(Plane(Layer.STACK, parent, (inner, *(steps[mesh][2] for mesh in meshes)), tuple(meshes)))
    return sorted(planes, key=lambda plane: min(plane.meshes))


def _bay(train: Train, root: str, seats: dict[str, Seat], planes: list[Plane]) -> Bay:
    own = {root: seats[root]}
    for key, seat in seats.items():
        if seat.parent in own:
            own[key] = seat
    mine = [plane for plane in planes if plane.axis in own]
    present = {key for plane in mine for key in axes_in(train, plane)} | {seat.parent for seat in own.values()}
    return Bay(own, (*mine, *(Plane(Layer.STACK, key) for key in own if key not in present)), {})
