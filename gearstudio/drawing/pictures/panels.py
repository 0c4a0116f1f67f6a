"""The linear pictures that a sheet shows: one for each station, or for each stage where that would be a tangle."""

from collections import Counter

from gearstudio.common.records import record
from gearstudio.graphical.layout import Layout
from gearstudio.scheme.model import Scheme
from gearstudio.scheme.structure import Structure, structure

MOST_SETS = 2
"""On one axis, in one end view."""


@record
class Panel:
    station: int
    points: tuple[str, ...]
    wheels: frozenset[str]
    """Those whose circles it shows."""
    stage: str | None = None
    """In a station that is shown stage by stage: the carrier, or "" for the meshes on fixed axes."""


def panels_of(scheme: Scheme, layout: Layout) -> list[Panel]:
    built, panels = structure(scheme), list[Panel]()
    for number, station in enumerate(layout.stations):
        points = [point for point in layout.points.values() if number in point.stations]
        wheels = {gear for gear, link in scheme.owner.items() if layout.home.get(link) == number}
        stages = {key: _stage(built, key) for key, axis in built.axes.items() if axis.view == station.view}
        hubs = {carrier: built.axis_of[carrier].key for carrier in stages.values() if carrier}
        if not station.whole or max(Counter(hubs.values()).values(), default=0) <= MOST_SETS:
            panels.append(Panel(number, tuple(point.name for point in points), frozenset(wheels)))
            continue
        meshes: dict[str, set[str]] = {stage: set() for stage in (*hubs, "")}
        for contact in (contact for contact in built.contacts if contact.axes[0] in stages):
            meshes[max(stages.get(key, "") for key in contact.axes)].update(wheels.intersection(contact.mesh.gears))
        for stage, own in meshes.items():
            names = [p.name for p in points if stages[p.axis] == stage or (p.hinge and p.axis == hubs.get(stage))]
            panels += [Panel(number, tuple(names), frozenset(own), stage)] * bool(own or stage)
    return panels


def _stage(built: Structure, key: str) -> str:
    """The outermost carrier that takes an axis round, within its view."""
    axis, carrier = built.axes[key], ""
    while axis.hub and axis.holder != axis.base:
        axis, carrier = built.axes[axis.hub], axis.holder
    return carrier
