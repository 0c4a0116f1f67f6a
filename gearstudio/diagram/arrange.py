"""Finding an arrangement in which no link runs into another, and drawing it."""

from collections.abc import Iterator
from dataclasses import replace

from gearstudio.common.records import record
from gearstudio.diagram.arrangement import Arrangement, Bay, Layer
from gearstudio.diagram.bays import find_bays
from gearstudio.diagram.candidates import ATTEMPTS, GOOD, candidates
from gearstudio.diagram.clashes import clashes
from gearstudio.diagram.docking import Docked, dock
from gearstudio.diagram.masts import masts
from gearstudio.diagram.nests import turned_to_one_end
from gearstudio.diagram.ordering import stage_names
from gearstudio.diagram.parts import Pose, Section
from gearstudio.diagram.posing import Posing
from gearstudio.diagram.redocking import redocked
from gearstudio.diagram.routing import FAILED, Routed, route
from gearstudio.diagram.spacing import Drawn, draw_bay
from gearstudio.diagram.train import Train
from gearstudio.diagram.wishes import Wishes
from gearstudio.scheme.model import FRAME

_STEPS_IN_HEIGHT = 27, 44
"""The fewest and the most: symbols are drawn smaller beside small wheels."""
_SMALLEST_WHEEL = 2.2
_EFFORT, _GLANCE = 2500, 250
"""In tasks routed: for a bay, and for a bay with one more mesh drawn apart."""
_GROWTH = 30.0
"""The cost of drawing a wheel twice its size."""


@record
class _Try:
    cost: float
    bay: Bay
    clean: Drawn | None = None


def step_for(train: Train) -> float:
    heights, tallest = train.sizes.heights, 0.0
    for view in {axis.view for axis in train.built.axes.values()}:
        wheels = [
            (heights[key], train.radius(g))
            for key, axis in train.built.axes.items()
            if axis.view == view
            for g in train.wheels_on(key)
        ]
        tallest = max(tallest, max((y + r for y, r in wheels), default=0) - min((y - r for y, r in wheels), default=0))
    tallest += max((train.radius(gear) for key in masts(train) for gear in train.wheels_on(key)), default=0.0)
    for mesh in train.flat:
        tallest = max(tallest, 2 * sum(train.radius(gear) for gear in train.scheme.meshes[mesh].gears))
    tallest = tallest or 20 * float(train.scheme.module)
    smallest = min(map(train.radius, train.scheme.gear), default=tallest)
    return min(tallest / _STEPS_IN_HEIGHT[0], max(tallest / _STEPS_IN_HEIGHT[1], smallest / _SMALLEST_WHEEL))


def arrange(train: Train) -> tuple[Arrangement, Section]:
    """With its drawing to scale. If the bays cannot all be docked, other orders of their planes are tried."""
    wishes = Wishes(replace(train, turned=turned_to_one_end(train)), step_for(train))
    if not (tries := _routed(wishes)):
        return (), Section(wishes.step)
    for other in _with_planets_exchanged(wishes, _left_out(wishes.train, tries)):
        again = _routed(other)
        if all(one.clean for one in again) and _left_out(other.train, again) < _left_out(wishes.train, tries):
            wishes, tries = other, again
    drawn = [one.clean or draw_bay(wishes, one.bay) for one in tries]
    docked = dock(wishes.train, drawn)
    if docked.faults:
        drawn, docked = redocked(wishes, drawn, docked)
    sound = len(drawn) == 1 and tries[0].clean is not None and not docked.joints
    return tuple(each.bay for each in drawn), _section(wishes, drawn, docked, sound)


def _left_out(train: Train, tries: list[_Try]) -> set[int]:
    """The spur meshes that are in no plane."""
    met = {mesh for one in tries for plane in one.bay.planes for mesh in plane.meshes}
    return {contact.index for contact in train.built.contacts if contact.traits.cylindrical} - met


def _with_planets_exchanged(wishes: Wishes, meshes: set[int]) -> Iterator[Wishes]:
    """Two planets in mesh are unfolded one above the other, and either may be the outer. Only those at these meshes."""
    train, axes, heights = wishes.train, wishes.train.built.axes, wishes.train.sizes.heights
    wanting = {key for mesh in meshes for key in train.built.contacts[mesh].axes}
    for first, second in (train.built.contacts[mesh].axes for mesh in sorted(train.sizes.bent)):
        plain = all(axis.parent not in (first, second) for axis in axes.values())
        if plain and axes[first].holder == axes[second].holder != FRAME and wanting & {first, second}:
            sizes = replace(train.sizes, heights=heights | {first: heights[second], second: heights[first]})
            yield replace(wishes, train=replace(train, sizes=sizes))


def _routed(wishes: Wishes) -> list[_Try]:
    """If a bay cannot be routed clear, its meshes are left out one by one, until it can."""
    train = wishes.train
    tried: dict[tuple[object, ...], _Try] = {}

    def attempt(apart: frozenset[int], effort: int) -> list[_Try]:
        bays = {(*bay.seats.items(), *bay.planes): bay for bay in find_bays(train, apart)}
        return [
            tried[key] if key in tried else tried.setdefault(key, _best(wishes, bay, effort))
            for key, bay in bays.items()
        ]

    def faults(tries: list[_Try]) -> float:
        return sum(one.cost for one in tries)

    apart, fewest = frozenset[int](), None
    best = attempt(apart, _EFFORT)
    while failing := [one.bay for one in best if one.cost >= FAILED]:
        fewest = min(fewest or best, best, key=lambda tries: faults(tries) // FAILED)
        meshes = [mesh for plane in failing[0].planes for mesh in plane.meshes if mesh not in apart]
        if not meshes:
            return [_Try(one.cost, _crossed(train, one)) for one in fewest]
        options = []
        for mesh in sorted(set(meshes), reverse=True)[:12]:
            options.append((attempt(apart | {mesh}, _GLANCE), mesh))
            if all(one.cost < GOOD * len(one.bay.planes) for one in options[-1][0]):
                break
        best, mesh = min(options, key=lambda option: faults(option[0]))
        apart |= {mesh}
    return best


def _best(wishes: Wishes, bay: Bay, effort: int) -> _Try:
    best, posing = _Try(FAILED * (100 + len(bay.planes)), bay), Posing(wishes.train, bay)
    for thorough, attempts in ((False, ATTEMPTS), (True, ATTEMPTS), (True, 3 * ATTEMPTS)):
        for routed in candidates(posing, effort, thorough, attempts):
            if routed.cost < best.cost:
                best = min(best, _judged(wishes, routed), key=lambda one: one.cost)
        if best.cost < FAILED or effort < _EFFORT:
            break
    return best


def _judged(wishes: Wishes, routed: Routed) -> _Try:
    if routed.cost >= FAILED:
        return _Try(routed.cost, routed.bay)
    drawn = draw_bay(wishes, routed.bay)
    faults = drawn.conflicts + len(clashes(drawn.parts))
    cost = routed.cost + _GROWTH * min(drawn.growth - 1, 2) + (FAILED if faults else 0.0) + 50 * faults
    return _Try(cost, routed.bay, None if faults else drawn)


def _crossed(train: Train, one: _Try) -> Bay:
    return route(Posing(train, replace(one.bay, families={})), 4, crossing=True).bay if one.cost >= FAILED else one.bay


def draw_evenly(train: Train, arrangement: Arrangement, whole: bool) -> Section:
    """Only the upper half, if the train has just one bay and is not to be `whole`."""
    if not arrangement:
        return Section(step_for(train))
    train = replace(train, turned=frozenset(mesh for bay in arrangement for mesh in bay.turned))
    wishes = Wishes(train, step_for(train), even=True)
    flat = len(arrangement) == 1 and all(p.layer is not Layer.DOCK for p in arrangement[0].planes)
    drawn = [draw_bay(wishes, bay, flat and not whole) for bay in arrangement]
    return _section(wishes, drawn, dock(train, drawn), sound=False)


def _section(wishes: Wishes, bays: list[Drawn], docked: Docked, sound: bool) -> Section:
    """One that is known to be `sound` is not searched for crossings again."""
    train, root = wishes.train, docked.first.bay.root
    stages = tuple(names for drawn in bays for names in stage_names(drawn.bay.planes))
    parts = list(map(Pose(0j if wishes.even else 1j * train.sizes.heights[root] / wishes.step).put, docked.parts))
    true = not wishes.even and docked.to_scale and all(drawn.growth < 1.02 and not drawn.unfolded for drawn in bays)
    crossings = () if sound else tuple(clashes(parts))
    return Section(wishes.step, tuple(parts), crossings, stages, train.built.axes[root].view, true)
