"""What stands in the half-plane of an axis before any link is routed: its wheels, and the axes round it."""

import itertools
from collections.abc import Hashable
from dataclasses import replace
from functools import cached_property

from gearstudio.common.records import record
from gearstudio.diagram.arrangement import LEFT, RIGHT, Bay, Family, Layer, Plane, Post, Role, Tier, lane
from gearstudio.diagram.bays import axes_in, cranked, offset, outer_ring
from gearstudio.diagram.board import FREE, SHUT, Board, Node, Port, Slot, Stack
from gearstudio.diagram.demands import Exit
from gearstudio.diagram.nests import sides_of
from gearstudio.diagram.train import Train
from gearstudio.scheme.model import FRAME

# Tolls. A drum is dearer than a hollow shaft; walling in a part of the frame, or pushing a wheel aside, far dearer.
_INSIDE, _OUTSIDE, WALLED_IN, _PUSHED_ASIDE = 1.0, 1.5, 40.0, 55.0
AGAINST_THE_USER = 60.0
_AIR = "\0"
"""The names of links are printable, so none begins with this."""


def is_air(link: str) -> bool:
    """Whether it is a stand-in that keeps a place empty, such as the way out for a shaft's end."""
    return link.startswith(_AIR)


class UnfitOrderError(Exception):
    """In this order of the planes one part would have to pass through another."""


@record
class Posing:
    """A bay with its planes in order."""

    train: Train
    bay: Bay

    @cached_property
    def spans(self) -> dict[str, range]:
        """The planes that each axis reaches over, with all that it carries."""
        places: dict[str, list[int]] = {key: [] for key in self.bay.seats}
        for place, plane in enumerate(self.bay.planes):
            for key in {above for own in axes_in(self.train, plane) for above in self.bay.lineage(own)}:
                places[key].append(place)
        return {key: range(found[0], found[-1] + 1) for key, found in places.items()}

    def carried_out(self, axis: str) -> Exit | None:
        """The exit of an eccentric planet that is the input or the output, as in a K-H-V gear."""
        seat, axes = self.bay.seats[axis], self.train.built.axes
        if not (seat.pinned and seat.parent) or axes[seat.parent].holder != FRAME:
            return None
        eccentric = offset(self.train, axis, seat.parent) <= max(
            map(self.train.radius, self.train.wheels_on(axis)), default=0
        )
        return next((end for end in self.train.exits_on(axis) if end.arrow and eccentric), None)

    @cached_property
    def key(self) -> Hashable:
        """All that the routing of a bay depends on. It stays the same through most changes of teeth."""
        train, bay = self.train, self.bay
        wheels = {gear for plane in bay.planes for gear in plane.wheels}
        links = [train.scheme.link[link] for axis in bay.seats for link in train.built.axes[axis].links]
        gears = [(gear.name, gear.internal, train.scheme.owner[gear.name]) for gear in train.scheme.gear.values()]
        meshes = [(c.mesh.gears, c.kind, c.ends) for c in train.built.contacts if wheels.intersection(c.mesh.gears)]
        axes = [(key, axis.holder, axis.links, axis.flip) for key, axis in train.built.axes.items()]
        children = {axis: bay.children(axis) for axis in bay.seats}
        ranks = [sorted(keys, key=lambda key: round(offset(train, key, axis), 6)) for axis, keys in children.items()]
        covers = [
            self._covers(parent, plane, key)
            for plane in bay.planes
            for own in axes_in(train, plane)
            for key, parent in itertools.pairwise(bay.lineage(own))
        ]
        nests = [sides_of(train, plane) for plane in bay.planes if plane.layer is Layer.NEST]
        carried = [bool(self.carried_out(axis)) for axis in bay.seats]
        carried += [*map(train.ends_shaft, sorted(wheels)), *map(train.is_dish, sorted(wheels))]
        facts = [link.name for link in links], gears, meshes, axes, ranks, covers, nests, carried, train.scheme.stages
        return repr(facts), train.turned, train.scheme.drawing, train.demands, (*bay.seats.items(),), bay.planes

    def board(self, axis: str, routed: dict[str, Family]) -> Board:
        stacks = [Stack([], [FREE])]
        for place in self.spans[axis]:
            plane = self.bay.planes[place]
            if plane.layer is Layer.NEST and plane.axis == axis:
                stacks += self._nest(axis, place, routed)
            else:
                stacks += self._with_web(axis, place, self._plane(axis, place, routed))
        board = Board([*stacks, Stack([], [FREE])])
        for gap, (left, right) in enumerate(itertools.pairwise(board.stacks)):
            board.gaps[gap].rigid = left.plane is not None and left.plane == right.plane
            _join_bodies(board, gap)
        self._join_pins(board)
        self._keep_sides(board)
        if self.bay.seats[axis].pinned:
            self._put_pin(axis, board)
        return board

    def _own(self, gear: str, role: Role | None = None, place: int = 0) -> Post:
        link = self.train.scheme.owner[gear]
        internal = self.train.scheme.gear[gear].internal and not self.train.is_dish(gear)
        flexible = any(plane.layer is Layer.WAVE and plane.wheels[0] == gear for plane in self.bay.planes)
        role = role or (Role.RING if internal else Role.CUP if flexible else Role.WHEEL)
        tier = {Role.RING: Tier.DRUM, Role.CUP: Tier.PIN}.get(role, Tier.SHAFT)
        places = [n for n, plane in enumerate(self.bay.planes) if gear in plane.wheels]
        if places[-1] - places[0] >= len(places):
            raise UnfitOrderError
        return Post(
            role, link, tier, (link if place == places[0] else None, link if place == places[-1] else None), gear
        )

    def _child(self, key: str, place: int, routed: dict[str, Family]) -> Post:
        """Only at its two ends can an axis be reached."""
        ports: list[str | None] = []
        holder, out = self.train.built.axes[key].holder, self.carried_out(key)
        for side, end in ((LEFT, 0), (RIGHT, -1)):
            posts = routed[key].columns[end].posts if place == self.spans[key][end] else ()
            if any(post.link == holder for post in posts):
                ports.append(holder)
            elif out and any(post.exit is out for post in posts):
                ports.append(out.link)
            else:
                ports.append(f"{_AIR}{key}{side}" if holder == FRAME and any(post.exit for post in posts) else None)
        return Post(Role.AXIS, holder, Tier.PIN, (ports[0], ports[1]), key)

    def _chord(self, axis: str, place: int, routed: dict[str, Family]) -> list[Post]:
        """What touches in a plane, from the axis outwards."""
        train, plane = self.train, self.bay.planes[place]
        if plane.axis != axis:
            if axis in (lineage := self.bay.lineage(plane.axis)):
                return [self._child(lineage[lineage.index(axis) - 1], place, routed)]
            if plane.layer is Layer.CRANKS and axis in axes_in(train, plane):
                return [Post(Role.ECCENTRIC, plane.name, Tier.SHAFT, (plane.name, plane.name))]
            own = [gear for gear in plane.wheels if train.axis_of(gear) == axis]
            return [self._own(gear, place=place) for gear in own]
        posts = [
            self._own(gear, place=place)
            if train.axis_of(gear) == axis
            else self._child(train.axis_of(gear), place, routed)
            for gear in plane.wheels
        ]
        if plane.layer is Layer.MAST:
            holder = train.built.axes[plane.name].holder
            return [Post(Role.MAST_FOOT, holder, Tier.SHAFT, (holder, holder), plane.name)]
        if plane.layer is Layer.WAVE:
            generator = Post(Role.GENERATOR, plane.name, Tier.SHAFT, (plane.name, plane.name))
            return [generator, self._own(plane.wheels[0], Role.CUP, place), *posts[1:]]
        if plane.layer is Layer.CRANKS:
            cranks = self._child(train.built.axis_of[plane.name].key, place, routed)
            return [self._own(plane.wheels[0], Role.DISC, place), cranks, *posts[1:]]
        return posts or [lane(train.built.axes[axis].links[0], Tier.SHAFT)]

    def _plane(self, axis: str, place: int, routed: dict[str, Family]) -> Stack:
        plane, chord = self.bay.planes[place], self._chord(axis, place, routed)
        if not chord:
            return self._with_passers(axis, place, Stack([], [Slot(_INSIDE / 2)], place), routed)
        posts = [*(replace(post, meshes=True) for post in chord[:-1]), chord[-1]]
        inside = _INSIDE + (
            _PUSHED_ASIDE if chord[0].role is Role.AXIS and self._covers(axis, plane, chord[0].name) else 0
        )
        outside = _OUTSIDE + (WALLED_IN if chord[-1].role is Role.AXIS and chord[-1].link == FRAME else 0)
        pair = outer_ring(self.train, plane)
        meets_another = plane.axis != axis or plane.layer in (Layer.DOCK, Layer.RACK, Layer.MAST)
        if meets_another and chord[-1].role in (Role.WHEEL, Role.ECCENTRIC, Role.MAST_FOOT):
            outside = SHUT
        if pair and any(post.name in pair for post in chord):
            inside = SHUT
        slots = [Slot(inside, Tier.SHAFT), *[Slot(SHUT)] * (len(posts) - 1), Slot(outside, Tier.DRUM)]
        return self._with_passers(axis, place, Stack([Node(post) for post in posts], slots, place), routed)

    def _covers(self, axis: str, plane: Plane, key: str) -> bool:
        """Whether what stands on a neighbouring axis reaches over this one, at its true size."""
        train = self.train
        own = [gear for gear in plane.wheels if key in self.bay.lineage(self._seat_of(gear, plane))]
        reach = max((train.radius(g) + offset(train, self._seat_of(g, plane), key) for g in own), default=0.0)
        return reach > 0.95 * offset(train, key, axis)

    def _seat_of(self, gear: str, plane: Plane) -> str:
        return plane.axis if plane.layer is Layer.NEST else self.train.axis_of(gear)

    def _with_passers(self, axis: str, place: int, stack: Stack, routed: dict[str, Family]) -> Stack:
        """Add the axes that reach over a plane and have no wheel in it."""
        seats, there = self.bay.seats, [node.post.name for node in stack.nodes if node.post.role is Role.AXIS]
        passers = [key for key in self.bay.children(axis) if place in self.spans[key] and key not in there]
        rank = {key: (round(offset(self.train, key, axis), 6), list(seats).index(key)) for key in (*passers, *there)}
        for key in sorted(passers, key=rank.__getitem__):
            node, toll = Node(self._child(key, place, routed)), (WALLED_IN if not seats[key].pinned else 0.0)
            if any(seats[other].cluster == seats[key].cluster and rank[other] > rank[key] for other in there):
                below = [n for n in stack.nodes if n.post.role is Role.AXIS and rank[n.post.name] < rank[key]]
                if stack.nodes[0].post.role is not Role.AXIS or stack.slots[len(below)].toll == SHUT:
                    raise UnfitOrderError
                stack.insert(len(below), node)
            elif stack.slots[-1].toll == SHUT:
                raise UnfitOrderError
            else:
                stack.nodes.append(node)
                stack.slots.append(Slot(_OUTSIDE + toll, Tier.DRUM))
        return stack

    def _with_web(self, axis: str, place: int, stack: Stack) -> list[Stack]:
        """A ring round the wheel of another axis has its web on one side, and that wheel its shaft on the other."""
        pair = outer_ring(self.train, self.bay.planes[place])
        node = next((node for node in stack.nodes if pair and node.post.name in pair), None)
        if not pair or not node or node.post.role is Role.AXIS:
            return [stack]
        rings = self._rings_with(place)
        web, ring = self._web_side(rings), node.post.role is Role.RING
        if not self._is_at_web(place):
            stack.slots[0] = stack.slots[0] if ring else Slot(_INSIDE, Tier.SHAFT)
            return [stack]
        ports = list(node.post.ports)
        ports[1 - web if ring else web] = node.post.link if ring and len(rings) > 1 else None
        node.post = replace(node.post, ports=(ports[0], ports[1]))
        if not ring or ports[web] is None:
            return [stack]
        hub = Stack([Node(lane(node.post.link, Tier.SHAFT))], [FREE, FREE])
        return [stack, hub] if web == RIGHT else [hub, stack]

    def hub_side(self, link: str) -> int | None:
        """Of a link with rings round the wheels of other axes. Its other side is open, for the shafts of those."""
        rings = [n for n, plane in enumerate(self.bay.planes) if self._ring_link(plane) == link]
        return self._web_side(rings) if rings else None

    def _is_at_web(self, place: int) -> bool:
        """Whether the ring in this plane is the nearest to its web, of all that its link has round other axes."""
        rings = self._rings_with(place)
        return place == rings[-self._web_side(rings)]

    def _rings_with(self, place: int) -> list[int]:
        link = self._ring_link(self.bay.planes[place])
        return [n for n, plane in enumerate(self.bay.planes) if self._ring_link(plane) == link]

    def _ring_link(self, plane: Plane) -> str | None:
        pair = outer_ring(self.train, plane)
        return self.train.scheme.owner[pair[0]] if pair else None

    def _web_side(self, rings: list[int]) -> int:
        """Away from the rest of the pinion, or its other wheels; or else towards the ring's.

        Failing those, it is away from the exit of a wheel's shaft, or towards that of the ring's carrier.
        """
        train, pair = self.train, outer_ring(self.train, self.bay.planes[rings[0]])
        assert pair
        with_pinion, with_ring = (set(train.wheels_on(train.axis_of(gear))) for gear in pair[::-1])
        for own, side in (({pair[1]}, LEFT), (with_pinion, LEFT), (with_ring, RIGHT)):
            places = [n for n, plane in enumerate(self.bay.planes) if not own.isdisjoint(plane.wheels)]
            if (places[0] < rings[0]) != (places[-1] > rings[-1]):
                return side if places[-1] > rings[-1] else 1 - side
        exits, holder = train.exits_on(train.axis_of(pair[1])), train.built.axes[train.axis_of(pair[0])].holder
        away = sum(end.side for end in exits if train.scheme.link[end.link].gears)
        towards = sum(end.side for end in exits if end.link == holder)
        return LEFT if (away or -towards) > 0 else RIGHT

    def _nest(self, axis: str, place: int, routed: dict[str, Family]) -> list[Stack]:
        plane = self.bay.planes[place]
        holder, sides = self.train.built.axis_of[plane.name].holder, sides_of(self.train, plane)
        for way, mates in sides.items():
            for mate in mates:
                beyond = [n - place for n, other in enumerate(self.bay.planes) if n != place and mate in other.wheels]
                if any(step * way < 0 or mate != mates[-(way > 0)] for step in beyond):
                    raise UnfitOrderError
        cones = Post(Role.CONES, plane.name, Tier.PIN, (None, None), plane.name)
        pin = [Post(Role.PIN_FOOT, holder, Tier.SHAFT, (holder, holder), meshes=True), replace(cones, meshes=True)]
        pin.append(Post(Role.PIN_HEAD, holder, Tier.DRUM, (holder, holder)))
        left, right = ([[replace(self._own(g, place=place), meshes=True), cones] for g in sides[s]] for s in (-1, 1))
        stacks = []
        for posts in (*left, [cones] if holder == FRAME else pin, *right):
            top = Slot(SHUT if holder == FRAME else _OUTSIDE / 2, Tier.DRUM)
            slots = [Slot(_INSIDE / 2, Tier.SHAFT), *[Slot(SHUT)] * (len(posts) - 1), top]
            stacks.append(self._with_passers(axis, place, Stack([Node(post) for post in posts], slots, place), routed))
        return stacks

    def _join_pins(self, board: Board) -> None:
        """The two ends of a pin, or of a wide wheel, are one piece."""
        ends: dict[tuple[object, int | None], Port] = {}
        for stack in board.stacks:
            for node, side in itertools.product(stack.nodes, (LEFT, RIGHT)):
                post = node.post
                if post.ports[side] == post.link and post.role not in (Role.LANE, Role.GENERATOR, Role.ECCENTRIC):
                    key = (_body(post), None) if post.name else ("", stack.plane)
                    board.unite(ends.setdefault(key, Port(node, side)), Port(node, side))
        for place, plane in enumerate(self.bay.planes):
            if (ring := cranked(self.train, plane)) and self._is_at_web(place):
                bodies = [(name, Role.AXIS if name == ring else Role.WHEEL) for name in (ring, *plane.wheels)]
                if len(ports := [ends[body, None] for body in bodies if (body, None) in ends]) == 2:
                    board.unite(*ports)

    def _keep_sides(self, board: Board) -> None:
        for node in (node for stack in board.stacks for node in stack.nodes):
            post = node.post
            wheels = self.train.wheels_on(post.name) if post.role is Role.AXIS else [post.name]
            if side := next(filter(None, map(self.train.scheme.drawing.web_side, wheels)), 0):
                board.tolls[Port(node, int(side < 0))] = AGAINST_THE_USER
            for contact in self.train.contacts_of[post.name] if post.role is Role.RING else ():
                if contact.traits.cones:
                    board.tolls[Port(node, int(self.train.mate_side(contact, post.name) > 0))] = WALLED_IN

    def _put_pin(self, axis: str, board: Board) -> None:
        """Along the axis from end to end, or from one end as far as it can go."""
        holder, out = self.train.built.axes[axis].holder, self.carried_out(axis)
        columns = list(range(len(board.stacks)))
        shut = [place for place in columns if board.stacks[place].slots[0].toll == SHUT]
        if shut:
            columns = max(columns[: shut[0]], columns[shut[-1] + 1 :], key=len)
        elif out:
            columns = columns[1:] if out.side < 0 else columns[:-1]
        nodes = []
        for place in columns:
            stack = board.stacks[place]
            # The pin of a bevel planet that meshes with this one stands on this pin.
            if not any(node.post.role is Role.PIN_FOOT and node.post.link == holder for node in stack.nodes[:1]):
                board.put(place, 0, Node(lane(holder, Tier.SHAFT)))
            nodes.append(stack.nodes[0])
            stack.slots[0] = Slot(SHUT)
        for place, (left, right) in zip(columns, itertools.pairwise(nodes), strict=False):
            board.join(place, Port(left, RIGHT), Port(right, LEFT))
        if out and not shut:
            board.stacks[columns[0 if out.side >= 0 else -1]].slots[1] = Slot(_PUSHED_ASIDE)


def _body(post: Post) -> tuple[str, Role]:
    """The same for all the posts of one axis, nest or wheel. A wide disc is a plain wheel outside its ring."""
    return post.name, Role.WHEEL if post.role is Role.DISC else post.role


def _join_bodies(board: Board, gap: int) -> None:
    """An axis, a nest or a wide wheel that goes on through the gap is a wall in it."""
    pairs = [
        (low, high, left, right)
        for low, left in enumerate(board.stacks[gap].nodes)
        for high, right in enumerate(board.stacks[gap + 1].nodes)
        if left.post.name and _body(left.post) == _body(right.post)
    ]
    if any(one[1] > other[1] for one, other in itertools.pairwise(pairs)):
        raise UnfitOrderError
    for _low, _high, left, right in pairs:
        left.post = replace(left.post, ports=(left.post.ports[LEFT], None))
        right.post = replace(right.post, ports=(None, right.post.ports[RIGHT]))
        board.join(gap, Port(left, RIGHT), Port(right, LEFT))
