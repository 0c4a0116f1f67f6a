"""One speed in terms of others: in the partial ratios, in tooth numbers, and with the numbers put in."""

from fractions import Fraction
from math import prod

from gearstudio.analytic.elimination import Equation, Polynomial, Ring, eliminate, lowest_terms, series
from gearstudio.analytic.relations import Relation
from gearstudio.analytic.typesetting import Alphabet, quotient
from gearstudio.common import mathml as m
from gearstudio.common.records import record
from gearstudio.scheme.model import FRAME, Case, Settled

MAX_EQUATIONS = 10
MAX_SHOWN_TERMS = 40


@record
class Coefficient:
    """A ratio of two speeds in its three written forms, each in pieces, and its value."""

    in_ratios: list[str]
    in_teeth: list[str]
    in_numbers: list[str]
    value: Fraction


class Equations:
    """The relations and ties of one case, with joined links made one and stopped links dropped."""

    def __init__(self, scheme: Settled, case: Case, relations: list[Relation], symbols: list[str]) -> None:
        """`symbols` has the letter of each relation and then of each tie."""
        ties = [tie.ratio for tie in scheme.ties]
        teeth = [Fraction(gear.teeth) for gear in scheme.gear.values()]
        self._ratios, self._teeth = Ring([r.value for r in relations] + ties), Ring(teeth + ties)
        self._ratio_letters = Alphabet(symbols, m.THIN)
        self._tooth_letters = Alphabet(
            [m.symbol("z", gear) for gear in scheme.gear] + symbols[len(relations) :], m.THIN
        )
        shown = [m.exact(value, decimal=True) for value in teeth + ties]
        self._numbers = Alphabet(
            [m.bracket(s) if v.numerator < 0 else s for s, v in zip(shown, teeth + ties, strict=True)], m.TIMES
        )
        self.same = joined_as_one(scheme, case)
        letter = dict(zip(scheme.gear, self._teeth.letters, strict=False))
        self._in_ratios, self._in_teeth = [], []
        for relation, ratio in zip(relations, self._ratios.letters, strict=False):
            above, below = (
                prod((letter[g] for g in gears), start=self._teeth.one) for gears in (relation.above, relation.below)
            )
            ends = (relation.first, relation.second, relation.reference, relation.shares)
            self._in_ratios.append(self._equation(*ends, ratio, self._ratios.one))
            self._in_teeth.append(self._equation(*ends, relation.sign * above, below))
        for place, tie in enumerate(scheme.ties):
            ends = (*tie.links, FRAME, (1, 1))
            self._in_ratios.append(
                self._equation(*ends, self._ratios.letters[len(relations) + place], self._ratios.one)
            )
            self._in_teeth.append(self._equation(*ends, self._teeth.letters[len(teeth) + place], self._teeth.one))
        self._drop_still({FRAME, *(self.same[link] for link in scheme.stopped(case))})

    def _equation(
        self, first: str, second: str, reference: str, shares: tuple[int, int], top: Polynomial, bottom: Polynomial
    ) -> Equation:
        equation: Equation = {}
        for link, share, factor in ((first, shares[0], bottom), (second, shares[1], -top)):
            for name, part in ((link, factor), (reference, -share * factor)):
                equation[self.same[name]] = equation.get(self.same[name], 0) + part
        return equation

    def _drop_still(self, still: set[str]) -> None:
        """Take out the stopped links, and those that they stop in turn."""
        while still:
            for rows in (self._in_ratios, self._in_teeth):
                rows[:] = [{k: v for k, v in row.items() if k not in still and v != 0} for row in rows]
            still = {link for row in self._in_teeth if len(row) == 1 for link, v in row.items() if self._teeth.value(v)}

    def stages(self, first: str, last: str) -> list[tuple[str, str, Coefficient]] | None:
        """The stages in series between two links, each with ω(from)/ω(to)."""
        found = []
        for start, end, rows in series([set(row) for row in self._in_ratios], self.same[first], self.same[last]):
            solved = self.express(start, [end], rows)
            if not solved:
                return None
            found.append((start, end, solved[end]))
        return found

    def express(self, target: str, known: list[str], rows: list[int] | None = None) -> dict[str, Coefficient] | None:
        """k for each known link in ω(target) = Σ k·ω(known). None if no formula is short enough to be of use."""
        rows = list(range(len(self._in_ratios))) if rows is None else rows
        target, stand_ins = self.same[target], {self.same[link]: link for link in reversed(known)}
        if len(rows) > MAX_EQUATIONS or target in stand_ins:
            return None
        by_ratios = eliminate(self._ratios, [lowest_terms(self._in_ratios[i]) for i in rows], target, list(stand_ins))
        by_teeth = eliminate(self._teeth, [lowest_terms(self._in_teeth[i]) for i in rows], target, list(stand_ins))
        if by_ratios is None or by_teeth is None or max(map(len, by_teeth.values())) > MAX_SHOWN_TERMS:
            return None
        return {
            link: Coefficient(
                quotient(-by_ratios.get(key, 0), by_ratios[target], self._ratio_letters),
                quotient(-by_teeth[key], by_teeth[target], self._tooth_letters),
                quotient(-by_teeth[key], by_teeth[target], self._numbers),
                -self._teeth.value(by_teeth[key]) / self._teeth.value(by_teeth[target]),
            )
            for key, link in reversed(stand_ins.items())
            if key in by_teeth
        }


def joined_as_one(scheme: Settled, case: Case) -> dict[str, str]:
    """For each link, the one that stands for all those clutched to it: the input or output if it is among them."""
    same = {link: link for link in (*scheme.link, FRAME)}
    for pair in case.joined:
        kept, gone = sorted((same[link] for link in pair), key=lambda link: link not in (case.input, case.output))
        same = {link: kept if stand_in == gone else stand_in for link, stand_in in same.items()}
    return same
