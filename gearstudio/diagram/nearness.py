"""Which straight pieces touch."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

Segment = tuple[complex, complex]
"""A point is a segment of no length."""
_Points = NDArray[np.complex128]


def _foot(point: _Points, start: _Points, end: _Points) -> _Points:
    run = end - start
    share = ((point - start) * run.conj()).real / np.maximum(np.abs(run) ** 2, 1e-18)
    foot: _Points = start + run * share.clip(0, 1)
    return foot


def touching(
    first: Sequence[Segment] | _Points,
    second: Sequence[Segment] | _Points,
    within: float,
    among: NDArray[np.bool_] | None = None,
) -> list[tuple[int, int, complex]]:
    """The places in the two lists of each pair that comes this near, and where it does.

    `among` marks the pairs to try, if not all.
    """
    if not len(first) or not len(second):
        return []
    one = np.asarray(first, dtype=complex)
    other = one if second is first else np.asarray(second, dtype=complex)
    near = np.ones((len(one), len(other)), dtype=bool) if among is None else among.copy()
    for own, theirs in ((one.real.T, other.real.T), (one.imag.T, other.imag.T)):
        near &= (np.minimum(*own) - within)[:, None] < np.maximum(*theirs)
        near &= (np.maximum(*own) + within)[:, None] > np.minimum(*theirs)
    rows, columns = np.divmod(np.flatnonzero(near), len(other))
    if not len(rows):
        return []
    (a, b), (c, d) = one[rows].T, other[columns].T
    ends = np.array([a, b, c, d])
    gaps = np.abs(ends - np.array([_foot(a, c, d), _foot(b, c, d), _foot(c, a, b), _foot(d, a, b)]))
    at = np.take_along_axis(ends, gaps.argmin(axis=0)[None], axis=0)[0]
    sides = [((p - q) * (r - q).conj()).imag for p, q, r in ((a, c, d), (b, c, d), (c, a, b), (d, a, b))]
    crossed = (sides[0] * sides[1] < -1e-12) & (sides[2] * sides[3] < -1e-12)
    at = np.where(crossed, a + (b - a) * sides[0] / np.where(crossed, sides[0] - sides[1], 1), at)
    kept = crossed | (gaps.min(axis=0) < within)
    return list(zip(rows[kept].tolist(), columns[kept].tolist(), at[kept].tolist(), strict=True))
