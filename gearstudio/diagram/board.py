"""The half-plane of one axis while its links are being routed.

The joints in a gap cut it into faces. A new wire may run anywhere within a face, and passes to the next gap through a
slot between two posts of a column. So it can never cross another wire, and no lengths are needed to know that.
"""

import heapq
import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from gearstudio.common.records import record
from gearstudio.diagram.arrangement import LEFT, RIGHT, Column, Family, Joint, Post, Role, Tier, lane

SHUT = math.inf
_CLIMB = 0.6
"""The cost of a track from one tier to the next, where passing a plane costs about 1."""
_TOLL_WHEN_CROSSING = 500.0


@dataclass(eq=False)
class Node:
    post: Post


class Slot(NamedTuple):
    toll: float
    tier: Tier | None = None
    """None where a wire may keep the tier that it has."""


FREE = Slot(0.05)


@dataclass(eq=False)
class Stack:
    """A column with a slot below each node, and one above the last."""

    nodes: list[Node]
    slots: list[Slot]
    plane: int | None = None

    def insert(self, place: int, node: Node) -> None:
        self.nodes.insert(place, node)
        self.slots.insert(place, self.slots[place])


class Port(NamedTuple):
    node: Node
    side: int

    @property
    def link(self) -> str | None:
        return self.node.post.ports[self.side]


@dataclass(eq=False)
class Gap:
    rigid: bool = False
    """Its width is that of a nest, so no column can be put into it."""
    joints: dict[Port, list[Port]] = field(default_factory=dict)
    faces: tuple[list[int], list[int]] | None = None
    """The face beside each slot of the column on the left, and of that on the right."""


class Spot(NamedTuple):
    """Where a wire being routed has got to."""

    gap: int
    face: int
    tier: Tier


@record
class Way:
    cost: float
    start: Port
    passes: list[tuple[Spot, int, int]]
    """For each column that it goes through: the spot beyond it, the column and the slot."""
    first: Spot
    goal: object

    @property
    def last(self) -> Spot:
        return self.passes[-1][0] if self.passes else self.first


Goals = Callable[[Spot], Iterator[tuple[float, object]]]
"""What can be reached from a spot, each with its further cost."""


class Board:
    def __init__(self, stacks: list[Stack]) -> None:
        self.stacks, self.gaps = stacks, [Gap() for _stack in stacks[1:]]
        self.tolls: dict[Port, float] = {}
        """For joining a post on the side that the user did not choose."""
        self.crossing = False
        """Wires may cross: the last resort."""
        self._pieces: dict[tuple[Node, str | None], tuple[Node, str | None]] = {}

    def piece(self, port: Port) -> tuple[Node, str | None]:
        """The same for all the ports of a link that are already connected."""
        key = port.node, port.link
        while key in self._pieces:
            key = self._pieces[key]
        return key

    def unite(self, first: Port, second: Port) -> None:
        if (one := self.piece(first)) != (other := self.piece(second)):
            self._pieces[other] = one

    def join(self, gap: int, *ports: Port) -> None:
        joints = self.gaps[gap].joints
        merged = list(dict.fromkeys(member for port in ports for member in joints.get(port, [port])))
        joints |= dict.fromkeys(merged, merged)
        self.gaps[gap].faces = None
        for port in ports[1:]:
            self.unite(ports[0], port)

    def ports_of(self, link: str) -> list[tuple[int, Port]]:
        """Each with its gap."""
        return [
            (place - 1 + side, Port(node, side))
            for place, stack in enumerate(self.stacks)
            for node in stack.nodes
            if link in node.post.ports
            for side in (LEFT, RIGHT)
            if node.post.ports[side] == link and 0 <= place - 1 + side < len(self.gaps)
        ]

    def faces(self, gap: int) -> tuple[list[int], list[int]]:
        """Found by one walk round the gap: up its left column and down its right one."""
        here, left, right = self.gaps[gap], self.stacks[gap].nodes, self.stacks[gap + 1].nodes
        if self.crossing:
            return [0] * (len(left) + 1), [0] * (len(right) + 1)
        if here.faces is None:
            walk, outside, met = [0], dict[int, int](), dict[int, int]()
            for port in (*(Port(node, RIGHT) for node in left), *(Port(node, LEFT) for node in reversed(right))):
                if joint := here.joints.get(port):
                    outside.setdefault(id(joint), walk[-1])
                    met[id(joint)] = met.get(id(joint), 0) + 1
                    walk.append(outside[id(joint)] if met[id(joint)] == len(joint) else len(walk))
                else:
                    walk.append(walk[-1])
            here.faces = walk[: len(left) + 1], walk[len(left) :][::-1]
        return here.faces

    def beside(self, gap: int, port: Port) -> tuple[int, int]:
        """The faces below and above a port."""
        place, faces = self.stack_at(gap, port).nodes.index(port.node), self.faces(gap)[1 - port.side]
        return faces[place], faces[place + 1]

    def toll(self, gap: int, port: Port) -> float:
        return 0.0 if port in self.gaps[gap].joints else self.tolls.get(port, 0.0)

    def stack_at(self, gap: int, port: Port) -> Stack:
        return self.stacks[gap + 1 - port.side]

    def search(self, starts: list[tuple[int, Port]], goals: Goals) -> Way | None:
        """The cheapest way, by Dijkstra's method."""
        came: dict[Spot, tuple[Spot, int, int] | Port] = {}
        queue: list[tuple[float, int, Spot, tuple[Spot, int, int] | Port]] = []
        for gap, port in starts:
            for face in self.beside(gap, port):
                heapq.heappush(queue, (self.toll(gap, port), len(queue), Spot(gap, face, port.node.post.tier), port))
        best: tuple[float, Spot, object] | None = None
        count = len(queue)
        while queue and (best is None or queue[0][0] < best[0]):
            cost, _count, spot, before = heapq.heappop(queue)
            if spot in came:
                continue
            came[spot] = before
            for more, goal in goals(spot):
                if best is None or cost + more < best[0]:
                    best = cost + more, spot, goal
            for more, beyond, column, slot in self._moves(spot):
                if beyond not in came:
                    count += 1
                    heapq.heappush(queue, (cost + more, count, beyond, (spot, column, slot)))
        if best is None:
            return None
        passes, spot = [], best[1]
        while not isinstance(before := came[spot], Port):
            passes.append((spot, before[1], before[2]))
            spot = before[0]
        return Way(best[0], before, passes[::-1], spot, best[2])

    def _moves(self, spot: Spot) -> Iterator[tuple[float, Spot, int, int]]:
        for side, beyond in ((LEFT, spot.gap - 1), (RIGHT, spot.gap + 1)):
            if 0 <= beyond < len(self.gaps):
                column = spot.gap + side
                for place, face in enumerate(self.faces(spot.gap)[side]):
                    toll, tier = self.stacks[column].slots[place]
                    if face == spot.face and (toll < SHUT or (self.crossing and tier is not None)):
                        tier = spot.tier if tier is None else tier
                        cost = min(toll, _TOLL_WHEN_CROSSING) + climb(spot.tier, tier)
                        yield cost, Spot(beyond, self.faces(beyond)[1 - side][place], tier), column, place

    def end_slots(self, spot: Spot) -> Iterator[tuple[int, int, float]]:
        """The side, the place and the toll of each slot of an end that a spot is next to."""
        for side, gap, column in ((LEFT, 0, 0), (RIGHT, len(self.gaps) - 1, -1)):
            for place, face in enumerate(self.faces(gap)[side] if spot.gap == gap else ()):
                if face == spot.face and (toll := self.stacks[column].slots[place].toll) < SHUT:
                    yield side, place, toll

    def lay_to_end(self, way: Way, side: int, place: int) -> Node:
        """Lay a way, and end it as a shaft in this slot of an end."""
        port, gap = self.lay(way), way.last.gap
        node = Node(lane(port.link or "", Tier.SHAFT))
        self.put(gap + side, place, node)
        self.join(gap, port, Port(node, 1 - side))
        return node

    def lay(self, way: Way) -> Port:
        """Put in the lanes of a way. Returns its open end."""
        link, port, gap = way.start.link or "", way.start, way.first.gap
        nodes = [Node(lane(link, spot.tier)) for spot, _column, _slot in way.passes]
        for (_spot, column, slot), node in sorted(zip(way.passes, nodes, strict=True), key=lambda e: -e[0][2]):
            self.put(column, slot, node)
        for (spot, _column, _slot), node in zip(way.passes, nodes, strict=True):
            onward = RIGHT if spot.gap > gap else LEFT
            self.join(gap, port, Port(node, 1 - onward))
            port, gap = Port(node, onward), spot.gap
        return port

    def put(self, column: int, slot: int, node: Node) -> None:
        self.stacks[column].insert(slot, node)
        for gap in self.gaps[max(column - 1, 0) : column + 1]:
            gap.faces = None

    def widen(self, gap: int, side: int, *ports: Port) -> tuple[int, dict[Node, Node]]:
        """A new column in a gap, next to the one whose ports face this side, which all its wires pass straight through.

        The given ports are led into it even if they go no further. Returns its place and the copy of each node.
        """
        old, beside = self.gaps[gap], self.stacks[gap + 1 - side]
        copies: dict[Node, Node] = {}
        for node in beside.nodes:
            port = Port(node, side)
            if port in old.joints or port in ports:
                body = replace(node.post, ports=(None, None), meshes=False, fits=frozenset(), exit=None)
                copies[node] = Node(lane(port.link, node.post.tier) if port.link else body)
        self.stacks.insert(gap + 1, Stack(list(copies.values()), [FREE] * (len(copies) + 1)))
        self.gaps.insert(gap + 1 - side, Gap())
        for node, copy in copies.items():
            if joint := old.joints.pop(Port(node, side), None):
                joint[joint.index(Port(node, side))] = Port(copy, side)
                old.joints[Port(copy, side)] = joint
            self.join(gap + 1 - side, Port(node, side), Port(copy, 1 - side))
        old.faces = None
        return gap + 1, copies

    def is_tight(self, gap: int) -> bool:
        """Whether a nest or a wide wheel leaves no room for a column here."""
        bodies = (port.node.post.role for port in self.gaps[gap].joints if port.link is None)
        return self.gaps[gap].rigid or any(role is not Role.AXIS for role in bodies)

    @property
    def _joints(self) -> Iterable[list[Port]]:
        return {id(joint): joint for gap in self.gaps for joint in gap.joints.values()}.values()

    @property
    def turns(self) -> int:
        """How many joints lead a lane back the way that it came."""
        return sum(
            len({p.side for p in j}) == 1 and any(p.node.post.role is Role.LANE for p in j) for j in self._joints
        )

    @property
    def tracks(self) -> int:
        """How many joints have posts of different tiers, or more than one post on a side."""
        return sum(
            len({p.node.post.tier for p in joint}) > 1 or len({p.side for p in joint}) < len(joint)
            for joint in self._joints
        )

    def frozen(self) -> Family:
        gaps = []
        for gap, left, right in zip(self.gaps, self.stacks, self.stacks[1:], strict=False):
            joints = []
            for ports in {id(joint): joint for joint in gap.joints.values()}.values():
                first, second = (
                    tuple(sorted(stack.nodes.index(port.node) for port in ports if port.side == side))
                    for stack, side in ((left, RIGHT), (right, LEFT))
                )
                joints.append(Joint(ports[0].link, (first, second)))
            gaps.append(tuple(joints))
        columns = (Column(tuple(node.post for node in stack.nodes), stack.plane) for stack in self.stacks)
        return Family(tuple(columns), tuple(gaps))


def climb(first: Tier, second: Tier) -> float:
    return _CLIMB * abs(first - second)
