"""The tree of axes, and the one rule that says which link a mesh turns against."""

from dataclasses import dataclass
from functools import lru_cache

from gearstudio.common.errors import InputError
from gearstudio.common.language import _
from gearstudio.common.notation import listed
from gearstudio.scheme.model import FRAME, Gear, Link, Mesh, Scheme

MAIN = "main"
MAX_DEPTH = 8


@dataclass(frozen=True)
class Axis:
    key: str
    holder: str
    links: tuple[str, ...]
    parent: str | None
    """The axis that this one goes round or stands beside; None for the main axis."""
    bevel: bool


@dataclass(frozen=True)
class Contact:
    """A mesh with its names looked up. In a bevel mesh the bevel link comes second."""

    index: int
    mesh: Mesh
    gears: tuple[Gear, Gear]
    links: tuple[str, str]
    axes: tuple[str, str]
    reference: str
    bevel: bool

    @property
    def internal(self) -> bool:
        return self.gears[0].internal or self.gears[1].internal

    @property
    def sense(self) -> int:
        """+1 if the two wheels turn the same way against the reference link, −1 if not."""
        if self.bevel:
            return 1 if self.mesh.side == "left" else -1
        return 1 if self.internal else -1

    @property
    def title(self) -> str:
        return "–".join(self.mesh.gears)


@dataclass(frozen=True)
class Structure:
    axes: dict[str, Axis]
    """Parents come before their children."""
    axis_of: dict[str, Axis]
    contacts: tuple[Contact, ...]

    @property
    def carriers(self) -> set[str]:
        return {axis.holder for axis in self.axes.values()} - {FRAME}


def axis_key(link: Link) -> str:
    if link.axis is not None:
        return f"axis:{link.axis}"
    return MAIN if link.on is None else f"link:{link.name}"


@lru_cache(maxsize=16)
def structure(scheme: Scheme) -> Structure:
    """Work out the axes and reference links. The scheme's names must already have been checked."""
    axes = _axes(scheme)
    axis_of = {link: axis for axis in axes.values() for link in axis.links}
    contacts = tuple(_contact(scheme, axis_of, index, mesh) for index, mesh in enumerate(scheme.meshes))
    return Structure(axes, axis_of, contacts)


def _axes(scheme: Scheme) -> dict[str, Axis]:
    members: dict[str, list[Link]] = {MAIN: []}
    for link in scheme.links:
        members.setdefault(axis_key(link), []).append(link)
    axes = {key: _axis(scheme, key, links) for key, links in members.items()}
    depths = {key: _depth(axes, key) for key in axes}
    return {key: axes[key] for key in sorted(axes, key=depths.__getitem__)}


def _axis(scheme: Scheme, key: str, links: list[Link]) -> Axis:
    names = tuple(link.name for link in links)
    if key == MAIN:
        return Axis(key, FRAME, names, None, bevel=False)
    where = f"links.{names[-1]}"
    holders = list(dict.fromkeys(link.on for link in links if link.on))
    if len(holders) > 1:
        cause = _("axis {axis} can have one holder, but has {links}", axis=links[0].axis, links=listed(holders))
        raise InputError(cause, f"{where}.on")
    if len({link.bevel for link in links}) > 1:
        raise InputError(_("either all the links of an axis are bevel links or none is"), f"{where}.bevel")
    if len({link.distance for link in links} - {None}) > 1:
        raise InputError(_("links on one axis are given different distances"), f"{where}.distance")
    holder = holders[0] if holders else FRAME
    if holder != FRAME and scheme.link[holder].bevel:
        raise InputError(_("the bevel link {link} cannot carry another link", link=holder), f"{where}.on")
    return Axis(key, holder, names, MAIN if holder == FRAME else axis_key(scheme.link[holder]), links[0].bevel)


def _depth(axes: dict[str, Axis], key: str) -> int:
    chain = [key]
    while (parent := axes[chain[-1]].parent) is not None:
        if parent in chain:
            ring = [axes[member].holder for member in chain[chain.index(parent) :]]
            cause = _("the axes carry one another in a circle, through {links}", links=listed(ring))
            raise InputError(cause, f"links.{axes[key].links[0]}.on")
        chain.append(parent)
    if len(chain) > MAX_DEPTH + 1:
        cause = _("carriers are nested more than {limit} deep", limit=MAX_DEPTH)
        raise InputError(cause, f"links.{axes[key].links[0]}.on")
    return len(chain)


def _contact(scheme: Scheme, axis_of: dict[str, Axis], index: int, mesh: Mesh) -> Contact:
    def refuse(cause: str) -> InputError:
        return InputError(cause, f"meshes[{index + 1}]")

    first, second = sorted(mesh.gears, key=lambda name: axis_of[scheme.owner[name]].bevel)
    gears, links = (scheme.gear[first], scheme.gear[second]), (scheme.owner[first], scheme.owner[second])
    one, other = axis_of[links[0]], axis_of[links[1]]
    pair = {"first": first, "second": second}
    if one is other:
        raise refuse(_("wheels {first} and {second} turn about the same axis, so they cannot mesh", **pair))
    if one.holder == other.holder or one.holder in other.links:
        reference = one.holder
    elif other.holder in one.links:
        reference = other.holder
    else:
        raise refuse(_("no link holds the axes of both {first} and {second}, so they cannot stay in mesh", **pair))
    if one.bevel:
        raise refuse(_("{first} and {second} are both on bevel links; mark only the link that lies across", **pair))
    if other.bevel and mesh.side is None:
        raise refuse(_("the bevel mesh of {first} and {second} needs a side: left or right", **pair))
    if not other.bevel and mesh.side is not None:
        raise refuse(_("only a mesh with a bevel link has a side"))
    pinion, wheel = sorted(gears, key=lambda gear: gear.internal)
    if other.bevel and wheel.internal:
        raise refuse(_("wheel {gear} has internal teeth, so it cannot be in a bevel mesh", gear=wheel.name))
    if pinion.internal:
        raise refuse(_("wheels {first} and {second} both have internal teeth, so they cannot mesh", **pair))
    if wheel.internal and wheel.teeth <= pinion.teeth:
        raise refuse(_("ring {ring} needs more teeth than wheel {gear} inside it", ring=wheel.name, gear=pinion.name))
    return Contact(index, mesh, gears, links, (one.key, other.key), reference, other.bevel)
