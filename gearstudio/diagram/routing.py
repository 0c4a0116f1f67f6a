"""Topological routing of one family in its half-plane. Nothing here has a length, so new teeth reuse the result.

A column is a stack of items from the axis outwards. In the gap between two columns the items' ends lie on a circle:
up the left column, across the top, down the right one. Two connections cross exactly when their ends interleave.
"""

import heapq
import itertools
import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from enum import Enum, IntEnum, auto
from functools import lru_cache

CROSSING = 10_000.0
_TOP = 1000.0
_PASS = {False: 1.0, True: 1.25}
"""The cost of passing a column as a shaft, and as a drum."""
_WRONG_SIDE, _BY_THE_TOP = 2.6, 14.0


class Tier(IntEnum):
    LOW = 0
    """Shafts and hubs, which nest about the axis."""
    FIXED = 1
    """Pins and other parts whose radius the teeth decide."""
    HIGH = 2
    """Rings and drums, which nest outside."""


class Goal(Enum):
    JOIN = auto()
    EXIT = auto()
    GROUND = auto()
    BRAKE = auto()
    CLUTCH = auto()
    JOURNAL = auto()
    """If it comes cheap: a shaft end in a bearing of the frame."""
    BEARING = auto()
    """If it comes cheap: a web down to a bearing on another link's shaft."""
    STEADY = auto()
    """If it comes cheap: a second bearing for a countershaft."""
    INNER = auto()
    """Between two planes of one planet; laid beforehand."""


_OPTIONAL = {Goal.JOURNAL: 1.3, Goal.BEARING: 2.9, Goal.STEADY: 0.9}
Spot = tuple[int, int]
"""A terminal, by column and place."""


@dataclass(frozen=True)
class Terminal:
    net: str
    tier: Tier
    left: bool = True
    right: bool = True


@dataclass(frozen=True)
class Column:
    terminals: tuple[Terminal, ...] = ()
    open_inside: bool = True
    open_outside: bool = True
    on_pin: bool = False
    """The first terminal is the pin that the whole family turns on, which nothing can pass inside."""


@dataclass(frozen=True)
class Task:
    goal: Goal
    start: Spot
    end: Spot | None = None
    side: int = 0


@dataclass(frozen=True)
class Problem:
    """The first and last columns are empty: passing one of them is leaving the train."""

    columns: tuple[Column, ...]
    laid: tuple[tuple[Spot, Spot], ...]
    tasks: tuple[Task, ...]


@dataclass(eq=False)
class Item:
    """A terminal, or a link passing the column."""

    net: str
    tier: Tier
    column: int
    left: bool = True
    right: bool = True
    terminal: int | None = None
    goal: Goal = Goal.JOIN
    group: list["Item"] = field(default_factory=list)
    """All the items already connected with it, itself included."""


@dataclass(frozen=True)
class Chord:
    first: Item
    second: Item | None
    """None is the top of the gap."""
    goal: Goal


_Stand = tuple[int, float]
"""A gap and a position on its circle."""


class Routing:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.columns = [
            [Item(t.net, t.tier, index, t.left, t.right, place) for place, t in enumerate(column.terminals)]
            for index, column in enumerate(problem.columns)
        ]
        self.terminals = {(item.column, place): item for items in self.columns for place, item in enumerate(items)}
        self.chords: list[list[Chord]] = [[] for _ in problem.columns[1:]]
        self.cost = 0.0
        self.crossings = 0
        for item in self.terminals.values():
            item.group = [item]
        for first, second in problem.laid:
            self._lay(first[0], self.terminals[first], self.terminals[second], Goal.INNER)

    def _lay(self, gap: int, first: Item, second: Item | None, goal: Goal) -> None:
        self.chords[gap].append(Chord(first, second, goal))
        if second and second.net == first.net and second.group is not first.group:
            joined = first.group + second.group
            for item in joined:
                item.group = joined

    def _position(self, gap: int, item: Item | None) -> float:
        if item is None:
            return _TOP
        place = self.columns[item.column].index(item)
        return place if item.column == gap else 2 * _TOP - place

    def _ports(self, gap: int) -> list[Item]:
        return [item for item in self.columns[gap] if item.right] + [
            item for item in self.columns[gap + 1] if item.left
        ]

    def _slots(self, column: int) -> Iterator[tuple[float, bool, float]]:
        """Where a link may pass: the place between items, whether it is outside the wheels, and the cost."""
        items, rules = self.columns[column], self.problem.columns[column]
        solid = [place for place, item in enumerate(items) if item.terminal is not None][rules.on_pin :]
        for place in range(rules.on_pin, solid[0] + 1 if solid else len(items) + 1):
            yield place - 0.5, False, _PASS[False] + 0.1 * len(items) + (0 if rules.open_inside else CROSSING)
        for place in range(solid[-1] + 1, len(items) + 1) if solid else ():
            yield place - 0.5, True, _PASS[True] + (0 if rules.open_outside else CROSSING)

    def _crossings(self, gap: int, start: float) -> Callable[[float], float]:
        """What a chord from this position to any other would cost in crossings."""
        spans = [sorted((self._position(gap, c.first), self._position(gap, c.second))) for c in self.chords[gap]]
        spans = [span for span in spans if start not in span]
        return lambda end: CROSSING * sum((a < start < b) != (a < end < b) for a, b in spans if a != end != b)

    def _prices(self, task: Task, source: Item, gap: int) -> Iterator[tuple[Item | None, float]]:
        """Where in this gap the task may end, and what that adds."""
        if task.goal in (Goal.GROUND, Goal.BRAKE, Goal.STEADY):
            yield None, 0.0
        elif task.goal is Goal.EXIT:
            yield None, _BY_THE_TOP
        elif task.goal is Goal.BEARING:
            busy = {item for chord in self.chords[gap] for item in (chord.first, chord.second)}
            for item in self._ports(gap):
                if item.tier is Tier.LOW and item.net != source.net:
                    yield item, 0.0 if item in busy else 0.4
        elif task.end is not None:
            group = self.terminals[task.end].group
            yield from ((item, 0.0) for item in self._ports(gap) if item.group is group)

    def run(self, task: Task) -> float:
        """Make one connection by the cheapest way, and return its cost."""
        source = self.terminals[task.start]
        if task.goal is Goal.JOIN and task.end and self.terminals[task.end].group is source.group:
            return 0.0
        if task.goal in (Goal.JOURNAL, Goal.BEARING) and self._supported(source, task.goal):
            return 0.0
        found = self._search(task, source)
        if found is None:
            assert task.goal in _OPTIONAL, "a needed connection can always be made, if only by crossing"
            return 0.0
        cost, start, passes, gap, end = found
        self._commit(task.goal, start, passes, gap, end)
        if task.goal not in _OPTIONAL:
            self.cost += cost
            self.crossings += cost >= CROSSING
        return cost

    def _supported(self, source: Item, goal: Goal) -> bool:
        if any(chord.goal is Goal.GROUND and chord.first.group is source.group for gap in self.chords for chord in gap):
            return True
        on_axis = any(item.tier is Tier.LOW for item in source.group)
        outside = any(item.column in (0, len(self.columns) - 1) for item in source.group)
        return on_axis if goal is Goal.BEARING else outside or not on_axis

    def _search(
        self, task: Task, source: Item
    ) -> tuple[float, Item, tuple[tuple[int, int, float, bool], ...], int, Item | None] | None:
        """Dijkstra's search. A path is its first item and its passes: gap left, column, slot, whether outside."""
        last, serial = len(self.columns) - 1, itertools.count()
        heap: list[
            tuple[float, int, _Stand, float, Item, tuple[tuple[int, int, float, bool], ...], bool, Item | None]
        ] = []
        for item in source.group:
            for gap, usable in ((item.column - 1, item.left), (item.column, item.right)):
                used = task.goal is Goal.STEADY and any(
                    item in (c.first, c.second) for c in self.chords[min(gap, last - 1)]
                )
                if usable and 0 <= gap < last and not used:
                    heap.append(
                        (0.0, next(serial), (gap, self._position(gap, item)), item.tier / 2, item, (), False, None)
                    )
        seen: set[_Stand] = set()
        while heap:
            cost, _serial, stand, level, start, passes, finished, end = heapq.heappop(heap)
            gap, position = stand
            if cost > _OPTIONAL.get(task.goal, cost):
                break
            if finished:
                return cost, start, passes, gap, end
            if stand in seen:
                continue
            seen.add(stand)
            crossings = self._crossings(gap, position)
            for target, price in self._prices(task, source, gap):
                climb = abs(level - (1 if target is None else target.tier / 2))
                total = cost + price + 0.7 * climb + crossings(self._position(gap, target))
                heapq.heappush(heap, (total, next(serial), stand, 0, start, passes, True, target))
            for column, onward in ((gap, gap - 1), (gap + 1, gap + 1)):
                leaves = column in (0, last)
                if leaves and task.goal is not Goal.EXIT and (task.goal is not Goal.JOURNAL or self.columns[column]):
                    continue
                for slot, outside, price in self._slots(column):
                    here, there = (slot, 2 * _TOP - slot) if column == gap else (2 * _TOP - slot, slot)
                    total = cost + price + 0.7 * abs(level - outside) + crossings(here)
                    if leaves and task.side == (1 if column == 0 else -1):
                        total += _WRONG_SIDE
                    further = (*passes, (gap, column, slot, outside))
                    heapq.heappush(
                        heap,
                        (total, next(serial), (-1 if leaves else onward, there), outside, start, further, leaves, None),
                    )
        return None

    def _commit(
        self, goal: Goal, start: Item, passes: tuple[tuple[int, int, float, bool], ...], gap: int, end: Item | None
    ) -> None:
        new = [
            Item(start.net, Tier.HIGH if outside else Tier.LOW, column, goal=goal)
            for _gap, column, _slot, outside in passes
        ]
        for item, (_gap, column, slot, _outside) in sorted(
            zip(new, passes, strict=True), key=lambda entry: -entry[1][2]
        ):
            item.group = [item]
            self.columns[column].insert(int(slot + 0.5), item)
        for before, item, (through, *_rest) in zip([start, *new], new, passes, strict=False):
            self._lay(through, before, item, Goal.JOIN)
        if gap >= 0:
            self._lay(gap, new[-1] if new else start, end, Goal.GROUND if goal is Goal.STEADY else goal)


@lru_cache(maxsize=512)
def route(problem: Problem, attempts: int) -> Routing:
    """The best of several tries. A connection that had to cross, or to leave by the top, goes first in the next."""
    needed = [task for task in problem.tasks if task.goal not in _OPTIONAL]
    chance = random.Random(0)
    best = None
    for attempt in range(attempts):
        routing = Routing(problem)
        failed = [task for task in needed if routing.run(task) >= (_BY_THE_TOP if task.goal is Goal.EXIT else CROSSING)]
        if best is None or routing.cost < best.cost:
            best = routing
        if not failed:
            break
        rest = [task for task in needed if task not in failed]
        if attempt % 4 == 3:
            chance.shuffle(rest)
        needed = failed + rest
    assert best is not None
    for task in problem.tasks:
        if task.goal in _OPTIONAL:
            best.run(task)
    return best
