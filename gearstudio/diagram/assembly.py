"""Bays that are partly put together: where their points are, and whether they keep clear of each other."""

import itertools
from dataclasses import field, replace

import numpy as np

from gearstudio.common.records import record
from gearstudio.diagram.clashes import CLEARANCE, clashes
from gearstudio.diagram.elastic import Amounts, Elastic, Points
from gearstudio.diagram.joints import End, Joint, is_belt
from gearstudio.diagram.meetings import with_slants
from gearstudio.diagram.nearness import touching
from gearstudio.diagram.parts import Part, Pose
from gearstudio.diagram.train import Train

_RIM = 1.15
"""Within this of a mesh lies a rim that is yet to be slanted."""
_ROOM, _AT_A_MESH = 0.4, 2.4
"""Between two bays, but for so near to where they meet."""
_SHORTEST_PIN = 1.5
"""From a mast to its foot."""


@record
class State:
    """Points are kept as `Elastic.spot` gives them, over the gives of all the bays."""

    poses: dict[int, tuple[Pose, Points]]
    amounts: Amounts
    closed: dict[Joint, tuple[Points, Points]] = field(default_factory=dict)
    """With the two points that meet."""
    rows: tuple[Amounts, ...] = ()
    pushes: dict[int, float] = field(default_factory=dict)
    askew: frozenset[Joint] = frozenset()
    """Those closed with an axis off its due direction."""


class Assembly:
    def __init__(self, train: Train, bays: list[Elastic]) -> None:
        self.train, self.bays = train, bays
        self.gives = [give for bay in bays for give in bay.gives]
        starts = itertools.accumulate((len(bay.gives) for bay in bays), initial=0)
        self.own = [slice(*pair) for pair in itertools.pairwise(starts)]
        """Where the gives of each bay are among those of all."""

    def fixed(self, point: complex) -> Points:
        """One that no give moves."""
        return np.array([point, *[0j] * len(self.gives)])

    def spot(self, end: End, rim: int | None, turned: Pose) -> Points:
        """From the origin of its bay."""
        own, spot = self.bays[end.bay].spot(end.symbol, rim), self.fixed(0j)
        spot[0], spot[1:][self.own[end.bay]] = own[0], own[1:]
        return spot.real * turned.along + spot.imag * turned.across

    def placed(self, state: State, end: End, rim: int | None) -> Points:
        turned, origin = state.poses[end.bay]
        return origin + self.spot(end, rim, turned)

    def parts(self, state: State) -> list[Part]:
        return [
            pose.put(part)
            for bay in state.poses
            for pose in [_pose(state, bay)]
            for part in self.bays[bay].shaped(state.amounts[self.own[bay]])
        ]

    def is_clear(self, state: State) -> bool:
        inks: list[Points] = []
        meshes = [_value(points[0], state.amounts) for joint, points in state.closed.items()]
        to_slant = [at for at, joint in zip(meshes, state.closed, strict=True) if self._needs_slant(state, joint)]
        for bay in reversed(state.poses):
            pose, ink = _pose(state, bay), self.bays[bay].ink(state.amounts[self.own[bay]])
            ink = pose.at + ink.real * pose.along + ink.imag * pose.across
            for other in inks:
                near = [at for _one, _other, at in touching(ink, other, _ROOM)]
                if any(all(abs(at - mesh) > _AT_A_MESH for mesh in meshes) for at in near):
                    return False
                close_by = [at for _one, _other, at in touching(ink, other, CLEARANCE)] if near else []
                if any(all(abs(at - mesh) > _RIM for mesh in to_slant) for at in close_by):
                    return False
            inks.append(ink)
        if not all(self._runs_clear(state, joint, inks) for joint in state.closed if is_belt(self.train, joint)):
            return False
        if not all(self._pin_is_clear(state, joint, inks) for joint in state.closed if joint.pin):
            return False
        if not all(self.bays[bay].is_sound(state.amounts[self.own[bay]]) for bay in state.poses):
            return False
        slanted = clashes(with_slants(self.train, self.parts(state))) if to_slant else []
        return not any(abs(clash.at - mesh) < _AT_A_MESH for clash in slanted for mesh in to_slant)

    def _needs_slant(self, state: State, joint: Joint) -> bool:
        cones = joint.mesh is not None and self.train.built.contacts[joint.mesh].traits.cones
        wheels = (end.symbol for end in joint.ends)
        odd = (not wheel.is_conical or len(self.train.contacts_of[wheel.name]) > 1 for wheel in wheels)
        return cones and (joint in state.askew or any(odd))

    def _runs_clear(self, state: State, belt: Joint, inks: list[Points]) -> bool:
        start, end = (_value(self.placed(state, each, None), state.amounts) for each in belt.ends)
        first, second = (each.symbol.size + 0.9 for each in belt.ends)
        if abs(end - start) < first + second - 0.6:
            return False
        way = (end - start) / abs(end - start)
        return not any(touching([(start + way * first, end - way * second)], ink, 0.45) for ink in inks)

    def _pin_is_clear(self, state: State, joint: Joint, inks: list[Points]) -> bool:
        assert joint.pin
        foot = _value(state.closed[joint][0], state.amounts)
        ends = [_value(self.placed(state, end, None), state.amounts) for end in (joint.ends[1], joint.pin)]
        near, far = sorted(ends, key=lambda end: abs(end - foot))
        if abs(far - foot) < abs(far - near) + _SHORTEST_PIN:
            return False
        way = (near - foot) / abs(near - foot)
        return not any(touching([(foot + way, near - 0.4 * way)], ink, 0.25) for ink in inks)


def _pose(state: State, bay: int) -> Pose:
    turned, origin = state.poses[bay]
    return replace(turned, at=_value(origin, state.amounts))


def _value(point: Points, amounts: Amounts) -> complex:
    return complex(point[0] + point[1:] @ amounts)
