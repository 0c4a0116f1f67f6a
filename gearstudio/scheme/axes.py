"""The tree of axes."""

from dataclasses import dataclass

from gearstudio.common.errors import InputError
from gearstudio.common.language import _
from gearstudio.common.notation import listed
from gearstudio.scheme.model import FRAME, Link, Scheme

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


def axis_key(link: Link) -> str:
    if link.axis is not None:
        return f"axis:{link.axis}"
    return MAIN if link.on is None else f"link:{link.name}"


def find_axes(scheme: Scheme) -> dict[str, Axis]:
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
