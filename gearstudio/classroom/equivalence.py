"""Whether what a student wrote is a given function of the teeth."""

import random
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction

from gearstudio.classroom.chains import Teeth
from gearstudio.classroom.expression import Term
from gearstudio.common.errors import InputError
from gearstudio.common.linear import System
from gearstudio.scheme.coaxiality import Coaxiality, axis_pairs
from gearstudio.scheme.model import Scheme

ROUNDING = Fraction(1, 200)
"""What three significant figures can lose."""
Truth = Callable[[Teeth], Fraction | None]


def teeth_of(scheme: Scheme) -> dict[str, Fraction]:
    return {name: Fraction(gear.teeth) for name, gear in scheme.gear.items()}


def gives(scheme: Scheme, term: Term, wanted: Fraction) -> bool:
    """Exactly, unless it has a decimal that may have been rounded: then to that decimal's last digit."""
    value, given = term.value(teeth_of(scheme)), {abs(size) for tie in scheme.ties for size in (tie.ratio, *tie.sizes)}
    numbers = term.words("number")
    rounded = [word for word in numbers if ("." in word or len(numbers) == 1) and Fraction(word) not in given]
    digits = [int(word.replace(".", "")) for word in rounded]
    reach = min(ROUNDING, sum((Fraction(1, own) for own in digits if own >= 100), Fraction(0)))
    return value == wanted or abs(value - wanted) < reach * abs(wanted)


def holds_for_other_teeth(scheme: Scheme, term: Term, truth: Truth) -> bool:
    """A formula that is right only because two wheels happen to be equal is not. It may rely on coaxiality."""
    chance, own, letters = random.Random(1), teeth_of(scheme), term.words("z")
    for teeth in (
        own | {name: own[name] + chance.randint(100, 900) for name in letters},
        _coaxial_teeth(scheme, chance),
    ):
        with suppress(InputError, ZeroDivisionError):
            wanted = truth(teeth)
            if (
                wanted is None
                or abs(term.value(teeth) - wanted) <= abs(wanted) * abs(term.value(own) / (truth(own) or 1) - 1) * 5
            ):
                return True
    return not letters


def _coaxial_teeth(scheme: Scheme, chance: random.Random) -> dict[str, Fraction]:
    """Others that keep every equality of centre distances that the train has."""
    system, own = System[str](), teeth_of(scheme)
    for contacts in axis_pairs(scheme).values():
        for factors, _zero in (Coaxiality(a, b).equation(scheme) for a in contacts for b in contacts if a is not b):
            if not sum(factor * own[gear] for gear, factor in factors.items()):
                system.add(factors)
    for gear, teeth in own.items():
        system.add({gear: 1}, teeth * 1000 + chance.randint(1000, 9000))
    return system.solution()
