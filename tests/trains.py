"""Trains for the tests: the shipped ones with their exact answers, and seeded random ones."""

import json
import random
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

from gearstudio.analytic.speeds import solve_speeds
from gearstudio.common.errors import InputError
from gearstudio.common.resources import RESOURCES
from gearstudio.scheme import edits, growth
from gearstudio.scheme.check import checked, find_case
from gearstudio.scheme.examples import example_names
from gearstudio.scheme.model import FRAME, Case, Link, Scheme, Tie
from gearstudio.scheme.reader import load
from gearstudio.scheme.structure import structure
from gearstudio.study.study import examine

EXPECTED = json.loads((Path(__file__).parent / "cases" / "expected.json").read_text(encoding="utf-8"))
ANSWERED = [(file.removesuffix(".toml"), case) for file, cases in EXPECTED.items() for case in cases]


def path_of(name):
    return RESOURCES / "examples" / f"{name}.toml"


def example(name):
    return load(path_of(name)).scheme


EVERY_CASE = [(name, case.name) for name in example_names() for case in example(name).runs]


def study_of(scheme, case=None):
    scheme = example(scheme) if isinstance(scheme, str) else scheme
    return examine(scheme, find_case(scheme, case))


def with_teeth(name, **teeth):
    scheme = example(name)
    for gear, count in teeth.items():
        scheme = edits.change_gear(scheme, gear.removeprefix("z"), teeth=count)
    return scheme


def with_speed(name, link, speed):
    scheme = example(name)
    return edits.change_case(scheme, 0, speeds=edits.with_value(scheme.runs[0].speeds, link, speed))


def chain(sets):
    """Simple sets in series, each of ratio 5."""
    scheme = Scheme()
    for _ in range(sets):
        scheme = growth.add_stage(scheme, growth.STAGES[0], (18, 27, 72), scheme.output, hold=True)
    return checked(scheme)


def random_train(seed, most_stages=4):
    """Stages of every kind on any axis, coupled by joins, chains, ties and clutches, with a speed for each freedom."""
    chance, scheme = random.Random(seed), Scheme()
    for _ in range(chance.randint(1, most_stages)):
        scheme = _attempt(scheme, _stage, chance)
    scheme = scheme if scheme.links else _stage(scheme, random.Random(1))
    for _ in range(chance.randint(0, 6)):
        scheme = _attempt(scheme, chance.choice([_join, _join, _join, _close, _tie, _clutch, _planet]), chance)
    return _driven(scheme, chance)


def _attempt(scheme, change, chance):
    try:
        changed = checked(change(scheme, chance))
    except (InputError, ValueError):
        return scheme
    return changed if solve_speeds(changed, replace(changed.runs[0], input=None)).mobility else scheme


def _central(scheme):
    return [link for link in scheme.link if structure(scheme).axis_of[link].holder == FRAME]


def _stage(scheme, chance):
    stage = chance.choice([*growth.STAGES, *growth.STAGES[:1] * 4])
    teeth = [part.teeth + chance.randint(-4, 6) for part in stage.parts]
    drivers = list(scheme.link) if chance.random() < 0.15 else _central(scheme)
    return growth.add_stage(scheme, stage, teeth, chance.choice(drivers) if drivers else None, chance.random() < 0.3)


def _join(scheme, chance):
    return edits.join_links(scheme, *chance.sample(_central(scheme), 2))


def _close(scheme, chance):
    teeth = (chance.randint(17, 30), chance.randint(17, 25), chance.randint(60, 80))
    return growth.add_closing_chain(scheme, *chance.sample(_central(scheme), 2), teeth, internal=True)


def _tie(scheme, chance):
    ratio = Fraction(chance.choice([-7, -3, 2, 5]), chance.choice([1, 3, 10]))
    if chance.random() < 0.5:
        scheme, _motor = growth.add_link(scheme, Link("", on=FRAME))
    return replace(scheme, ties=(*scheme.ties, Tie(tuple(chance.sample(_central(scheme), 2)), ratio)))


def _clutch(scheme, chance):
    return edits.change_case(scheme, 0, joined=(*scheme.runs[0].joined, tuple(chance.sample(_central(scheme), 2))))


def _planet(scheme, chance):
    """A planet or idler between any wheels that will take one; with internal teeth now and then."""
    mates = chance.sample(list(scheme.gear), chance.randint(1, 2))
    scheme = growth.add_planet(scheme, chance.choice([FRAME, *scheme.link]), chance.randint(17, 30), 1, mates)
    ring = chance.random() < 0.3
    return edits.change_gear(scheme, scheme.links[-1].gears[0].name, internal=True, teeth=97) if ring else scheme


def _driven(scheme, chance):
    case = Case(joined=scheme.runs[0].joined)
    scheme = replace(scheme, input=None, output=None)
    while unknown := [link for link, speed in solve_speeds(scheme, case).of.items() if speed is None]:
        link = chance.choice([link for link in unknown if link in _central(scheme)] or unknown)
        if case.speeds and chance.random() < 0.6:
            case = replace(case, held=(*case.held, link))
        else:
            case = replace(
                case, speeds=(*case.speeds, (link, Fraction(chance.randint(1, 3000), chance.choice([1, -1, 10]))))
            )
    turning = [link for link, speed in solve_speeds(scheme, case).of.items() if speed]
    driven = [link for link in turning if link in _central(scheme) and link not in case.drives] or turning
    return checked(replace(scheme, input=case.speeds[0][0], output=chance.choice(driven), cases=(case,)))
