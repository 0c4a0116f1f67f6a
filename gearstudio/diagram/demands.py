"""What the links must reach besides their own wheels: the outside, the frame, a brake or a clutch."""

from dataclasses import dataclass

from gearstudio.scheme.model import Case, Scheme


@dataclass(frozen=True)
class Demands:
    exits: tuple[tuple[str, int], ...]
    """Each shaft that reaches outside, with the side it would rather take: −1 left, +1 right, 0 either."""
    grounded: tuple[str, ...]
    brakes: tuple[str, ...]
    clutches: tuple[tuple[str, str], ...]


def is_gearbox(scheme: Scheme) -> bool:
    """Whether the cases are gears of one machine, which one section with its brakes and clutches then serves."""
    first = scheme.runs[0]
    return (
        all((case.input, case.output) == (first.input, first.output) for case in scheme.runs)
        and len({(frozenset(case.held), frozenset(case.joined)) for case in scheme.runs}) > 1
        and {link for case in scheme.runs for link in case.held}.isdisjoint(_shafts(scheme, scheme.runs))
    )


def shift_elements(cases: tuple[Case, ...]) -> tuple[tuple[str, ...], tuple[tuple[str, str], ...]]:
    """The brakes and the clutches that these cases use, in order of first use."""
    clutches: dict[frozenset[str], tuple[str, str]] = {}
    for pair in (pair for case in cases for pair in case.joined):
        clutches.setdefault(frozenset(pair), pair)
    return tuple(dict.fromkeys(link for case in cases for link in case.held)), tuple(clutches.values())


def demands(scheme: Scheme, case: Case) -> Demands:
    gearbox = is_gearbox(scheme)
    cases = scheme.runs if gearbox else (case,)
    brakes, clutches = shift_elements(cases)
    grounded = tuple(link.name for link in scheme.links if link.fixed or (link.name in brakes and not gearbox))
    sides = {case.output: 1, case.input: -1}
    for tie in scheme.ties:
        for link, other in (tie.links, tie.links[::-1]):
            sides.setdefault(link, sides.get(other, 0))
    exits = tuple((link, sides.get(link, 0)) for link in _shafts(scheme, cases) if link not in grounded)
    return Demands(exits, grounded, tuple(link for link in brakes if link not in grounded), clutches)


def _shafts(scheme: Scheme, cases: tuple[Case, ...]) -> list[str]:
    named = [link for case in cases for link in (case.input, case.output, *dict(case.speeds), *dict(case.torques))]
    named += [*scheme.shafts, *(link for tie in scheme.ties for link in tie.links)]
    return [link for link in dict.fromkeys(named) if link]
