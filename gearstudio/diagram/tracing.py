"""The strokes and symbols of one family's shafts, drums, arms and fittings."""

import math
from collections import defaultdict

from gearstudio.common.records import record
from gearstudio.diagram.arms import IDLE_ARM
from gearstudio.diagram.arrangement import LEFT, RIGHT, Bay, Family, Fit, Joint, Layer, Place, Post, Role, Tier
from gearstudio.diagram.heights import GROUND_STEM, PACK, Heights
from gearstudio.diagram.parts import HUG, Part, Sign, Stroke, Symbol
from gearstudio.diagram.posing import is_air
from gearstudio.diagram.widths import BEARING, LIP, TAILS, Ruler, end_length, is_cardan
from gearstudio.diagram.wishes import Wishes
from gearstudio.scheme.model import FRAME

_PLATES, _STUMP = PACK - 0.8, 0.15
_OVERHANG = 0.85
"""Of a shaft or a pin, beyond the middle of its last bearing."""
_ONE_SIDED = (Role.AXIS, Role.PIN_HEAD)
"""The posts that may be drawn on only one side of the axis."""


@record
class Spaced:
    """A bay with all its lengths."""

    wishes: Wishes
    bay: Bay
    heights: dict[str, Heights]
    ruler: Ruler
    half: bool
    """Only what is above the root axis is drawn."""

    def level(self, axis: str) -> float:
        seat = self.bay.seats[axis]
        if seat.parent is None:
            return 0.0
        return self.level(seat.parent) + seat.side * self.heights[seat.parent].offset[axis]

    def sides(self, axis: str) -> tuple[int, ...]:
        return (1,) if self.half and axis == self.bay.root else (1, -1)

    def end_of(self, axis: str, side: int, link: str | None) -> float:
        """Where the pin of an axis ends, or the shaft that is led out of it."""
        family, row = self.bay.families[axis], self.ruler.rows[axis]
        end, inner, way = (0, 1, -1) if side == LEFT else (-1, -2, 1)
        if link != self.wishes.train.built.axes[axis].holder:
            return row.columns[end] + way * 0.3
        bare = len(family.columns[end].posts) == 1 and family.columns[inner].plane is not None
        return row.columns[end] - (way * 0.45 if bare else 0.0)


class Tracer:
    def __init__(self, spaced: Spaced, axis: str) -> None:
        self.spaced, self.axis, self.train = spaced, axis, spaced.wishes.train
        self.family: Family = spaced.bay.families[axis]
        self.height, self.row, self.y = spaced.heights[axis].post, spaced.ruler.rows[axis], spaced.level(axis)
        self.posts, self.last = self.family.posts, len(self.family.columns) - 1
        self.sides = self._sides()
        self.through = [key for key in spaced.bay.children(axis) if self._goes_through(key)]
        self.parts: list[Part] = []

    def _sides(self) -> dict[str, tuple[int, ...]]:
        """A carrier that stands still, and has nothing but its pins, is drawn only where they are."""
        sides: dict[str, tuple[int, ...]] = defaultdict(lambda: self.spaced.sides(self.axis))
        for link in (FRAME, *self.train.demands.grounded):
            if not (own := [post for post in self.posts.values() if post.link == link]):
                continue
            pins = {self.spaced.bay.seats[post.name].side for post in own if post.role is Role.AXIS and any(post.ports)}
            plain = all(post.role in (Role.LANE, Role.AXIS) and post.fits <= {Fit.GROUND} for post in own)
            carries = any(
                Fit.BUSH in post.fits and self.posts[c, n - 1].link == link for (c, n), post in self.posts.items()
            )
            carries |= any(post.link == link for end in (0, -1) for post in self.family.columns[end].posts[:-1])
            if (
                len(pins) == 1
                and plain
                and not carries
                and not any(link in pair for pair in self.train.demands.clutches)
            ):
                sides[link] = (*pins,)
        return sides

    def trace(self) -> list[Part]:
        for gap, joints in enumerate(self.family.gaps):
            for joint in joints:
                self._joint(gap, joint)
        for place, post in self.posts.items():
            if 0 < place[0] < self.last and (post.fits or post.exit or self.family.dead_ends[place]):
                self._fit(place, post, self.row.columns[place[0]])
        for side in (LEFT, RIGHT):
            self._end(side)
        self._hidden_pins()
        return self.parts

    def x(self, place: Place, side: int) -> float:
        """Where a wire that leaves a post to this side begins."""
        post, x = self.posts[place], self.row.columns[place[0]]
        if post.role is Role.AXIS and post.ports[side]:
            return self.spaced.end_of(post.name, side, post.ports[side])
        if place[0] in (0, self.last) and self._is_pin(post):
            return self.spaced.end_of(self.axis, 1 - side, post.link)
        if post.role is Role.LANE:
            return x
        if post.role in (Role.PIN_FOOT, Role.PIN_HEAD):
            return pin_ends(self.spaced, self.axis, place[0])[post.role is Role.PIN_HEAD].real
        return x + web_shift(self.spaced, post, self.family.columns[place[0]].plane)

    def _is_pin(self, post: Post) -> bool:
        return self.spaced.bay.seats[self.axis].pinned and post.link == self.train.built.axes[self.axis].holder

    def _line(self, link: str, start: complex, end: complex, side: int) -> None:
        if abs(start - end) > 1e-6:
            first, second = complex(start.real, self.y + side * start.imag), complex(end.real, self.y + side * end.imag)
            self.parts.append(Stroke(link, first, second))

    def _both(self, link: str, start: complex, end: complex) -> None:
        for side in self.sides[link]:
            self._line(link, start, end, side)

    def _mirrored(self, link: str, point: complex) -> tuple[complex, ...]:
        return tuple(dict.fromkeys(complex(point.real, side * point.imag + 0.0) for side in self.sides[link]))

    def _symbol(
        self, sign: Sign, link: str, x: float, height: float, way: int = 1, name: str = "", size: float = 0.0
    ) -> None:
        joins = self._mirrored(link, 1j * height)
        self.parts.append(Symbol(sign, link, complex(x, self.y), joins, (), name, size=size, along=way))

    def _shows(self, place: Place, side: int) -> bool:
        """A pin is drawn where its planet is, and on the other side only if the carrier goes on through it."""
        post = self.posts[place]
        if post.role is Role.AXIS:
            return self.spaced.bay.seats[post.name].side == side or post.name in self.through
        if post.role is Role.PIN_HEAD and side < 0:
            used = [place[1] - n in self.family.joined(place[0], way) for n in (0, 2) for way in (LEFT, RIGHT)]
            return sum(used) > 1 or bool(self.posts[place[0], place[1] - 2].fits)
        return True

    def _goes_through(self, key: str) -> bool:
        used = [
            side
            for (column, place), post in self.posts.items()
            if post.name == key and post.role is Role.AXIS
            for side in (LEFT, RIGHT)
            if post.ports[side] == post.link and place in self.family.joined(column, side)
        ]
        return len(used) == 2

    def _joint(self, gap: int, joint: Joint) -> None:
        ends = [((gap + side, post), 1 - side) for side, posts in enumerate(joint.posts) for post in posts]
        first = self.posts[ends[0][0]]
        link = joint.link or (first.link if first.role not in (Role.AXIS, Role.CONES, Role.RING) else None)
        if link is None or is_air(link):
            return
        track = self.row.tracks.get((gap, joint))
        if is_cardan(self.spaced.wishes, self.family, gap, joint):
            self._cardan(link, ends, track)
            return
        if len(ends) > 2:
            ends = [(place, way) for place, way in ends if not self._is_spare_end(place)]
        if len(ends) < 2:
            return
        every = [complex(self.x(place, way), self.height[place]) for place, way in ends]
        if track is None and all(self.posts[place].role not in _ONE_SIDED for place, _way in ends):
            for point in every[1:]:  # most joints are such, a plain run from one column to the next
                self._both(link, point, complex(every[0].real, point.imag))
            return
        for side in self.sides[link]:
            points = [point for point, (place, _way) in zip(every, ends, strict=True) if self._shows(place, side)]
            if not points:
                continue
            x = track if track is not None else points[0].real
            if track is None and len(points) < len(ends):
                reach = 0.7 + max(end_length(self.posts[place]) / 2 for place, _way in ends)
                hidden = next(self.x(*end) for end in ends if not self._shows(end[0], side))
                x += math.copysign(min(reach, abs(hidden - x)), hidden - x)
            for point in points:
                self._line(link, point, complex(x, point.imag), side)
            heights = [point.imag for point in points]
            self._line(link, complex(x, min(heights)), complex(x, max(heights)), side)
            if len(points) == 1 and heights[0] > 0:
                self.parts.append(idle_arm(self.spaced, self.axis, link, complex(x, side * heights[0])))

    def _cardan(self, link: str, ends: list[tuple[Place, int]], track: float | None) -> None:
        (planet, way), (shaft, back) = sorted(ends, key=lambda end: self.posts[end[0]].role is not Role.AXIS)
        start, stop, side = (
            self.x(planet, way),
            self.x(shaft, back),
            self.spaced.bay.seats[self.posts[planet].name].side,
        )
        middle, reach = (start + stop) / 2 if track is None else track, 0.8 if way == RIGHT else -0.8
        near, far = complex(middle - reach, self.height[planet]), complex(middle + reach, self.height[shaft])
        self._line(link, complex(start, near.imag), near, side)
        self._both(link, far, complex(stop, far.imag))
        meets = self._mirrored(link, far)[::side]
        self.parts.append(Symbol(Sign.CARDAN, link, 1j * self.y, (complex(near.real, side * near.imag),), meets))

    def _hidden_pins(self) -> None:
        for key in self.through:
            holder, height = self.train.built.axes[key].holder, self.spaced.heights[self.axis].offset[key]
            start, end = (complex(self.spaced.end_of(key, side, holder), height) for side in (LEFT, RIGHT))
            if -self.spaced.bay.seats[key].side in self.sides[holder]:
                self._line(holder, start, end, -self.spaced.bay.seats[key].side)

    def _is_bare_end(self, place: Place) -> bool:
        """The shaft of a link with no wheel may end with nothing on it. A pin that ends inside a hub needs no mark."""
        post = self.posts[place]
        if post.fits or post.exit or len(self.family.dead_ends[place]) != 1:
            return False
        below, above = (self.posts.get((place[0], place[1] + step), post).fits for step in (-1, 1))
        used = Fit.CLUTCH in below or above & {Fit.BUSH, Fit.BORE}
        if self._is_pin(post) and (place[0], place[1] + 1) in self.posts:
            return False
        return not used and not is_air(post.link)

    def _is_spare_end(self, place: Place) -> bool:
        """A hub is led to the end of its pin to find a bush, and may get it before it is there."""
        post = self.posts[place]
        at_the_end = place[0] in (0, self.last) and post.role is Role.LANE and not self._is_pin(post)
        return at_the_end and self.height[place] > 0 and self._is_bare_end(place)

    def _overhang(self, place: Place, x: float) -> None:
        for way in self.family.dead_ends[place]:
            start = complex(x, self.height[place])
            self._both(self.posts[place].link, start, start + way * _OVERHANG)

    def _fit(self, place: Place, post: Post, x: float) -> None:
        height, link = self.height[place], post.link
        if (bare := self._is_bare_end(place)) and height > 0:  # a hollow shaft that leads to nothing is left out
            ends = self._mirrored(link, 1j * height)
            self.parts += [Symbol(Sign.RIM, link, complex(x, self.y), (end,), name=IDLE_ARM) for end in ends]
        elif bare:
            self._symbol(Sign.RIM, link, x, height)
        if Fit.BEARING in post.fits and not post.exit:
            self._symbol(Sign.BEARING, link, x, height)
            self._overhang(place, x)
        if post.fits & {Fit.BUSH, Fit.BORE}:
            self._bush(place, post, x)
        if Fit.CLUTCH in post.fits:
            above = place[0], place[1] + 1
            other, low = self.posts[above].link, (height + self.height[above] - _PLATES) / 2
            self._both(link, complex(x, height), complex(x, low))
            self._both(other, complex(x, low + _PLATES), complex(x, self.height[above]))
            joins, meets = self._mirrored(link, 1j * low), self._mirrored(link, 1j * (low + _PLATES))
            self.parts.append(Symbol(Sign.CLUTCH, link, complex(x, self.y), joins, meets, other=other))
        if post.fits & {Fit.GROUND, Fit.BRAKE}:
            self._hold(place, post, x)
        if post.exit and 0 < place[0] < self.last:
            length = end_length(post)
            way = next(iter(self.family.dead_ends[place]), 1)
            self._both(link, complex(x - way * length / 2, height), complex(x, height))
            self._lead_out(post, x - way * length / 2, height, way, radial=True)

    def _bush(self, place: Place, post: Post, x: float) -> None:
        below = place[0], place[1] - 1
        inner, link, other = self.height[below], post.link, self.posts[below].link
        dished = post.role is Role.WHEEL and self.train.is_dish(post.name)
        if dished or post.role is Role.PIN_FOOT or self.height[place] > inner + HUG + 1e-6:
            self._both(other, complex(x, inner), complex(x := self.x(place, LEFT), inner))
        alone = (
            len(self.family.dead_ends[place]) == 2
        )  # a carrier whose pin is drawn apart, and needs an arm to point to
        self._both(link, complex(x, inner + HUG), complex(x, self.height[place] + (_STUMP if alone else 0.0)))
        if alone:
            self._symbol(Sign.RIM, link, x, self.height[place] + _STUMP)
        self._overhang(below, x)
        joins, meets = self._mirrored(link, 1j * (inner + HUG)), self._mirrored(link, 1j * inner)
        turning = link if Fit.BUSH in post.fits else other
        self.parts.append(Symbol(Sign.BUSH, link, complex(x, self.y), joins, meets, turning, other))

    def _hold(self, place: Place, post: Post, x: float) -> None:
        height, link = self.height[place], post.link
        ways, alone = self.family.dead_ends[place], len(self.family.columns[place[0]].posts) == place[1] + 1
        if Fit.BRAKE in post.fits:
            top = (
                max(self.height.values()) + 1
                if self.spaced.wishes.even and alone and self._is_open(place)
                else height + 0.4
            )
            self._both(link, complex(x, height), complex(x, top))
            self._symbol(Sign.BRAKE, link, x, top, size=_PLATES)
        elif ways and (height == 0 or (post.tier is Tier.PIN and self._has_room(place))):
            self._symbol(Sign.GROUND, link, x, height, ways[0], size=1.0)
        else:
            top = height + (GROUND_STEM if post.role is not Role.RING else 0.0)
            self._both(link, complex(x, height), complex(x, top))
            self._symbol(Sign.GROUND, link, x, top)

    def _is_open(self, place: Place) -> bool:
        return (
            all(seat.pinned for seat in list(self.spaced.bay.seats.values())[1:]) and self.axis == self.spaced.bay.root
        )

    def _has_room(self, place: Place) -> bool:
        return place[1] == 0 or self.height[place] - self.height[place[0], place[1] - 1] > 1.6

    def _end(self, side: int) -> None:
        """The outer shafts end first, so that each has its bearing in the open."""
        column, way = (0, -1) if side == LEFT else (self.last, 1)
        edge = at = self.row.columns[column]
        for number in reversed(range(len(self.family.columns[column].posts))):
            post, height = self.posts[column, number], self.height[column, number]
            length = end_length(post)
            if post.exit and self._is_carried(post):
                start = complex(edge + way * 0.3, height)
                self._both(post.link, complex(edge, height), start)
                self._line(post.link, start.conjugate(), start, 1)
            elif post.exit:
                self._both(post.link, complex(edge, height), complex(at, height))
                self._lead_out(post, at, height, way, radial=False, hollow=number > 0)
            elif self._is_pin(post) and self.axis == self.spaced.bay.root:
                self._symbol(Sign.SHAFT_END, post.link, self.x((column, number), 1 - side), height, way, self.axis)
            elif post.fits:
                self._both(post.link, complex(edge, height), complex(at + way * length / 2, height))
                if post.fits & {Fit.BUSH, Fit.BORE} and self._is_pin(pin := self.posts[column, number - 1]):
                    self._both(pin.link, complex(edge), complex(at + way * length / 2))
                self._fit((column, number), post, at + way * length / 2)
            at += way * length

    def _is_carried(self, post: Post) -> bool:
        parent = self.spaced.bay.seats[self.axis].parent
        columns = self.spaced.bay.families[parent].columns if parent else ()
        return any(other.exit is post.exit for column in columns for other in column.posts)

    def _lead_out(self, post: Post, at: float, height: float, way: int, radial: bool, hollow: bool = False) -> None:
        assert post.exit
        link, start = post.link, at
        if Fit.BEARING in post.fits:
            self._symbol(Sign.BEARING, link, at + way * BEARING / 2, height)
        if Fit.BEARING in post.fits or post.exit.arrow:
            at += way * BEARING
        beside = at
        for tail in post.exit.tails:
            radius = height + (min(self.spaced.wishes.tail(tail), 2.0) if radial else self.spaced.wishes.tail(tail))
            rims = (radius * 1j, -radius * 1j) if tail.sign is Sign.PULLEY else (1j * radius,)
            where = complex(at + way * TAILS[tail.sign] / 2, self.y)
            joins = self._mirrored(link, 1j * height)
            self.parts.append(Symbol(tail.sign, link, where, joins, rims, tail.name, size=radius, along=way))
            at += way * TAILS[tail.sign]
        flanged = bool(post.exit.tails) and post.exit.tails[-1].sign is Sign.FLANGE and not (post.exit.arrow or radial)
        at += way * (-TAILS[Sign.FLANGE] / 2 if flanged else 0.3)
        self._both(link, complex(start, height), complex(at, height))
        if hollow and post.exit.arrow and any(tail.sign is Sign.PULLEY for tail in post.exit.tails):
            # The arrow of a hollow shaft lies beside it, and so must stop short of a pulley.
            self._symbol(post.exit.arrow, link, beside, height, way, size=-1.0)
            self._symbol(Sign.SHAFT_END, link, at, height, way, size=-1.0)
            return
        self._symbol(
            post.exit.arrow or Sign.SHAFT_END, link, at, height, way, size=1.0 if radial else (-1.0 if hollow else 0.0)
        )


def web_shift(spaced: Spaced, post: Post, plane: int | None) -> float:
    """A wide wheel has its two webs a little beyond its first and last planes. A dish has its web behind."""
    if plane is None or post.role is not Role.WHEEL:
        return 0.0
    train = spaced.wishes.train
    if train.is_dish(post.name):
        return -LIP * train.mate_side(train.contacts_of[post.name][0], post.name)
    if spaced.bay.planes[plane].layer is Layer.NEST:
        return 0.0
    before, after = (
        0 <= n < len(spaced.bay.planes) and post.name in spaced.bay.planes[n].wheels for n in (plane - 1, plane + 1)
    )
    return 0.75 * (before - after)


def pin_ends(spaced: Spaced, axis: str, column: int) -> tuple[complex, complex]:
    """Where a nest's pin leaves its carrier's shaft, and where it ends; the heights are from the axis."""
    number = spaced.bay.families[axis].columns[column].plane or 0
    assert spaced.bay.planes[number].layer is Layer.NEST
    nest, apex = spaced.wishes.nest(spaced.bay.planes[number]), spaced.ruler.planes[number]
    posts = spaced.bay.families[axis].columns[column].posts
    foot = next(spaced.heights[axis].post[column, n] for n, post in enumerate(posts) if post.role is Role.PIN_FOOT)
    aside = spaced.ruler.rows[axis].columns[column] - apex
    start = max(foot / nest.pin.imag, aside / nest.pin.real if abs(nest.pin.real) > 0.1 else 0.0)
    return apex + nest.pin * min(start, nest.hub[0] - 0.7), apex + nest.pin * (nest.hub[1] + 1.0)


def idle_arm(spaced: Spaced, axis: str, link: str, end: complex) -> Symbol:
    """Marks the end of an arm that holds no pin. `end` is measured from the axis."""
    posts, heights = spaced.bay.families[axis].posts.items(), spaced.heights[axis].post
    hollow = max((heights[place] for place, post in posts if post.link == link and post.tier is Tier.SHAFT), default=0)
    return Symbol(Sign.RIM, link, complex(end.real, spaced.level(axis)), (1j * end.imag,), name=IDLE_ARM, size=hollow)
