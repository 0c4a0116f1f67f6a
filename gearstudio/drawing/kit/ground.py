"""What a label would cover."""

import numpy as np
from numpy.typing import NDArray

from gearstudio.drawing.kit.primitives import Box

Floats = NDArray[np.float64]
Patch = list[list[float]]
"""A few obstacles, each as its middle, its half width and height, half its run and rise, and the cost of covering it.

A box has no run and no rise.
"""

_SPARE = 64
"""Room for obstacles that are added later, one at a time."""


class Ground:
    def __init__(self, table: Floats) -> None:
        """`table` has a column for each obstacle, as a patch has a row."""
        (x, y, wide, tall), self._table, self._count = table[:4], table, table.shape[1]
        self._edges = np.array([x - wide, y - tall, -x - wide, -y - tall])
        """Each obstacle's left and foot, and its right and top with their signs changed."""

    @classmethod
    def of(cls, segments: Floats) -> "Ground":
        """`segments` has a row for each: its middle, half its run, and the cost of covering it."""
        x, y, run, rise, cost = segments.T
        return cls(np.array([x, y, np.abs(run), np.abs(rise), run, rise, cost]))

    def add_line(self, start: complex, end: complex, cost: float) -> None:
        self._add((start + end) / 2, (end - start) / 2, (end - start) / 2, cost)

    def add_box(self, box: Box, cost: float) -> None:
        self._add((box[0] + box[1]) / 2, (box[1] - box[0]) / 2, 0j, cost)

    def _add(self, middle: complex, half: complex, run: complex, cost: float) -> None:
        if self._count == self._table.shape[1]:
            self._table = np.concatenate([self._table, np.zeros((7, _SPARE))], axis=1)
            self._edges = np.concatenate([self._edges, np.full((4, _SPARE), np.inf)], axis=1)
        x, y, wide, tall = middle.real, middle.imag, abs(half.real), abs(half.imag)
        self._table[:, self._count] = x, y, wide, tall, run.real, run.imag, cost
        self._edges[:, self._count] = x - wide, y - tall, -x - wide, -y - tall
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
        return cls(np.frombuffer(packed).reshape(7, -1))

    def _near(self, low: complex, high: complex) -> Floats:
        near = self._edges < np.array((high.real, high.imag, -low.real, -low.imag))[:, None]
        columns: Floats = self._table.take(np.logical_and.reduce(near).nonzero()[0], axis=1)
        return columns


def covered(patch: Patch, centre: complex, half: complex, enough: float) -> float:
    """The cost of what is under a box, counted until it is `enough`.

    A box covers an obstacle unless a gap parts them along x, along y or across the obstacle's own line.
    """
    total, across, up, width, height = 0.0, centre.real, centre.imag, half.real, half.imag
    left, right, foot, top = across - width, across + width, up - height, up + height
    for place, (x, y, wide, tall, run, rise, cost) in enumerate(patch):
        if x - wide < right and x + wide > left and y - tall < top and y + tall > foot:
            total += cost * (abs((across - x) * rise - (up - y) * run) < width * tall + height * wide + 1e-9)
            if total >= enough:
                patch.insert(0, patch.pop(place))  # it is likely to be in the way of the next spot too
                break
    return total
