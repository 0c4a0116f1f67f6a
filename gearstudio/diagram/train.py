"""What there is to draw: the train, its true sizes, and what its links must reach."""

from functools import cached_property

from gearstudio.common.records import record
from gearstudio.diagram.demands import Demands, Exit
from gearstudio.scheme.contacts import Contact
from gearstudio.scheme.model import Scheme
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

    @cached_property
    def built(self) -> Structure:
        return structure(self.scheme)

    @cached_property
    def carriers(self) -> set[str]:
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

    def radius(self, gear: str, mesh: int | None = None) -> float:
        if mesh is None:
            return float(self.scheme.module_of_gear(gear) * self.scheme.gear[gear].size) / 2
        module = self.scheme.module_of(self.scheme.meshes[mesh])
        return self.sizes.radii.get((gear, mesh)) or float(module * self.scheme.gear[gear].size) / 2

    def apex_side(self, contact: Contact, gear: str) -> int:
        """On which side of a bevel wheel the axes meet, along its bay."""
        place = int(contact.gears[0].name != gear)
        return -contact.ends[place] * self.built.axes[contact.axes[place]].flip


def mate_of(contact: Contact, gear: str) -> str:
    return contact.gears[contact.gears[0].name == gear].name
