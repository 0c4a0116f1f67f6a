"""Giving each moving link the pair that it turns in: a bearing in the frame, or a bush on a link that has one."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from gearstudio.diagram.arrangement import LEFT, RIGHT, Fit, Layer, Role, Tier, lane
from gearstudio.diagram.board import Board, Node, Port, Spot
from gearstudio.diagram.posing import WALLED_IN, Posing, is_air

# In order of preference.
_OPEN_BEARING, _HUB, _SLEEVE, _BORE, _PILOT, _STUB, _ENCLOSED_BEARING, _DRUM_BEARING = range(8)
_HUBS = (Role.WHEEL, Role.GENERATOR, Role.DISC, Role.ECCENTRIC, Role.PIN_FOOT, Role.MAST_FOOT)
_Option = tuple[float, Callable[[], object]]


def add_fit(node: Node, fit: Fit) -> None:
    node.post = replace(node.post, fits=node.post.fits | {fit})


def support(posing: Posing, axis: str, board: Board) -> int:
    """Returns how many links could be given none."""
    train, pinned = posing.train, posing.bay.seats[axis].pinned
    links, holder = train.built.axes[axis].links, train.built.axes[axis].holder
    if len(links) == 1 and not pinned and links[0] not in train.demands.grounded:
        _both_journals(posing, links[0], board)
    carried = {holder} if pinned else {link for link in links if link in train.demands.grounded}
    carried |= {node.post.link for stack in board.stacks for node in stack.nodes if Fit.BEARING in node.post.fits} & {
        *links
    }
    missed = 0
    for link in links:
        if not any(node.post.link == link for stack in board.stacks for node in stack.nodes):
            column, _copies = board.widen(len(board.gaps) - 1, LEFT)
            board.put(column, len(board.stacks[column].nodes), Node(lane(link, Tier.SHAFT)))
    waiting, stubs, led = [link for link in links if link not in carried], set[str](), set[str]()
    while waiting:
        # A long train is taken a few links at a time, or the time would grow as the square of its length.
        options = [
            (cost, link, action)
            for link in waiting[:8]
            for cost, action in _options(board, link, carried, pinned)
            if int(cost) != _STUB or link not in stubs
        ]
        if not options and waiting[0] not in led:
            led.add(waiting[0])
            _lead_to_an_end(board, waiting[0])
            continue
        if not options:
            missed, waiting = missed + 1, waiting[1:]
            continue
        cost, link, action = min(options, key=lambda option: option[0])
        action()
        if int(cost) == _STUB:
            stubs.add(link)
        else:
            carried.add(link)
            waiting.remove(link)
    return missed


def _lead_to_an_end(board: Board, link: str) -> None:
    """For a ring on a pin, which other parts keep from coming down to that pin beside its own plane."""

    def goals(spot: Spot) -> Iterator[tuple[float, object]]:
        return ((toll + place, (side, place)) for side, place, toll in board.end_slots(spot))

    if (way := board.search(board.ports_of(link), goals)) and isinstance(way.goal, tuple):
        board.lay_to_end(way, *way.goal)


def _both_journals(posing: Posing, link: str, board: Board) -> None:
    """A shaft that is alone on its axis has a bearing beyond each of its outer wheels."""
    for side in (LEFT, RIGHT):
        ports = [(gap, port) for gap, port in board.ports_of(link) if port.side == side]
        if not ports or any(node.post.link == link for node in board.stacks[-side].nodes):
            continue
        gap, port = ports[-side]
        place = board.stack_at(gap, port).plane
        if place is None or port.node.post.role is not Role.WHEEL or port in board.gaps[gap].joints:
            continue
        plane = posing.bay.planes[place]
        if any(posing.train.scheme.gear[gear].internal or posing.train.ends_shaft(gear) for gear in plane.wheels):
            continue
        contacts = [posing.train.built.contacts[mesh] for mesh in plane.meshes if plane.layer is not Layer.STACK]
        cones = (c for c in contacts if c.traits.cones and port.node.post.name in c.mesh.gears)
        if not board.is_tight(gap) and all(
            posing.train.mate_side(c, port.node.post.name) != 2 * side - 1 for c in cones
        ):
            _bearing(board, gap, port)


def _options(board: Board, link: str, carried: set[str], pinned: bool) -> Iterator[_Option]:
    for stack in board.stacks:
        for below, above in zip(stack.nodes, stack.nodes[1:], strict=False):
            low, high = below.post, above.post
            if link in (low.link, high.link) and _may_hug(below, above):
                if high.link == link and low.link in carried:
                    yield _SLEEVE if high.role is Role.LANE else _HUB, partial(add_fit, above, Fit.BUSH)
                elif low.link == link and high.link in carried:
                    yield _BORE, partial(add_fit, above, Fit.BORE)
    yield from _pilots(board, link, carried)
    ports = [(gap, port) for gap, port in board.ports_of(link) if not board.is_tight(gap)]
    has_shaft = not pinned and any(port.node.post.tier is Tier.SHAFT for _gap, port in ports)
    for gap, port in ports:
        nodes, joints = board.stack_at(gap, port).nodes, board.gaps[gap].joints
        below_it = [node for node in nodes[: nodes.index(port.node)] if Port(node, port.side) in joints]
        clear = all(node.post.tier is Tier.SHAFT and not is_air(node.post.link) for node in below_it)
        if port.node.post.tier is Tier.SHAFT and clear and not pinned:
            is_open = board.beside(gap, port)[1] == board.faces(gap)[LEFT][-1]
            more = (0.3 if port not in joints else 0.0) + (0.1 if below_it else 0.0)
            yield (_OPEN_BEARING if is_open else _ENCLOSED_BEARING) + more, partial(_bearing, board, gap, port)
        elif clear and not has_shaft:
            yield (
                _STUB
                + (0.4 if board.toll(gap, port) else 0.0)
                + (0.3 if port not in joints else 0.0)
                + 0.1 * port.node.post.tier,
                partial(_stub, board, gap, port),
            )
        if not pinned:
            yield _DRUM_BEARING + (0.3 if port not in joints else 0.0), partial(_bearing, board, gap, port)


def _pilots(board: Board, link: str, carried: set[str]) -> Iterator[_Option]:
    """A hub can turn on the end of the shaft that faces it."""
    for gap, port in board.ports_of(link):
        stack, facing = board.stack_at(gap, port), board.stacks[gap + port.side].nodes[:1]
        if stack.nodes[0] is port.node and port.node.post.role in _HUBS and stack.slots[0].toll < WALLED_IN:
            for shaft in (Port(node, 1 - port.side) for node in facing):
                if shaft.link in carried and shaft.node.post.tier is Tier.SHAFT and not port.node.post.fits:
                    yield _PILOT + 0.1 * port.side, partial(_pilot, board, gap, port, shaft)


def _pilot(board: Board, gap: int, hub: Port, shaft: Port) -> None:
    end = Node(lane(shaft.link or "", Tier.SHAFT))
    board.put(gap + 1 - hub.side, 0, end)
    board.join(gap, shaft, Port(end, hub.side))
    add_fit(hub.node, Fit.BUSH)


def _may_hug(below: Node, above: Node) -> bool:
    low, high = below.post, above.post
    return (
        low.role is Role.LANE
        and high.role in (Role.LANE, *_HUBS)
        and low.tier is high.tier is Tier.SHAFT
        and not (low.fits - {Fit.BUSH, Fit.BORE} or high.fits or low.exit or high.exit)
    )


def _bearing(board: Board, gap: int, port: Port) -> None:
    stack = board.stack_at(gap, port)
    if port.node.post.role is Role.LANE and stack.plane is None and not any(node.post.fits for node in stack.nodes):
        add_fit(port.node, Fit.BEARING)
    else:
        add_fit(board.widen(gap, port.side, port)[1][port.node], Fit.BEARING)


def _stub(board: Board, gap: int, port: Port) -> None:
    """Bring a drum or an arm down to a short shaft, which can then be given a bearing or a bush."""
    if port not in board.gaps[gap].joints:
        copy = board.widen(gap, port.side, port)[1][port.node]
        copy.post = replace(copy.post, tier=Tier.SHAFT)
        return
    column, copies = board.widen(gap, port.side)
    stub = Node(lane(port.link or "", Tier.SHAFT))
    board.put(column, board.stacks[column].nodes.index(copies[port.node]), stub)
    board.join(column - port.side, port, Port(stub, 1 - port.side))
