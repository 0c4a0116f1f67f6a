"""Where each part stands, by column and lane. There are no lengths here."""

import itertools
from enum import IntEnum, auto
from functools import cached_property
from typing import NamedTuple

from gearstudio.common.records import Tag, record
from gearstudio.diagram.demands import Exit

LEFT, RIGHT = 0, 1
Place = tuple[int, int]
"""A column, and a post in it."""


class Layer(Tag):
    """What a plane holds."""

    STACK = auto()
    """Wheels in mesh one above another, or one wheel, or none."""
    DOCK = auto()
    """A wheel whose rim meets a wheel of another bay."""
    RACK = auto()
    WAVE = auto()
    CRANKS = auto()
    NEST = auto()
    MAST = auto()
    """The foot of one."""


@record
class Plane:
    layer: Layer
    axis: str
    """The axis that the others in it go round or stand beside."""
    wheels: tuple[str, ...] = ()
    """From that axis outwards."""
    meshes: tuple[int, ...] = ()
    name: str = ""
    """The rack, the generator, the cranks, the bevel planet, or the axis of the mast."""


@record
class Seat:
    """An axis in its bay."""

    parent: str | None
    side: int
    """+1 above its parent, −1 below."""
    pinned: bool
    """Its links turn on a pin of its holder, and not in bearings."""
    cluster: str
    """The first of the axes beside the same parent that mesh with one another."""


class Role(Tag):
    LANE = auto()
    WHEEL = auto()
    RING = auto()
    AXIS = auto()
    """A whole axis that goes round this one or stands beside it."""
    GENERATOR = auto()
    CUP = auto()
    DISC = auto()
    ECCENTRIC = auto()
    CONES = auto()
    """The body of a bevel planet."""
    PIN_FOOT = auto()
    PIN_HEAD = auto()
    MAST_FOOT = auto()


class Tier(IntEnum):
    """Roughly how far from the axis a post is."""

    SHAFT = 0
    PIN = 1
    DRUM = 2


class Fit(Tag):
    BEARING = auto()
    BUSH = auto()
    """It turns on the post below."""
    BORE = auto()
    """The post below turns in it."""
    GROUND = auto()
    BRAKE = auto()
    CLUTCH = auto()
    """With the post above."""


@record
class Post:
    role: Role
    link: str
    tier: Tier
    ports: tuple[str | None, str | None]
    """The link that may be joined to it from the left, and from the right."""
    name: str = ""
    """Of the wheel or the axis."""
    meshes: bool = False
    """It touches the post above."""
    fits: frozenset[Fit] = frozenset()
    exit: Exit | None = None


@record
class Column:
    posts: tuple[Post, ...]
    """From the axis outwards."""
    plane: int | None
    """Its place among the bay's planes."""


class Joint(NamedTuple):
    link: str | None
    """None for a body that spans the gap: a wide wheel, or another axis."""
    posts: tuple[tuple[int, ...], tuple[int, ...]]
    """In the column on its left, and in that on its right."""


@record
class Family:
    """It outlasts a change of teeth, so it keeps what can be told from it without lengths."""

    columns: tuple[Column, ...]
    """The first and the last are the two ends of the axis."""
    gaps: tuple[tuple[Joint, ...], ...]
    """The joints after each column but the last."""

    @cached_property
    def posts(self) -> dict[Place, Post]:
        return {(c, n): post for c, column in enumerate(self.columns) for n, post in enumerate(column.posts)}

    def joined(self, column: int, side: int) -> set[int]:
        """The posts of a column that go on to this side."""
        return self._joined.get((column, side), set())

    @cached_property
    def _joined(self) -> dict[tuple[int, int], set[int]]:
        return {
            (gap + end, 1 - end): {post for joint in joints for post in joint.posts[end]}
            for gap, joints in enumerate(self.gaps)
            for end in (LEFT, RIGHT)
        }

    @cached_property
    def dead_ends(self) -> dict[Place, list[int]]:
        """The ways, −1 and +1, in which each post goes no further if it is a lane."""
        return {
            (c, n): [2 * side - 1 for side in (LEFT, RIGHT) if post.role is Role.LANE and n not in self.joined(c, side)]
            for (c, n), post in self.posts.items()
        }

    @cached_property
    def runs(self) -> list[tuple[Place, Place]]:
        """The posts that are joined across each gap, in the order in which they are best brought to one height."""

        def rank(pair: tuple[Place, Place]) -> tuple[bool, int]:
            first, second = (self.posts[place].tier for place in pair)
            return first != second, (2, 0, 1)[first] + (2, 0, 1)[second]

        pairs = (
            ((gap, left), (gap + 1, right))
            for gap, joints in enumerate(self.gaps)
            for joint in joints
            for left, right in itertools.product(*joint.posts)
        )
        return sorted(pairs, key=rank)

    @cached_property
    def off_axes(self) -> set[tuple[int, Joint]]:
        """With its gap, each joint of just two posts that leads off another axis, and is not that axis's holder."""
        return {
            (gap, joint)
            for gap, joints in enumerate(self.gaps)
            for joint in joints
            if all(len(own) == 1 for own in joint.posts)
            for post in (self.posts[gap + side, joint.posts[side][0]] for side in (LEFT, RIGHT))
            if post.role is Role.AXIS and post.link != joint.link
        }

    @cached_property
    def shafts(self) -> set[Place]:
        """The posts that have a reason to stay near the axis."""
        return {place for place, post in self.posts.items() if post.tier is Tier.SHAFT and self._is_needed(place)}

    def _is_needed(self, place: Place) -> bool:
        (number, own), post, column = place, self.posts[place], self.columns[place[0]]
        if column.plane is not None or post.fits - {Fit.CLUTCH, Fit.GROUND, Fit.BRAKE}:
            return True
        if any(other.exit for other in column.posts[own:]):
            return True
        through = all(own in self.joined(number, side) for side in (LEFT, RIGHT))
        return not (through or post.fits or Fit.CLUTCH in self.posts.get((number, own - 1), post).fits)

    @cached_property
    def span(self) -> range:
        """Its planes."""
        planes = [column.plane for column in self.columns if column.plane is not None]
        return range(planes[0], planes[-1] + 1)


@record
class Bay:
    seats: dict[str, Seat]
    """By axis. Parents come before their children."""
    planes: tuple[Plane, ...]
    """From left to right, once it is routed."""
    families: dict[str, Family]
    bare: Family | None = None
    """The root's family with no bearings or bushes but those at its ends, as a gearbox diagram shows it."""
    turned: frozenset[int] = frozenset()
    """The train's `turned` meshes, as they were when it was routed."""

    @property
    def root(self) -> str:
        return next(iter(self.seats))

    def children(self, axis: str) -> list[str]:
        return [key for key, seat in self.seats.items() if seat.parent == axis]

    def lineage(self, axis: str) -> list[str]:
        """The axis, its parent, and so on up to the root."""
        parent = self.seats[axis].parent
        return [axis, *(self.lineage(parent) if parent else ())]


Arrangement = tuple[Bay, ...]


def lane(link: str, tier: Tier) -> Post:
    return Post(Role.LANE, link, tier, (link, link))
