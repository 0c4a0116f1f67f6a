"""What there is to draw: the train, its true sizes, and what its links must reach."""

import math
from collections.abc import Iterable
from functools import cached_property

from gearstudio.common.records import record
from gearstudio.diagram.demands import Demands, Exit
from gearstudio.scheme.cones import cone_angles
from gearstudio.scheme.contacts import Contact
from gearstudio.scheme.model import FRAME, Scheme
from gearstudio.scheme.structure import Structure, structure


@record
class Sizes:
    """In mm."""

    heights: dict[str, float]
    """Of each axis in its view, once it is turned about its parent onto the vertical."""
    radii: dict[tuple[str, int], float]
    """The operating radius of a wheel in a mesh between parallel axes, by the wheel and the number of the mesh."""
    bent: frozenset[int]
    """The meshes whose line of centres is off that vertical."""


@record
class Train:
    scheme: Scheme
    demands: Demands
    sizes: Sizes
    flat: frozenset[int] = frozenset()
    """The worm meshes that are drawn as if their axes were parallel."""
    turned: frozenset[int] = frozenset()
    """The bevel meshes whose two wheels are both drawn on the other side of their apex. That changes no speed."""
    flat_bevels: bool = False
    """A loop may be closed by a bevel pair that is turned about its common element until its axes are parallel."""

    @cached_property
    def built(self) -> Structure:
        return structure(self.scheme)

    @property
    def carriers(self) -> frozenset[str]:
        return self.built.carriers

    @cached_property
    def contacts_of(self) -> dict[str, list[Contact]]:
        """By wheel."""
        found: dict[str, list[Contact]] = {gear: [] for gear in self.scheme.gear}
        for contact in self.built.contacts:
            for gear in contact.gears:
                found[gear.name].append(contact)
        return found

    def axis_of(self, gear: str) -> str:
        return self.built.axis_of[self.scheme.owner[gear]].key

    def wheels_on(self, axis: str) -> list[str]:
        return [gear.name for link in self.built.axes[axis].links for gear in self.scheme.link[link].gears]

    def exits_on(self, axis: str) -> list[Exit]:
        return [end for end in self.demands.exits if end.link in self.built.axes[axis].links]

    def is_held(self, link: str) -> bool:
        return link in self.demands.grounded or link in self.demands.brakes

    def is_lone(self, axis: str) -> bool:
        """One wheel on a plain shaft in the frame, with one mate."""
        links, wheels = self.built.axes[axis].links, self.wheels_on(axis)
        if len(links) != 1 or len(wheels) != 1 or self.built.axes[axis].holder != FRAME:
            return False
        racks = [end for end in self.scheme.linear if end.rack in wheels]
        busy = self.is_held(links[0]) or links[0] in self.carriers or any(end.tails for end in self.exits_on(axis))
        return not busy and not racks and len(self.contacts_of[wheels[0]]) == 1

    def is_dish(self, gear: str) -> bool:
        """Whether it is a bevel wheel whose web would run into its mate: a ring, or a cone wider than a plane."""
        contacts = self.contacts_of[gear]
        if not contacts or not all(contact.traits.cones for contact in contacts):
            return False
        if self.scheme.gear[gear].internal:
            return True
        alone = len(contacts) == 1 and contacts[0].reference == FRAME and not contacts[0].internal
        return alone and cone_angles(self.built, contacts[0])[contacts[0].gears[0].name != gear] > math.pi / 2

    def ends_shaft(self, gear: str) -> bool:
        """Whether it is a worm that is shown as a circle, from whose centre its shaft is led into the paper."""
        mates = self.contacts_of[gear]
        plain = len(mates) == 1 and mates[0].index not in self.flat and mates[0].reference == FRAME
        return plain and bool(self.scheme.gear[gear].worm) and not any(map(self.is_lone, mates[0].axes))

    @cached_property
    def flat_planets(self) -> set[str]:
        return {self.built.contacts[m].axes[1] for m in self.flat if self.built.contacts[m].reference != FRAME}

    def radius(self, gear: str, mesh: int | None = None) -> float:
        if (gear, mesh) not in self._radii:
            self._radii[gear, mesh] = self._radius(gear, mesh)
        return self._radii[gear, mesh]

    @cached_property
    def _radii(self) -> dict[tuple[str, int | None], float]:
        """Those worked out so far, from fractions, which is slow."""
        return {}

    def _radius(self, gear: str, mesh: int | None) -> float:
        if mesh is None:
            return float(self.scheme.module_of_gear(gear) * self.scheme.gear[gear].size) / 2
        if operating := self.sizes.radii.get((gear, mesh)):
            return operating
        return float(self.scheme.module_of(self.scheme.meshes[mesh]) * self.scheme.gear[gear].size) / 2

    def apex_side(self, contact: Contact, gear: str) -> int:
        """On which side of a bevel wheel the axes meet, along its bay."""
        place = int(contact.gears[0].name != gear)
        side = -contact.ends[place] * self.built.axes[contact.axes[place]].flip
        return -side if contact.index in self.turned else side

    def mate_side(self, contact: Contact, gear: str) -> int:
        """On which side of a bevel wheel its mate stands. A ring has its pinion away from the apex."""
        return self.apex_side(contact, gear) * (-1 if self.scheme.gear[gear].internal else 1)


def mate_of(contact: Contact, gear: str) -> str:
    return contact.gears[contact.gears[0].name == gear].name


def groups(members: list[str], pairs: Iterable[tuple[str, str]]) -> list[list[str]]:
    """Those that the pairs connect, in the order given."""
    group = {member: [member] for member in members}
    for first, second in pairs:
        if first in group and second in group and group[first] is not group[second]:
            merged = sorted(group[first] + group[second], key=members.index)
            group |= dict.fromkeys(merged, merged)
    return [group[member] for member in members if group[member][0] == member]
