"""What a label would cover, found for many spots at once.

A box covers an obstacle unless a gap parts them along x, along y or across the obstacle's own line. So each obstacle
is kept as three axes, and all the spots are projected on all the axes by one product of matrices.
"""

import numpy as np
from numpy.typing import NDArray

from gearstudio.drawing.kit.primitives import Box

Floats = NDArray[np.float64]
Spots = NDArray[np.complex128]

_SPARE = 48
"""Room for obstacles that are added later, one at a time."""


class Ground:
    """For each of an obstacle's three axes it has (a, b, c), such that a·x + b·y + c is the distance from the
    obstacle's middle; then |a|, |b| and the obstacle's own half extent; then its cost as a line, and 1 for a box."""

    def __init__(self, segments: Floats) -> None:
        """`segments` has a row for each: its middle, half its run, and the cost of covering it."""
        self._table, self._count = np.zeros((3, 0, 8)), 0
        self._edges = np.zeros((4, 0))
        """Each obstacle's left and foot, and its right and top with their signs changed."""
        self.add_lines(segments)

    def add_lines(self, segments: Floats) -> None:
        x, y, run, rise, cost = segments.T
        wide, tall, new = np.abs(run), np.abs(rise), self._new(len(segments))
        along_x, along_y, across = self._table[:, new]
        along_x[:, 0] = along_x[:, 3] = along_y[:, 1] = along_y[:, 4] = 1.0
        along_x[:, 2], along_x[:, 5], along_x[:, 6] = -x, wide, cost
        along_y[:, 2], along_y[:, 5] = -y, tall
        across[:, 0], across[:, 1], across[:, 2] = rise, -run, y * run - x * rise
        # The least extent lets a segment of no length be covered.
        across[:, 3], across[:, 4], across[:, 5] = tall, wide, 1e-9
        self._edges[:, new] = x - wide, y - tall, -x - wide, -y - tall

    def add_line(self, start: complex, end: complex, cost: float) -> None:
        middle, half = (start + end) / 2, (end - start) / 2
        run, rise, wide, tall = half.real, half.imag, abs(half.real), abs(half.imag)
        across = rise, -run, middle.imag * run - middle.real * rise, tall, wide, 1e-9, 0.0, 0.0
        self._add(middle, wide, tall, (cost, 0.0), across)

    def add_box(self, box: Box) -> None:
        middle, half = (box[0] + box[1]) / 2, (box[1] - box[0]) / 2
        self._add(middle, half.real, half.imag, (0.0, 1.0), (0.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0))

    def _add(
        self, middle: complex, wide: float, tall: float, costs: tuple[float, float], across: tuple[float, ...]
    ) -> None:
        x, y, place = middle.real, middle.imag, self._new(1).start
        along_x, along_y = (1.0, 0.0, -x, 1.0, 0.0, wide, *costs), (0.0, 1.0, -y, 0.0, 1.0, tall, 0.0, 0.0)
        self._table[:, place] = along_x, along_y, across
        self._edges[:, place] = x - wide, y - tall, -x - wide, -y - tall

    def _new(self, count: int) -> slice:
        start, self._count = self._count, self._count + count
        if self._count > self._table.shape[1]:
            self._table = np.concatenate([self._table, np.zeros((3, count + _SPARE, 8))], axis=1)
            self._edges = np.concatenate([self._edges, np.full((4, count + _SPARE), np.inf)], axis=1)
        return slice(start, self._count)

    def within(self, low: complex, high: complex) -> "Patch":
        """Only the obstacles that may touch this box."""
        near = self._edges < np.array((high.real, high.imag, -low.real, -low.imag))[:, None]
        return Patch(self._table.compress(np.logical_and.reduce(near), axis=1))


class Patch:
    """A few obstacles, taken from the ground round one label."""

    def __init__(self, table: Floats) -> None:
        rows = table.reshape(-1, 8)
        self._axes, self._extents, self._costs = rows[:, :3], rows[:, 3:6], table[0, :, 6:].T

    def covered(self, centres: Spots, half: complex) -> Floats:
        """For a box of this half size at each centre, two rows: the cost of the lines under it, and how many boxes."""
        spots = np.empty((3, len(centres)))
        spots[0], spots[1], spots[2] = centres.real, centres.imag, 1.0
        gaps, reach = self._axes.dot(spots), self._extents.dot(np.array((half.real, half.imag, 1.0)))
        touching = (np.abs(gaps, out=gaps) < reach[:, None]).reshape(3, -1, len(centres))
        costs: Floats = self._costs.dot(np.logical_and.reduce(touching))
        return costs
