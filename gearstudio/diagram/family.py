"""One axis with its coaxial links, stated as a routing problem for a given order of planes."""

import itertools
import math
from dataclasses import dataclass, field
from enum import Enum, auto

from gearstudio.diagram.demands import Demands
from gearstudio.diagram.planes import Cone, Plane, Wheel, is_family, stands_apart
from gearstudio.diagram.routing import Column, Goal, Problem, Spot, Task, Terminal, Tier
from gearstudio.graphical.layout import Layout
from gearstudio.scheme.axes import MAIN
from gearstudio.scheme.model import FRAME, Scheme
from gearstudio.scheme.structure import structure

NOBODY = ""


class Role(Enum):
    HUB = auto()
    RING = auto()
    PIN = auto()
    PLANET_RIM = auto()
    """The rim of a planet or idler with internal teeth, on its way to the web."""
    MATE = auto()
    CROSS_PIN = auto()
    OBSTACLE = auto()


@dataclass
class Seat:
    """What a terminal stands for. Radii are from the family's axis."""

    role: Role
    net: str
    tier: Tier
    radius: float
    inner: float
    outer: float
    wheel: Wheel | None = None
    cone: Cone | None = None
    child: str | None = None
    sides: tuple[int, ...] = (1, -1)
    left: bool = True
    right: bool = True


class Train:
    """What all the families share."""

    def __init__(self, scheme: Scheme, layout: Layout, planes: list[Plane], demands: Demands, step: float) -> None:
        self.scheme, self.layout, self.planes, self.demands, self.step = scheme, layout, planes, demands, step
        self.built = built = structure(scheme)
        self.height = layout.placement.height
        self.axes = [key for key, axis in built.axes.items() if not axis.leans and not stands_apart(scheme, built, key)]
        self.families = [key for key in self.axes if is_family(scheme, built, key)]
        self.planes_of: dict[str, list[Plane]] = {key: [] for key in self.axes}
        """The planes of each axis and of all that it carries."""
        for plane in planes:
            for key in dict.fromkeys(above for own in self.own_axes(plane) for above in self.lineage(own)):
                self.planes_of[key].append(plane)

    def own_axes(self, plane: Plane) -> list[str]:
        if link := plane.web or plane.shaft:
            return [self.built.axis_of[link].key]
        return [plane.axis] if plane.bevel else [wheel.axis for wheel in plane.wheels]

    def lineage(self, key: str) -> list[str]:
        parent = self.built.axes[key].parent
        return [key, *self.lineage(parent)] if parent else [key]

    def ring_reach(self, link: str) -> float:
        """How far the rim of a planet's or idler's ring stands from its own axis."""
        planes = self.planes_of[self.built.axis_of[link].key]
        return max(w.radius for plane in planes for w in plane.wheels if w.link == link and w.internal) + self.step

    def is_shaft(self, key: str) -> bool:
        """A countershaft turning in bearings, as against an idler on a pin."""
        axis = self.built.axes[key]
        named = axis.links[0] in dict(self.demands.exits) or len(self.planes_of[key]) > 1
        return axis.holder == FRAME and key not in self.families and named


@dataclass
class Family:
    key: str
    first: int
    """The place of its first plane in the whole order. Its column 1 is that plane."""
    seats: list[list[Seat]] = field(default_factory=list)
    problem: Problem = field(init=False)


def pose(train: Train, key: str, order: list[Plane]) -> Family:
    places = {plane: place for place, plane in enumerate(order)}
    spans = {
        k: range(min(map(places.__getitem__, own)), max(map(places.__getitem__, own)) + 1)
        for k, own in train.planes_of.items()
        if own
    }
    span = spans.get(key, range(0))
    children = [k for k in spans if train.built.axes[k].parent == key]
    family = Family(key, span.start, [[]])
    for place in span:
        seats = _seats(train, key, order[place], [child for child in children if place in spans[child]])
        family.seats.append(seats)
    family.seats.append([])
    laid = _laid(family.seats)
    for (column, one), (_next, other) in laid:
        if family.seats[column][one].role is Role.PIN:  # nothing can join a pin between the rims of its planet
            family.seats[column][one].right = family.seats[column + 1][other].left = False
    columns = tuple(_column(train, key, seats) for seats in family.seats)
    family.problem = Problem(columns, laid, _tasks(train, key, family.seats))
    return family


def _seats(train: Train, key: str, plane: Plane, children: list[str]) -> list[Seat]:
    axis, centre = train.built.axes[key], train.height[key]
    seats = [] if axis.holder == FRAME else [Seat(Role.HUB, axis.holder, Tier.LOW, -1, math.inf, 0, child=key)]
    for wheel in plane.wheels:
        if wheel.axis == key:
            role, tier = (Role.RING, Tier.HIGH) if wheel.internal else (Role.HUB, Tier.LOW)
            seats.append(Seat(role, wheel.link, tier, wheel.radius, min(wheel.radii.values()), wheel.radius, wheel))
        elif key not in train.lineage(wheel.axis):
            far = max(abs(wheel.rim(side) - centre) for side in (1, -1))
            seats.append(Seat(Role.OBSTACLE, NOBODY, Tier.FIXED, far, math.inf, 0, left=False, right=False))
    if plane.shaft in axis.links:
        seats.append(Seat(Role.HUB, plane.shaft or "", Tier.LOW, 0, math.inf, 0))
    if plane.bevel and plane.axis == key:
        seats += _bevel_seats(train, plane)
    for child in children:
        seats += _child_seats(train, key, child, plane)
    return sorted(seats, key=lambda seat: (seat.tier, seat.radius))


def _child_seats(train: Train, key: str, child: str, plane: Plane) -> list[Seat]:
    axis, offset = train.built.axes[child], train.height[child] - train.height[key]
    distance, sides = abs(offset), (1 if offset >= 0 else -1,)
    wheels = [wheel for wheel in plane.wheels if child in train.lineage(wheel.axis)]
    reach = max((abs(w.centre - train.height[child]) + w.radius for w in wheels), default=0.4 * train.step)
    if plane.bevel and child in train.lineage(plane.axis):
        reach = max((cone.across for cone in plane.cones), default=0.0) + 2 * train.step
    pin = Seat(
        Role.PIN, axis.holder, Tier.FIXED, distance, distance - reach, distance + reach, child=child, sides=sides
    )
    if child in train.families:
        pin.left = pin.right = axis.holder != FRAME
        return [pin]
    ringed = any(wheel.internal for wheel in wheels)
    if not ringed and plane.web != axis.links[0]:
        return [pin]
    reach = train.ring_reach(axis.links[0])
    inner = abs(distance - reach) - train.step if ringed else distance - reach
    rim = Seat(
        Role.PLANET_RIM,
        axis.links[0],
        Tier.FIXED,
        distance + reach,
        inner,
        distance + reach,
        None,
        None,
        child,
        (),
        False,
        False,
    )
    return [rim] if ringed else [pin, rim]


def _bevel_seats(train: Train, plane: Plane) -> list[Seat]:
    link = train.scheme.link[plane.bevel or ""]
    holder = train.built.axis_of[link.name].holder
    seats = []
    for left in (True, False):
        cones = sorted((cone for cone in plane.cones if (cone.along < 0) == left), key=lambda cone: cone.across)
        alone = len(cones) == len(plane.cones) == 1
        for place, cone in enumerate(cones):
            tier, radius = (Tier.FIXED, cone.across - 0.8 * train.step) if place else (Tier.LOW, cone.across)
            seats.append(
                Seat(
                    Role.MATE,
                    cone.links[0],
                    tier,
                    radius,
                    radius,
                    cone.across,
                    cone=cone,
                    left=left or alone,
                    right=alone or not left,
                )
            )
    top = max((cone.across for cone in plane.cones), default=3 * train.step)
    top += train.step * sum(all(cone.contact.gears[1] != gear for cone in plane.cones) for gear in link.gears)
    sides = (-1,) if holder == FRAME else (1, -1) if link.count > 1 else (1,)
    carried = holder != FRAME
    return [
        *seats,
        Seat(
            Role.CROSS_PIN,
            holder,
            Tier.HIGH,
            top,
            math.inf,
            top + 0.4 * train.step,
            sides=sides,
            left=carried,
            right=carried,
        ),
    ]


def _column(train: Train, key: str, seats: list[Seat]) -> Column:
    blocked_inside = any(seat.inner < 0.4 * train.step and seat.role in (Role.PIN, Role.PLANET_RIM) for seat in seats)
    blocked_outside = any(
        seat.role is Role.OBSTACLE or (seat.role is Role.CROSS_PIN and seat.net == FRAME) for seat in seats
    )
    terminals = tuple(Terminal(seat.net, seat.tier, seat.left, seat.right) for seat in seats)
    return Column(terminals, not blocked_inside, not blocked_outside, bool(seats) and seats[0].child == key)


def _laid(seats: list[list[Seat]]) -> tuple[tuple[Spot, Spot], ...]:
    """A pin, or a planet's rim, that runs on into the next plane."""
    return tuple(
        ((column, one), (column + 1, other))
        for column in range(len(seats) - 1)
        for one, left in enumerate(seats[column])
        for other, right in enumerate(seats[column + 1])
        if left.child and (left.child, left.role) == (right.child, right.role)
    )


def _tasks(train: Train, key: str, seats: list[list[Seat]]) -> tuple[Task, ...]:
    axis, demands = train.built.axes[key], train.demands
    spots: dict[str, list[Spot]] = {}
    pins: dict[str, Spot] = {}
    for column, stack in enumerate(seats):
        for place, seat in enumerate(stack):
            if (seat.left or seat.right) and seat.net == FRAME:
                pins.setdefault(seat.child or "", (column, place))
            elif seat.left or seat.right:
                spots.setdefault(seat.net, []).append((column, place))
    pairs = [pair for own in spots.values() for pair in itertools.pairwise(own)]
    tasks = [Task(Goal.JOIN, *pair) for pair in sorted(pairs, key=lambda pair: pair[1][0] - pair[0][0])]
    own = {link: spots[link][0] for link in axis.links if link in spots}
    if axis.holder == FRAME:
        tasks += [Task(Goal.EXIT, own[link], side=side) for link, side in demands.exits if link in own]
    tasks += [Task(Goal.CLUTCH, own[a], own[b]) for a, b in demands.clutches if a in own and b in own]
    tasks += [Task(Goal.GROUND, own[link]) for link in demands.grounded if link in own]
    tasks += [Task(Goal.BRAKE, own[link]) for link in demands.brakes if link in own]
    tasks += [Task(Goal.GROUND, spot) for spot in pins.values()]
    tasks += [Task(Goal.STEADY, spot) for child, spot in pins.items() if child != MAIN and train.is_shaft(child)]
    if axis.holder == FRAME:
        tasks += [Task(Goal.JOURNAL, spot) for spot in own.values()]
    return (*tasks, *(Task(Goal.BEARING, spot) for spot in own.values()))
