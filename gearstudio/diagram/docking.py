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
from gearstudio.diagram.assembly import Assembly, State
from gearstudio.diagram.closing import close, cost_of
from gearstudio.diagram.dashes import Loose, far_racks, find
from gearstudio.diagram.elastic import Elastic
from gearstudio.diagram.joints import (
    End,
    Joint,
    find_joints,
    first_bay,
    is_belt,
    is_possible,
    open_meshes,
    with_circles,
)
from gearstudio.diagram.masts import with_pin
from gearstudio.diagram.meetings import Meeting, band_between, facing, of_band, of_mesh, with_slants
from gearstudio.diagram.parts import Part, Pose, Sign
from gearstudio.diagram.spacing import Drawn
from gearstudio.diagram.train import Train, groups

_PUSHES = (1.5, 3.0, 5.0, 8.0, 12.0, 18.0, 28.0)
_KEPT, _MOST_TRIALS = 4, 1500
_FEW_PUSHES, _FEW_TRIALS = (3.0, 8.0), 40
OPEN_MESH, _OPEN_BELT = 4, 1
_SLACK, _FLAT = 1.6, 2.9
"""How far a pose may be from its due one: about 45°, and a right angle."""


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


@dataclass
class Search:
    """What is kept from one docking to the next while other orders of the planes are tried."""

    bays: dict[int, Elastic] = field(default_factory=dict)
    """By the identity of the drawn bay."""
    closings: int = 0
    """How many ways to close a loop have been tried."""


def dock(train: Train, bays: list[Drawn]) -> Docked:
    """Bays that cannot be docked stand apart, with dashed lines to their mates."""
    if len(bays) == 1 and not (open_meshes(train, bays) or train.demands.bands or train.scheme.linear):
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
        self.meshes, self.first = open_meshes(train, drawn), first_bay(train, drawn)
        parts = [
            known[id(one)].parts if id(one) in known else with_circles(train, one, number == self.first)
            for number, one in enumerate(drawn)
        ]
        self.joints = list(find_joints(train, self.meshes, parts))
        named = {(end.symbol.link, end.symbol.name) for joint in self.joints for end in joint.ends}
        self.bays = [
            known.setdefault(id(one), Elastic(train, one, own, named)) for one, own in zip(drawn, parts, strict=True)
        ]
        self.assembly = Assembly(train, self.bays)
        self.gives = self.assembly.gives

    def dock(self) -> Docked | None:
        nothing = np.zeros(len(self.gives))
        start = State({self.first: (Pose(), self.assembly.fixed(0j))}, nothing)
        states = [self._with_loops(start, self.first) or start]
        while self._faults(states[0]) < self.limit:
            if len(states[0].poses) == len(self.bays):
                return self._finished(states[0])
            found = [following for state in states for following in self._extended(state)]
            states = sorted(found, key=self._merit)[:_KEPT] or [self._with_one_apart(states[0])]
        return None

    def _faults(self, state: State) -> int:
        """Of the joints between the bays that it has."""
        left = (j for j in self.joints if j not in state.closed and all(end.bay in state.poses for end in j.ends))
        return sum(OPEN_MESH if joint.band is None else _OPEN_BELT for joint in left if is_possible(self.train, joint))

    def _merit(self, state: State) -> tuple[int, int, float]:
        return self._faults(state), -len(state.closed), round(cost_of(self.gives, state.amounts))

    def _direction(self, bay: int) -> complex:
        """The true one; 0 if it points at the reader."""
        axes = self.train.built.axes
        home, own = (axes[axes[self.drawn[number].bay.root].view].direction for number in (self.first, bay))
        return complex(*own[:2]) / (complex(*home[:2]) or 1)

    def _meetings(self, state: State, joint: Joint, host: End, guest: End) -> Iterator[Meeting]:
        there = state.poses[host.bay][0].put(host.symbol)
        if joint.mesh is None:
            return of_band(self.train.demands.bands[joint.band or 0], there, guest.symbol)
        contact = self.train.built.contacts[joint.mesh]
        return of_mesh(self.train, contact, there, guest.symbol, self._direction(guest.bay))

    def _extended(self, state: State) -> list[State]:
        """With one more bay, by the first joint that will take one. Parts are pushed apart only if they must be."""
        loops = self._has_loops_left(state)
        reach = [(j, *ends) for j in self.joints for ends in (j.ends, j.ends[::-1]) if ends[0].bay in state.poses]
        for joint, host, guest in (entry for entry in reach if entry[2].bay not in state.poses and not entry[0].pin):
            tried = [self._docked(state, joint, host, guest, way) for way in self._meetings(state, joint, host, guest)]
            found = [each for docked in tried if loops and (each := self._with_loops(docked, guest.bay))]
            tried = [docked for docked in tried if self._faults(docked) < self.limit]
            clear = (docked for docked in tried if self.assembly.is_clear(docked))
            found = found or list(itertools.islice(clear, _KEPT if loops else 1))
            if found := found or [each for docked in tried[:8] if (each := self._cleared(docked, [joint]))]:
                return found
        return []

    def _has_loops_left(self, state: State) -> bool:
        """Whether more joints are open than it takes to bring in the bays that are waiting."""
        names = [str(bay) for bay in range(len(self.bays))]
        pairs = [(str(first.bay), str(second.bay)) for first, second in (joint.ends for joint in self.joints)]
        islands = sum(state.poses.keys().isdisjoint(map(int, group)) for group in groups(names, pairs))
        return len(self.joints) - len(state.closed) > len(self.bays) - len(state.poses) - islands

    def _docked(self, state: State, joint: Joint, host: End, guest: End, way: Meeting) -> State:
        here = self.assembly.placed(state, host, way.rims[0])
        there = here + self.assembly.fixed(way.gap)
        pose = way.turned, there - self.assembly.spot(guest, way.rims[1], way.turned)
        return replace(state, poses=state.poses | {guest.bay: pose}, closed=state.closed | {joint: (here, there)})

    def _with_loops(self, state: State, bay: int) -> State | None:
        """With those closed that this bay completes, or None if not one can be."""
        best, own = None, [joint for joint in state.closed if any(end.bay == bay for end in joint.ends)]
        for joint in (joint for joint in self.joints if joint not in state.closed):
            if bay in (bays := {end.bay for end in joint.ends}) and bays <= state.poses.keys():
                closings = self._in_line if joint.pin else self._closings
                tried = (self._cleared(each, [joint, *own]) for each in closings(best or state, joint))
                best = min(filter(None, tried), key=self._merit, default=best)
        return best

    def _closings(self, state: State, joint: Joint) -> Iterator[State]:
        host, guest = sorted(joint.ends, key=lambda end: end.symbol.sign is Sign.END_ON)
        turned, seen = state.poses[guest.bay][0], set()
        belt = is_belt(self.train, joint)
        for way in self._meetings(state, joint, host, guest) if belt or joint.mesh is not None else ():
            slant = abs(way.turned.along - turned.along) + abs(way.turned.across - turned.across)
            if abs(way.turned.across / way.turned.along - turned.across / turned.along) > 1e-6:
                slant = math.inf  # as its mirror image, it would turn the wrong way
            key = None if belt else (way.rims, round(way.gap.real, 3), round(way.gap.imag, 3))
            if key not in seen and (slant < 1e-6 or (joint.mesh is not None and slant < _slack(self.train, joint))):
                seen.add(key)
                self.search.closings += 1
                here = self.assembly.placed(state, host, way.rims[0])
                there = self.assembly.placed(state, guest, way.rims[1])
                miss = there - here - self.assembly.fixed(way.gap)
                rows = [((there - here) / turned.along).real] if belt else [miss.real, miss.imag]
                askew = state.askew | {joint} if slant > 1e-6 else state.askew
                yield replace(
                    state, rows=(*state.rows, *rows), closed=state.closed | {joint: (here, there)}, askew=askew
                )

    def _in_line(self, state: State, joint: Joint) -> Iterator[State]:
        """With a mast's foot on the line of its pin."""
        foot, end = joint.ends
        there, along = self.assembly.placed(state, end, None), state.poses[end.bay][0].along
        for rim in range(len(foot.symbol.meets)):
            here = self.assembly.placed(state, foot, rim)
            row = ((there - here) / along).imag
            yield replace(state, rows=(*state.rows, row), closed=state.closed | {joint: (here, there)})

    def _cleared(self, state: State, joints: list[Joint]) -> State | None:
        """Solved, and pushed at these joints until nothing collides."""
        if (amounts := close(self.gives, state.rows, state.pushes, sparing=False)) is None:
            return None
        if self.assembly.is_clear(found := replace(state, amounts=amounts)):
            return self._solved(found, sparing=True) or found
        for push in itertools.islice(self._pushes(joints), self.trials):
            self.trials -= 1
            if (pushed := self._solved(replace(state, pushes=state.pushes | push), sparing=False)) is not None:
                return self._solved(pushed, sparing=True) or pushed
        return None

    def _pushes(self, joints: list[Joint]) -> Iterator[dict[int, float]]:
        """The least first. Where many orders of planes are being tried, each has only a few."""
        ends = [end for joint in joints for end in joint.ends]
        near = [
            place
            for end in ends
            for place in range(len(self.gives))[self.assembly.own[end.bay]]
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

    def _solved(self, state: State, sparing: bool) -> State | None:
        if (amounts := close(self.gives, state.rows, state.pushes, sparing)) is None:
            return None
        solved = replace(state, amounts=amounts)
        return solved if self.assembly.is_clear(solved) else None

    def _loose(self, state: State) -> Loose:
        meshes = set(self.meshes) - {joint.mesh for joint in state.closed}
        bands = set(range(len(self.train.demands.bands))) - {joint.band for joint in state.closed}
        footed = {joint.ends[0].symbol.name for joint in state.closed if joint.pin}
        return Loose(self.train, meshes, bands, self.train.built.axes.keys() - footed)

    def _with_one_apart(self, state: State) -> State:
        loose, placed = self._loose(state), self.assembly.parts(state)
        waiting = [number for number in range(len(self.bays)) if number not in state.poses]
        places = {n: loose.place_apart(placed, self.bays[n].parts, self._direction(n) or 1) for n in waiting}
        bay = min(places, key=lambda number: places[number][0])
        pose = replace(places[bay][1], at=0j), self.assembly.fixed(places[bay][1].at)
        return replace(state, poses=state.poses | {bay: pose})

    def _finished(self, state: State) -> Docked:
        train, parts, loose = self.train, self.assembly.parts(state), self._loose(state)
        for joint in state.closed:
            first, second = (find(parts, e.symbol.name, (e.symbol.sign,), e.symbol.link) for e in joint.ends)
            assert first and second
            if joint.pin:
                parts = with_pin(parts, first.name)
            if joint.band is not None:
                parts.append(band_between(joint.band, train.demands.bands[joint.band], first, second))
            for circle, mate in ((first, second), (second, first)):
                if circle.sign is Sign.END_ON:
                    parts[parts.index(circle)] = facing(train, train.built.contacts[joint.mesh or 0], circle, mate)
        parts = with_slants(train, parts)
        left = [joint for joint in self.joints if joint not in state.closed and is_possible(self.train, joint)]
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


def _slack(train: Train, joint: Joint) -> float:
    """How far off its due direction an axis may be. Those that were unfolded into the paper seldom agree."""
    contact = train.built.contacts[joint.mesh or 0]
    circle = any(end.symbol.sign is Sign.END_ON for end in joint.ends)
    if contact.traits.cones:
        return _FLAT if train.flat_bevels else _SLACK
    return _SLACK if circle else 0.0
