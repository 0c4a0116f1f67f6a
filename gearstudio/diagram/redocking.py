"""Other orders of the planes, for bays between which a loop was left open."""

import heapq
import itertools
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from gearstudio.diagram.arrangement import Bay, Layer, Plane
from gearstudio.diagram.candidates import candidates
from gearstudio.diagram.clashes import clashes
from gearstudio.diagram.docking import OPEN_MESH, Docked, Search, dock_better
from gearstudio.diagram.masts import is_docked, masts
from gearstudio.diagram.meetings import BELTS
from gearstudio.diagram.nests import nested_axes
from gearstudio.diagram.ordering import gathered
from gearstudio.diagram.posing import Posing, UnfitOrderError
from gearstudio.diagram.routing import FAILED, route
from gearstudio.diagram.spacing import Drawn, draw_bay
from gearstudio.diagram.train import Train, groups
from gearstudio.diagram.wishes import Wishes

_FOR_A_MESH, _FOR_A_BELT, _WHEN_TURNED = 80, 20, 30
"""How many dockings are tried."""
_MOST_CLOSINGS = 4000
"""A docking of many bays tries hundreds of these, and a loop that cannot close must be given up in seconds."""
_MOST_ORDERS, _MOST_TURNED, _USUAL_ORDERS = 40, 4, 5
_ATTEMPTS, _GLANCE = 4, 250
_SWOLLEN = 2.0
"""An order that makes a wheel so many times larger is tried last."""
_Found = tuple[list[Drawn], Docked]


def redocked(wishes: Wishes, drawn: list[Drawn], docked: Docked) -> _Found:
    """The best that a bounded search finds; at worst what was given. Bevel pairs are turned only for a mesh's sake.

    Three axes at right angles to each other have no loop in one plane, unless one of their pairs is drawn flat.
    """
    train, apart = wishes.train, set(docked.apart)
    wheels = _in_loops(train, [one.bay for one in drawn], apart)
    best = drawn, docked
    first, again = zip(*(itertools.tee(_redrawn(wishes, one, wheels)) for one in drawn), strict=True)
    if docked.faults >= OPEN_MESH:
        best = _searched(train, first, best, _FOR_A_MESH)
    for turned in itertools.islice(_turnable(train, wheels), _MOST_TURNED):
        if best[1].faults >= OPEN_MESH:
            other = replace(wishes, train=replace(train, turned=train.turned | turned))
            best = _searched(other.train, [_redrawn(other, one, wheels) for one in drawn], best, _WHEN_TURNED)
    if best[1].faults >= OPEN_MESH:
        best = _searched(replace(train, flat_bevels=True), again, best, _WHEN_TURNED)
    if 0 < docked.faults < OPEN_MESH:
        best = _searched(train, [_for_belts(wishes, one, wheels, apart) for one in drawn], best, _FOR_A_BELT)
    return best


def _searched(train: Train, sources: Sequence[Iterator[Drawn]], best: _Found, effort: int) -> _Found:
    search = Search()
    for bays in itertools.islice(_combinations(sources), effort):
        if better := dock_better(train, bays, best[1].faults, search):
            best = bays, better
        if not best[1].faults or search.closings > _MOST_CLOSINGS:
            break
    return best


def _turnable(train: Train, wheels: set[str]) -> Iterator[frozenset[int]]:
    """The bevel meshes of these wheels. Those that share a wheel can only be turned together."""
    bevels, nested = [contact for contact in train.built.contacts if contact.traits.cones], nested_axes(train)
    for group in groups(list(train.scheme.gear), [contact.mesh.gears for contact in bevels]):
        own = [contact for contact in bevels if contact.mesh.gears[0] in group]
        if own and wheels.issuperset(group) and all(nested.keys().isdisjoint(contact.axes) for contact in own):
            yield frozenset(contact.index for contact in own)


def _in_loops(train: Train, bays: list[Bay], apart: set[str]) -> set[str]:
    """The wheels by which the bays of a loop meet each other, and those on the axes that were left apart."""
    root = {key: bay.root for bay in bays for key in bay.seats}
    root |= {
        train.built.axis_of[plane.name].key: bay.root
        for bay in bays
        for plane in bay.planes
        if plane.layer is Layer.NEST
    }
    crossing = [c for c in train.built.contacts if is_docked(train, c) and c.index not in train.flat]
    pairs = [(root[contact.axes[0]], root[contact.axes[1]]) for contact in crossing]
    pairs += [(root[key], root[train.built.axes[key].parent or ""]) for key in masts(train)]
    for band in train.demands.bands:
        if band.sign in BELTS:
            first, second = (root[train.built.axis_of[link].key] for link in band.links)
            pairs.append((first, second))
    wheels: set[str] = set()
    for place, contact in enumerate(crossing):
        others = groups([bay.root for bay in bays], pairs[:place] + pairs[place + 1 :])
        looped = len({*pairs[place]}) == 2 and any({*pairs[place]} <= {*group} for group in others)
        if looped or apart.issuperset(contact.axes):
            wheels.update(contact.mesh.gears)
    return wheels


def _redrawn(wishes: Wishes, drawn: Drawn, wheels: set[str]) -> Iterator[Drawn]:
    """A bay in its own order, and then with the planes of these wheels together."""
    train, bay = wishes.train, drawn.bay
    changed = {gear for mesh in train.turned - bay.turned for gear in train.scheme.meshes[mesh].gears}
    if all(changed.isdisjoint(plane.wheels) for plane in bay.planes):
        yield drawn
    else:
        yield from _in_orders(wishes, drawn, [bay.planes])
    yield from _in_orders(wishes, drawn, gathered(train, bay, wheels))


def _for_belts(wishes: Wishes, drawn: Drawn, wheels: set[str], apart: set[str]) -> Iterator[Drawn]:
    """A bay as it is, in the next best orders, and then with the shafts beside its root brought to its ends."""
    train, bay = wishes.train, drawn.bay
    yield drawn
    if not apart.isdisjoint(bay.seats):
        usual = candidates(Posing(train, replace(bay, families={}, bare=None)), _GLANCE, thorough=True)
        orders = [routed.bay.planes for routed in usual if routed.bay.planes != bay.planes]
        yield from _in_orders(wishes, drawn, orders[:_USUAL_ORDERS])
        beside = {gear for key in apart - {bay.root} for gear in train.wheels_on(key)}
        yield from _in_orders(wishes, drawn, gathered(train, bay, wheels or beside))


def _in_orders(wishes: Wishes, drawn: Drawn, orders: Iterable[tuple[Plane, ...]]) -> Iterator[Drawn]:
    """Those in which it can be drawn clear."""
    routed, swollen = 0, list[Drawn]()
    for planes in orders:
        try:
            found = route(Posing(wishes.train, replace(drawn.bay, planes=planes, families={}, bare=None)), _ATTEMPTS)
        except UnfitOrderError:
            continue
        if found.cost < FAILED:
            other = draw_bay(wishes, found.bay)
            if not other.conflicts and not clashes(other.parts):
                if other.growth < _SWOLLEN * drawn.growth:
                    yield other
                else:
                    swollen.append(other)
        routed += 1
        if routed == _MOST_ORDERS:
            break
    yield from sorted(swollen, key=lambda other: other.growth)


def _combinations(sources: Sequence[Iterator[Drawn]]) -> Iterator[list[Drawn]]:
    """One from each source, the earliest first. No source is asked for more than is needed."""
    taken: list[list[Drawn]] = [[] for _source in sources]
    start = (0,) * len(sources)
    queue, seen = [(0, start)], {start}
    while queue:
        total, places = heapq.heappop(queue)
        for own, source, place in zip(taken, sources, places, strict=True):
            if place == len(own) and (following := next(source, None)):
                own.append(following)
        if all(place < len(own) for own, place in zip(taken, places, strict=True)):
            yield [own[place] for own, place in zip(taken, places, strict=True)]
            for bay in range(len(places)):
                onward = tuple(place + (number == bay) for number, place in enumerate(places))
                if onward not in seen:
                    seen.add(onward)
                    heapq.heappush(queue, (total + 1, onward))
