"""Exact elimination on sparse rows, which keeps a long chain of stages quick."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Generic, TypeVar

Key = TypeVar("Key", bound=Hashable)


@dataclass
class Row(Generic[Key]):
    """Σ terms[x] · x = constant. `sources` says how much of each given fact went into it."""

    terms: dict[Key, Fraction]
    constant: Fraction = Fraction(0)
    sources: dict[Key, Fraction] = field(default_factory=dict)

    def subtract(self, other: "Row[Key]", factor: Fraction) -> None:
        for mine, theirs in ((self.terms, other.terms), (self.sources, other.sources)):
            for key, value in theirs.items():
                if rest := mine.get(key, 0) - factor * value:
                    mine[key] = rest
                else:
                    mine.pop(key, None)
        if other.constant:
            self.constant -= factor * other.constant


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
        row = Row({key: Fraction(value) for key, value in terms.items() if value}, Fraction(constant))
        if source is not None:
            row.sources[source] = Fraction(1)
        while known := [key for key in row.terms if key in self._rows]:
            key = min(known, key=self._order.__getitem__)
            row.subtract(self._rows[key], row.terms[key] / self._rows[key].terms[key])
        if row.terms:
            pivot = next(iter(row.terms))
            self._order[pivot] = len(self._rows)
            self._rows[pivot] = row
        return row

    def reduced(self) -> dict[Key, Row[Key]]:
        """Each leading unknown's row, with only free unknowns left beside it."""
        for pivot, row in reversed(self._rows.items()):
            for key in [key for key in row.terms if key != pivot and key in self._rows]:
                row.subtract(self._rows[key], row.terms[key] / self._rows[key].terms[key])
        return self._rows

    def solution(self) -> dict[Key, Fraction]:
        """The unknowns that the equations determine."""
        return {key: row.constant / row.terms[key] for key, row in self.reduced().items() if len(row.terms) == 1}
