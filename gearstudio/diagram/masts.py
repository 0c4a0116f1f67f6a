"""A pin across its carrier's axis that has more on it than one bevel planet, as in a robot's wrist.

        ──╫──       the mast is a bay of its own, docked by its bevel wheels
   ┬────╫────
   │    │           and its pin is drawn on to the foot
───┘ ─ ─└────       that the carrier has in the bay below
"""

from dataclasses import replace

from gearstudio.diagram.nests import nested_axes
from gearstudio.diagram.parts import Part, Sign, Stroke, Symbol
from gearstudio.diagram.train import Train
from gearstudio.scheme.contacts import Contact
from gearstudio.scheme.model import FRAME


def mast_of(train: Train, contact: Contact) -> str | None:
    """The mast that this mesh joins to the axis that it goes round."""
    if contact.reference == FRAME or not contact.traits.cones:
        return None
    for key, other in (contact.axes, contact.axes[::-1]):
        axis = train.built.axes[key]
        if axis.holder == axis.base and axis.parent == other and key not in train.flat_planets:
            return None if key in nested_axes(train) else key
    return None


def masts(train: Train) -> list[str]:
    return list(dict.fromkeys(filter(None, (mast_of(train, contact) for contact in train.built.contacts))))


def is_docked(train: Train, contact: Contact) -> bool:
    """Whether a mesh joins two bays, which docking is to bring together."""
    return contact.crossing and (contact.reference == FRAME or mast_of(train, contact) is not None)


def with_pin(parts: list[Part], key: str) -> list[Part]:
    """Drawn on from a mast to its foot, which must stand in line with it."""
    symbols = [part for part in parts if isinstance(part, Symbol) and part.name == key]
    foot, ends = next(s for s in symbols if s.sign is Sign.RIM), [s for s in symbols if s.sign is Sign.SHAFT_END]
    end = min(ends, key=lambda each: abs(each.at - foot.at))
    taken = min(foot.joins, key=lambda point: abs(foot.place(point) - end.at))
    left = tuple(point for point in foot.joins if point != taken)
    kept = [part for part in parts if part is not foot and part is not end]
    return [*kept, Stroke(foot.link, foot.place(taken), end.at), *([replace(foot, joins=left)] if left else [])]
