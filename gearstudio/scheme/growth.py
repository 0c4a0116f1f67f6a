"""Adding to a train: a wheel, a planet, a closing chain or a whole stage. New parts are named as a textbook would."""

import itertools
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from gearstudio.common.errors import InputError
from gearstudio.common.language import N_, _
from gearstudio.scheme.axes import MAIN
from gearstudio.scheme.edits import change_link, with_gear
from gearstudio.scheme.model import FRAME, Gear, Link, Mesh, Scheme
from gearstudio.scheme.structure import structure


@dataclass(frozen=True)
class Part:
    """A wheel of a stage. Its link is 'in', 'last', or the name of a planet."""

    label: str
    teeth: int
    link: str
    internal: bool = False


@dataclass(frozen=True)
class Stage:
    title: str
    parts: tuple[Part, ...]
    meshes: tuple[tuple[int, int], ...]
    planetary: bool = True
    bevel: bool = False


_SUN, _PLANET, _RING = N_("Sun"), N_("Planet"), N_("Ring")
_RIM, _SECOND_RIM, _PINION, _WHEEL = N_("Planet, first rim"), N_("Planet, second rim"), N_("Pinion"), N_("Wheel")
_ROW, _STEPPED = ((0, 1), (1, 2)), ((0, 1), (2, 3))
STAGES = (
    Stage(
        N_("Simple planetary set"), (Part(_SUN, 18, "in"), Part(_PLANET, 27, "p"), Part(_RING, 72, "last", True)), _ROW
    ),
    Stage(
        N_("Stepped planet, sun and ring"),
        (Part(_SUN, 18, "in"), Part(_RIM, 36, "p"), Part(_SECOND_RIM, 18, "p"), Part(_RING, 72, "last", True)),
        _STEPPED,
    ),
    Stage(
        N_("Stepped planet, two suns"),
        (Part(_SUN, 24, "in"), Part(_RIM, 36, "p"), Part(_SECOND_RIM, 18, "p"), Part(N_("Second sun"), 42, "last")),
        _STEPPED,
    ),
    Stage(
        N_("Stepped planet, two rings"),
        (
            Part(_RING, 72, "in", True),
            Part(_RIM, 18, "p"),
            Part(_SECOND_RIM, 27, "p"),
            Part(N_("Second ring"), 81, "last", True),
        ),
        _STEPPED,
    ),
    Stage(
        N_("Meshing planets"),
        (
            Part(_SUN, 30, "in"),
            Part(N_("Inner planet"), 18, "p"),
            Part(N_("Outer planet"), 19, "q"),
            Part(_RING, 84, "last", True),
        ),
        (*_ROW, (2, 3)),
    ),
    Stage(
        N_("Bevel differential"),
        (Part(N_("Left wheel"), 24, "in"), Part(_PLANET, 18, "p"), Part(N_("Right wheel"), 24, "last")),
        _ROW,
        bevel=True,
    ),
    Stage(
        N_("External pair on fixed axes"),
        (Part(_PINION, 20, "in"), Part(_WHEEL, 40, "last")),
        ((0, 1),),
        planetary=False,
    ),
    Stage(
        N_("Internal pair on fixed axes"),
        (Part(_PINION, 20, "in"), Part(_RING, 60, "last", True)),
        ((0, 1),),
        planetary=False,
    ),
    Stage(
        N_("Bevel pair on fixed axes"),
        (Part(_PINION, 20, "in"), Part(_WHEEL, 40, "last")),
        ((0, 1),),
        planetary=False,
        bevel=True,
    ),
)


def first_free(names: Iterable[str], *taken: Iterable[str]) -> str:
    used = {name for group in taken for name in group}
    return next(name for name in names if name not in used)


def add_link(scheme: Scheme, like: Link | None = None, carrier: bool = False) -> tuple[Scheme, str]:
    """A new link, numbered on from the others; a carrier is H, H2, H3 …"""
    numbers = map(str, itertools.count(1))
    name = first_free((f"H{n}" if n != "1" else "H" for n in numbers) if carrier else numbers, scheme.link, scheme.gear)
    return replace(scheme, links=(*scheme.links, replace(like or Link(""), name=name))), name


def add_gear(scheme: Scheme, link: str, teeth: int, internal: bool = False) -> tuple[Scheme, str]:
    """A link's first wheel has its name; the next are 3b, 3c …"""
    suffixes = itertools.chain([""], "bcdefghijklmnopqrstuvwxyz", (f".{n}" for n in itertools.count(1)))
    name = first_free((link[:50] + suffix for suffix in suffixes), scheme.gear)
    return with_gear(scheme, link, Gear(name, teeth, internal)), name


def add_mesh(scheme: Scheme, first: str, second: str) -> Scheme:
    """A bevel link's meshes take the left and the right side by turns."""
    bevels = [scheme.owner[gear] for gear in (first, second) if scheme.link[scheme.owner[gear]].bevel]
    earlier = sum(scheme.owner[gear] in bevels for mesh in scheme.meshes for gear in mesh.gears)
    return replace(
        scheme, meshes=(*scheme.meshes, Mesh((first, second), side=("left", "right")[earlier % 2] if bevels else None))
    )


def add_wheel(scheme: Scheme, link: str | None, teeth: int, internal: bool, mate: str | None) -> Scheme:
    """With no link, the wheel gets a new one: central to a planet that it meshes with, or else on a shaft beside it."""
    if link is None:
        holder = structure(scheme).axis_of[scheme.owner[mate]].holder if mate else None
        central = mate is None or (holder == FRAME and internal and scheme.link[scheme.owner[mate]].on is not None)
        if holder and holder != FRAME:
            scheme, like = _coaxial(scheme, holder)
        else:
            like = Link("", on=None if central else FRAME)
        scheme, link = add_link(scheme, like)
    scheme, gear = add_gear(scheme, link, teeth, internal)
    return add_mesh(scheme, mate, gear) if mate else scheme


def add_planet(scheme: Scheme, carrier: str | None, teeth: int, count: int, mates: Sequence[str]) -> Scheme:
    """On a link, on the frame as an idler, or with no carrier named on a new one."""
    if carrier is None:
        scheme, like = _coaxial(scheme, scheme.owner[mates[0]]) if mates else (scheme, Link(""))
        scheme, carrier = add_link(scheme, like, carrier=True)
    scheme, link = add_link(scheme, Link("", on=carrier, count=count))
    scheme, gear = add_gear(scheme, link, teeth)
    for mate in mates:
        scheme = add_mesh(scheme, mate, gear)
    return scheme


def add_closing_chain(scheme: Scheme, first: str, second: str, teeth: tuple[int, int, int], internal: bool) -> Scheme:
    """A wheel on each of two links, joined through the frame.

    Towards a ring one idler does it. Two external wheels take a countershaft, whose second rim keeps the distance.
    """
    if first == second:
        raise InputError(_("needs two different links, but names {link} twice", link=first))
    scheme, start = add_gear(scheme, first, teeth[0])
    scheme, idler = add_link(scheme, Link("", on=FRAME))
    scheme, middle = add_gear(scheme, idler, teeth[1])
    scheme = add_mesh(scheme, start, middle)
    if not internal:
        if teeth[2] >= teeth[0] + teeth[1]:
            raise InputError(
                _(
                    "the last wheel would reach past the countershaft; it needs fewer than {limit} teeth",
                    limit=teeth[0] + teeth[1],
                )
            )
        scheme, middle = add_gear(scheme, idler, teeth[0] + teeth[1] - teeth[2])
    scheme, end = add_gear(scheme, second, teeth[2], internal)
    return add_mesh(scheme, middle, end)


def add_stage(
    scheme: Scheme, stage: Stage, teeth: Sequence[int], after: str | None, hold: bool, count: int = 3
) -> Scheme:
    """A stage driven by the link `after`, or by a new one. The train's output moves on to the end of it."""
    scheme, driver = (scheme, after) if after else add_link(scheme)
    if scheme.link[driver].bevel:
        raise InputError(_("a stage cannot follow the bevel link {link}; add wheels to it one by one", link=driver))
    holder = structure(scheme).axis_of[driver].holder
    like = Link("", on=holder, bevel=stage.bevel)
    links, gears = {"in": driver}, []
    if stage.planetary:
        scheme, like = _coaxial(scheme, driver)
    for part, number in zip(stage.parts, teeth, strict=True):
        if part.link not in links:
            planet = Link("", on=FRAME, count=count, bevel=stage.bevel)
            scheme, links[part.link] = add_link(scheme, like if part.link == "last" else planet)
        scheme, gear = add_gear(scheme, links[part.link], number, part.internal)
        gears.append(gear)
    end = links["last"]
    if stage.planetary:
        scheme, end = add_link(change_link(scheme, end, fixed=hold), like, carrier=True)
        for key in links.keys() - {"in", "last"}:
            scheme = change_link(scheme, links[key], on=end)
    for first, second in stage.meshes:
        scheme = add_mesh(scheme, gears[first], gears[second])
    return replace(
        scheme, input=scheme.input or driver, output=end if scheme.output in (None, driver) else scheme.output
    )


def _coaxial(scheme: Scheme, name: str) -> tuple[Scheme, Link]:
    """A pattern for links on the same axis as this one. An axis that was the link's own gets a name to be shared by."""
    link = scheme.link[name]
    if structure(scheme).axis_of[name].key == MAIN:
        return scheme, Link("")
    names = itertools.chain(("II", "III", "IV", "V", "VI"), map(str, itertools.count(7)))
    axis = link.axis or first_free(names, (other.axis or "" for other in scheme.links))
    return change_link(scheme, name, axis=axis), Link("", axis=axis)
