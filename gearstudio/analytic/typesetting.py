"""A quotient of two polynomials, written as one would on a blackboard."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction

from gearstudio.analytic.elimination import Polynomial, factors_of, terms
from gearstudio.common import mathml as m
from gearstudio.common.records import record


@record
class Alphabet:
    """How to show each letter of a ring, and what stands between two that are multiplied."""

    letters: Sequence[str]
    times: str

    def product(self, size: int, letters: Sequence[int], brackets: Sequence[str] = ()) -> str:
        factors = [self.letters[letter] for letter in letters] + list(brackets)
        return self.times.join([m.digits(size), *factors] if size != 1 or not factors else factors)


def quotient(top: Polynomial, bottom: Polynomial, alphabet: Alphabet) -> list[str]:
    """The formula in pieces, between which a line may break."""
    if top == 0:
        return [m.digits(0)]
    common = top.gcd(bottom)
    top, bottom = top / common, bottom / common
    if len(bottom) == 1 and len(top) <= 4:
        ((divisor, below),) = terms(bottom)
        return _sum([_reduced(Fraction(size, divisor), above, below, alphabet) for size, above in _by_size(top, below)])
    (top_sign, above), (bottom_sign, underneath) = _factored(top, alphabet), _factored(bottom, alphabet)
    return _sum([(top_sign * bottom_sign, above if underneath == m.digits(1) else m.over(above, underneath))])


def _by_size(top: Polynomial, below: list[int]) -> list[tuple[int, list[int]]]:
    """Simplest fraction first, as in 1 + z₃/z₁."""
    divisor = Counter(below)
    return sorted(terms(top), key=lambda term: ((Counter(term[1]) - divisor) + (divisor - Counter(term[1]))).total())


def _reduced(size: Fraction, above: list[int], below: list[int], alphabet: Alphabet) -> tuple[int, str]:
    top = alphabet.product(abs(size.numerator), list((Counter(above) - Counter(below)).elements()))
    bottom = alphabet.product(size.denominator, list((Counter(below) - Counter(above)).elements()))
    return (1 if size > 0 else -1), top if bottom == m.digits(1) else m.over(top, bottom)


def _sum(signed: list[tuple[int, str]]) -> list[str]:
    (sign, first), *rest = signed
    return [
        m.row(m.NEGATIVE, first) if sign < 0 else first,
        *((m.PLUS if s > 0 else m.MINUS) + term for s, term in rest),
    ]


def _factored(polynomial: Polynomial, alphabet: Alphabet) -> tuple[int, str]:
    content, factors = factors_of(polynomial)
    sign, letters, sums = (1 if content > 0 else -1), [], []
    for parts, power in factors:
        if len(parts) == 1:
            letters += parts[0][1] * power
            continue
        lead = 1 if parts[0][0] > 0 else -1
        sign *= lead**power
        sums += ["".join(_sum([(lead * size, alphabet.product(abs(size), inside)) for size, inside in parts]))] * power
    if len(sums) == 1 and not letters and abs(content) == 1:
        return sign, sums[0]
    return sign, alphabet.product(abs(content), sorted(letters), [m.bracket(inside) for inside in sums])
