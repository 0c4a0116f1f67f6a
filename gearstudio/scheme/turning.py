"""Edits that turn an axis. The meshes of that axis change their kind with it, so their sides are fitted anew."""

import math
from dataclasses import replace
from fractions import Fraction

from gearstudio.scheme.axes import MAIN, Axis, find_axes
from gearstudio.scheme.directions import DIRECTIONS, SIDES, Vector, X, Z, alignment, cross, sides_along
from gearstudio.scheme.edits import change_gear, change_link
from gearstudio.scheme.model import FRAME, Mesh, Scheme


def _axes_by_link(scheme: Scheme) -> dict[str, Axis]:
    return {link: axis for axis in find_axes(scheme).values() for link in axis.links}


def direction_of(scheme: Scheme, link: str) -> Vector:
    return X if link == FRAME else _axes_by_link(scheme)[link].direction


def stated(scheme: Scheme, holder: str, direction: Vector) -> str | Fraction | None:
    """The `direction` to give a link of this holder; None if it goes without saying."""
    if alignment(direction, direction_of(scheme, holder)) == 1:
        return None
    word = next((word for word, vector in DIRECTIONS.items() if alignment(vector, direction) == 1), None)
    return word or Fraction(f"{math.degrees(math.atan2(direction[1], direction[0])) % 360:.10f}")


def square_for_worm(direction: Vector) -> Vector:
    return X if alignment(direction, Z) else Z


def with_fitting_sides(scheme: Scheme) -> Scheme:
    """A side that still fits stays. Otherwise the mates of one wheel take its two sides by turns."""
    axes, meshes = _axes_by_link(scheme), list[Mesh]()
    for mesh in scheme.meshes:
        own = [axes[scheme.owner[gear]] for gear in mesh.gears]
        side, sides = None, None
        crossing = not alignment(own[0].direction, own[1].direction)
        if crossing and any(scheme.gear[gear].worm for gear in mesh.gears):
            words = sides_along(cross(own[0].direction, own[1].direction))
            side = mesh.side if mesh.side in words else words[1]
        elif crossing:
            bevel = int(own[1].leans or (not own[0].leans and own[1].view != MAIN and own[1].hub is None))
            earlier = sum(
                scheme.owner[gear] in own[bevel].links for m in meshes if m.side or m.sides for gear in m.gears
            )
            signs = [SIDES[word][0] for word in mesh.sides] if mesh.sides else [1, 1]
            if not mesh.sides:
                signs[1 - bevel] = SIDES[mesh.side][0] if mesh.side else 1 if earlier % 2 else -1
            first, second = (sides_along(axis.direction)[sign > 0] for axis, sign in zip(own, signs, strict=True))
            if own[bevel].leans and signs[bevel] > 0:
                side = (first, second)[1 - bevel]
            else:
                sides = first, second
        meshes.append(replace(mesh, side=side, sides=sides))
    return replace(scheme, meshes=tuple(meshes))


def set_direction(scheme: Scheme, name: str, direction: str | Fraction | None) -> Scheme:
    """For the whole axis of the link."""
    for link in _axes_by_link(scheme)[name].links if scheme.link[name].axis else ():
        scheme = change_link(scheme, link, direction=None, bevel=scheme.link[link].bevel and direction is None)
    bevel = scheme.link[name].bevel and direction is None
    return with_fitting_sides(change_link(scheme, name, direction=direction, bevel=bevel))


def set_bevel(scheme: Scheme, name: str, bevel: bool) -> Scheme:
    for link in _axes_by_link(scheme)[name].links if scheme.link[name].axis else (name,):
        scheme = change_link(scheme, link, direction=None, bevel=bevel)
    return with_fitting_sides(scheme)


def set_worm(scheme: Scheme, gear: str, hand: str | None) -> Scheme:
    """A new worm that is parallel to its wheel is turned across it; on the main axis, it is the wheel that turns."""
    was = scheme.gear[gear]
    if bool(hand) != bool(was.worm):
        meshes = (replace(m, friction=None, side=None, sides=None) if gear in m.gears else m for m in scheme.meshes)
        scheme = replace(scheme, meshes=tuple(meshes))
    scheme = change_gear(scheme, gear, worm=hand, q=was.q if hand else None)
    own, axes = scheme.owner[gear], _axes_by_link(scheme)
    for mate in (
        scheme.owner[g] for mesh in scheme.meshes if hand and gear in mesh.gears for g in mesh.gears if g != gear
    ):
        if alignment(axes[own].direction, axes[mate].direction):
            turned = mate if axes[own].key == MAIN else own
            return set_direction(
                scheme, turned, stated(scheme, axes[turned].holder, square_for_worm(axes[own].direction))
            )
    return with_fitting_sides(scheme)
