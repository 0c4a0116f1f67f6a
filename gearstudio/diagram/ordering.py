"""The orders of a bay's planes that are worth routing, the likeliest first."""

import heapq
import itertools
from collections.abc import Callable, Iterator

from gearstudio.diagram.arrangement import Bay, Layer, Plane
from gearstudio.diagram.bays import axes_in
from gearstudio.diagram.masts import mast_of
from gearstudio.diagram.train import Train, mate_of
from gearstudio.scheme.axes import MAIN
from gearstudio.scheme.contacts import Contact
from gearstudio.scheme.model import FRAME

Order = tuple[int, ...]
# What it costs to part the planes of each, by one plane.
_LINK, _CLUTCH, _PLANET, _WIDE_WHEEL = 1.0, 0.5, 8.0, 50.0
_BEYOND_APEX, _OUT_OF_TURN = 3.0, 0.15
_OPEN_LOOP = 16
_FARTHEST_MOVE, _MOST_GATHERED = 6, 5
_LONGEST_TO_IMPROVE = 16


def orders(train: Train, bay: Bay) -> Iterator[tuple[tuple[Plane, ...], int]]:
    """Downhill from the order in which the power reaches the planes, and then outwards from the best one found.

    Each comes with the number of stages that it takes out of that order; a loop that it leaves open counts as several.
    """
    reached = _planes_of_links(train, bay)
    natural = _as_asked(train, bay, _natural(train, bay, reached))
    estimate = _estimator(train, bay, reached, natural)
    queue, seen = [(estimate(natural), natural)], {natural}
    stage = _stages(train, bay, natural)
    loops = _loops(train, bay)
    long = len(natural) > _LONGEST_TO_IMPROVE
    while queue:
        cost, order = heapq.heappop(queue)
        if long:
            yield tuple(bay.planes[plane] for plane in order), _backwards(order, stage) + _misfit(order, loops)
        for other in {
            _as_asked(train, bay, other) for other in _neighbours(order, 2 if long else _FARTHEST_MOVE)
        } - seen:
            seen.add(other)
            heapq.heappush(queue, (estimate(other), other))
        if not long and queue and queue[0][0] < cost:
            heapq.heappush(queue, (cost, order))
        elif not long:
            yield tuple(bay.planes[plane] for plane in order), _backwards(order, stage) + _misfit(order, loops)


def gathered(train: Train, bay: Bay, wheels: set[str]) -> Iterator[tuple[Plane, ...]]:
    """Orders of a routed bay in which the planes of these wheels stand together, in every order among themselves.

    They come first at the ends of the bay, where a cross shaft has the most room, and then further in.
    """
    every = tuple(range(len(bay.planes)))
    estimate = _estimator(train, bay, _planes_of_links(train, bay), every)
    moved = [n for n in every if not wheels.isdisjoint(bay.planes[n].wheels) or bay.planes[n].layer is Layer.MAST]
    beside = {key for n in moved for key in axes_in(train, bay.planes[n])} - {bay.root}
    drives = [n for n in every if n not in moved and not beside.isdisjoint(axes_in(train, bay.planes[n]))]
    between = [n for n in drives if sum(not bay.seats[key].pinned for key in axes_in(train, bay.planes[n])) > 1]
    ranked: dict[Order, tuple[int, float]] = {}
    for block in dict.fromkeys([(*moved, *drives), (*moved, *between), (*moved,)]):
        rest = tuple(n for n in every if n not in block)
        # With many planes to put in order, the few that matter would never have their turn.
        crowded = len(block) > max(len(moved) + len(between), _MOST_GATHERED - 1)
        for run in itertools.permutations(block) if len(block) <= _MOST_GATHERED else ():
            ends = [[(*run, *way) for way in (rest, rest[::-1])], [(*way, *run) for way in (rest, rest[::-1])]]
            inside = [(*way[:cut], *run, *way[cut:]) for way in (rest, rest[::-1]) for cut in range(1, len(rest))]
            for late, alike in ((0, ends[0]), (0, ends[1]), (1, inside)):
                for rank, order in enumerate(sorted((_as_asked(train, bay, o) for o in alike), key=estimate)):
                    place = late + rank + crowded, estimate(order)
                    ranked[order] = min(place, ranked.get(order, place))
    for order in sorted(ranked, key=ranked.__getitem__):
        if order != every:
            yield tuple(bay.planes[plane] for plane in order)


def _stages(train: Train, bay: Bay, natural: Order) -> dict[int, int]:
    """For each plane, the place of its stage. The planes of one planet are one stage, and may stand in any order."""
    first: dict[object, int] = {}
    for plane in natural:
        planets = [bay.seats[key].cluster for key in axes_in(train, bay.planes[plane]) if bay.seats[key].pinned]
        first[plane] = first.setdefault(planets[0], len(first)) if planets else len(first)
    return {plane: first[plane] for plane in natural}


def _backwards(order: Order, stage: dict[int, int]) -> int:
    return sum(stage[later] < stage[plane] for plane, later in itertools.pairwise(order))


def _loops(train: Train, bay: Bay) -> list[tuple[int, int, int]]:
    """Pairs of planes whose mates share a cross shaft, and the side of the first on which the second must stand.

    That is the side of its apex, unless the two are bevel wheels that face one way.
    """
    docks = [(n, train.built.contacts[m]) for n, p in enumerate(bay.planes) if p.layer is Layer.DOCK for m in p.meshes]
    found = list(_at_masts(train, bay, docks))
    for (one, first), (other, second) in itertools.permutations(docks, 2):
        wheels = bay.planes[one].wheels[0], bay.planes[other].wheels[0]
        shared = {*first.axes} == {*second.axes} or (
            train.ends_shaft(wheels[1]) and train.axis_of(wheels[1]) in first.axes
        )
        if one != other and first.traits.cones and shared:
            side = train.mate_side(first, wheels[0])
            if train.scheme.gear[wheels[1]].worm or not second.traits.cones:
                found.append((one, other, side))
            elif bay.planes[one].axis == MAIN or MAIN not in first.axes:
                found.append((one, other, (side if side != train.mate_side(second, wheels[1]) else 0)))
    return found


def _at_masts(train: Train, bay: Bay, docks: list[tuple[int, Contact]]) -> Iterator[tuple[int, int, int]]:
    """As `_loops`. A mast's foot is at the apex, and of two wheels that face it, that of the smaller mate is nearer."""
    feet = {plane.name: n for n, plane in enumerate(bay.planes) if plane.layer is Layer.MAST}
    facing: dict[tuple[str, int], list[tuple[float, int]]] = {}
    for place, contact in docks:
        if key := mast_of(train, contact):
            wheel = bay.planes[place].wheels[0]
            distance = train.radius(mate_of(contact, wheel), contact.index)
            facing.setdefault((key, train.mate_side(contact, wheel)), []).append((distance, place))
    for (key, side), wheels in facing.items():
        places = [place for _distance, place in sorted(wheels, reverse=True)]
        row = dict.fromkeys([*places, feet.get(key, places[-1])])
        yield from ((farther, nearer, side) for farther, nearer in itertools.pairwise(row))


def _misfit(order: Order, loops: list[tuple[int, int, int]]) -> int:
    steps = ((order.index(other) - order.index(one), side) for one, other, side in loops)
    return sum((_OPEN_LOOP if step * side < 0 else 0) + 2 * (abs(step) - 1) for step, side in steps)


def stage_names(planes: tuple[Plane, ...]) -> list[tuple[str, ...]]:
    """The wheels of each plane, led by one that stands in no other, by which a file can name the plane."""
    every = [wheel for plane in planes for wheel in plane.wheels]
    return [tuple(sorted(plane.wheels, key=every.count)) for plane in planes if plane.wheels]


def _as_asked(train: Train, bay: Bay, order: Order) -> Order:
    """Put the planes that the file's `stages` names into that order, in the places that they hold."""
    if not train.scheme.stages:
        return order
    named = ([n for n, plane in enumerate(bay.planes) if name in plane.wheels] for name in train.scheme.stages)
    asked = list(dict.fromkeys(plane for planes in named for plane in planes))
    queue = iter(asked)
    return tuple(next(queue) if plane in asked else plane for plane in order)


def _neighbours(order: Order, farthest: int) -> Iterator[Order]:
    """One plane moved elsewhere, or a run of planes turned round."""
    yield order[::-1]
    for start in range(len(order)):
        for stop in range(start + 2, min(start + farthest, len(order)) + 1):
            head, run, tail = order[:start], order[start:stop], order[stop:]
            yield from (head + run[::-1] + tail, head + run[1:] + run[:1] + tail, head + run[-1:] + run[:-1] + tail)


def _planes_of_links(train: Train, bay: Bay) -> dict[str, list[int]]:
    found: dict[str, list[int]] = {}
    for place, plane in enumerate(bay.planes):
        links = [train.scheme.owner[wheel] for wheel in plane.wheels]
        links += [train.built.axes[key].holder for own in axes_in(train, plane) for key in bay.lineage(own)]
        if plane.layer in (Layer.WAVE, Layer.CRANKS):
            links.append(plane.name)
        links += [train.built.axis_of[plane.name].holder] if plane.layer is Layer.NEST else []
        links += [train.built.axes[plane.name].holder] if plane.layer is Layer.MAST else []
        for link in dict.fromkeys(links):
            found.setdefault(link, []).append(place)
    found.pop(FRAME, None)
    return found


def _natural(train: Train, bay: Bay, reached: dict[str, list[int]]) -> Order:
    inputs = [plane for end in train.demands.exits if end.side < 0 for plane in reached.get(end.link, [])]
    # A link that is in many planes, such as a common housing, says little about what comes next.
    groups = sorted(reached.values(), key=len)
    order: list[int] = []
    waiting = [*inputs[:1], *range(len(bay.planes))][::-1]
    while waiting:
        if (plane := waiting.pop()) not in order:
            order.append(plane)
            waiting += [other for group in groups if plane in group for other in group][::-1]
    return tuple(order)


def _estimator(train: Train, bay: Bay, reached: dict[str, list[int]], natural: Order) -> Callable[[Order], float]:
    """Roughly how long the links would be."""
    on_axis: dict[str, list[int]] = {key: [] for key in bay.seats}
    of_wheel: dict[str, list[int]] = {}
    for place, plane in enumerate(bay.planes):
        for key in {above for own in axes_in(train, plane) for above in bay.lineage(own)}:
            on_axis[key].append(place)
        for wheel in plane.wheels:
            of_wheel.setdefault(wheel, []).append(place)
    groups = [(_LINK, planes) for planes in reached.values()]
    groups += [(_CLUTCH, reached.get(a, []) + reached.get(b, [])) for a, b in train.demands.clutches]
    groups += [(_PLANET if bay.seats[key].pinned else _LINK, planes) for key, planes in on_axis.items()]
    groups += [(_WIDE_WHEEL, planes) for planes in of_wheel.values()]
    groups = [(weight, planes) for weight, planes in groups if 1 < len(set(planes)) < len(natural)]
    leaning = [(_LINK, end.side, reached[end.link]) for end in train.demands.exits if end.side and end.link in reached]
    for place, plane in enumerate(bay.planes):
        for contact in (train.built.contacts[mesh] for mesh in plane.meshes if plane.layer is Layer.DOCK):
            if contact.traits.cones:
                leaning.append((_BEYOND_APEX, train.mate_side(contact, plane.wheels[0]), [place]))

    loops = _loops(train, bay)

    def estimate(order: Order) -> float:
        at = {plane: place for place, plane in enumerate(order)}.__getitem__
        total = sum(weight * (max(map(at, planes)) - min(map(at, planes))) for weight, planes in groups)
        total += sum(
            w * (min(map(at, ps)) if side < 0 else len(order) - 1 - max(map(at, ps))) for w, side, ps in leaning
        )
        return (
            total
            + _misfit(order, loops)
            + _OUT_OF_TURN * sum(abs(at(plane) - place) for place, plane in enumerate(natural))
        )

    return estimate
