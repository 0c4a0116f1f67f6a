"""Routing the links of one axis, one task after another, and again in another order if that leaves one out."""

import random
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from gearstudio.common.records import record
from gearstudio.diagram.arrangement import LEFT, RIGHT, Bay, Family, Fit, Layer, Role, Tier, lane
from gearstudio.diagram.board import SHUT, Board, Node, Port, Slot, Spot, Way, climb
from gearstudio.diagram.demands import Exit
from gearstudio.diagram.nests import sides_of
from gearstudio.diagram.parts import Sign
from gearstudio.diagram.posing import AGAINST_THE_USER, WALLED_IN, Posing, is_air
from gearstudio.diagram.supports import add_fit, support
from gearstudio.scheme.model import FRAME

FAILED = 1000.0
"""The cost of a task that can be done only by crossing another link."""
_WRONG_END, _PAST_APEX, _OUT_OF_A_DRUM, _OUT_OF_A_GEARBOX = 9.0, 11.0, 5.0, 24.0
_THROUGH_ITS_FELLOW, _OUT_OF_THE_MIDDLE = 12.0, 14.0
"""For a half shaft that leaves by the far end; for a shaft that leaves between two planes, and is no drum."""

_TRACK, _TURNING_BACK, _CROWDED_END = 0.2, 1.6, 0.8
_HOLLOW_END = 4.0
"""For an input or an output with another shaft inside it."""
_MANY_TASKS = 30

Task = partial[float]
"""It takes the board, and returns its cost."""


@record
class Routed:
    bay: Bay
    cost: float
    """With FAILED in it for each of the `failures`."""
    failures: int
    """Tasks that were left out, and links that have no support."""
    work: int
    """How many tasks were tried."""


def route(posing: Posing, attempts: int, crossing: bool = False) -> Routed:
    """With `crossing`, what cannot be routed clear is routed across the rest; otherwise it is left out."""
    families: dict[str, Family] = {}
    cost, failures, work = 0.0, 0, 0
    for axis in reversed(posing.bay.seats):
        best, tried = _best_order(partial(posing.board, axis, families), partial(_tasks, posing, axis), attempts)
        board, failed = best.board, [task for task, own in best.costs.items() if own >= FAILED]
        board.crossing = crossing and bool(failed)
        for task in failed if crossing else ():
            task(board)
        bare, work = board.frozen(), work + tried * len(best.costs)
        unsupported = 0 if failed and not crossing else support(posing, axis, board)
        cost += best.total + FAILED * unsupported
        failures += len(failed) + unsupported
        families[axis] = board.frozen()
    ordered = {axis: families[axis] for axis in posing.bay.seats}
    return Routed(replace(posing.bay, families=ordered, bare=bare, turned=posing.train.turned), cost, failures, work)


@record
class _Attempt:
    board: Board
    costs: dict[Task, float]
    """In the order in which the tasks were done."""
    total: float

    @classmethod
    def of(cls, board: Board, tasks: list[Task]) -> "_Attempt":
        costs = {task: task(board) for task in tasks}
        return cls(board, costs, sum(costs.values()) + _TRACK * board.tracks + _TURNING_BACK * board.turns)


def _best_order(
    new_board: Callable[[], Board], tasks_for: Callable[[Board], list[Task]], attempts: int
) -> tuple[_Attempt, int]:
    """The given order, then the shafts first, then changes to the best so far. Returns also how many were tried."""
    board, chance = new_board(), random.Random(0)
    best = _Attempt.of(board, tasks_for(board))
    for attempt in range(1, attempts):
        tasks = list(best.costs)
        dear = [task for task in tasks[1:] if best.costs[task] > _HOLLOW_END + 2]
        easy = not dear and best.total < FAILED and not any(task.func is _clutch for task in tasks)
        if len(tasks) < 2 or (easy and (attempt > 1 or len(tasks) > _MANY_TASKS)):
            return best, attempt
        if attempt == 1:
            tasks.sort(key=lambda task: task.func is not _lead_out)
        elif dear and attempt % 2 == 0:
            worst = max(dear, key=lambda task: best.costs[task] * chance.uniform(0.5, 1))
            tasks.insert(0, tasks.pop(tasks.index(worst)))
        else:
            tasks = _shaken(tasks, chance)
        best = min(
            _Attempt.of(new_board(), tasks),
            best,
            key=lambda each: round(each.total + (1e-3 if each is not best and attempt == 1 else 0.0), 6),
        )
    return best, attempts


def _shaken(tasks: list[Task], chance: random.Random) -> list[Task]:
    """A few tasks moved. A clutch among them may also be led from its other link."""
    for _move in range(chance.randint(1, 3)):
        task = tasks.pop(chance.randrange(len(tasks)))
        turned = task.func is _clutch and chance.random() < 0.6
        tasks.insert(chance.randint(0, len(tasks)), partial(_clutch, *task.args[::-1]) if turned else task)
    return tasks


def _tasks(posing: Posing, axis: str, board: Board) -> list[Task]:
    """The short joints come first, since they have the least choice."""
    demands, own = posing.train.demands, posing.train.built.axes[axis].links
    places: dict[str, list[int]] = {}
    for place, stack in enumerate(board.stacks):
        for link in (link for node in stack.nodes for link in dict.fromkeys(node.post.ports) if link):
            places.setdefault(link, []).append(place)
    many = [link for link in own if len(places.get(link, ())) > 1]
    tasks: list[Task] = [partial(_unite, link) for link in sorted(many, key=lambda n: places[n][-1] - places[n][0])]
    usual = _OUT_OF_A_GEARBOX if demands.brakes or demands.clutches else _OUT_OF_A_DRUM
    carried = [posing.carried_out(key) for key in posing.bay.children(axis)]
    for end in (*posing.train.exits_on(axis), *(end for end in carried if end and end.link in places)):
        drum = AGAINST_THE_USER if end.firm else usual
        in_frame, solid = not posing.bay.seats[axis].pinned, end is posing.carried_out(axis)
        tasks.append(partial(_lead_out, end, _end_costs(posing, axis, end), drum, in_frame, solid))
    # A link with no place of its own is the one to come to the other.
    pairs = [pair if pair[1] in places else pair[::-1] for pair in demands.clutches if pair[0] in own]
    tasks += [partial(_clutch, first, second) for first, second in pairs]
    tasks += [partial(_hold, link, "", Fit.GROUND) for link in demands.grounded if link in own]
    tasks += [partial(_hold, link, "", Fit.BRAKE) for link in demands.brakes if link in own]
    for key in posing.bay.children(axis):
        if posing.bay.seats[key].pinned and posing.train.built.axes[key].holder == FRAME:
            tasks.append(partial(_hold, FRAME, key, Fit.GROUND))
    return tasks + [partial(_hold, link, "", None) for link in places if is_air(link)]


def _end_costs(posing: Posing, axis: str, end: Exit) -> tuple[float, float]:
    """For the left end and the right one. A shaft had better not run on past an apex or a worm's circle."""
    wrong = AGAINST_THE_USER if end.firm else _WRONG_END
    costs = [(wrong if end.side > 0 else 0.0), (wrong if end.side < 0 else 0.0)]
    if (own := _half_shaft_side(posing, axis, end)) is not None and not end.firm:
        return (0.0, _THROUGH_ITS_FELLOW) if own == LEFT else (_THROUGH_ITS_FELLOW, 0.0)
    if posing.bay.seats[axis].pinned and (hub := posing.hub_side(end.link)) is not None:
        return (0.0, WALLED_IN) if hub == LEFT else (WALLED_IN, 0.0)
    for side, plane in enumerate(posing.bay.planes[posing.spans[axis][place]] for place in (0, -1)):
        contacts = [posing.train.built.contacts[mesh] for mesh in plane.meshes if plane.layer is Layer.DOCK]
        apexes = [posing.train.mate_side(c, plane.wheels[0]) for c in contacts if c.traits.cones]
        if plane.axis == axis and 2 * side - 1 in apexes:
            costs[side] += _PAST_APEX
        if plane.axis == axis and any(map(posing.train.ends_shaft, plane.wheels)):
            costs[side] += 2 * _PAST_APEX
    return costs[0] - min(costs), costs[1] - min(costs)


def _half_shaft_side(posing: Posing, axis: str, end: Exit) -> int | None:
    """The two shafts that a bevel differential drives leave it each on its own side, as in an axle."""
    train = posing.train
    driven = {each.link for each in train.exits_on(axis) if each.arrow is not Sign.INPUT}
    for plane in (plane for plane in posing.bay.planes if plane.layer is Layer.NEST and plane.axis == axis):
        links = [
            train.scheme.owner[mate] for mates in sides_of(train, plane).values() if len(mates) == 1 for mate in mates
        ]
        if len({*links}) == 2 and end.link in links and driven.issuperset(links):
            return links.index(end.link)
    return None


def _ports(board: Board, link: str, side: int = RIGHT) -> list[tuple[int, Port]]:
    """A link with no wheel and no pin starts as a short shaft near one end."""
    if not any(node.post.link == link or link in node.post.ports for stack in board.stacks for node in stack.nodes):
        column, _copies = board.widen(len(board.gaps) - 1 if side == RIGHT else 0, 1 - side)
        board.put(column, len(board.stacks[column].nodes), Node(lane(link, Tier.SHAFT)))
    return board.ports_of(link)


def _reaching(board: Board, targets: list[tuple[int, Port]]) -> Callable[[Spot], Iterator[tuple[float, object]]]:
    def goals(spot: Spot) -> Iterator[tuple[float, object]]:
        for gap, port in targets:
            if gap == spot.gap and spot.face in board.beside(gap, port):
                yield (
                    climb(spot.tier, port.node.post.tier)
                    + (0.1 if port not in board.gaps[gap].joints else 0.0)
                    + board.toll(gap, port),
                    port,
                )

    return goals


def _unite(link: str, board: Board) -> float:
    cost = 0.0
    while True:
        ports = board.ports_of(link)
        piece = board.piece(ports[0][1])
        others = [(gap, port) for gap, port in ports if board.piece(port) != piece]
        if not others:
            return cost
        way = board.search([entry for entry in ports if entry not in others], _reaching(board, others))
        if way is None or not isinstance(way.goal, Port):
            return FAILED
        board.join(way.last.gap, board.lay(way), way.goal)
        cost += way.cost


def _hollowed(board: Board, side: int, place: int, new: Exit | None) -> float:
    """The cost of the shafts that one more post in an end makes hollow. Nothing but a shaft belongs inside one."""
    posts = [node.post for node in board.stacks[-side].nodes]
    pairs = [(post.exit, new) for post in posts[:place] if post.exit or post.fits]
    pairs += [(new, post.exit) for post in posts[place:]]
    return sum(_HOLLOW_END * (bool(outer.arrow) + (inner is None)) for inner, outer in pairs if outer)


def _is_open(board: Board, spot: Spot) -> bool:
    """To the air above, or to an axis that stands in the frame."""
    faces = board.faces(spot.gap)[LEFT]
    shafts = (
        place
        for place, node in enumerate(board.stacks[spot.gap].nodes)
        if node.post.link == FRAME
        and node.post.ports[RIGHT] is None
        and Port(node, RIGHT) in board.gaps[spot.gap].joints
    )
    return spot.face == faces[-1] or any(faces[place] == spot.face for place in shafts)


def _finish(board: Board, way: Way) -> Node:
    """A post of its own at the end of a way: in an end of the axis, or in a new column with nothing let over it."""
    if isinstance(way.goal, tuple):
        return board.lay_to_end(way, *way.goal)
    port, gap = board.lay(way), way.last.gap
    column, copies = board.widen(gap, port.side, port)
    _roof(board, column, copies[port.node])
    return copies[port.node]


def _roof(board: Board, column: int, node: Node) -> None:
    stack = board.stacks[column]
    for place in range(stack.nodes.index(node) + 1, len(stack.slots)):
        stack.slots[place] = stack.slots[place]._replace(toll=stack.slots[place].toll + WALLED_IN)


def _lead_out(end: Exit, costs: tuple[float, float], drum: float, in_frame: bool, solid: bool, board: Board) -> float:
    """A `solid` shaft is closed by a cardan joint, so that no other can come out from inside it."""

    def goals(spot: Spot) -> Iterator[tuple[float, object]]:
        for side, place, toll in board.end_slots(spot):
            if solid and any(node.post.exit for node in board.stacks[-side].nodes[:place]):
                continue
            crowd = _CROWDED_END * len(board.stacks[-side].nodes) + _hollowed(board, side, place, end)
            yield costs[side] + toll + crowd + climb(spot.tier, Tier.SHAFT), (side, place)
        if _is_open(board, spot) and not board.is_tight(spot.gap):
            yield drum if spot.tier is Tier.DRUM and not end.tails else max(drum, _OUT_OF_THE_MIDDLE), None

    way = board.search(_ports(board, end.link, int(costs[RIGHT] <= costs[LEFT])), goals)
    if way is None:
        return FAILED
    node = _finish(board, way)
    node.post = replace(node.post, exit=end)
    if in_frame and way.goal is not None:
        add_fit(node, Fit.BEARING)
    if solid and isinstance(way.goal, tuple):
        side, place = way.goal
        board.stacks[-side].slots[: place + 1] = [Slot(SHUT)] * (place + 1)
    return way.cost


def _hold(link: str, pin: str, fit: Fit | None, board: Board) -> float:
    """Lead a link, or the pin of one axis, to where the frame can reach it."""
    starts = [(gap, port) for gap, port in _ports(board, link) if not pin or port.node.post.name == pin]
    for column, stack in enumerate(board.stacks if fit else ()):
        top = stack.nodes[-1] if stack.nodes else None
        if fit and top and top.post.role is Role.RING and top.post.link == link and stack.slots[-1].toll < WALLED_IN:
            add_fit(top, fit)
            _roof(board, column, top)
            return 0.0

    def goals(spot: Spot) -> Iterator[tuple[float, object]]:
        if not board.is_tight(spot.gap):
            yield 0.2 * (Tier.DRUM - spot.tier) if _is_open(board, spot) else WALLED_IN, None
        for side, place, toll in board.end_slots(spot):
            yield 1.0 + toll + _hollowed(board, side, place, None), (side, place)

    way = board.search(starts, goals)
    if way is None:
        return FAILED if fit else WALLED_IN
    node = _finish(board, way)
    if fit:
        add_fit(node, fit)
    return way.cost


def _clutch(first: str, second: str, board: Board) -> float:
    """Bring one link next to the other, and put the plates between them in a new column."""
    _ports(board, first, LEFT)
    targets = [(gap, port) for gap, port in _ports(board, second) if not board.is_tight(gap)]
    way = board.search(board.ports_of(first), _reaching(board, targets))
    if way is None or not isinstance(way.goal, Port):
        return FAILED
    own, other, gap = board.lay(way), way.goal, way.last.gap
    mine, theirs = board.beside(gap, own), board.beside(gap, other)
    nodes = board.stack_at(gap, own).nodes
    if own.side == other.side:
        above = nodes.index(other.node) > nodes.index(own.node)
    else:
        above = other.node.post.tier >= own.node.post.tier
    above = above if mine[above] in theirs else not above
    column, copies = board.widen(gap, own.side, own, other)
    stack, near = board.stacks[column], copies[own.node]
    place = stack.nodes.index(near) + above
    far = next(iter(stack.nodes[place - (not above) :][:1]), None) if place or above else None
    if far is None or far.post.ports[own.side] != second or board.piece(Port(far, own.side)) != board.piece(other):
        target = Port(copies[other.node], own.side) if own.side == other.side else other
        board.put(column, place, far := Node(lane(second, other.node.post.tier)))
        board.join(column - 1 + own.side, Port(far, own.side), target)
    lower = near if above else far
    add_fit(lower, Fit.CLUTCH)
    stack.slots[stack.nodes.index(lower) + 1] = Slot(SHUT)
    return way.cost
