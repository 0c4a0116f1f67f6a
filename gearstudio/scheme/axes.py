"""The tree of axes, and the direction of each.

A *view* is a group of parallel axes that one end view shows. The main axis is the root of the first. An axis that
crosses its holder's begins another, together with those that it carries or meshes with in parallel.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from gearstudio.common.errors import InputError
from gearstudio.common.language import _
from gearstudio.common.notation import listed
from gearstudio.scheme.directions import SIDES, Vector, X, alignment, leaning, vector_of
from gearstudio.scheme.model import FRAME, Link, Mesh, Scheme

MAIN = "main"
MAX_DEPTH = 8


@dataclass(frozen=True)
class Axis:
    key: str
    holder: str
    links: tuple[str, ...]
    parent: str | None
    """The axis of its holder; None for the main axis."""
    direction: Vector
    view: str
    """The root axis of its view."""
    hub: str | None
    """The axis of the same view that this one goes round or stands beside; None for a root."""
    base: str
    """What its links' speeds are measured against: the nearest holder that isn't parallel, or the frame."""
    flip: int
    """−1 if it points against the root of its view."""
    leans: bool
    """Its direction is not given, but follows from its bevel meshes."""


@dataclass(frozen=True)
class _Seat:
    """An axis before its direction is known."""

    holder: str
    links: tuple[str, ...]
    parent: str | None
    given: Vector | None
    leans: bool


def axis_key(link: Link) -> str:
    if link.axis is not None:
        return f"axis:{link.axis}"
    return MAIN if link.on is None else f"link:{link.name}"


def find_axes(scheme: Scheme) -> dict[str, Axis]:
    """Parents come before their children."""
    members: dict[str, list[Link]] = {MAIN: []}
    for link in scheme.links:
        members.setdefault(axis_key(link), []).append(link)
    seats = {key: _seat(scheme, key, links) for key, links in members.items()}
    depths = {key: _depth(seats, key) for key in seats}
    seats = {key: seats[key] for key in sorted(seats, key=depths.__getitem__)}
    directions = _directions(scheme, seats)
    axes: dict[str, Axis] = {}
    roots: dict[str, str] = {}
    for key, seat in seats.items():
        above = axes.get(seat.parent or "")
        if above and alignment(above.direction, directions[key]):
            view, hub, base = above.view, seat.parent, above.base
        else:
            if key not in roots:
                roots |= dict.fromkeys(_meshing_in_parallel(scheme, seats, directions, key), key)
            view, hub, base = roots[key], None if roots[key] == key else roots[key], seat.holder
        flip = alignment(directions[view], directions[key])
        axes[key] = Axis(key, seat.holder, seat.links, seat.parent, directions[key], view, hub, base, flip, seat.leans)
    return axes


def _seat(scheme: Scheme, key: str, links: list[Link]) -> _Seat:
    names = tuple(link.name for link in links)
    if key == MAIN:
        return _Seat(FRAME, names, None, X, leans=False)
    where = f"links.{names[-1]}"
    holders = list(dict.fromkeys(link.on for link in links if link.on))
    if len(holders) > 1:
        cause = _("axis {axis} can have one holder, but has {links}", axis=links[0].axis, links=listed(holders))
        raise InputError(cause, f"{where}.on")
    given = [vector_of(link.direction) for link in links if link.direction is not None]
    if any(alignment(given[0], other) != 1 for other in given):
        raise InputError(_("links on one axis are given different directions"), f"{where}.direction")
    if len({link.distance for link in links} - {None}) > 1:
        raise InputError(_("links on one axis are given different distances"), f"{where}.distance")
    holder = holders[0] if holders else FRAME
    parent = MAIN if holder == FRAME else axis_key(scheme.link[holder])
    return _Seat(holder, names, parent, next(iter(given), None), not given and any(link.bevel for link in links))


def _depth(seats: dict[str, _Seat], key: str) -> int:
    chain = [key]
    while (parent := seats[chain[-1]].parent) is not None:
        if parent in chain:
            ring = [seats[member].holder for member in chain[chain.index(parent) :]]
            cause = _("the axes carry one another in a circle, through {links}", links=listed(ring))
            raise InputError(cause, f"links.{seats[key].links[0]}.on")
        chain.append(parent)
    if len(chain) > MAX_DEPTH + 1:
        cause = _("carriers are nested more than {limit} deep", limit=MAX_DEPTH)
        raise InputError(cause, f"links.{seats[key].links[0]}.on")
    return len(chain)


def _meshes_of(scheme: Scheme, key: str) -> Iterator[tuple[Mesh, int, str]]:
    """Each mesh of an axis, with the place of the axis's own wheel in it and the mate's axis."""
    for mesh in scheme.meshes:
        keys = [axis_key(scheme.link[scheme.owner[gear]]) for gear in mesh.gears]
        if key in keys:
            yield mesh, keys.index(key), keys[1 - keys.index(key)]


def _directions(scheme: Scheme, seats: dict[str, _Seat]) -> dict[str, Vector]:
    found: dict[str, Vector] = {}
    for key in sorted(seats, key=lambda key: (_depth(seats, key), seats[key].leans)):
        seat = seats[key]
        inherited = found.get(seat.parent or "", X)
        if not seat.leans:
            found[key] = seat.given or inherited
            continue
        own_meshes = list(_meshes_of(scheme, key))
        mates = (
            mate
            for mesh, _own, mate in own_meshes
            if (mesh.side or mesh.sides or len(own_meshes) == 1)
            and (mate == seat.parent or (mate in found and not seats[mate].leans))
        )
        cosines = [cosine for _gear, cosine in lean_cosines(scheme, key) if abs(cosine) < 1]
        found[key] = leaning(found.get(next(mates, ""), inherited), math.acos(next(iter(cosines), 0.0)))
    return found


def lean_cosines(scheme: Scheme, key: str) -> list[tuple[str, float]]:
    """For each bevel wheel of an axis that stands between two coaxial mates: cos θ = (z_left − z_right) / 2z."""
    mates: dict[tuple[str, str, int], dict[int, int]] = {}
    for mesh, own, axis in _meshes_of(scheme, key):
        wheel, mate = scheme.gear[mesh.gears[own]], scheme.gear[mesh.gears[1 - own]]
        if (
            (mesh.side or mesh.sides)
            and wheel.teeth
            and not (wheel.worm or mate.worm or wheel.internal or mate.internal)
        ):
            words = (mesh.sides[own], mesh.sides[1 - own]) if mesh.sides else ("above", mesh.side or "")
            mates.setdefault((wheel.name, axis, SIDES[words[0]][0]), {}).setdefault(SIDES[words[1]][0], mate.teeth)
    return [
        (gear, end * (teeth[-1] - teeth[1]) / (2 * scheme.gear[gear].teeth))
        for (gear, _axis, end), teeth in mates.items()
        if len(teeth) == 2
    ]


def _meshing_in_parallel(scheme: Scheme, seats: dict[str, _Seat], directions: dict[str, Vector], key: str) -> list[str]:
    found = [key]
    for member in found if key != MAIN else ():
        for _mesh, _own, mate in _meshes_of(scheme, member):
            beside = seats[mate].holder == seats[key].holder and alignment(directions[mate], directions[key])
            found += [mate] if beside and mate not in found else []
    return found
