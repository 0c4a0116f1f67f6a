"""The tabular method: the train locked, then each carrier held, then the sum. It uses no other solution."""

from dataclasses import replace
from fractions import Fraction

from gearstudio.analytic.entries import (
    Entry,
    Formula,
    Heading,
    Remark,
    Table,
    chain,
    in_letters_of,
    omega,
    with_decimal,
)
from gearstudio.analytic.relations import relations
from gearstudio.common import mathml as m
from gearstudio.common.habits import habits
from gearstudio.common.language import _
from gearstudio.common.linear import System
from gearstudio.common.notation import fraction, number_or_dash
from gearstudio.common.records import record
from gearstudio.scheme.contacts import Contact
from gearstudio.scheme.model import FRAME, Case, Settled
from gearstudio.scheme.structure import structure

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
Terms = dict[str, Fraction]
"""A speed, as the factor of each of the letters x and y."""


@record
class _Set:
    """A carrier and the wheels that mesh about it. `index` tells its x and y from those of the others."""

    carrier: str
    index: str
    locked: dict[str, int]
    """The turns of each link for one of the carrier, with nothing rolling: none for a spin about a crossing axis."""
    held: dict[str, Fraction]
    """And for one of the first wheel, with the carrier held."""

    def terms(self, link: str) -> Terms:
        both = {f"y{self.index}": Fraction(self.locked[link]), f"x{self.index}": self.held[link]}
        return {letter: factor for letter, factor in both.items() if factor}


def tabulate(scheme: Settled, case: Case) -> list[Entry]:
    """Empty for a train with no carrier."""
    sets = _sets(scheme)
    if not sets:
        return []
    with in_letters_of(scheme):
        system: System[str] = System()
        conditions = [formula for equation in _conditions(scheme, case, sets) for formula in _added(system, *equation)]
        entries = [entry for each in sets for entry in _table(each)]
        entries += [Heading(_("Conditions")), *(formula for formula in conditions if formula)]
        if None in conditions:
            return [*entries, Remark(_("These conditions contradict each other."))]
        return entries + _solved(case, sets, system.solution())


def _sets(scheme: Settled) -> list[_Set]:
    waiting, found = [c for c in structure(scheme).contacts if c.reference != FRAME], list[_Set]()
    while waiting:
        first = waiting[0]
        ranks = [(n == first.reference, structure(scheme).axis_of[n].holder == first.reference) for n in first.links]
        side = ranks.index(min(ranks))  # a central wheel, where there is one
        each = _Set(first.reference, str(len(found) + 1), {first.reference: 1}, {first.reference: Fraction(0)})
        each.locked[first.links[side]], each.held[first.links[side]] = first.shares[side], Fraction(1)
        while contact := next((c for c in waiting if _reaches(each, c)), None):
            waiting.remove(contact)
            known = int(contact.links[0] not in each.held or contact.links[0] == each.carrier)
            if (link := contact.links[1 - known]) not in each.held:
                ratio = contact.sense * Fraction(contact.gears[known].teeth, contact.gears[1 - known].teeth)
                each.locked[link], each.held[link] = contact.shares[1 - known], ratio * each.held[contact.links[known]]
        found.append(each)
    return [replace(found[0], index="")] if len(found) == 1 else found


def _reaches(each: _Set, contact: Contact) -> bool:
    return contact.reference == each.carrier and any(n in each.held and n != each.carrier for n in contact.links)


def _cell(terms: Terms) -> str:
    words = ""
    for letter, factor in terms.items():
        size = "" if abs(factor) == 1 else f"({fraction(abs(factor))})" if factor.denominator > 1 else str(abs(factor))
        words += (" − " if factor < 0 else " + ") + size + letter.translate(_SUBSCRIPTS)
    return words.removeprefix(" + ").replace(" − ", "−", words.startswith(" − ")) or "0"


def _table(each: _Set) -> list[Entry]:
    x, y, links = f"x{each.index}", f"y{each.index}", list(each.held)
    words = _(
        "Lock the set, and give the whole of it the speed {y}. Then hold the carrier, give link {link} the speed {x}, "
        "and go on from mesh to mesh. The true speeds are the sums.",
        y=y.translate(_SUBSCRIPTS),
        link=links[1],
        x=x.translate(_SUBSCRIPTS),
    )
    rows = [
        [name, *(_cell({k: v for k, v in each.terms(link).items() if k in letters}) for link in links)]
        for name, letters in ((_("Locked"), [y]), (_("Carrier held"), [x]), (_("Sum"), [x, y]))
    ]
    return [
        Heading(_("Table for carrier {link}", link=each.carrier)),
        Remark(words),
        Table([_("Link"), *links], rows, True),
    ]


_Equation = tuple[str, Terms, Terms, Fraction]
"""What it is about, in MathML; its left and right sides; and a number added to the right one."""


def _conditions(scheme: Settled, case: Case, sets: list[_Set]) -> list[_Equation]:
    """A link that is in no table keeps its own speed as a letter."""
    forms = {
        link: [each.terms(link) for each in sets if link in each.held] or [{f"ω{link}": Fraction(1)}]
        for link in scheme.link
    }
    zero, of = Fraction(0), {link: own[0] for link, own in forms.items()}
    found = [(omega(link), own[0], other, zero) for link, own in forms.items() for other in own[1:]]
    found += [(omega(link), of[link], {}, zero) for link in scheme.stopped(case)]
    steps = [(r.first, r.second, r.value) for r in relations(scheme, case) if r.reference == FRAME]
    steps += [(*tie.links, tie.ratio) for tie in scheme.ties] + [(*pair, Fraction(1)) for pair in case.joined]
    for first, second, ratio in steps:
        about = omega(first) + m.EQUALS + _sum({f"ω{second}": ratio})
        found.append((about, of[first], {letter: ratio * factor for letter, factor in of[second].items()}, zero))
    for each in sets:  # a loop of meshes about one carrier that does not close stops them all
        for contact in (c for c in structure(scheme).contacts if _reaches(each, c)):
            first_end, second_end = (g.teeth * each.held[n] for g, n in zip(contact.gears, contact.links, strict=True))
            if first_end != contact.sense * second_end:
                found.append((m.text(contact.title), {f"x{each.index}": Fraction(1)}, {}, zero))
    return found + [(omega(link), of[link], {}, speed) for link, speed in case.drives.items()]


def _letter(name: str) -> str:
    return omega(name[1:]) if name[0] == "ω" else m.symbol(name[0], name[1:])


def _sum(terms: Terms) -> str:
    parts = [
        ((m.MINUS if factor < 0 else m.PLUS) if place else (m.NEGATIVE if factor < 0 else ""))
        + (m.exact(abs(factor)) + m.THIN if abs(factor) != 1 else "")
        + _letter(letter)
        for place, (letter, factor) in enumerate(terms.items())
    ]
    return m.row(*parts) if parts else m.digits(0)


def _added(system: System[str], about: str, left: Terms, right: Terms, number: Fraction) -> list[Formula | None]:
    """The equation as it is written, and None after it if it contradicts those before."""
    rest = system.add({key: left.get(key, 0) - right.get(key, 0) for key in left | right}, number)
    value = m.EQUALS + (_sum(right) if right else m.exact(number, decimal=True))
    plain = all(letter[0] == "ω" for letter in left | right)
    written = Formula((_sum(left), value) if plain else (about + m.text(":\u00a0\u00a0"), _sum(left), value))
    return [written, *([None] if rest.constant and not rest.terms else [])]


def _solved(case: Case, sets: list[_Set], values: dict[str, Fraction]) -> list[Entry]:
    def value(terms: Terms) -> Fraction | None:
        return sum((v * values[k] for k, v in terms.items()), Fraction(0)) if values.keys() >= terms.keys() else None

    speeds = {letter[1:]: own for letter, own in values.items() if letter[0] == "ω"}
    entries: list[Entry] = [Heading(_("Solution"))]
    for each in sets:
        letters = [letter for letter in (f"x{each.index}", f"y{each.index}") if letter in values]
        entries += [with_decimal(chain(_letter(letter), m.exact(values[letter])), values[letter]) for letter in letters]
        sums = {link: value(each.terms(link)) for link in each.held}
        speeds |= {link: own for link, own in sums.items() if own is not None}
        entries.append(Table([_("Link"), *sums], [[_("Sum"), *map(number_or_dash, sums.values())]], True))
    if case.input in speeds and case.output and speeds.get(case.output):
        ratio, symbol = (
            speeds[case.input] / speeds[case.output],
            m.symbol(habits().ratio, m.pair_index(case.input, case.output)),
        )
        entries.append(
            with_decimal(chain(symbol, m.over(omega(case.input), omega(case.output)), m.exact(ratio)), ratio)
        )
    return entries
