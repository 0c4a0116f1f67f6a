"""The marked points of the end view, and which links share them. This is all that the construction knows."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from gearstudio.graphical.placement import Placement, operating_radii, pitch_point, place_axes
from gearstudio.scheme.axes import MAIN, Axis
from gearstudio.scheme.contacts import Contact
from gearstudio.scheme.model import FRAME, Scheme
from gearstudio.scheme.structure import Structure, structure

_LETTERS = "ABCDEFGKLMNPQRSTUVWXYZ"
_SMALL = str.maketrans("0123456789IVX", "₀₁₂₃₄₅₆₇₈₉ɪᴠx")


@dataclass(frozen=True)
class Point:
    """A hinge or a pitch point. All its links have the same velocity there."""

    name: str
    height: float
    links: tuple[str, ...]
    stations: tuple[int, ...]
    """0 is the vertical through the main axis. A carrier's own axis also stands on its further stations."""
    hinge: bool
    axis: str
    """The axis that it is, or that it was named after."""

    @property
    def pivot(self) -> bool:
        """An axis that the frame holds."""
        return FRAME in self.links


@dataclass(frozen=True)
class Pitch:
    """The operating geometry of a mesh between parallel axes."""

    contact: Contact
    distance: float
    radii: tuple[float, float]
    station: int
    point: str


@dataclass(frozen=True)
class Cone:
    """The common cone element of a bevel mesh: from the apex, `along` the mate's axis and `across` it."""

    contact: Contact
    along: float
    across: float
    side: int
    """Above or below the mate's axis."""

    @property
    def links(self) -> tuple[str, str, str]:
        """Mate, bevel link, holder."""
        return (*self.contact.links, self.contact.reference)


@dataclass(frozen=True)
class Layout:
    placement: Placement
    points: dict[str, Point]
    pitches: tuple[Pitch, ...]
    cones: tuple[Cone, ...]
    stations: tuple[tuple[str, str], ...]
    """The two axes that each further station runs through; the first of them is station 1."""
    links: tuple[str, ...]

    @cached_property
    def bodies(self) -> dict[str, dict[int, list[str]]]:
        """For each link, its points on each station where it has a line to draw."""
        found: dict[str, dict[int, list[str]]] = {link: {} for link in (*self.links, FRAME)}
        for point in self.points.values():
            for link, station in itertools.product(point.links, point.stations):
                found[link].setdefault(station, []).append(point.name)
        return {link: {s: names for s, names in found[link].items() if len(names) > 1} for link in self.links}

    @cached_property
    def size(self) -> float:
        """The height of the marked points from the lowest to the highest, in mm."""
        heights = [point.height for point in self.points.values()]
        return (max(heights) - min(heights) if heights else 0.0) or 1.0


@dataclass
class _Draft:
    """A point before it has a letter."""

    height: float
    links: tuple[str, ...]
    axis: str
    hinge: bool = False
    stations: list[int] = field(default_factory=lambda: [0])
    contact: int | None = None


def name_parts(name: str) -> tuple[str, str]:
    """A point's letter, and its index in ordinary characters."""
    return name[0], name[1:].translate({small: plain for plain, small in _SMALL.items()})


def roman(station: int) -> str:
    """The station's number as it is shown: the main one is I."""
    tens, units = divmod(station + 1, 10)
    return "X" * tens + ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")[units]


def lay_out(scheme: Scheme) -> Layout:
    built, placement = structure(scheme), place_axes(scheme)
    hinges = {
        key: _Draft(placement.height[key], (*axis.links, axis.holder), key, hinge=True)
        for key, axis in built.axes.items()
        if key == MAIN or (not axis.bevel and not is_bare(scheme, built, axis))
    }
    drafts = list(hinges.values())
    stations: dict[tuple[str, str], dict[str, _Draft]] = {}
    meshes, cones = [], []
    order = {key: place for place, key in enumerate(built.axes)}
    for contact in built.contacts:
        if contact.bevel:
            cones.append(_cone(scheme, contact))
            height = placement.height[contact.axes[0]] + cones[-1].side * cones[-1].across
            drafts.append(_Draft(height, contact.links[:1], contact.axes[0]))
            continue
        first, second = contact.axes
        distance = abs(placement.centre[first] - placement.centre[second])
        ends, station = hinges, 0
        if abs(abs(hinges[first].height - hinges[second].height) - distance) > 1e-9 * distance:
            pair = (min(first, second, key=order.__getitem__), max(first, second, key=order.__getitem__))
            if pair not in stations:
                stations[pair] = _open_station(built, placement, hinges, pair, len(stations) + 1)
            ends, station = stations[pair], list(stations).index(pair) + 1
        heights = ends[first].height, ends[second].height
        named_after = max(contact.axes, key=order.__getitem__)
        drafts.append(
            _Draft(pitch_point(contact, *heights), contact.links, named_after, False, [station], contact.index)
        )
        meshes.append((contact, abs(heights[0] - heights[1]), station))
    drafts.sort(
        key=lambda d: (d.stations[0], order[d.axis], abs(d.height - hinges[built.axes[d.axis].parent or MAIN].height))
    )
    points = [_point(draft, name) for draft, name in zip(drafts, _names(scheme), strict=False)]
    by_contact = {draft.contact: point.name for draft, point in zip(drafts, points, strict=True)}
    letters = {point.axis: point for point in points if point.hinge}
    for ends in stations.values():
        points += [_point(d, letters[d.axis].name + roman(d.stations[0]).translate(_SMALL)) for d in ends.values()]
    pitches = [Pitch(c, distance, operating_radii(c, distance), s, by_contact[c.index]) for c, distance, s in meshes]
    return Layout(
        placement, {p.name: p for p in points}, tuple(pitches), tuple(cones), tuple(stations), tuple(scheme.link)
    )


def is_bare(scheme: Scheme, built: Structure, axis: Axis) -> bool:
    """A shaft with no wheel on it and nothing to carry, such as a motor behind a belt."""
    return not any(scheme.link[link].gears for link in axis.links) and built.carriers.isdisjoint(axis.links)


def _cone(scheme: Scheme, contact: Contact) -> Cone:
    mate, bevel = (float(scheme.module_of(contact.mesh)) * gear.teeth / 2 for gear in contact.gears)
    below = contact.reference == FRAME or (scheme.link[contact.links[1]].count > 1 and contact.mesh.side == "right")
    return Cone(contact, -bevel if contact.mesh.side == "left" else bevel, mate, -1 if below else 1)


def _open_station(
    built: Structure, placement: Placement, hinges: dict[str, _Draft], pair: tuple[str, str], station: int
) -> dict[str, _Draft]:
    """A station along two centres that are off the vertical.

    Their holder is turned about its own axis until the line of centres is upright. Its axis then keeps its height
    and its velocity, so it serves as a point of both stations.
    """
    axis = built.axes[pair[1]]
    parent = axis.parent or MAIN
    upward = placement.centre[pair[1]] - placement.centre[pair[0]]
    upward /= abs(upward) if upward.imag >= 0 else -abs(upward)
    if axis.holder != FRAME:
        hinges[parent].stations.append(station)
    offsets = {key: ((placement.centre[key] - placement.centre[parent]) / upward).real for key in pair}
    return {key: _Draft(hinges[parent].height + offsets[key], hinges[key].links, key, True, [station]) for key in pair}


def _names(scheme: Scheme) -> Iterator[str]:
    """A, B, C …, then A₁, B₁ …, leaving out what could be taken for a link."""
    for index in itertools.chain([""], map(str, itertools.count(1))):
        for letter in _LETTERS:
            if letter + index not in scheme.link:
                yield letter + index.translate(_SMALL)
            elif (letter, index) == ("A", "") and "O" not in scheme.link:
                yield "O"


def _point(draft: _Draft, name: str) -> Point:
    return Point(name, draft.height, draft.links, tuple(draft.stations), draft.hinge, draft.axis)


def extent(scheme: Scheme, layout: Layout) -> tuple[float, float]:
    """The lowest and highest point of the pitch circles.

    A drum may enclose the planets, so with rings their orbits count.
    """
    built, height = structure(scheme), layout.placement.height
    spans = [(-1e-9, 1e-9)]
    ringed = any(g.internal and built.axis_of[scheme.owner[name]].holder == FRAME for name, g in scheme.gear.items())
    radii = {(g.name, r) for pitch in layout.pitches for g, r in zip(pitch.contact.gears, pitch.radii, strict=True)}
    radii |= {(cone.contact.gears[0].name, cone.across) for cone in layout.cones}
    radii |= {
        (name, float(scheme.module) * scheme.gear[name].teeth / 2) for name in scheme.gear.keys() - dict(radii).keys()
    }
    for name, radius in radii:
        axis = built.axis_of[scheme.owner[name]]
        if not axis.bevel:
            reach = radius
            while ringed and axis.parent and axis.holder in scheme.link:
                reach += abs(height[axis.key] - height[axis.parent])
                axis = built.axes[axis.parent]
            spans.append((height[axis.key] - reach, height[axis.key] + reach))
    low, high = min(span[0] for span in spans), max(span[1] for span in spans)
    return (low, high) if len(spans) > 1 else (-20.0 * float(scheme.module), 20.0 * float(scheme.module))
