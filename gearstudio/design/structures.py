"""The ways to couple one to three simple sets into a reducer, and the values of p that give each a ratio."""

import itertools
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import Any

import numpy as np

from gearstudio.common.records import record

INPUT, OUTPUT, HELD = range(3)
Sets = tuple[tuple[int, ...], ...]
"""The links of each set: 0, 1 and 2 as above, then the inner ones. In a hook-up: sun, ring, carrier."""
_GRID = 22
_LOSS_WEIGHT = 10
"""One per cent of loss weighs as much as ten per cent of diameter."""


def _renamed(sets: Sets, ordered: bool) -> Sets:
    """One form for all that differ only in the names of inner links."""
    inner = range(3, len(sets) + 2)
    names = ((0, 1, 2, *order) for order in itertools.permutations(inner))
    forms = ([[name[link] for link in links] for links in sets] for name in names)
    return min(tuple(sorted(tuple(links if ordered else sorted(links)) for links in form)) for form in forms)


@cache
def structures(count: int) -> list[Sets]:
    """Input, output and frame are all used, each inner link joins two sets or more, and no two sets are alike."""
    found = set()
    for sets in itertools.combinations(itertools.combinations(range(count + 2), 3), count):
        if all(sum(link in links for links in sets) >= (1 if link < 3 else 2) for link in range(count + 2)):
            found.add(_renamed(sets, ordered=False))
    return sorted(found)


@cache
def hook_ups(structure: Sets) -> list[Sets]:
    orders = itertools.product(*map(itertools.permutations, structure))
    return sorted({_renamed(sets, ordered=True) for sets in orders})


def _matrices(sets: Sets, ps: Any) -> Any:
    """ω_a + p·ω_b − (1 + p)·ω_h = 0, a row for each set and a column for each link."""
    rows = np.zeros((len(ps), len(sets), len(sets) + 2))
    for place, (sun, ring, carrier) in enumerate(sets):
        rows[:, place, sun], rows[:, place, ring], rows[:, place, carrier] = 1, ps[:, place], -1 - ps[:, place]
    return rows


def _unknown(sets: Sets) -> list[int]:
    return [OUTPUT, *range(3, len(sets) + 2)]


def _monomials(ps: Any) -> Any:
    """1, p₁, p₂, p₁p₂ …, a row for each."""
    terms = np.empty((2 ** ps.shape[1], len(ps)))
    terms[0] = 1
    for place in range(ps.shape[1]):
        np.multiply(terms[: 2**place], ps[:, place], out=terms[2**place : 2 ** (place + 1)])
    return terms


@cache
def _corners(count: int) -> tuple[Any, Any]:
    """Every p at 0 or 1, and the matrix that turns a function's values there into the factors of its monomials."""
    corners = np.array([[number >> place & 1 for place in range(count)] for number in range(2**count)], dtype=float)
    return corners, np.linalg.inv(_monomials(corners))


@cache
def _formulas(sets: Sets) -> Any:
    """Cramer's determinants, each linear in every p, as the factors of its monomials.

    The rows are the speed of each link with the input's as the common divisor, and then the torque on each sun.
    """
    count, (corners, to_factors) = len(sets), _corners(len(sets))
    rows = _matrices(sets, corners)
    squares = np.repeat(rows[None, :, :, _unknown(sets)], 2 * count + 2, axis=0)
    squares[HELD] = 0
    for column, link in enumerate(_unknown(sets)):
        squares[link, :, :, column] = -rows[:, :, INPUT]
    for place in range(count):
        squares[count + 2 + place, :, :, 0] = np.eye(count)[place]
    return np.round(np.linalg.det(squares) @ to_factors)


def ratio_parts(sets: Sets, ps: Any) -> tuple[Any, Any]:
    """Numerator and denominator."""
    top, bottom = _formulas(sets)[[INPUT, OUTPUT]] @ _monomials(np.asarray(ps, dtype=float))
    return top, bottom


def has_idle_set(structure: Sets) -> bool:
    """Whether the ratio does not depend on some set, which then passes no power."""
    ps = np.array([2.3, 3.1, 4.7])[: len(structure)]
    top, bottom = ratio_parts(structure, np.vstack([ps, ps + np.eye(len(ps))]))
    return bool(np.any(np.abs(top[1:] * bottom[0] - top[0] * bottom[1:]) < 1e-9))


def solve_for(sets: Sets, ps: Any, place: int, ratio: float) -> Any:
    """The p of one set that gives the ratio, with the others as they are."""
    misses = []
    for value in (0.0, 1.0):
        trial = np.array(ps, dtype=float)
        trial[:, place] = value
        top, bottom = ratio_parts(sets, trial)
        misses.append(top - ratio * bottom)
    with np.errstate(divide="ignore", invalid="ignore"):
        return misses[0] / (misses[0] - misses[1])


def diameter(p: Any, carrier_torque: Any) -> Any:
    """Of the ring, at equal contact stress and a face as wide as a fixed share of the smaller external wheel.

    It is 1 for a unit torque at p = 3, where it is least.
    """
    return np.cbrt(np.abs(carrier_torque) / (p - 1) / np.minimum(1, (p - 1) / 2) / 13.5) * p


@record
class Sketch:
    """A hook-up with its p, before it has teeth."""

    sets: Sets
    ratio: float
    ps: tuple[float, ...]
    efficiency: float
    diameters: tuple[float, ...]
    """For a unit torque at the output."""

    @property
    def cost(self) -> float:
        return float(cost(self.efficiency, max(self.diameters)))


def cost(efficiency: Any, size: Any) -> Any:
    return size * (1 + _LOSS_WEIGHT * (1 - efficiency))


def rate(sets: Sets, ps: Any, set_efficiency: float) -> tuple[Any, Any]:
    """Efficiencies and ring diameters. The directions of power are the lossless ones, which will do for choosing."""
    values = _formulas(sets) @ _monomials(ps)
    values /= values[INPUT].copy()
    suns = (values[len(sets) + 2 :] * -np.sign(values[OUTPUT])).T
    relative = (values[[links[0] for links in sets]] - values[[links[2] for links in sets]]).T
    top, bottom = ratio_parts(sets, ps * np.where(suns * relative > 0, set_efficiency, 1 / set_efficiency))
    return top / bottom * values[OUTPUT], diameter(ps, suns * (1 + ps))


@lru_cache(maxsize=8)
def _grid(count: int, limits: tuple[float, float]) -> tuple[Any, Any, Any, Any]:
    """Rows of p with each set in turn left open; which one that is; the monomials with it at 0; and their slopes."""
    steps = np.unique(np.clip([*np.geomspace(*limits, _GRID), 3.0], *limits))
    others = np.array(list(itertools.product(steps, repeat=count - 1)), dtype=float)
    ps = np.concatenate([np.insert(others, place, 0.0, axis=1) for place in range(count)])
    open_ = np.repeat(np.eye(count), len(others), axis=0)
    return ps, open_, _monomials(ps), _monomials(ps + open_) - _monomials(ps)


@lru_cache(maxsize=8)
def _bounds(count: int, limits: tuple[float, float]) -> Any:
    """The monomials with each p at one of its limits. A function linear in every p has its extremes there."""
    return _monomials(np.array(list(itertools.product((limits[0] - 1e-6, limits[1] + 1e-6), repeat=count))))


def sketch(sets: Sets, ratio: float, limits: tuple[float, float], set_efficiency: float) -> Sketch | None:
    """The best of a grid of the other sets' p, with each set in turn solved for."""
    (grid, open_, at_zero, slopes), formulas = _grid(len(sets), limits), _formulas(sets)
    miss = formulas[INPUT] - ratio * formulas[OUTPUT]
    extremes = (miss @ _bounds(len(sets), limits)).tolist()
    if min(extremes) > 0 or max(extremes) < 0:
        return None
    with np.errstate(divide="ignore", invalid="ignore"):
        solved = -(miss @ at_zero) / (miss @ slopes)
        top = formulas[INPUT] @ at_zero + solved * (formulas[INPUT] @ slopes)
    kept = np.flatnonzero((solved >= limits[0] - 1e-9) & (solved <= limits[1] + 1e-9) & (np.abs(top) > 1e-6))
    if not len(kept):
        return None
    ps = np.asfortranarray(grid[kept] + open_[kept] * solved[kept, None])
    efficiencies, diameters = rate(sets, ps, set_efficiency)
    costs = np.where((efficiencies > 0) & (efficiencies < 1 + 1e-9), cost(efficiencies, diameters.max(axis=1)), np.inf)
    best = int(np.argmin(costs + 0.02 * diameters.sum(axis=1)))
    if np.isinf(costs[best]):
        return None
    return Sketch(sets, ratio, tuple(ps[best].tolist()), float(efficiencies[best]), tuple(diameters[best].tolist()))


def working_hook_ups(count: int) -> Iterator[tuple[int, Sets]]:
    """Each with the number of its structure."""
    for number, structure in enumerate(structures(count), 1):
        if not has_idle_set(structure):
            yield from ((number, sets) for sets in hook_ups(structure))
