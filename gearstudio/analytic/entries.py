"""What a written solution is made of."""

import itertools
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction

from gearstudio.common import mathml as m
from gearstudio.common.notation import decimal_text, number
from gearstudio.common.records import record
from gearstudio.common.terms import Quantity
from gearstudio.common.working import Line, pieces
from gearstudio.scheme.model import Scheme
from gearstudio.scheme.structure import Structure, structure


@record
class Heading:
    text: str


@record
class Remark:
    text: str


@record
class Formula:
    pieces: tuple[str, ...]
    """MathML fragments; a line may break between any two."""
    numbered: bool = True
    """Whether a document that numbers its formulas gives it a number."""


@record
class Table:
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    turnable: bool = False
    """It reads as well with its rows as columns, where that is narrower."""
    title: str = ""
    """A document gives it a number and a caption."""
    shares_values: bool = False
    """In a row whose last cell is empty, the value before it stands across both columns."""

    def is_shared(self, row: Sequence[str]) -> bool:
        return self.shares_values and not row[-1]


Entry = Heading | Remark | Formula | Table


def as_text(entry: Entry) -> str:
    if isinstance(entry, Table):
        return "\n".join(map("\t".join, (entry.header, *entry.rows)))
    return m.plain("".join(entry.pieces)) if isinstance(entry, Formula) else entry.text


def chain(*sides: str | list[str]) -> Formula:
    """a = b = c, leaving out a side that repeats the one before it."""
    parts = [[side] if isinstance(side, str) else side for side in sides]
    joined = list(parts[0])
    for before, part in itertools.pairwise(parts):
        if m.skeleton("".join(part)) != m.skeleton("".join(before)):
            joined += [m.EQUALS + part[0], *part[1:]]
    return Formula(tuple(joined))


def with_decimal(formula: Formula, value: Fraction) -> Formula:
    if value.denominator == 1:
        return formula
    shown = number(value, 6)
    ends = len((decimal_text(abs(value)) or "?" * 9).replace(".", "").lstrip("0")) <= 6
    return Formula((*formula.pieces, (m.EQUALS if ends else m.ABOUT) + m.digits(shown)))


_lettered: ContextVar[Structure] = ContextVar("lettered")


@contextmanager
def in_letters_of(scheme: Scheme) -> Iterator[None]:
    """For the length of a block, `omega` writes the speeds of this train."""
    before = _lettered.set(structure(scheme))
    try:
        yield
    finally:
        _lettered.reset(before)


def omega(link: str) -> str:
    """With the letter that the pictures give it: ω, n, or σ for a spin."""
    return m.symbol(_lettered.get().letter(link), link)


def approximately(formula: Formula, value: float, unit: str = "") -> Formula:
    shown = number(value, 5)
    sign = m.EQUALS if shown == number(value, 12) else m.ABOUT
    return Formula((*formula.pieces, sign + m.digits(shown) + (m.text(f"\u00a0{unit}") if unit else "")))


def rounded(value: Fraction | float) -> str:
    shown = m.digits(number(value, 5))
    return m.bracket(shown) if value < 0 else shown


def worked(line: Line, numbered: bool = True) -> Formula:
    """A quantity that is only given gets no number."""
    return Formula(pieces(line), numbered and not (isinstance(line, Quantity) and line.formula is None))
