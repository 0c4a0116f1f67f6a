"""Closed formulas: elimination of speeds from equations whose coefficients are polynomials."""

from collections.abc import Sequence
from dataclasses import field
from fractions import Fraction
from functools import lru_cache, reduce
from math import prod
from typing import Any

from gearstudio.common.records import record

Polynomial = Any
"""A python-flint fmpz_mpoly."""
Equation = dict[str, Polynomial]
"""Σ coefficient · ω(link) = 0."""
Terms = list[tuple[int, list[int]]]
"""Each term's coefficient and letters, a letter repeated for its power. Lowest degree first."""

MAX_TERMS = 400


class Ring:
    """Polynomials in numbered letters, each of which has a value in this train."""

    def __init__(self, values: Sequence[Fraction]) -> None:
        import flint

        self._context = flint.fmpz_mpoly_ctx.get(("x", max(1, len(values))), "lex")
        self.values = [value.numerator if value.denominator == 1 else value for value in values]
        """Whole numbers stay whole, since they multiply many times faster than fractions."""
        self.letters = self._context.gens()
        self.one = self._context.constant(1)

    def value(self, polynomial: Polynomial) -> Fraction:
        return Fraction(sum(c * prod(self.values[i] for i in letters) for c, letters in terms(polynomial)))


@record
class _Written:
    """A polynomial as the key of a cache. It has no hash itself, and most of them outlast a change of teeth."""

    text: str
    polynomial: Polynomial = field(compare=False)


def terms(polynomial: Polynomial) -> Terms:
    return _terms(_Written(str(polynomial), polynomial))


@lru_cache(maxsize=512)
def _terms(written: _Written) -> Terms:
    listed = written.polynomial.terms()
    found = [(int(c), [i for i, power in enumerate(powers) for _ in range(power)]) for powers, c in listed]
    return sorted(found, key=lambda term: (len(term[1]), term[1]))


def factors_of(polynomial: Polynomial) -> tuple[int, list[tuple[Terms, int]]]:
    """The whole number that can be taken out, and each factor with its power."""
    return _factors(_Written(str(polynomial), polynomial))


@lru_cache(maxsize=128)
def _factors(written: _Written) -> tuple[int, list[tuple[Terms, int]]]:
    content, factors = written.polynomial.factor()
    return int(content), [(terms(factor), power) for factor, power in factors]


def lowest_terms(equation: Equation) -> Equation:
    kept = {link: coefficient for link, coefficient in equation.items() if coefficient != 0}
    divisor = reduce(lambda a, b: a.gcd(b), kept.values()) if kept else 1
    return {link: coefficient / divisor for link, coefficient in kept.items()}


def eliminate(ring: Ring, equations: Sequence[Equation], target: str, known: Sequence[str]) -> Equation | None:
    """An equation in the target and the known speeds alone. None if there is none, or it is too long to read."""
    rows = [dict(equation) for equation in equations]
    for link in dict.fromkeys(link for row in rows for link in row if link != target and link not in known):
        usable = [row for row in rows if link in row and ring.value(row[link])]
        if not usable:
            continue
        pivot = min(usable, key=lambda row: sum(map(len, row.values())))
        rows = [_without(link, row, pivot) if link in row else row for row in rows if row is not pivot]
        if any(len(coefficient) > MAX_TERMS for row in rows for coefficient in row.values()):
            return None
    return next(
        (row for row in rows if target in row and row.keys() <= {target, *known} and ring.value(row[target])), None
    )


def _without(link: str, row: Equation, pivot: Equation) -> Equation:
    return lowest_terms(
        {key: row.get(key, 0) * pivot[link] - pivot.get(key, 0) * row[link] for key in {**row, **pivot}}
    )


def series(groups: Sequence[set[str]], start: str, end: str) -> list[tuple[str, str, list[int]]]:
    """Cut a train at the links that all its motion passes through: (from, to, its equations) for each stage.

    Without this the formula of n sets in series would have 2ⁿ terms.
    """
    touching: dict[str, list[int]] = {}
    for index, group in enumerate(groups):
        for link in sorted(group):
            touching.setdefault(link, []).append(index)

    def reach(barrier: str | None) -> tuple[set[str], set[int]]:
        links, used, queue = {start}, set[int](), [start]
        for link in queue:
            for index in touching.get(link, []) if link != barrier else []:
                used.add(index)
                queue.extend(groups[index] - links)
                links |= groups[index]
        return links, used

    linked, everything = reach(None)
    sides = {link: reach(link) for link in linked - {start, end}}
    cuts = sorted(
        (link for link, (links, _used) in sides.items() if end not in links), key=lambda link: len(sides[link][1])
    )
    stages, done = [], set[int]()
    for first, second in zip([start, *cuts], [*cuts, end], strict=True):
        used = sides[second][1] if second != end else everything
        stages.append((first, second, sorted(used - done)))
        done = used
    return stages
