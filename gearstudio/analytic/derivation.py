"""The written solution of one case: mobility, Willis's equations, the formula, the numbers."""

from collections import Counter
from fractions import Fraction
from math import prod

from gearstudio.analytic.closed_form import Coefficient, Equations
from gearstudio.analytic.entries import Entry, Heading, Remark, chain, in_letters_of, omega, with_decimal
from gearstudio.analytic.kinds import WORDS
from gearstudio.analytic.relations import Relation, closes_differential, main_links, relations
from gearstudio.analytic.speeds import Speeds, chebyshev
from gearstudio.analytic.workings import (
    linear_speeds,
    sign_remarks,
    tie_sizes,
    torques_from_powers,
)
from gearstudio.common import mathml as m
from gearstudio.common.habits import habits
from gearstudio.common.language import _
from gearstudio.scheme.model import FRAME, SETTING, Case, Settled
from gearstudio.scheme.structure import structure
from gearstudio.scheme.words import unit_name


def derive(scheme: Settled, case: Case, speeds: Speeds) -> list[Entry]:
    with in_letters_of(scheme):
        return _derived(scheme, case, speeds) if scheme.links else []


def _derived(scheme: Settled, case: Case, speeds: Speeds) -> list[Entry]:
    found = relations(scheme, case)
    symbols = _symbols(scheme, found)
    entries = _mobility(scheme, case, speeds)
    entries += _equations(scheme, found, symbols) + _spins(scheme, found) + _conditions(scheme, case)
    if speeds.conflict is None:
        equations = Equations(scheme, case, found, symbols)
        if len(case.drives) == 1 and speeds.ratio:
            entries += _ratio(case, speeds.ratio, equations)
        if case.speeds or speeds.ratio in (None, 0):
            entries += _speeds(scheme, case, speeds, equations)
        entries += linear_speeds(scheme, case, speeds) + torques_from_powers(scheme, case, speeds)
    return entries


def ratio_in_teeth(scheme: Settled, case: Case) -> str | None:
    """The whole ratio as one formula, if it has a short one."""
    if not case.input or not case.output or len(case.drives) != 1:
        return None
    found = relations(scheme, case)
    solved = Equations(scheme, case, found, _symbols(scheme, found)).express(case.input, [case.output])
    return "".join(solved[case.output].in_teeth) if solved else None


def _u(first: str, second: str, reference: str = FRAME, primes: int = 0) -> str:
    return m.symbol(
        habits().ratio, m.pair_index(first, second), ("" if reference == FRAME else f"({reference})") + "*" * primes
    )


def _symbols(scheme: Settled, found: list[Relation]) -> list[str]:
    """A letter for each relation and tie. Two between the same links are told apart by stars."""
    seen: Counter[tuple[str, str, str]] = Counter()
    symbols = []
    keys = [((r.first, r.second, r.reference), "") for r in found]
    for key, variator in keys + [((*tie.links, FRAME), tie.variator) for tie in scheme.ties]:
        symbols.append(m.symbol(SETTING, variator) if variator else _u(*key, seen[key]))
        seen[key] += 1
    return symbols


def _mobility(scheme: Settled, case: Case, speeds: Speeds) -> list[Entry]:
    n, p5, p4 = chebyshev(scheme, case)
    count = 3 * n - 2 * p5 - p4
    letters = m.row(m.digits(3), m.symbol("n"), m.MINUS, m.digits(2), m.symbol("p", "5"), m.MINUS, m.symbol("p", "4"))
    numbers = m.row(
        m.digits(3), m.TIMES, m.digits(n), m.MINUS, m.digits(2), m.TIMES, m.digits(p5), m.MINUS, m.digits(p4)
    )
    counted = _(
        "Chebyshev’s formula, with alike planets counted once. Moving links: {n}; turning pairs: {p5}; higher "
        "pairs: {p4}.",
        n=n,
        p5=p5,
        p4=p4,
    )
    entries: list[Entry] = [
        Heading(_("Mobility")),
        Remark(counted),
        chain(m.symbol("W"), letters, numbers, m.exact(Fraction(count))),
    ]
    if count == speeds.mobility:
        return entries
    remark = _(
        "The true mobility is {mobility}: the number of links less the rank of the constraints. The formula differs"
        " because it also counts constraints that only repeat others: {extra} here.",
        mobility=speeds.mobility,
        extra=speeds.mobility - count,
    )
    return [*entries, Remark(remark)]


def _equations(scheme: Settled, found: list[Relation], symbols: list[str]) -> list[Entry]:
    willis: list[Entry] = []
    closing: list[Entry] = []
    plain: list[Entry] = []
    for relation, symbol in zip(found, symbols, strict=False):
        wheels = "–".join(relation.through)
        if relation.reference != FRAME:
            willis += [_stopping(relation), *sign_remarks(relation), *_relation_lines(scheme, relation, symbol)]
        else:
            remark = _(
                "Wheels {wheels} join links {first} and {second}:",
                wheels=wheels,
                first=relation.first,
                second=relation.second,
            )
            (closing if closes_differential(scheme, relation) else plain).extend(
                [Remark(remark), *sign_remarks(relation), *_relation_lines(scheme, relation, symbol)]
            )
    ties: list[Entry] = []
    settings: list[Entry] = []
    for tie, symbol in zip(scheme.ties, symbols[len(found) :], strict=True):
        line = chain(symbol, m.over(*map(omega, tie.links)), *tie_sizes(tie), m.exact(tie.ratio, decimal=True))
        (settings if tie.variator else ties).append(line)
    parts = (
        (_("Willis’s equation"), willis),
        (_("Closing chain"), closing),
        (_("Wheels on fixed axes"), plain),
        (_("Ties"), ties),
        (_("Setting of the variator"), settings),
    )
    return [entry for title, entries in parts if entries for entry in (Heading(title), *entries)]


def _spins(scheme: Settled, found: list[Relation]) -> list[Entry]:
    built, ends = structure(scheme), dict.fromkeys(link for each in found for link in (each.first, each.second))
    words = _("For link {link}, σ is its speed about its own axis, measured against link {holder}.")
    return [Remark(words.format(link=link, holder=built.axis_of[link].base)) for link in ends if built.spins(link)]


def _stopping(relation: Relation) -> Remark:
    return Remark(
        _(WORDS[relation.contacts[0].kind].stopping, link=relation.reference, wheels="–".join(relation.through))
    )


def _relation_lines(scheme: Settled, relation: Relation, symbol: str) -> list[Entry]:
    def relative(link: str, share: int) -> str:
        if not share or relation.reference == FRAME:
            return omega(link)
        return omega(link) + (m.MINUS if share > 0 else m.PLUS) + omega(relation.reference)

    def signed(above: str, below: str) -> str:
        size = m.over(above, below) if above else m.digits(1)
        return m.row(m.NEGATIVE, size) if relation.sign < 0 else size

    sides = [sorted(gears, key=relation.through.index) for gears in (relation.above, relation.below)]
    in_teeth = (
        signed(*(m.THIN.join(m.symbol("z", gear) for gear in gears) for gears in sides)),
        signed(*(m.TIMES.join(m.digits(scheme.gear[gear].teeth) for gear in gears) for gears in sides)),
        m.exact(relation.value),
    )
    first, second = relative(relation.first, relation.shares[0]), relative(relation.second, relation.shares[1])
    if first != second:
        return [chain(symbol, m.over(first, second), *in_teeth)]
    # As a quotient of speeds, a loop would read 1 = u or 0/0.
    if relation.value == 1:
        said = _("The wheels lead back to link {link} with a ratio of 1, which sets no condition.", link=relation.first)
        return [chain(symbol, *in_teeth), Remark(said)]
    said = _("The wheels lead back to link {link} with a ratio other than 1, so they jam:", link=relation.first)
    return [chain(symbol, *in_teeth), Remark(said), chain(first, m.digits(0))]


def _conditions(scheme: Settled, case: Case) -> list[Entry]:
    formulas = [chain(omega(link), m.digits(0)) for link in scheme.stopped(case)]
    formulas += [chain(omega(first), omega(second)) for first, second in case.joined]
    title = _("Held and joined links") if case.joined else _("Held links")
    return [Heading(title), *formulas] if formulas else []


def _worked(symbol: str, definition: list[str], coefficient: Coefficient) -> list[Entry]:
    numbers = with_decimal(
        chain(symbol, coefficient.in_teeth, coefficient.in_numbers, m.exact(coefficient.value)), coefficient.value
    )
    ratios = [] if coefficient.in_ratios == [symbol] else [coefficient.in_ratios]
    if coefficient.in_ratios == coefficient.in_teeth:
        return [chain(symbol, *definition, *ratios, coefficient.in_numbers)]
    return [chain(symbol, *definition, *ratios), Remark(_("In tooth numbers:")), numbers]


def _ratio(case: Case, ratio: Fraction, equations: Equations) -> list[Entry]:
    assert case.input and case.output
    symbol, definition = _u(case.input, case.output), m.over(omega(case.input), omega(case.output))
    entries: list[Entry] = [Heading(_("Ratio"))]
    answer = with_decimal(chain(symbol, definition, m.exact(ratio)), ratio)
    if equations.same[case.input] == equations.same[case.output]:
        return [*entries, Remark(_("The input and the output turn as one.")), answer]
    stages = equations.stages(case.input, case.output)
    if stages is None or prod(stage.value for _first, _second, stage in stages) != ratio:
        return [*entries, _no_formula(), answer]
    if len(stages) == 1:
        return [*entries, Remark(_("We eliminate the other speeds:")), *_worked(symbol, [definition], stages[0][2])]
    for first, second, stage in stages:
        if stage.in_ratios != [_u(first, second)]:
            entries.append(Remark(_("The stage from link {first} to link {second}:", first=first, second=second)))
            entries += _worked(_u(first, second), [m.over(omega(first), omega(second))], stage)
    letters = [(m.TIMES if place else "") + _u(first, second) for place, (first, second, _stage) in enumerate(stages)]
    values = [(m.TIMES if place else "") + _factor(stage[2].value) for place, stage in enumerate(stages)]
    total = with_decimal(chain(symbol, letters, values, m.exact(ratio)), ratio)
    return [*entries, Remark(_("The stages are in series, so their ratios multiply:")), total]


def _no_formula() -> Remark:
    return Remark(_("This train has no short formula in tooth numbers, so the equations are solved in numbers:"))


def _factor(value: Fraction, decimal: bool = False) -> str:
    return m.bracket(m.exact(value, decimal)) if value < 0 else m.exact(value, decimal)


def _speeds(scheme: Settled, case: Case, speeds: Speeds, equations: Equations) -> list[Entry]:
    """The speeds asked for, each as a sum over the given ones."""
    given = case.drives
    named = (case.input, case.output, *scheme.shafts, *map(scheme.driver_of, scheme.linear))
    wanted = [link for link in dict.fromkeys(named) if link and link not in given]
    if len(given) > 1 and not wanted:
        wanted = [link for link in main_links(scheme, case) if not structure(scheme).axis_of[link].parent]
    entries: list[Entry] = []
    for link in wanted:
        value = speeds.of[link]
        if value is None or link in given or link in scheme.stopped(case):
            continue
        if (
            len(given) == 1
            and speeds.ratio
            and link in (case.input, case.output)
            and given.keys() <= {case.input, case.output}
        ):
            (other,) = given
            u = _u(case.input or "", case.output or "")
            letters = u + m.THIN + omega(other) if link == case.input else m.over(omega(other), u)
            known, ratio = m.exact(given[other], decimal=True), m.exact(speeds.ratio)
            if link == case.input:
                numbers = ratio + m.TIMES + (m.bracket(known) if given[other] < 0 else known)
            else:
                numbers = m.over(known, ratio)
            entries.append(with_decimal(chain(omega(link), letters, numbers, m.exact(value)), value))
        else:
            entries += _superposed(link, value, given, equations.express(link, list(given)))
    if speeds.ratio and len(given) > 1 and case.input and case.output:
        quotient = m.over(omega(case.input), omega(case.output))
        entries.append(with_decimal(chain(_u(case.input, case.output), quotient, m.exact(speeds.ratio)), speeds.ratio))
    if not entries:
        return []
    data = [chain(omega(link), m.exact(value, decimal=True)) for link, value in given.items()]
    return [
        Heading(_("Speeds")),
        Remark(_("Given, in {unit}:", unit=unit_name(scheme)) if case.speeds else _("We take:")),
        *data,
        *entries,
    ]


def _superposed(
    link: str, value: Fraction, given: dict[str, Fraction], parts: dict[str, Coefficient] | None
) -> list[Entry]:
    if not parts or sum(part.value * given[name] for name, part in parts.items()) != value:
        remark = (
            _no_formula()
            if parts is None or value
            else Remark(_("The equations leave link {link} at rest:", link=link))
        )
        return [remark, with_decimal(chain(omega(link), m.exact(value)), value)]

    def total(factors: list[str]) -> list[str]:
        return [(m.PLUS if place else "") + factor for place, factor in enumerate(factors)]

    letters = {name: m.symbol("k", m.pair_index(link, name)) for name in parts}
    entries: list[Entry] = [Remark(_("We solve the equations for the speed of link {link}:", link=link))]
    entries.append(chain(omega(link), total([letters[name] + m.THIN + omega(name) for name in parts])))
    entries += [
        chain(letters[name], k.in_ratios, k.in_teeth, k.in_numbers, m.exact(k.value)) for name, k in parts.items()
    ]
    numbers = total([_factor(k.value) + m.TIMES + _factor(given[name], decimal=True) for name, k in parts.items()])
    return [*entries, with_decimal(chain(omega(link), numbers, m.exact(value)), value)]
