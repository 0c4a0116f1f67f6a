"""Lengths for a routed family: the radius of every shaft and drum, and the lane of every web in its gap."""

import itertools
from dataclasses import dataclass, field

from gearstudio.diagram.family import Family, Role, Seat, Train
from gearstudio.diagram.routing import Chord, Goal, Item, Routing, Tier
from gearstudio.scheme.model import FRAME

EXIT_LANES = 3.2


@dataclass(eq=False)
class Block:
    """What is connected within one gap: a web with a stub to each of its ports."""

    net: str
    goal: Goal
    ports: list[Item]
    low: float = 0.0
    high: float = 0.0
    lane: float = 0.0
    """Its middle, in steps from the left of the family's part of the gap."""
    width: float = 1.0


@dataclass
class Spaced:
    family: Family
    routing: Routing
    radius: dict[Item, float] = field(default_factory=dict)
    blocks: list[list[Block]] = field(default_factory=list)
    lanes: list[float] = field(default_factory=list)
    """How many steps wide each gap must be."""
    reach: list[float] = field(default_factory=list)
    """The outermost radius in each column."""
    nesting: float = 0.0
    """The spacing of hollow shafts, which a small sun makes tighter."""

    def seat(self, item: Item) -> Seat | None:
        return None if item.terminal is None else self.family.seats[item.column][item.terminal]

    def on_top(self, block: Block) -> bool:
        """A fixed ring with nothing round it, which is hatched where it stands."""
        seat, item = self.seat(block.ports[0]), block.ports[0]
        alone = block.goal is Goal.GROUND and len(block.ports) == 1
        return alone and seat is not None and seat.role is Role.RING and self.routing.columns[item.column][-1] is item


def space(train: Train, family: Family, routing: Routing, children: dict[str, Spaced]) -> Spaced:
    spaced = Spaced(family, routing, blocks=[_blocks(chords) for chords in routing.chords])
    _widen_for_children(family, children, train.step)
    if not _set_radii(spaced, train.step, straighten=True):
        _set_radii(spaced, train.step, straighten=False)
    spaced.reach = [
        max([spaced.radius[item] for item in items] + [seat.outer for seat in seats], default=0.0)
        for items, seats in zip(routing.columns, family.seats, strict=True)
    ]
    spaced.lanes = [_set_lanes(train, spaced, gap) for gap in range(len(spaced.blocks))]
    return spaced


def _widen_for_children(family: Family, children: dict[str, Spaced], step: float) -> None:
    for column, seats in enumerate(family.seats):
        for seat in seats:
            if seat.role is Role.PIN and seat.child in children:
                child = children[seat.child]
                own = column + family.first - child.family.first
                reach = max(child.reach[own - 1 : own + 2]) + 0.3 * step
                seat.inner, seat.outer = seat.radius - reach, seat.radius + reach


def _blocks(chords: list[Chord]) -> list[Block]:
    blocks: list[Block] = []
    for chord in chords:
        block = Block(chord.first.net, chord.goal, [item for item in (chord.first, chord.second) if item])
        if chord.goal in (Goal.JOIN, Goal.GROUND, Goal.BRAKE, Goal.EXIT):
            for other in [b for b in blocks if _merges(b, block)]:
                blocks.remove(other)
                block.ports = list(dict.fromkeys(other.ports + block.ports))
                block.goal = other.goal if block.goal is Goal.JOIN else block.goal
        blocks.append(block)
    # The frame is everywhere outside, so each pin that can reach it gets hatching of its own.
    apart = [block for block in blocks if block.net == FRAME and block.goal is Goal.GROUND]
    return [b for b in blocks if b not in apart] + [
        Block(FRAME, Goal.GROUND, [port]) for b in apart for port in b.ports
    ]


def _merges(old: Block, new: Block) -> bool:
    plain = old.goal in (Goal.JOIN, Goal.GROUND, Goal.BRAKE, Goal.EXIT) and Goal.JOIN in (old.goal, new.goal)
    return plain and not set(old.ports).isdisjoint(new.ports)


def _runs(spaced: Spaced, straighten: bool) -> dict[Item, Item]:
    """For each item, the first of the straight shaft or drum that it is part of."""
    run = {item: item for items in spaced.routing.columns for item in items}
    for gap, blocks in enumerate(spaced.blocks if straighten else []):
        for block in blocks:
            for tier, pick in ((Tier.LOW, 0), (Tier.HIGH, -1)):
                left, right = (
                    [i for i in spaced.routing.columns[c] if i in block.ports and i.tier is tier]
                    for c in (gap, gap + 1)
                )
                if left and right and block.goal not in (Goal.CLUTCH, Goal.BEARING):
                    run[right[pick]] = run[left[pick]]
    return run


def _set_radii(spaced: Spaced, step: float, straighten: bool) -> bool:
    """Nest the shafts from the axis out and the drums from the wheels out. False if crossings make that circular."""
    run, columns = _runs(spaced, straighten), spaced.routing.columns
    value = dict.fromkeys(run.values(), 0.0)
    above: list[tuple[Item, Item, float]] = []
    for items, seats in zip(columns, spaced.family.seats, strict=True):
        low, high = ([item for item in items if item.tier is tier] for tier in (Tier.LOW, Tier.HIGH))
        for stack, by in (([i for i in low if i.left], 1.0), ([i for i in low if i.right], 1.0), (high, step)):
            for inner, outer in itertools.pairwise(stack):
                if inner.net == outer.net and straighten:  # two shafts of one link, one in the other, are one shaft
                    above += [(run[inner], run[outer], 0.0), (run[outer], run[inner], 0.0)]
                else:
                    above.append((run[inner], run[outer], by))
        for item in high:
            value[run[item]] = max(value[run[item]], max(seat.outer for seat in seats) + step)
    for _round in range(len(above) + 2):
        raised = [(outer, value[inner] + by) for inner, outer, by in above if value[outer] < value[inner] + by]
        if not raised:
            break
        for outer, least in raised:
            value[outer] = max(value[outer], least)
    else:
        return False
    spaced.nesting = 0.8 * step
    for items, seats in zip(columns, spaced.family.seats, strict=True):
        level = max((value[run[item]] for item in items if item.tier is Tier.LOW), default=0.0)
        room = min((seat.inner for seat in seats if seat.inner > 0), default=0.0)
        if level and room:
            spaced.nesting = min(spaced.nesting, max(room / (level + 0.9), 0.05 * step))
    for item in run:
        seat = spaced.seat(item)
        fixed = seat.radius if seat and item.tier is Tier.FIXED else None
        spaced.radius[item] = (
            fixed if fixed is not None else value[run[item]] * (spaced.nesting if item.tier is Tier.LOW else 1)
        )
    return True


def _set_lanes(train: Train, spaced: Spaced, gap: int) -> float:
    step, radius = train.step, spaced.radius
    standing = []
    for block in spaced.blocks[gap]:
        block.low, block.high = min(radius[p] for p in block.ports), max(radius[p] for p in block.ports)
        if block.goal in (Goal.BRAKE, Goal.EXIT):
            block.high, block.width = max(spaced.reach[gap : gap + 2]) + step, 2.2
        elif block.goal is Goal.GROUND:
            seat = spaced.seat(block.ports[0])
            shaft = seat is not None and seat.role is Role.PIN and train.is_shaft(seat.child or "")
            block.low, block.high, block.width = block.low - 0.9 * step, block.high + 0.9 * step, 3.0 if shaft else 1.8
        elif block.goal in (Goal.CLUTCH, Goal.BEARING):
            block.width = 1.6
        straight = block.goal in (Goal.JOIN, Goal.INNER) and block.high - block.low < 1e-9 * step
        if not straight and not spaced.on_top(block):
            standing.append(block)

    def precedes(one: Block, other: Block, slack: float) -> bool:
        """Whether a stub of one would run into the other's web unless `one` stood to its left."""
        axial = any(b.goal is Goal.CLUTCH and b.high - b.low < 0.5 * step for b in (one, other))
        return any(
            (port.column == gap) == from_left
            and (axial or port not in web.ports)
            and web.low - slack <= radius[port] <= web.high + slack
            and not (port in web.ports and stubs.goal is Goal.CLUTCH)
            for stubs, web, from_left in ((one, other, True), (other, one, False))
            for port in stubs.ports
        )

    placed: list[Block] = []
    while standing:
        block = min(
            standing,
            key=lambda b: [sum(precedes(o, b, slack * step) for o in standing if o is not b) for slack in (0.02, 0.9)],
        )
        standing.remove(block)
        beside = [o for o in placed if o.low - step < block.high and block.low - step < o.high]
        block.lane = max((o.lane + o.width / 2 for o in beside), default=0.0) + block.width / 2
        placed.append(block)
    total = max((block.lane + block.width / 2 for block in placed), default=0.0)
    for block in placed:
        if all(port.column > gap for port in block.ports) and not any(
            precedes(block, o, step) for o in placed if o is not block
        ):
            clear = all(
                o.lane < block.lane or o.low - step > block.high or block.low - step > o.high
                for o in placed
                if o is not block
            )
            block.lane = total - block.width / 2 if clear else block.lane
    return total
