"""How far from its axis each post of a family stands, in steps.

A wheel has the size wished for, and grows only where the shafts inside it or the planets round it need more room.
"""

import itertools
from collections.abc import Hashable
from dataclasses import dataclass, field

from gearstudio.diagram.arrangement import LEFT, RIGHT, Bay, Fit, Layer, Place, Plane, Role, Tier
from gearstudio.diagram.bays import outer_ring
from gearstudio.diagram.kinds import inset_of
from gearstudio.diagram.levels import ZERO, Levels
from gearstudio.diagram.parts import HUG
from gearstudio.diagram.wishes import Wishes

PACK = 2.1
"""The height of a pack of plates, with its two stems."""
CUP_WALL, ROLLER, ECCENTRIC, GROUND_STEM = 0.95, 0.5, 1.0, 0.7
_CLEAR, _SHORTEST_WEB, _RING_STEM, _RING_LEGS, _LEAST_OFFSET = 0.6, 0.8, 0.9, 0.65, 0.9
_HEADROOM = {Fit.BEARING: 0.6, Fit.GROUND: GROUND_STEM + 0.4, Fit.BRAKE: PACK + 0.6, Fit.CLUTCH: PACK - _CLEAR}
_RADIAL_EXIT, _FIXED_CROWN = 2.8, 2.2
_MOST_LIFT = 1.3
"""A shaft is made hollow by no more than this, only to save a track."""

Bound = tuple[Hashable, float]
"""A level and a distance from it."""
Reach = dict[int, float]
"""By side: +1 above the axis, −1 below."""


@dataclass
class Heights:
    post: dict[Place, float] = field(default_factory=dict)
    radius: dict[tuple[str, int, int], float] = field(default_factory=dict)
    """By wheel, plane and side; also of the wheels that mesh from the axes round this one."""
    offset: dict[str, float] = field(default_factory=dict)
    in_plane: dict[int, Reach] = field(default_factory=dict)
    in_gap: dict[int, Reach] = field(default_factory=dict)
    """By the plane that follows the gap."""
    conflicts: int = 0
    growth: float = 1.0
    """The most by which anything outgrew its wish."""


class Stacker:
    """The axes round this one must already have their heights."""

    def __init__(self, wishes: Wishes, bay: Bay, axis: str, done: dict[str, Heights], half: bool) -> None:
        self.wishes, self.train, self.bay, self.axis, self.done = wishes, wishes.train, bay, axis, done
        self.family, self.levels = bay.families[axis], Levels()
        self.posts = self.family.posts
        self.level = {place: self._level(place) for place in self.posts}
        self.floor = _LEAST_OFFSET if half and axis == bay.root else 0.0
        """In a half view nothing lies on the axis itself."""
        self.wished: dict[Hashable, float] = {}
        self.bounds: dict[Place, tuple[list[Bound], list[Bound]]] = {}
        self.gap_after: list[int] = []
        for column in self.family.columns:
            before = self.gap_after[-1] if self.gap_after else self.family.span[0]
            self.gap_after.append(before if column.plane is None else column.plane + 1)

    def solve(self) -> Heights:
        for place in self.posts:
            self.bounds[place] = self._bounds(place)
        for number, column in enumerate(self.family.columns):
            self._stack(number)
            if column.plane is not None:
                self._mesh(number, column.plane)
                self._clear_in_gaps(number)
        self._level_rims()
        self.levels.pinned.update(name for name in list(self.levels.value) if name not in self.posts)
        self._straighten()
        return self._result()

    def _level(self, place: Place) -> Hashable:
        post = self.posts[place]
        if post.role is Role.AXIS:
            return post.name
        return ("cones", post.name) if post.role is Role.CONES else place

    def _wish(self, name: Hashable, size: float) -> None:
        self.wished[name] = size
        self.levels.require(ZERO, name, size)

    def _own_wish(self, gear: str, plane: Plane) -> float:
        if plane.layer is Layer.NEST:
            return self.wishes.nest(plane).mates[gear].imag + inset_of(self.train, gear)
        meshes = [mesh for mesh in plane.meshes if gear in self.train.scheme.meshes[mesh].gears]
        return min((self.wishes.radius(gear, mesh) for mesh in meshes), default=self.wishes.radius(gear))

    def _bounds(self, place: Place) -> tuple[list[Bound], list[Bound]]:
        """The lower and the upper edges of a post. Its own parts are kept apart on the way."""
        post, level, levels = self.posts[place], self.level[place], self.levels
        number = self.family.columns[place[0]].plane
        levels.require(ZERO, level, self.floor)
        headroom = max(_HEADROOM.get(fit, 0.0) for fit in post.fits) if post.fits else 0.0
        if post.exit and Fit.BEARING not in post.fits and 0 < place[0] < len(self.family.columns) - 1:
            headroom = _RADIAL_EXIT
        lows, highs = [(level, 0.0)], [(level, headroom)]
        if number is None and post.role is Role.AXIS and not self._surrounds(post.name, self.gap_after[place[0]]):
            way, reach = self.bay.seats[post.name].side, self.done[post.name].in_gap.get(self.gap_after[place[0]])
            return ([(level, -reach[-way])], [(level, reach[way])]) if reach else (lows, highs)
        if number is None or post.role in (Role.LANE, Role.PIN_HEAD, Role.GENERATOR):
            return lows, highs
        plane, rim = self.bay.planes[number], (post.name, number)
        if post.role is Role.AXIS:
            return self._child_bounds(post.name, number)
        if post.role is Role.CONES:
            corners = self.wishes.nest(plane).corners
            levels.require(ZERO, level, max(abs(corner.imag) for corner in corners) + 0.4)
        elif post.role is Role.RING:
            self._wish(rim, self._own_wish(post.name, plane))
            levels.require(rim, level, _RING_STEM)
            lows = [(rim, -_RING_LEGS)]
        elif post.role is Role.CUP:
            self._wish(rim, self._own_wish(post.name, plane))
            levels.equate(level, rim, CUP_WALL)
            highs = [(rim, 0.0)]
        elif post.role is Role.ECCENTRIC:
            highs = [(level, ECCENTRIC - HUG)]
        elif post.role is Role.WHEEL:
            self._wish(rim, self._own_wish(post.name, plane))
            levels.require(level, rim, _SHORTEST_WEB)
            if plane.layer is Layer.NEST and post.link in self.train.demands.grounded and self._is_alone(post.link):
                levels.require(rim, level, -_FIXED_CROWN)
            highs = [(rim, (0.3 if plane.layer is not Layer.STACK else 0.0))]
        return lows, highs

    def _is_alone(self, link: str) -> bool:
        """Whether a link is just one wheel and its hatching."""
        return sum(post.link == link for post in self.posts.values()) == 2

    def _surrounds(self, key: str, gap: int) -> bool:
        """Whether an axis has a ring round a wheel of another beside this gap."""
        pairs = (outer_ring(self.train, plane) for plane in self.bay.planes[max(gap - 1, 0) : gap + 1])
        return any(pair and self.train.axis_of(pair[0]) == key for pair in pairs)

    def _child_bounds(self, key: str, number: int) -> tuple[list[Bound], list[Bound]]:
        side, child = self.bay.seats[key].side, self.done[key]
        self._wish(key, max(self.wishes.offset(key, self.axis), _LEAST_OFFSET))
        reach = child.in_plane[number]
        lows: list[Bound] = [(key, -reach[-side])]
        pair = outer_ring(self.train, self.bay.planes[number])
        if pair and (self.train.axis_of(pair[0]), self.train.axis_of(pair[1])) == (key, self.axis):
            return [], [(key, reach[side])]
        highs: list[Bound] = [(key, reach[side])]
        for gear in self._wheels_of(key, number):
            lows.append(((gear, number, -1), 0.0))
            highs.append(((gear, number, 1), 0.0))
        return lows, highs

    def _wheels_of(self, key: str, number: int) -> list[str]:
        """That of a neighbouring axis which meshes in this family."""
        plane = self.bay.planes[number]
        own = plane.axis == self.axis and plane.layer is Layer.STACK
        return [gear for gear in plane.wheels if own and self.train.axis_of(gear) == key]

    def _stack(self, number: int) -> None:
        column = self.family.columns[number]
        end, meshes = number in (0, len(self.family.columns) - 1), [post.meshes for post in column.posts]
        for low, high in itertools.combinations(range(len(column.posts)), 2):
            first, second = column.posts[low], column.posts[high]
            meshing = sum(meshes[low:high])
            if meshing == high - low or (high > low + 1 and not meshing):
                continue
            tight = first.role is Role.LANE and first.tier is second.tier is Tier.SHAFT
            if end or (tight and not first.exit and not first.fits.intersection(_HEADROOM)):
                hub = self.bay.seats[self.axis].pinned and low == 0
                self.levels.require((number, low), (number, high), HUG if hub else self.wishes.pitch)
                continue
            for (below, up), (above, down) in itertools.product(
                self.bounds[number, low][1], self.bounds[number, high][0]
            ):
                if second.role is not Role.CONES:
                    self.levels.require(below, above, up - down + (1.1 if self.wishes.even else _CLEAR))

    def _mesh(self, column: int, number: int) -> None:
        plane, levels = self.bay.planes[number], self.levels
        places = {post.role: (column, n) for n, post in enumerate(self.family.columns[column].posts)}
        if plane.axis != self.axis:
            return
        rims = [(gear, number) for gear in plane.wheels]
        if plane.layer is Layer.NEST and Role.PIN_HEAD in places:
            levels.require(("cones", plane.name), places[Role.PIN_HEAD], _CLEAR)
        if plane.layer is Layer.WAVE:
            levels.require(places[Role.GENERATOR], places[Role.CUP], 2 * ROLLER + _SHORTEST_WEB)
        if plane.layer is Layer.CRANKS:
            key = self.train.built.axis_of[plane.name].key
            throw = self.done[key].in_plane[number][1]
            levels.require(places[Role.DISC], key, throw + _SHORTEST_WEB)
            levels.require(key, rims[0], throw + _SHORTEST_WEB)
            self._wish(rims[0], self._own_wish(plane.wheels[0], plane))
            for above in (place for place in self.posts if place[0] == column and place[1] > places[Role.DISC][1] + 1):
                levels.require(rims[0], self.level[above], _CLEAR)
        if plane.layer in (Layer.WAVE, Layer.CRANKS) and plane.meshes:
            levels.equate(rims[0], rims[1])
        if plane.layer is Layer.STACK:
            self._mesh_wheels(plane, number)

    def _mesh_wheels(self, plane: Plane, number: int) -> None:
        levels, pair = self.levels, outer_ring(self.train, plane)
        keys = [self.train.axis_of(gear) for gear in plane.wheels]
        for place, (gear, key) in enumerate(zip(plane.wheels, keys, strict=True)):
            for way in (-1, 1) if key != self.axis else ():
                mesh = plane.meshes[min(max(place + (way - 1) // 2, 0), len(plane.meshes) - 1)]
                radius = max(self.wishes.radius(gear, mesh), self.done[key].radius[gear, number, 1])
                self.wished[gear, number, way] = radius
                if way > 0:
                    levels.require(key, (gear, number, 1), radius)
                else:
                    levels.require((gear, number, -1), key, radius)
        if pair:
            apart = abs(self.train.radius(pair[0], plane.meshes[0]) - self.train.radius(pair[1], plane.meshes[0]))
            levels.require(
                ZERO if keys[0] == self.axis else keys[0],
                keys[1],
                max(1.5, (apart / self.wishes.step if not self.wishes.even else 0.0)),
            )
            return
        for (inner, first), (outer, second) in itertools.pairwise(zip(plane.wheels, keys, strict=True)):
            rims = (
                (g, number) if k == self.axis else (g, number, w)
                for g, k, w in ((inner, first, 1), (outer, second, -1))
            )
            levels.conflicts += not levels.equate(next(rims), next(rims))

    def _clear_in_gaps(self, number: int) -> None:
        """Beside its wheels an axis has its shaft, bearings and drums, which the lanes that go on must clear."""
        posts = self.family.columns[number].posts
        for side in (LEFT, RIGHT):
            gap, joined = self.gap_after[number] - 1 + side, self.family.joined(number, side)
            present: dict[int, tuple[float, float]] = {}
            for place, post in enumerate(posts):
                if post.role is Role.AXIS and self._surrounds(post.name, gap):
                    present = {}  # what lies below is inside its ring
                if post.role is Role.AXIS and (reach := self.done[post.name].in_gap.get(gap)):
                    way = self.bay.seats[post.name].side
                    present[place] = reach[-way], reach[way]
                elif place in joined and post.role not in (Role.AXIS, Role.CONES):
                    present[place] = 0.0, 0.0
            for low, high in itertools.pairwise(present):
                axes = [place for place in (low, high) if posts[place].role is Role.AXIS]
                distance = present[low][1] + present[high][0] + _CLEAR
                if len(axes) == 2 and (low in joined) != (high in joined):
                    distance = min(distance, 2.2)
                if axes:
                    self.levels.require(self.level[number, low], self.level[number, high], distance)

    def _level_rims(self) -> None:
        """A wide wheel has one rim if it can. Where a mesh has room to spare, the inner wheel takes it."""
        rims: dict[tuple[object, ...], Hashable] = {}
        # These reach out of their plane only to meet one more mate, and are no use if they come out stepped.
        drawn_out = {g for plane in self.bay.planes if plane.layer in (Layer.NEST, Layer.CRANKS) for g in plane.wheels}
        for name in self.wished:
            if isinstance(name, tuple):
                level = self.levels.equate(rims.setdefault((name[0], *name[2:]), name), name)
                if not level and name[0] in drawn_out:
                    self.levels.conflicts += 1
        for name, radius in self.wished.items():
            if isinstance(name, tuple) and len(name) == 3:
                key = self.train.axis_of(name[0])
                self.levels.attempt([(name, key, -radius) if name[2] > 0 else (key, name, -radius)])

    def _straighten(self) -> None:
        """Posts of one joint come to one height where that pushes no wheel, so that no track is needed."""
        run, value = {place: [place] for place in self.posts}, self.levels.value
        for low, high in self.family.runs:
            if value[self.level[high]] < value[self.level[low]]:
                low, high = high, low
            lift = value[self.level[high]] - value[self.level[low]]
            mixed = self.posts[high].tier is not Tier.SHAFT
            if lift > (0.0 if mixed else _MOST_LIFT) and not self.family.shafts.isdisjoint(run[low]):
                continue
            if self.levels.equate(self.level[low], self.level[high]) and run[low] is not run[high]:
                merged = run[low] + run[high]
                run |= dict.fromkeys(merged, merged)

    def _result(self) -> Heights:
        value, found = self.levels.value, Heights(conflicts=self.levels.conflicts)
        found.post = {place: value[self.level[place]] for place in self.posts}
        found.offset = {key: value[key] for key in self.bay.children(self.axis)}
        for name, wish in self.wished.items():
            size = value[name]
            if isinstance(name, tuple) and len(name) == 3:
                key = self.train.axis_of(name[0])
                size = max(abs(size - value[key]) if size > -1e9 else 0.0, wish)
                found.radius[name[0], name[1], name[2] * self.bay.seats[key].side] = size
            elif isinstance(name, tuple):
                found.radius |= {(name[0], name[1], side): size for side in (1, -1)}
            if not isinstance(name, str) or self.wishes.offset(name, self.axis):
                found.growth = max(found.growth, size / wish if size > wish + 0.6 else 1.0)
        self._reaches(found)
        self._ask_again(found)
        return found

    def _reaches(self, found: Heights) -> None:
        def note(reaches: dict[int, Reach], number: int, up: float, down: float) -> None:
            reach = reaches.get(number) or reaches.setdefault(number, {1: 0.0, -1: 0.0})
            if up > reach[1]:
                reach[1] = up
            if down > reach[-1]:
                reach[-1] = down

        for plane in self.family.span:
            note(found.in_plane, plane, 0.0, 0.0)
        for (column, place), post in self.posts.items():
            number, gap = self.family.columns[column].plane, self.gap_after[column]
            top = max(self.levels.value[name] + more for name, more in self.bounds[column, place][1])
            if post.exit:
                top += max(map(self.wishes.tail, post.exit.tails), default=0.0)
            if post.role is Role.AXIS:
                way, at, child = self.bay.seats[post.name].side, found.offset[post.name], self.done[post.name]
                own = [(found.in_gap, n, child.in_gap[n]) for n in (gap - 1, gap) if n in child.in_gap]
                if number is not None:
                    own.append((found.in_plane, number, child.in_plane[number] | {way: top - at}))
                for reaches, n, reach in own:
                    note(reaches, n, way * at + reach[1], -way * at + reach[-1])
            elif number is None:
                note(found.in_gap, gap, top, top)
            else:
                if post.role is Role.DISC:
                    top = self.levels.value[post.name, number]
                note(found.in_plane, number, top, top)
                for side in (side for side in (LEFT, RIGHT) if place in self.family.joined(column, side)):
                    note(found.in_gap, number + side, found.post[column, place], found.post[column, place])

    def _ask_again(self, found: Heights) -> None:
        """A nest can only grow as a whole, and a ring round a wheel of another axis only with its own family."""
        for number in self.family.span:
            plane = self.bay.planes[number]
            if plane.axis == self.axis and plane.layer is Layer.NEST:
                nest = self.wishes.nest(plane)
                needs = [
                    (found.radius[m, number, 1] - inset_of(self.train, m)) / rim.imag for m, rim in nest.mates.items()
                ]
                feet = (p for p, post in self.posts.items() if post.role is Role.PIN_FOOT)
                hubs = [found.post[p] for p in feet if self.family.columns[p[0]].plane == number]
                needs += [(height + 1.1) / max(nest.hub[0] * nest.pin.imag, 0.1) for height in hubs]
                if max(needs, default=1.0) > 1 + 1e-6:
                    self.wishes.enlarged[plane] = self.wishes.enlarged.get(plane, 1.0) * max(needs) * 1.02
            elif plane.axis == self.axis and (pair := outer_ring(self.train, plane)):
                ring, pinion = (self.train.axis_of(gear) for gear in pair)
                apart = abs(found.offset[ring] - found.offset.get(pinion, 0.0))
                own = self.done[ring].radius[pair[0], number, 1]
                least = self.done[pinion] if pinion != self.axis else found
                if own - apart < least.radius[pair[1], number, 1] - 1e-6:
                    self.wishes.raised[pair[0]] = apart + least.radius[pair[1], number, 1]
                for side in (1, -1):
                    found.radius |= {(pair[0], number, side): own, (pair[1], number, side): own - apart}
