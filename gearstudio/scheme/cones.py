"""The pitch cones of bevel wheels, which must meet at one apex."""

import math
from collections.abc import Iterator

from gearstudio.common.language import _
from gearstudio.common.notation import listed
from gearstudio.scheme.axes import lean_cosines
from gearstudio.scheme.contacts import Contact
from gearstudio.scheme.directions import angle_between, times
from gearstudio.scheme.model import Scheme
from gearstudio.scheme.structure import Structure, structure


def shaft_angle(built: Structure, contact: Contact) -> float:
    """Σ: between the two axes, each taken from the apex towards its wheel."""
    first, second = (times(built.axes[key].direction, end) for key, end in zip(contact.axes, contact.ends, strict=True))
    return angle_between(first, second)


def cone_angles(built: Structure, contact: Contact) -> tuple[float, float]:
    """δ of each wheel: from its axis, taken towards the wheel, to the common element."""
    angle, (first, second) = shaft_angle(built, contact), (gear.teeth for gear in contact.gears)
    way = -1 if contact.internal else 1
    one, other = (
        math.atan2(
            own * math.sin(angle),
            abs(mate + way * own * math.cos(angle)) if contact.internal else mate + own * math.cos(angle),
        )
        for own, mate in ((first, second), (second, first))
    )
    return one, other


def open_cones(scheme: Scheme) -> Iterator[tuple[str, str]]:
    """Each bevel wheel that reaches its two mates at no angle of its axis, with the reason in words."""
    built = structure(scheme)
    for key in dict.fromkeys(key for contact in built.contacts if contact.crossing for key in contact.axes):
        for gear in (gear for gear, cosine in lean_cosines(scheme, key) if abs(cosine) >= 1):
            mates = [other for mesh in scheme.meshes if gear in mesh.gears for other in mesh.gears if other != gear]
            cause = _(
                "the cones cannot close: wheel {gear} is too small to reach both {mates} at any angle. It needs more "
                "teeth than half the difference of theirs",
                gear=gear,
                mates=listed(mates),
            )
            yield gear, cause
