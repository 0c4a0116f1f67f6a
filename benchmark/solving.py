"""Both methods against sympy, a long chain against a short one, and the tooth search against loops."""

import math
from collections.abc import Iterator
from fractions import Fraction

import numpy as np
import sympy

from benchmark.timing import Row, in_turn, milliseconds
from gearstudio.design.teeth import Wanted, find_teeth
from gearstudio.scheme import stages
from gearstudio.scheme.examples import load_example
from gearstudio.scheme.model import Scheme
from gearstudio.scheme.structure import structure
from gearstudio.study.study import examine
from gearstudio.teeth.involute import internal_clears

_TEETH = range(17, 201)
_RATIO, _TOLERANCE, _PLANETS = 12, 0.01, 3


def both_methods(scheme: Scheme) -> float:
    structure.cache_clear()
    return milliseconds(lambda: examine(scheme, scheme.runs[0]))


def wolfrom() -> Iterator[Row]:
    scheme = load_example("wolfrom")
    contacts, case = structure(scheme).contacts, scheme.runs[0]

    def symbolic() -> None:
        speed, z = (
            {name: sympy.Symbol(letter + name) for name in names}
            for letter, names in (("w", scheme.link), ("z", scheme.gear))
        )
        equations = [speed[case.input] - 1, *(speed[link] for link in scheme.stopped(case))]
        for contact in contacts:
            first, second = (
                z[g.name] * (speed[n] - speed[contact.reference])
                for g, n in zip(contact.gears, contact.links, strict=True)
            )
            equations.append(first - contact.sense * second)
        assert sympy.linsolve(equations, list(speed.values()))

    def baseline() -> float:
        sympy.core.cache.clear_cache()
        return milliseconds(symbolic)

    yield Row("Both methods on the 3K reducer", *in_turn(lambda: both_methods(scheme), baseline, 41), "ms", 1 / 20)


def chain() -> Iterator[Row]:
    schemes = [Scheme()]
    for _set in range(40):
        schemes.append(stages.add_stage(schemes[-1], stages.STAGES[0], (18, 27, 72), schemes[-1].output, hold=True))
    times = in_turn(lambda: both_methods(schemes[40]), lambda: both_methods(schemes[4]), 21)
    yield Row("Both methods on a chain of 40 sets", *times, "ms", 30)


def _passes(sun: int, rim: int, second: int, ring: int) -> bool:
    return (
        abs((1 + rim * ring / (sun * second)) / _RATIO - 1) <= _TOLERANCE + 1e-12
        and (sun * second + ring * rim) % (_PLANETS * math.gcd(rim, second)) == 0
        and (sun + rim) * math.sin(math.pi / _PLANETS) > max(rim, second) + 2
    )


def _without_interference(sets: list[tuple[int, ...]]) -> set[tuple[int, ...]]:
    teeth = np.array(sets)
    return set(map(tuple, teeth[internal_clears(teeth[:, 2], teeth[:, 3])].tolist()))


def _four_loops() -> set[tuple[int, ...]]:
    return _without_interference(
        [
            (a, g, f, b)
            for a in _TEETH
            for g in _TEETH
            for f in _TEETH
            for b in _TEETH
            if a + g == b - f and _passes(a, g, f, b)
        ]
    )


def _three_loops() -> set[tuple[int, ...]]:
    return _without_interference(
        [
            (a, g, f, b)
            for a in _TEETH
            for g in _TEETH
            for f in _TEETH
            if (b := a + g + f) <= _TEETH[-1] and _passes(a, g, f, b)
        ]
    )


def teeth() -> Iterator[Row]:
    scheme = load_example("stepped-planet")
    wanted = Wanted(Fraction(_RATIO), Fraction(100 * _TOLERANCE), _PLANETS, _TEETH[0], _TEETH[-1])
    found = set(map(tuple, find_teeth(scheme, scheme.runs[0], wanted).teeth.tolist()))

    def same(loops: set[tuple[int, ...]]) -> None:
        if loops != found:
            raise SystemExit("The search and the loops disagree.")

    ours, three = in_turn(
        lambda: milliseconds(lambda: find_teeth(scheme, scheme.runs[0], wanted)),
        lambda: milliseconds(lambda: same(_three_loops())),
        5,
    )
    yield Row(
        "Tooth sets, against a loop for each wheel", ours, milliseconds(lambda: same(_four_loops())), "ms", 1 / 100
    )
    yield Row("Tooth sets, against loops with the ring computed", ours, three, "ms", 1 / 100)
