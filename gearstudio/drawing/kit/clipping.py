"""Cutting lines and areas down to a box."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from gearstudio.drawing.kit.primitives import Box

Points = Sequence[complex] | NDArray[np.complex128]


def runs_within(points: Points, box: Box) -> list[tuple[complex, ...]]:
    """The pieces of a line that lie in the box."""
    spots = np.asarray(points, dtype=complex)
    start, step = spots[:-1], np.diff(spots)
    enter, leave = np.zeros(len(step)), np.ones(len(step))
    for own, run, low, high in (
        (start.real, step.real, box[0].real, box[1].real),
        (start.imag, step.imag, box[0].imag, box[1].imag),
    ):
        shares = (np.array([[low], [high]]) - own) / np.where(run == 0, 1.0, run)
        enter = np.where(run == 0, enter, np.maximum(enter, shares.min(axis=0)))
        leave = np.where(run == 0, leave * (low <= own) * (own <= high), np.minimum(leave, shares.max(axis=0)))
    kept = np.flatnonzero(enter < leave)
    firsts, lasts = (start[kept] + step[kept] * share[kept] for share in (enter, leave))
    breaks = np.flatnonzero((np.diff(kept) > 1) | (leave[kept[:-1]] < 1)) + 1
    return [
        (complex(first[0]), *last.tolist())
        for first, last in zip(np.split(firsts, breaks), np.split(lasts, breaks), strict=True)
        if len(first)
    ]


def area_within(points: Points, box: Box) -> tuple[complex, ...]:
    """The part of a polygon in the box, after Sutherland and Hodgman. Its pieces stay joined along the box's edges."""
    spots = np.asarray(points, dtype=complex)
    for corner, inwards in ((box[0], 1), (box[0], 1j), (box[1], -1), (box[1], -1j)):
        depth = ((spots - corner) / inwards).real
        after = np.roll(depth, -1)
        crosses = (depth >= 0) != (after >= 0)
        on_edge = spots + (np.roll(spots, -1) - spots) * depth / np.where(crosses, depth - after, 1.0)
        spots = np.column_stack([spots, on_edge])[np.column_stack([depth >= 0, crosses])]
    return tuple(spots.tolist())


def is_within(point: complex, box: Box) -> bool:
    return box[0].real <= point.real <= box[1].real and box[0].imag <= point.imag <= box[1].imag
