"""The axes of a train and the meshes between them."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

from gearstudio.scheme.axes import MAIN, Axis, find_axes
from gearstudio.scheme.contacts import Contact, find_contact
from gearstudio.scheme.model import FRAME, Scheme


@dataclass(frozen=True)
class Structure:
    axes: dict[str, Axis]
    """Parents come before their children."""
    axis_of: dict[str, Axis]
    contacts: tuple[Contact, ...]
    scheme: Scheme

    @cached_property
    def carriers(self) -> frozenset[str]:
        return frozenset(axis.holder for axis in self.axes.values()) - {FRAME}

    def spins(self, link: str) -> bool:
        """Whether the link's speed is measured against a moving holder."""
        return self.axis_of[link].base != FRAME

    def letter(self, link: str) -> str:
        return "σ" if self.spins(link) else self.scheme.speed_letter

    def about_main(self, link: str) -> int:
        """How much of a torque on the link acts about the main axis: ±1, or 0 for a crossing axis."""
        axis = self.axis_of[link]
        return axis.flip if axis.view == MAIN else 0


@lru_cache(maxsize=16)
def structure(scheme: Scheme) -> Structure:
    """Work out the axes and reference links. The scheme's names must already have been checked."""
    axes = find_axes(scheme)
    axis_of = {link: axis for axis in axes.values() for link in axis.links}
    contacts = tuple(find_contact(scheme, axis_of, index, mesh) for index, mesh in enumerate(scheme.meshes))
    return Structure(axes, axis_of, contacts, scheme)
