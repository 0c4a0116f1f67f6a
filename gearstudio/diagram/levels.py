"""Heights that are each as low as a set of least distances allows."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable

ZERO = "zero"
_CLOSE = 1e-7
Edge = tuple[Hashable, Hashable, float]
"""The second is at least so much above the first."""


class Levels:
    def __init__(self) -> None:
        self.value: dict[Hashable, float] = defaultdict(lambda: -math.inf, {ZERO: 0.0})
        self.pinned: set[Hashable] = {ZERO}
        """Those that may no longer be raised."""
        self.conflicts = 0
        self._above: dict[Hashable, list[tuple[Hashable, float]]] = defaultdict(list)

    def require(self, low: Hashable, high: Hashable, distance: float) -> None:
        if self.value[low] + distance <= self.value[high] + _CLOSE:  # it holds already, as most do
            self._above[low].append((high, distance))
        else:
            self.conflicts += not self.attempt([(low, high, distance)])

    def equate(self, first: Hashable, second: Hashable, distance: float = 0.0) -> bool:
        return self.attempt([(first, second, distance), (second, first, -distance)])

    def attempt(self, edges: Iterable[Edge]) -> bool:
        """Keep all the edges, or none if they would go round in a circle or raise a pinned height."""
        before: dict[Hashable, float] = {}
        added = []
        for low, high, distance in edges:
            self._above[low].append((high, distance))
            added.append(low)
            if not self._push(low, high, distance, before):
                self.value.update(before)
                for name in added:
                    self._above[name].pop()
                return False
        return True

    def _push(self, origin: Hashable, first: Hashable, distance: float, before: dict[Hashable, float]) -> bool:
        waiting = [(first, self.value[origin] + distance)]
        for name, least in waiting:
            if least > self.value[name] + _CLOSE:
                if name == origin or name in self.pinned:
                    return False
                before.setdefault(name, self.value[name])
                self.value[name] = least
                waiting += [(above, least + more) for above, more in self._above[name]]
        return True
