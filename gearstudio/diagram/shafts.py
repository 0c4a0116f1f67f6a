"""The wires and marks of one family's central links: shafts, webs, drums, pins, and what they end in."""

from collections import Counter

from gearstudio.diagram.assembly import Ruler
from gearstudio.diagram.family import Role, Train
from gearstudio.diagram.parts import Mark, Section, Symbol
from gearstudio.diagram.routing import Goal, Item, Tier
from gearstudio.diagram.spacing import EXIT_LANES, Block, Spaced
from gearstudio.scheme.model import FRAME

CLEARANCE = 0.27
"""Steps between a shaft and the bush that turns on it."""
_PLATE_GAP = 0.14


class Half:
    """One side of a family's axis."""

    def __init__(self, train: Train, spaced: Spaced, ruler: Ruler, section: Section, side: int) -> None:
        self.train, self.spaced, self.ruler, self.section, self.side = train, spaced, ruler, section, side
        self.step, self.centre = train.step, train.height[spaced.family.key]
        self.alive = self._alive()

    def at(self, x: float, radius: float) -> complex:
        return complex(x, self.centre + self.side * radius)

    def edge(self, item: Item, gap: int) -> float:
        """Where an item meets a gap beside it."""
        spaced, last = self.spaced, len(self.spaced.lanes)
        if item.column in (0, last):
            return self.ruler.lanes_from[spaced.family.key, gap] + (spaced.lanes[gap] * self.step if item.column else 0)
        place = spaced.family.first + item.column - 1
        seat = spaced.seat(item)
        half = 0.0 if seat and seat.role is Role.CROSS_PIN else self.ruler.half_width[place]
        return self.ruler.middle[place] + (half if item.column == gap else -half)

    def _alive(self) -> set[Item]:
        """The items to draw on this side: not those that lead only to a planet on the other."""
        spaced = self.spaced
        alive = set(spaced.radius)

        def optional(item: Item) -> bool:
            seat = spaced.seat(item)
            return self.side not in seat.sides if seat else item.tier is Tier.HIGH or item.net == FRAME

        while True:
            ends: Counter[Item] = Counter()
            for block in (block for blocks in spaced.blocks for block in blocks):
                ports = [port for port in block.ports if port in alive]
                if len(ports) + (block.goal in (Goal.GROUND, Goal.EXIT, Goal.BRAKE)) > 1:
                    ends.update(ports)
            dead = {item for item in alive if optional(item) and ends[item] < 2}
            if not dead:
                break
            alive -= dead
        # Hatching at both ends of a countershaft on the other side leads nowhere either.
        seen = {id(item.group) for item in alive if not optional(item)}
        return {item for item in alive if id(item.group) in seen}

    def draw(self) -> None:
        spaced = self.spaced
        for item in self.alive:
            seat = spaced.seat(item)
            if 0 < item.column < len(spaced.lanes) and (seat is None or seat.role in (Role.HUB, Role.PIN, Role.RING)):
                place = spaced.family.first + item.column - 1
                x, half = self.ruler.middle[place], self.ruler.half_width[place]
                if not self._in_frame(item):
                    self.section.wire(
                        self._owner(item),
                        self.at(x - half, spaced.radius[item]),
                        self.at(x + half, spaced.radius[item]),
                    )
        for gap, blocks in enumerate(spaced.blocks):
            for block in blocks:
                if ports := [port for port in block.ports if port in self.alive]:
                    self._block(
                        gap, block, ports, self.ruler.lanes_from[spaced.family.key, gap] + block.lane * self.step
                    )
        self._exits(0, -1)
        self._exits(len(spaced.lanes), 1)

    def _in_frame(self, item: Item) -> bool:
        """The stand-in for a whole family on a side axis, which draws itself."""
        seat = self.spaced.seat(item)
        return seat is not None and seat.role is Role.PIN and seat.net == FRAME and seat.child in self.train.families

    def _owner(self, item: Item) -> str:
        """A countershaft is drawn where an idler would have a pin of the frame."""
        seat = self.spaced.seat(item)
        if seat and seat.role is Role.PIN and seat.child and self.train.is_shaft(seat.child):
            return self.train.built.axes[seat.child].links[0]
        return item.net

    def _stub(self, gap: int, port: Item, x: float) -> None:
        radius = self.spaced.radius[port]
        self.section.wire(self._owner(port), self.at(self.edge(port, gap), radius), self.at(x, radius))

    def _mark(self, symbol: Symbol, link: str, at: complex, facing: complex, name: str = "", size: float = 0.0) -> None:
        self.section.marks.append(Mark(symbol, link, at, facing, name, size))

    def _block(self, gap: int, block: Block, ports: list[Item], x: float) -> None:
        radii = [self.spaced.radius[port] for port in ports]
        if block.goal is Goal.INNER:
            if len(ports) == 2 and not self._in_frame(ports[0]):
                self._stub(gap, ports[0], self.edge(ports[1], gap))
        elif block.goal in (Goal.CLUTCH, Goal.BEARING):
            first, second = block.ports
            if block.goal is Goal.BEARING:
                self._bearing(gap, first, second, x)
            elif len(ports) == 2:
                self._clutch(gap, first, second, x)
        elif self.spaced.on_top(block):
            self._mark(Symbol.GROUND, block.net, self.at(self.edge(ports[0], gap), radii[0]), self.side * 1j)
        elif block.goal is Goal.GROUND and len(block.ports) == 1:
            self._ground(gap, ports[0], x)
        else:
            self._web(gap, block, ports, x)

    def _web(self, gap: int, block: Block, ports: list[Item], x: float) -> None:
        radii = [self.spaced.radius[port] for port in ports]
        ending = {
            Goal.GROUND: Symbol.GROUND,
            Goal.EXIT: Symbol.END,
            Goal.BRAKE: Symbol.BRAKE,
        }.get(block.goal)
        if len(ports) < 2 and not ending and ports[0].tier is not Tier.LOW:
            return
        if block.high == block.low:
            x = self.edge(ports[0], gap)
        for port in ports:
            owner = self._owner(port)
            if owner != block.net:
                self._shaft_in_wall(gap, port, x)
            else:
                self._stub(gap, port, x)
        self.section.wire(block.net, self.at(x, min(radii)), self.at(x, block.high if ending else max(radii)))
        if ending:
            self._mark(ending, block.net, self.at(x, block.high), self.side * 1j)

    def _shaft_in_wall(self, gap: int, port: Item, x: float) -> None:
        """A countershaft that ends in a cup of a wall of the frame."""
        radius, toward = self.spaced.radius[port], 1 if port.column == gap else -1
        self._stub(gap, port, x - toward * 0.25 * self.step)
        for side in (1, -1):
            lip = radius + side * CLEARANCE * self.step
            self.section.wire(FRAME, self.at(x - toward * 0.8 * self.step, lip), self.at(x, lip))
        self.section.wire(FRAME, self.at(x, radius - CLEARANCE * self.step), self.at(x, radius + CLEARANCE * self.step))

    def _ground(self, gap: int, port: Item, x: float) -> None:
        radius, toward, owner = self.spaced.radius[port], 1 if port.column == gap else -1, self._owner(port)
        if owner == port.net:
            self._stub(gap, port, x)
            self._mark(Symbol.GROUND, port.net, self.at(x, radius), toward, size=radius * (port.tier is Tier.LOW))
            return
        tip = x + toward * 1.1 * self.step
        self._stub(gap, port, tip)
        self._mark(Symbol.BEARING, owner, self.at(x - toward * 0.3 * self.step, radius), 1)
        self._mark(Symbol.END, owner, self.at(tip, radius), toward)

    def _bearing(self, gap: int, port: Item, shaft: Item, x: float) -> None:
        radius = self.spaced.radius
        bush, half = radius[shaft] + min(CLEARANCE * self.step, 0.45 * self.spaced.nesting), 0.55 * self.step
        self._stub(gap, shaft, x + (half if shaft.column == gap else -half) * 1.3)
        if port in self.alive:
            self._stub(gap, port, x)
            self.section.wire(port.net, self.at(x, radius[port]), self.at(x, bush))
        self.section.wire(port.net, self.at(x - half, bush), self.at(x + half, bush))

    def _clutch(self, gap: int, first: Item, second: Item, x: float) -> None:
        one, other = self.spaced.radius[first], self.spaced.radius[second]
        middle, part = (one + other) / 2, _PLATE_GAP * self.step
        axial = abs(one - other) < 0.5 * self.step and first.column != second.column
        for port, radius in ((first, one), (second, other)):
            if axial:
                self._stub(gap, port, x - part if port.column == gap else x + part)
            else:
                self._stub(gap, port, x)
                self.section.wire(
                    port.net, self.at(x, radius), self.at(x, middle + (part if radius > middle else -part))
                )
        facing = (1 if first.column == gap else -1) if axial else self.side * (1j if other > one else -1j)
        self._mark(Symbol.CLUTCH, first.net, self.at(x, middle), facing, second.net)

    def _exits(self, column: int, toward: int) -> None:
        """The outer shafts end first, so that each has a bearing of its own."""
        for rank, item in enumerate(reversed(self.spaced.routing.columns[column])):
            start, radius = self.edge(item, min(column, len(self.spaced.lanes) - 1)), self.spaced.radius[item]
            end = start + toward * self.step * (EXIT_LANES * (rank + 1) - (0.3 if item.goal is Goal.EXIT else 0.9))
            self.section.wire(item.net, self.at(start, radius), self.at(end, radius))
            bearing = start + toward * self.step * (EXIT_LANES * rank + 1.35)
            self._mark(Symbol.BEARING, item.net, self.at(bearing, 0), 1, size=radius)
            if item.goal is Goal.EXIT:
                self._mark(Symbol.END, item.net, self.at(end, 0), toward, size=radius)
