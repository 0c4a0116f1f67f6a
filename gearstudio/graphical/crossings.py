"""The triangle of a mesh between crossing axes, from lengths and angles alone.

Each wheel has a vector in proportion to its speed, and the two can differ only along one line. For bevel wheels these
are the angular velocities and the common cone element. For a worm they are the velocities at the pitch point and the
thread.
"""

import cmath
from collections.abc import Callable

from gearstudio.common.records import record
from gearstudio.scheme.contacts import Contact, Kind
from gearstudio.scheme.directions import SIDES, angle_between, cross, dot, toward
from gearstudio.scheme.model import FRAME, Scheme
from gearstudio.scheme.structure import structure


@record
class Crossing:
    contact: Contact
    radii: tuple[float, float]
    arms: tuple[complex, complex]
    """Each wheel's vector at a speed of 1, in the plane of the triangle."""
    line: complex
    """Along the cone element or the thread."""
    side: int
    """Whether the end view marks the pitch point above or below the axis."""

    @property
    def links(self) -> tuple[str, str, str]:
        """The two wheels' links, and the one whose speed must be taken from the first's."""
        return (*self.contact.links, self.contact.reference if self.contact.shares[0] else FRAME)

    @property
    def lean(self) -> float:
        """How far the first vector reaches for a unit of the second, when the line joins their tips."""
        first, second = ((self.line / arm).imag * abs(arm) ** 2 for arm in self.arms)
        return second / first


def crossing_of(scheme: Scheme, contact: Contact) -> Crossing:
    first, second = (float(scheme.module_of(contact.mesh) * gear.size) / 2 for gear in contact.gears)
    return _TRIANGLES[contact.kind](scheme, contact, (first, second))


def _cones(scheme: Scheme, contact: Contact, radii: tuple[float, float]) -> Crossing:
    """The element runs from the apex to the point that lies at each wheel's radius from that wheel's axis."""
    axes = structure(scheme).axes
    arms = 1 + 0j, cmath.rect(1, angle_between(*(axes[key].direction for key in contact.axes)))
    first, second = (end * arm for end, arm in zip(contact.ends, arms, strict=True))
    element = (radii[1] * first + (-1 if contact.internal else 1) * radii[0] * second) / arms[1].imag
    below = contact.reference == FRAME or (scheme.link[contact.links[1]].count > 1 and contact.ends[0] > 0)
    return Crossing(contact, radii, arms, element, -1 if below else 1)


def _thread(scheme: Scheme, contact: Contact, radii: tuple[float, float]) -> Crossing:
    """The plane touches both pitch surfaces: x runs along the worm's axis, and y the way that its surface moves."""
    place, axes, side = int(not contact.gears[0].worm), structure(scheme).axes, contact.mesh.side or ""
    worm = contact.gears[place]
    rim_motion = cross(axes[contact.axes[1 - place]].direction, toward(side))
    forward = 1 if dot(rim_motion, axes[contact.axes[place]].direction) > 0 else -1
    own, other = 1j * radii[place], complex(forward * radii[1 - place])
    advance = float(scheme.module_of(contact.mesh)) * worm.teeth / 2  # along the axis, for a radian round it
    thread = complex(advance if worm.worm == "right" else -advance, radii[place])
    return Crossing(contact, radii, (other, own) if place else (own, other), thread, SIDES[side][0])


_TRIANGLES: dict[Kind, Callable[[Scheme, Contact, tuple[float, float]], Crossing]] = {
    Kind.BEVEL: _cones,
    Kind.WORM: _thread,
}
