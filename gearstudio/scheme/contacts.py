"""A mesh between two axes, and the one rule that says which link it turns against."""

from dataclasses import dataclass

from gearstudio.common.errors import InputError
from gearstudio.common.language import _
from gearstudio.scheme.axes import Axis
from gearstudio.scheme.model import Gear, Mesh, Scheme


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


def find_contact(scheme: Scheme, axis_of: dict[str, Axis], index: int, mesh: Mesh) -> Contact:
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
