"""Putting the bays together, rim to rim or shaft to shaft.

Each bay is docked to one that is already there. Every other joint between them is a loop, which gives equations for
the lengths of the shafts and the radii of the wheels. Where parts would then collide, they are pushed further apart.
"""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from gearstudio.common.records import record
from gearstudio.diagram.arrangement import Layer
from gearstudio.diagram.clashes import CLEARANCE, clashes
from gearstudio.diagram.closing import close, cost_of
from gearstudio.diagram.dashes import Loose, far_racks, find, find_tail
from gearstudio.diagram.elastic import Amounts, Elastic, Points
from gearstudio.diagram.meetings import BELTS, Meeting, as_circle, band_between, facing, of_band, of_mesh, with_slants
from gearstudio.diagram.nearness import touching
from gearstudio.diagram.parts import Part, Pose, Sign, Symbol
from gearstudio.diagram.spacing import Drawn
from gearstudio.diagram.train import Train, groups
from gearstudio.scheme.model import FRAME

_PUSHES = (1.5, 3.0, 5.0, 8.0, 12.0, 18.0, 28.0)
_KEPT, _MOST_TRIALS = 4, 1500
_FEW_PUSHES, _FEW_TRIALS = (3.0, 8.0), 40
OPEN_MESH, _OPEN_BELT = 4, 1
_SLACK, _FLAT = 1.6, 2.9
"""How far a pose may be from its due one: about 45°, and a right angle."""
_RIM = 1.15
"""Within this of a mesh lies a rim that is yet to be slanted."""
_ROOM, _AT_A_MESH = 0.4, 2.4
"""Between two bays, but for so near to where they meet."""


@record
class Docked:
    parts: list[Part]
    first: Drawn
    """The bay that stands as it was drawn."""
    apart: list[str]
    """The axes of the meshes and belts that are left open but might be closed, two for each."""
    faults: int
    """How many those are, with a mesh counted as `OPEN_MESH` belts."""
    joints: int
    to_scale: bool


@record
class _End:
    bay: int
    symbol: Symbol


@record
class _Joint:
    """A mesh or a band."""

    ends: tuple[_End, _End]
    mesh: int | None = None
    band: int | None = None


@record
class _State:
    """Points are kept as `Elastic.spot` gives them, over the gives of all the bays."""

    poses: dict[int, tuple[Pose, Points]]
    amounts: Amounts
    closed: dict[_Joint, tuple[Points, Points]] = field(default_factory=dict)
    """With the two points that meet."""
    rows: tuple[Amounts, ...] = ()
    pushes: dict[int, float] = field(default_factory=dict)
    askew: frozenset[_Joint] = frozenset()
    """Those closed with an axis off its due direction."""


@dataclass
class Search:
    """What is kept from one docking to the next while other orders of the planes are tried."""

    bays: dict[int, Elastic] = field(default_factory=dict)
    """By the identity of the drawn bay."""
    closings: int = 0
    """How many ways to close a loop have been tried."""


def dock(train: Train, bays: list[Drawn]) -> Docked:
    """Bays that cannot be docked stand apart, with dashed lines to their mates."""
    met = {mesh for plane in bays[0].bay.planes if plane.layer is not Layer.DOCK for mesh in plane.meshes}
    if len(bays) == 1 and len(met) == len(train.built.contacts) and not (train.demands.bands or train.scheme.linear):
        return Docked(bays[0].parts, bays[0], [], 0, 0, True)  # as most trains are
    docked = _Docker(train, bays, Search(), math.inf, _MOST_TRIALS).dock()
    assert docked
    return docked


def dock_better(train: Train, bays: list[Drawn], faults: int, search: Search) -> Docked | None:
    """With fewer `faults`, or None as soon as that is seen to fail."""
    return _Docker(train, bays, search, faults, _FEW_TRIALS).dock()


class _Docker:
    def __init__(self, train: Train, drawn: list[Drawn], search: Search, limit: float, trials: int) -> None:
        self.search, known = search, search.bays
        self.train, self.drawn, self.limit, self.trials = train, drawn, limit, trials
        met = {m for d in drawn for plane in d.bay.planes if plane.layer is not Layer.DOCK for m in plane.meshes}
        self.meshes = [contact.index for contact in train.built.contacts if contact.index not in met]
        self.first = max(range(len(drawn)), key=lambda number: self._rank(drawn[number]))
        parts = [known[id(one)].parts if id(one) in known else self._with_circles(n) for n, one in enumerate(drawn)]
        self.joints = list(self._joints(parts))
        named = {(end.symbol.link, end.symbol.name) for joint in self.joints for end in joint.ends}
        self.bays = [
            known.setdefault(id(one), Elastic(train, one, own, named)) for one, own in zip(drawn, parts, strict=True)
        ]
        self.gives = [give for bay in self.bays for give in bay.gives]
        starts = itertools.accumulate((len(bay.gives) for bay in self.bays), initial=0)
        self.own = [slice(*pair) for pair in itertools.pairwise(starts)]

    def _rank(self, drawn: Drawn) -> tuple[bool, bool, bool]:
        train, bay = self.train, drawn.bay
        home = any(train.built.axes[key].parent is None for key in bay.seats) and any(p.wheels for p in bay.planes)
        worm = self._is_lone(drawn) and bool(train.scheme.gear[bay.planes[0].wheels[0]].worm)
        return not worm, len(bay.seats) > 1 or home, home

    def _is_lone(self, drawn: Drawn) -> bool:
        """Whether it is one wheel of a worm pair, with nothing else on its shaft."""
        train, root = self.train, drawn.bay.root
        return (
            len(drawn.bay.seats) == 1
            and train.is_lone(root)
            and train.contacts_of[train.wheels_on(root)[0]][0].traits.thread
        )

    def _with_circles(self, number: int) -> list[Part]:
        drawn, parts = self.drawn[number], self.drawn[number].parts
        for name in (name for plane in drawn.bay.planes if plane.layer is Layer.DOCK for name in plane.wheels):
            wheel, (contact, *_others) = find(parts, name), self.train.contacts_of[name]
            assert wheel
            yields = wheel.sign is Sign.WORM or not all(map(self.train.is_lone, contact.axes))
            if self._is_lone(drawn) and yields and number != self.first:
                return as_circle(parts, wheel, alone=True)
            if self.train.ends_shaft(name) and not wheel.bore:
                parts = as_circle(parts, wheel, alone=False)
        return parts

    def _joints(self, parts: list[list[Part]]) -> Iterator[_Joint]:
        """Bevel pairs first, since they leave the least choice."""

        def ends(*found: list[Symbol | None]) -> tuple[_End, _End]:
            first, second = (next(_End(n, symbol) for n, symbol in enumerate(own) if symbol) for own in found)
            return first, second

        contacts = (self.train.built.contacts[mesh] for mesh in self.meshes)
        for contact in sorted(contacts, key=lambda contact: not contact.traits.cones):
            yield _Joint(ends(*([find(own, gear) for own in parts] for gear in contact.mesh.gears)), contact.index)
        for number, band in enumerate(self.train.demands.bands):
            tails = [[find_tail(own, number, link) for own in parts] for link in band.links]
            if band.sign is not Sign.FAR_CLUTCH and all(map(any, tails)):
                yield _Joint(ends(*tails), band=number)

    def dock(self) -> Docked | None:
        nothing = np.zeros(len(self.gives))
        start = _State({self.first: (Pose(), self._fixed(0j))}, nothing)
        states = [self._with_loops(start, self.first) or start]
        while self._faults(states[0]) < self.limit:
            if len(states[0].poses) == len(self.bays):
                return self._finished(states[0])
            found = [following for state in states for following in self._extended(state)]
            states = sorted(found, key=self._merit)[:_KEPT] or [self._with_one_apart(states[0])]
        return None

    def _faults(self, state: _State) -> int:
        """Of the joints between the bays that it has."""
        left = (j for j in self.joints if j not in state.closed and all(end.bay in state.poses for end in j.ends))
        return sum(_OPEN_BELT if joint.mesh is None else OPEN_MESH for joint in left if self._is_possible(joint))

    def _merit(self, state: _State) -> tuple[int, int, float]:
        return self._faults(state), -len(state.closed), round(cost_of(self.gives, state.amounts))

    def _fixed(self, point: complex) -> Points:
        return np.array([point, *[0j] * len(self.gives)])

    def _spot(self, end: _End, rim: int | None, turned: Pose) -> Points:
        """From the origin of its bay."""
        own, spot = self.bays[end.bay].spot(end.symbol, rim), self._fixed(0j)
        spot[0], spot[1:][self.own[end.bay]] = own[0], own[1:]
        return spot.real * turned.along + spot.imag * turned.across

    def _placed(self, state: _State, end: _End, rim: int | None) -> Points:
        turned, origin = state.poses[end.bay]
        return origin + self._spot(end, rim, turned)

    def _direction(self, bay: int) -> complex:
        """The true one; 0 if it points at the reader."""
        axes = self.train.built.axes
        home, own = (axes[axes[self.drawn[number].bay.root].view].direction for number in (self.first, bay))
        return complex(*own[:2]) / (complex(*home[:2]) or 1)

    def _meetings(self, state: _State, joint: _Joint, host: _End, guest: _End) -> Iterator[Meeting]:
        there = state.poses[host.bay][0].put(host.symbol)
        if joint.mesh is None:
            return of_band(self.train.demands.bands[joint.band or 0], there, guest.symbol)
        contact = self.train.built.contacts[joint.mesh]
        return of_mesh(self.train, contact, there, guest.symbol, self._direction(guest.bay))

    def _extended(self, state: _State) -> list[_State]:
        """With one more bay, by the first joint that will take one. Parts are pushed apart only if they must be."""
        loops = self._has_loops_left(state)
        reach = [(j, *ends) for j in self.joints for ends in (j.ends, j.ends[::-1]) if ends[0].bay in state.poses]
        for joint, host, guest in (entry for entry in reach if entry[2].bay not in state.poses):
            tried = [self._docked(state, joint, host, guest, way) for way in self._meetings(state, joint, host, guest)]
            found = [each for docked in tried if loops and (each := self._with_loops(docked, guest.bay))]
            tried = [docked for docked in tried if self._faults(docked) < self.limit]
            clear = (docked for docked in tried if self._is_clear(docked))
            found = found or list(itertools.islice(clear, _KEPT if loops else 1))
            if found := found or [each for docked in tried[:8] if (each := self._cleared(docked, [joint]))]:
                return found
        return []

    def _has_loops_left(self, state: _State) -> bool:
        """Whether more joints are open than it takes to bring in the bays that are waiting."""
        names = [str(bay) for bay in range(len(self.bays))]
        pairs = [(str(first.bay), str(second.bay)) for first, second in (joint.ends for joint in self.joints)]
        islands = sum(state.poses.keys().isdisjoint(map(int, group)) for group in groups(names, pairs))
        return len(self.joints) - len(state.closed) > len(self.bays) - len(state.poses) - islands

    def _docked(self, state: _State, joint: _Joint, host: _End, guest: _End, way: Meeting) -> _State:
        here = self._placed(state, host, way.rims[0])
        there = here + self._fixed(way.gap)
        pose = way.turned, there - self._spot(guest, way.rims[1], way.turned)
        return replace(state, poses=state.poses | {guest.bay: pose}, closed=state.closed | {joint: (here, there)})

    def _with_loops(self, state: _State, bay: int) -> _State | None:
        """With those closed that this bay completes, or None if not one can be."""
        best, own = None, [joint for joint in state.closed if any(end.bay == bay for end in joint.ends)]
        for joint in (joint for joint in self.joints if joint not in state.closed):
            if bay in (bays := {end.bay for end in joint.ends}) and bays <= state.poses.keys():
                tried = (self._cleared(each, [joint, *own]) for each in self._closings(best or state, joint))
                best = min(filter(None, tried), key=self._merit, default=best)
        return best

    def _closings(self, state: _State, joint: _Joint) -> Iterator[_State]:
        host, guest = sorted(joint.ends, key=lambda end: end.symbol.sign is Sign.END_ON)
        turned, seen = state.poses[guest.bay][0], set()
        belt = self._is_belt(joint)
        for way in self._meetings(state, joint, host, guest) if belt or joint.mesh is not None else ():
            slant = abs(way.turned.along - turned.along) + abs(way.turned.across - turned.across)
            if abs(way.turned.across / way.turned.along - turned.across / turned.along) > 1e-6:
                slant = math.inf  # as its mirror image, it would turn the wrong way
            key = None if belt else (way.rims, round(way.gap.real, 3), round(way.gap.imag, 3))
            if key not in seen and (slant < 1e-6 or (joint.mesh is not None and slant < _slack(self.train, joint))):
                seen.add(key)
                self.search.closings += 1
                here, there = self._placed(state, host, way.rims[0]), self._placed(state, guest, way.rims[1])
                miss = there - here - self._fixed(way.gap)
                rows = [((there - here) / turned.along).real] if belt else [miss.real, miss.imag]
                askew = state.askew | {joint} if slant > 1e-6 else state.askew
                yield replace(
                    state, rows=(*state.rows, *rows), closed=state.closed | {joint: (here, there)}, askew=askew
                )

    def _cleared(self, state: _State, joints: list[_Joint]) -> _State | None:
        """Solved, and pushed at these joints until nothing collides."""
        if (amounts := close(self.gives, state.rows, state.pushes, sparing=False)) is None:
            return None
        if self._is_clear(found := replace(state, amounts=amounts)):
            return self._solved(found, sparing=True) or found
        for push in itertools.islice(self._pushes(joints), self.trials):
            self.trials -= 1
            if (pushed := self._solved(replace(state, pushes=state.pushes | push), sparing=False)) is not None:
                return self._solved(pushed, sparing=True) or pushed
        return None

    def _pushes(self, joints: list[_Joint]) -> Iterator[dict[int, float]]:
        """The least first. Where many orders of planes are being tried, each has only a few."""
        ends = [end for joint in joints for end in joint.ends]
        near = [
            place
            for end in ends
            for place in range(len(self.gives))[self.own[end.bay]]
            if self.gives[place].owner == (end.symbol.link, end.symbol.name)
        ]
        wheels = [place for place in dict.fromkeys(near) if self.gives[place].grows]
        shafts = [place for place in dict.fromkeys(near) if place not in wheels]
        if self.limit < math.inf:
            yield from ({place: push} for push in _FEW_PUSHES for place in shafts + wheels)
            return
        yield from ({place: push} for push in _PUSHES for place in shafts)
        yield from ({place: push} for push in (*_PUSHES[:5], -1.5, -3.0) for place in wheels)
        yield from ({a: push, b: push} for push in _PUSHES[1::2] for a, b in itertools.combinations(shafts + wheels, 2))

    def _solved(self, state: _State, sparing: bool) -> _State | None:
        amounts = close(self.gives, state.rows, state.pushes, sparing)
        return solved if amounts is not None and self._is_clear(solved := replace(state, amounts=amounts)) else None

    def _pose(self, state: _State, bay: int) -> Pose:
        turned, origin = state.poses[bay]
        return replace(turned, at=_value(origin, state.amounts))

    def _is_clear(self, state: _State) -> bool:
        inks: list[Points] = []
        meshes = [_value(points[0], state.amounts) for joint, points in state.closed.items()]
        to_slant = [at for at, joint in zip(meshes, state.closed, strict=True) if self._needs_slant(state, joint)]
        for bay in reversed(state.poses):
            pose, ink = self._pose(state, bay), self.bays[bay].ink(state.amounts[self.own[bay]])
            ink = pose.at + ink.real * pose.along + ink.imag * pose.across
            for other in inks:
                near = [at for _one, _other, at in touching(ink, other, _ROOM)]
                if any(all(abs(at - mesh) > _AT_A_MESH for mesh in meshes) for at in near):
                    return False
                close_by = [at for _one, _other, at in touching(ink, other, CLEARANCE)] if near else []
                if any(all(abs(at - mesh) > _RIM for mesh in to_slant) for at in close_by):
                    return False
            inks.append(ink)
        if not all(self._runs_clear(state, joint, inks) for joint in filter(self._is_belt, state.closed)):
            return False
        if not all(self.bays[bay].is_sound(state.amounts[self.own[bay]]) for bay in state.poses):
            return False
        slanted = clashes(with_slants(self.train, self._parts(state))) if to_slant else []
        return not any(abs(clash.at - mesh) < _AT_A_MESH for clash in slanted for mesh in to_slant)

    def _needs_slant(self, state: _State, joint: _Joint) -> bool:
        cones = joint.mesh is not None and self.train.built.contacts[joint.mesh].traits.cones
        wheels = (end.symbol for end in joint.ends)
        odd = (not wheel.is_conical or len(self.train.contacts_of[wheel.name]) > 1 for wheel in wheels)
        return cones and (joint in state.askew or any(odd))

    def _runs_clear(self, state: _State, belt: _Joint, inks: list[Points]) -> bool:
        start, end = (_value(self._placed(state, each, None), state.amounts) for each in belt.ends)
        first, second = (each.symbol.size + 0.9 for each in belt.ends)
        if abs(end - start) < first + second - 0.6:
            return False
        way = (end - start) / abs(end - start)
        return not any(touching([(start + way * first, end - way * second)], ink, 0.45) for ink in inks)

    def _parts(self, state: _State) -> list[Part]:
        return [
            pose.put(part)
            for bay in state.poses
            for pose in [self._pose(state, bay)]
            for part in self.bays[bay].shaped(state.amounts[self.own[bay]])
        ]

    def _loose(self, state: _State) -> Loose:
        meshes = set(self.meshes) - {joint.mesh for joint in state.closed}
        bands = set(range(len(self.train.demands.bands))) - {joint.band for joint in state.closed}
        return Loose(self.train, meshes, bands)

    def _with_one_apart(self, state: _State) -> _State:
        loose, placed = self._loose(state), self._parts(state)
        waiting = [number for number in range(len(self.bays)) if number not in state.poses]
        places = {n: loose.place_apart(placed, self.bays[n].parts, self._direction(n) or 1) for n in waiting}
        bay = min(places, key=lambda number: places[number][0])
        pose = replace(places[bay][1], at=0j), self._fixed(places[bay][1].at)
        return replace(state, poses=state.poses | {bay: pose})

    def _is_belt(self, joint: _Joint) -> bool:
        return joint.band is not None and self.train.demands.bands[joint.band].sign in BELTS

    def _is_possible(self, joint: _Joint) -> bool:
        """Whether docking could ever close it. It never closes a loop by a coupling, or by a belt on one axis."""
        if joint.mesh is not None:
            return self.train.built.contacts[joint.mesh].reference == FRAME
        return self._is_belt(joint) and len({self.train.built.axis_of[end.symbol.link] for end in joint.ends}) == 2

    def _finished(self, state: _State) -> Docked:
        train, parts, loose = self.train, self._parts(state), self._loose(state)
        for joint in state.closed:
            first, second = (find(parts, e.symbol.name, (e.symbol.sign,), e.symbol.link) for e in joint.ends)
            assert first and second
            if joint.band is not None:
                parts.append(band_between(joint.band, train.demands.bands[joint.band], first, second))
            for circle, mate in ((first, second), (second, first)):
                if circle.sign is Sign.END_ON:
                    parts[parts.index(circle)] = facing(train, train.built.contacts[joint.mesh or 0], circle, mate)
        parts = with_slants(train, parts)
        left = [joint for joint in self.joints if joint not in state.closed and self._is_possible(joint)]
        apart = [train.built.axis_of[end.symbol.link].key for joint in left for end in joint.ends]
        true = not (train.flat_bevels and state.askew) and not any(
            give.grows and abs(amount) > 0.05 for give, amount in zip(self.gives, state.amounts, strict=True)
        )
        return Docked(
            [*parts, *loose.dashes(parts, parts), *far_racks(train, parts)],
            self.drawn[self.first],
            apart,
            self._faults(state),
            len(self.joints),
            true,
        )


def _value(point: Points, amounts: Amounts) -> complex:
    return complex(point[0] + point[1:] @ amounts)


def _slack(train: Train, joint: _Joint) -> float:
    """How far off its due direction an axis may be. Those that were unfolded into the paper seldom agree."""
    contact = train.built.contacts[joint.mesh or 0]
    circle = any(end.symbol.sign is Sign.END_ON for end in joint.ends)
    if contact.traits.cones:
        return _FLAT if train.flat_bevels else _SLACK
    return _SLACK if circle else 0.0
