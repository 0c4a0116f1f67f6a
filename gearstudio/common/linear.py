"""Exact elimination on sparse rows of whole numbers, which keeps a long chain of stages quick."""

import math
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Generic, TypeVar

Key = TypeVar("Key", bound=Hashable)


@dataclass(slots=True)
class Row(Generic[Key]):
    """Σ terms[x] · x = constant. `sources` says how much of each given fact went into it, to the same scale."""

    terms: dict[Key, int]
    constant: int
    sources: dict[Key, int]

    def eliminate(self, unknown: Key, other: "Row[Key]") -> None:
        keep, take = other.terms[unknown], self.terms[unknown]
        self.constant = keep * self.constant - take * other.constant
        for mine, theirs in ((self.terms, other.terms), (self.sources, other.sources)):
            for key in mine:
                mine[key] *= keep
            for key, value in theirs.items():
                if rest := mine.get(key, 0) - take * value:
                    mine[key] = rest
                else:
                    del mine[key]
        if (divisor := math.gcd(self.constant, *self.terms.values(), *self.sources.values())) > 1:
            self.constant //= divisor
            for mine in (self.terms, self.sources):
                for key in mine:
                    mine[key] //= divisor


class System(Generic[Key]):
    """Linear equations, brought to triangular form as they are added."""

    def __init__(self) -> None:
        self._rows: dict[Key, Row[Key]] = {}
        self._order: dict[Key, int] = {}

    @property
    def rank(self) -> int:
        return len(self._rows)

    def add(
        self, terms: Mapping[Key, Fraction | int], constant: Fraction | int = 0, source: Key | None = None
    ) -> Row[Key]:
        """Add an equation and return what is new in it: no terms if it follows from, or contradicts, the others."""
        scale = math.lcm(constant.denominator, *[value.denominator for value in terms.values()])
        whole = {key: value.numerator * (scale // value.denominator) for key, value in terms.items() if value}
        row = Row(
            whole, constant.numerator * (scale // constant.denominator), {} if source is None else {source: scale}
        )
        while known := [key for key in row.terms if key in self._rows]:
            key = min(known, key=self._order.__getitem__)
            row.eliminate(key, self._rows[key])
        if row.terms:
            pivot = next(iter(row.terms))
            self._order[pivot] = len(self._rows)
            self._rows[pivot] = row
        return row

    def reduced(self) -> dict[Key, Row[Key]]:
        """Each leading unknown's row, with only free unknowns left beside it."""
        for pivot, row in reversed(self._rows.items()):
            for key in [key for key in row.terms if key != pivot and key in self._rows]:
                row.eliminate(key, self._rows[key])
        return self._rows

    def solution(self) -> dict[Key, Fraction]:
        """The unknowns that the equations determine."""
        return {
            key: Fraction(row.constant, row.terms[key]) for key, row in self.reduced().items() if len(row.terms) == 1
        }
