"""What a label would cover."""

import numpy as np
from numpy.typing import NDArray

from gearstudio.drawing.kit.primitives import Box

Floats = NDArray[np.float64]
Patch = list[list[float]]
"""A few obstacles, each as the box round it, its slope and the cost of covering it.

The box is its left and foot, and its right and top with their signs changed, so that one comparison tries all four.
The slope is 1 for a line along the rising diagonal, -1 for one along the falling diagonal, and 0 for the whole box.
"""

_NUMBERS = 6
"""To an obstacle."""
_SPARE = 64
"""Room for obstacles that are added later, one at a time."""


class Ground:
    def __init__(self, table: Floats) -> None:
        """`table` has a column for each obstacle, as a patch has a row."""
        self._table, self._count = table, table.shape[1]

    @classmethod
    def of(cls, segments: Floats) -> "Ground":
        """`segments` has a row for each: its middle, half its run, and the cost of covering it."""
        x, y, run, rise, cost = segments.T
        wide, tall = np.abs(run), np.abs(rise)
        return cls(np.array([x - wide, y - tall, -x - wide, -y - tall, np.sign(run * rise), cost]))

    def add_line(self, start: complex, end: complex, cost: float) -> None:
        left, right = sorted((start.real, end.real))
        foot, top = sorted((start.imag, end.imag))
        rises = (end.real - start.real) * (end.imag - start.imag) > 0
        self._add((left, foot, -right, -top, 1 if rises else -1, cost))

    def add_box(self, box: Box, cost: float) -> None:
        low, high = box
        self._add((low.real, low.imag, -high.real, -high.imag, 0, cost))

    def _add(self, obstacle: tuple[float, ...]) -> None:
        if self._count == self._table.shape[1]:
            self._table = np.concatenate([self._table, np.full((_NUMBERS, _SPARE), np.inf)], axis=1)
        self._table[:, self._count] = obstacle
        self._count += 1

    def within(self, low: complex, high: complex) -> Patch:
        """The obstacles that may touch this box."""
        patch: Patch = self._near(low, high).T.tolist()
        return patch

    def packed(self, low: complex, high: complex) -> bytes:
        """The same, as the key of a cache."""
        return self._near(low, high).tobytes()

    @classmethod
    def unpacked(cls, packed: bytes) -> "Ground":
        return cls(np.frombuffer(packed).reshape(_NUMBERS, -1))

    def _near(self, low: complex, high: complex) -> Floats:
        near = self._table[:4] < np.array((high.real, high.imag, -low.real, -low.imag))[:, None]
        columns: Floats = self._table.take(np.logical_and.reduce(near).nonzero()[0], axis=1)
        return columns


def covered(patch: Patch, centre: complex, half: complex, enough: float) -> float:
    """The cost of what is under a box, counted until it is `enough`.

    A box covers an obstacle unless a gap parts them along x, along y or across the obstacle's own line.
    """
    total, x, y, width, height = 0.0, centre.real, centre.imag, half.real, half.imag
    right, top, less_left, less_foot = x + width, y + height, width - x, height - y
    for obstacle in patch:
        if obstacle[0] < right and obstacle[2] < less_left and obstacle[1] < top and obstacle[3] < less_foot:
            left, foot, less_right, less_top, slope, cost = obstacle
            run, rise = -less_right - left, -less_top - foot
            across = (x - left - run / 2) * rise - slope * (y - foot - rise / 2) * run
            if not slope or abs(across) < width * rise + height * run + 1e-9:
                total += cost
                if total >= enough:
                    patch.remove(obstacle)
                    patch.insert(0, obstacle)  # it is likely to be in the way of the next spot too
                    break
    return total
