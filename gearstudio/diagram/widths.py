"""Where along the axes each column and each track of a bay stands, in steps."""

import itertools
from dataclasses import dataclass, field

from gearstudio.diagram.arrangement import LEFT, RIGHT, Bay, Column, Family, Fit, Joint, Layer, Plane, Post, Role
from gearstudio.diagram.heights import Heights
from gearstudio.diagram.parts import Sign
from gearstudio.diagram.train import mate_of
from gearstudio.diagram.wishes import Wishes

TRACK, ARROW, BEARING = 1.0, 2.3, 1.9
TAILS = {Sign.DRUM: 4.6, Sign.SCREW: 5.6, Sign.PULLEY: 1.9, Sign.FLANGE: 0.9}
LIP = 1.0
"""From the web of a dish to its teeth."""
_PLANE = 1.3
_FITS = {Fit.BEARING: BEARING, Fit.BUSH: 1.5, Fit.BORE: 1.5, Fit.GROUND: 1.8, Fit.BRAKE: 3.4, Fit.CLUTCH: 3.4}
_NEAR, _BARE_END = 0.3, 1.0


@dataclass
class Row:
    """The places of one family."""

    columns: list[float] = field(default_factory=list)
    """The middle of each; of an end, its inner edge."""
    tracks: dict[tuple[int, Joint], float] = field(default_factory=dict)


def end_length(post: Post) -> float:
    """How far a post of an end reaches beyond those outside it."""
    if post.exit:
        room = Fit.BEARING in post.fits or post.exit.arrow
        return (BEARING if room else 0.0) + sum(TAILS[tail.sign] for tail in post.exit.tails) + 0.6
    return max((_FITS[fit] for fit in post.fits), default=0.0)


def _width(column: Column, end: bool) -> float:
    arrow = ARROW if any(post.exit and post.exit.arrow for post in column.posts) else 0.0
    if end:
        return sum(map(end_length, column.posts)) + arrow
    return max((end_length(post) + (1.0 if post.exit else 0.0) for post in column.posts), default=0.0)


def _tracks(family: Family, gap: int, heights: Heights) -> tuple[dict[Joint, int], int]:
    """The slot of each joint that needs a track, and the number of slots.

    A track stands beyond every wire that comes to an end within its height.
    """
    ends: dict[Joint, tuple[list[float], list[float]]] = {}
    spans: dict[Joint, tuple[float, float]] = {}
    for joint in family.gaps[gap]:
        left = [heights.post[gap, post] for post in joint.posts[LEFT]]
        right = [heights.post[gap + 1, post] for post in joint.posts[RIGHT]]
        low, high = min(left + right), max(left + right)
        if high - low >= 1e-6:
            ends[joint], spans[joint] = (left, right), (low, high)
    if len(ends) < 2:
        return dict.fromkeys(ends, 0), len(ends)
    before: dict[Joint, set[Joint]] = {joint: set() for joint in ends}
    for one, other in itertools.permutations(before, 2):
        low, high = spans[one]
        if any(low - _NEAR < height < high + _NEAR for height in ends[other][0]):
            before[one].add(other)
        if any(low - _NEAR < height < high + _NEAR for height in ends[other][1]):
            before[other].add(one)
    slots: dict[Joint, int] = {}
    while before:
        ready = [joint for joint, others in before.items() if others <= slots.keys()] or [next(iter(before))]
        slot = max(slots.values(), default=-1) + 1
        for joint in ready:
            slots[joint] = slot
            del before[joint]
    count = max(slots.values(), default=-1) + 1
    for joint in reversed(slots):
        # What joins only the column on the right keeps close to it.
        low, high = spans[joint]
        met = [
            s for o, s in slots.items() if s > slots[joint] and spans[o][0] - _NEAR < high and low < spans[o][1] + _NEAR
        ]
        slots[joint] = min(met, default=count) - 1 if not joint.posts[0] else slots[joint]
    return slots, count


def _half_widths(wishes: Wishes, planes: tuple[Plane, ...], number: int) -> list[float]:
    train, plane = wishes.train, planes[number]
    if plane.layer is Layer.NEST:
        xs = [corner.real for corner in wishes.nest(plane).corners]
        return [_PLANE - min(xs), _PLANE + max(xs)]
    halves = [
        _PLANE
        + (0.8 if any(train.scheme.gear[gear].worm for gear in plane.wheels) else 0.0)
        + (0.5 if wishes.even else 0.0)
    ] * 2
    for worm in filter(train.ends_shaft, plane.wheels):
        halves = [wishes.radius(worm) + 0.4] * 2
    for dish in filter(train.is_dish, plane.wheels):
        halves[train.mate_side(train.contacts_of[dish][0], dish) < 0] += LIP
    # A mate from another bay must clear the planes beside this one.
    for contact in (train.built.contacts[mesh] for mesh in plane.meshes if plane.layer is Layer.DOCK):
        mate = mate_of(contact, plane.wheels[0])
        for side in (side for side in (0, 1) if 0 <= number - 1 + 2 * side < len(planes)):
            if contact.traits.thread and len(train.wheels_on(train.axis_of(mate))) == 1:
                halves[side] = max(halves[side], wishes.radius(mate))
            elif contact.traits.cones and train.mate_side(contact, plane.wheels[0]) == 2 * side - 1:
                halves[side] = max(halves[side], 2 * wishes.radius(mate) + 0.5)
    return halves


def _pin_column(before: float | None, after: float | None) -> float:
    """From the apex: where a nest's pin is joined to its carrier's shaft, between the nearest mates."""
    if before is not None and after is not None and after - before < 2.4:
        return (before + after) / 2
    return min(max(0.0, -1e9 if before is None else before + 1.2), 1e9 if after is None else after - 1.2)


class Ruler:
    """Between two planes, the axes that end there come first, the innermost leading; those that begin come last."""

    def __init__(self, wishes: Wishes, bay: Bay, heights: dict[str, Heights]) -> None:
        self.wishes, self.bay = wishes, bay
        self.slots = {
            (key, gap): _tracks(family, gap, heights[key])
            for key, family in bay.families.items()
            for gap in range(len(family.gaps))
        }
        self.rows = {key: Row([0.0] * len(family.columns)) for key, family in bay.families.items()}
        self.planes: list[float] = []
        runs = {key: self._runs(key) for key in bay.families}
        edge = 0.0
        for gap in range(len(bay.planes) + 1):
            edge = self._fill(gap, edge, {key: own[gap] for key, own in runs.items() if gap in own})
            if gap < len(bay.planes):
                left, right = _half_widths(wishes, bay.planes, gap)
                self.planes.append(edge + left)
                edge += left + right
        for key in bay.families:
            self._place_planes(key)

    def _runs(self, key: str) -> dict[int, list[tuple[int, bool, float]]]:
        """By the plane that follows: each column or gap between two planes, whether it is a gap, and its width."""
        family = self.bay.families[key]
        runs: dict[int, list[tuple[int, bool, float]]] = {}
        plane, last = family.span[0], len(family.columns) - 1
        for number, column in enumerate(family.columns):
            if column.plane is None:
                width = _width(column, number in (0, last)) or self._bare_end(key, number)
                runs.setdefault(plane, []).append((number, False, width))
            else:
                plane = column.plane + 1
            if number < last and (column.plane is None or column.plane != family.columns[number + 1].plane):
                wide = any(is_cardan(self.wishes, family, number, joint) for joint in family.gaps[number])
                runs.setdefault(plane, []).append(
                    (number, True, self.slots[key, number][1] * TRACK * (2.4 if wide else 1.0))
                )
        return runs

    def _bare_end(self, axis: str, number: int) -> float:
        """Room for the end of a shaft that carries nothing, which would touch its own bearing."""
        family = self.bay.families[axis]
        for place, post in enumerate(family.columns[number].posts):
            if family.dead_ends[number, place] and post.link in self.wishes.train.built.axes[axis].links:
                own = (other for other in family.posts.values() if other.link == post.link)
                if all(other.role is Role.LANE for other in own):
                    return _BARE_END
        return 0.0

    def _fill(self, gap: int, edge: float, runs: dict[str, list[tuple[int, bool, float]]]) -> float:
        lengths = {key: sum(width for _number, _gap, width in run) for key, run in runs.items()}
        spans = {key: self.bay.families[key].span for key in runs}
        margins: list[dict[str, float]] = [{}, {}]
        for key in reversed(runs):
            for margin, there in zip(margins, (spans[key].stop == gap, spans[key].start == gap), strict=True):
                if there:
                    inner = [margin[c] + lengths[c] for c in self.bay.children(key) if c in margin]
                    margin[key] = max(inner, default=0.0)
        left, right = (max((at + lengths[key] for key, at in margin.items()), default=0.0) for margin in margins)
        middle = max((lengths[key] for key in runs if key not in margins[0] and key not in margins[1]), default=0.0)
        for key, run in runs.items():
            if key in margins[0]:
                at = edge + margins[0][key]
            elif key in margins[1]:
                at = edge + left + middle + right - margins[1][key] - lengths[key]
            else:
                at = edge + left + (middle - lengths[key]) / 2
            for number, is_gap, width in run:
                self._put(key, number, is_gap, at, width)
                at += width
        return edge + left + middle + right

    def _put(self, key: str, number: int, is_gap: bool, at: float, width: float) -> None:
        row = self.rows[key]
        if is_gap:
            slots, count = self.slots[key, number]
            row.tracks |= {(number, joint): at + width * (slot + 0.5) / count for joint, slot in slots.items()}
        else:
            row.columns[number] = at + width * (1.0 if number == 0 else 0.0 if number == len(row.columns) - 1 else 0.5)

    def _place_planes(self, key: str) -> None:
        columns, row = self.bay.families[key].columns, self.rows[key]
        for number, group in itertools.groupby(range(len(columns)), lambda place: columns[place].plane):
            places = list(group)
            if number is None:
                continue
            plane, xs = self.bay.planes[number], [0.0]
            if plane.layer is Layer.NEST and plane.axis == key:
                webs = self.wishes.nest(plane).webs
                known = [next((webs[p.name] for p in columns[n].posts if p.role is Role.WHEEL), None) for n in places]
                pin = known.index(None)
                foot = _pin_column(*([None, *known, None][pin + side] for side in (0, 2)))
                xs = [foot if x is None else x for x in known]
            for place, x in zip(places, xs, strict=True):
                row.columns[place] = self.planes[number] + x
            for place in places[:-1]:
                self._put(key, place, True, row.columns[place], row.columns[place + 1] - row.columns[place])


def is_cardan(wishes: Wishes, family: Family, gap: int, joint: Joint) -> bool:
    """Whether a joint takes a planet's own turning from its axis to this one."""
    return (gap, joint) in family.off_axes and joint.link in wishes.train.scheme.link
