"""What the links must reach besides their own wheels: the outside, the frame, a brake or a clutch."""

from gearstudio.common.notation import number
from gearstudio.common.records import record
from gearstudio.diagram.parts import Sign
from gearstudio.scheme.kinds import TieKind
from gearstudio.scheme.model import Case, Scheme
from gearstudio.scheme.structure import structure

TIE_SIGNS = {
    TieKind.REDUCER: Sign.REDUCER,
    TieKind.BELT: Sign.BELT,
    TieKind.CHAIN: Sign.CHAIN,
    TieKind.COUPLING: Sign.COUPLING,
}


@record
class Tail:
    """Something that sits on the end of a shaft."""

    sign: Sign
    name: str
    """Of a linear end, or the number of a band."""
    radius: float = 0.0
    """In mm, where the file gives one."""
    mate: float = 1.0
    """For a pulley or a sprocket, how many times larger the other one is."""


@record
class Exit:
    link: str
    side: int
    """The end that it would rather take: −1 left, +1 right, 0 either."""
    arrow: Sign | None = None
    tails: tuple[Tail, ...] = ()
    firm: bool = False
    """It is to take that end at almost any cost, as when the user has chosen it."""


@record
class Band:
    """A tie, a variator, or a clutch between links on different axes."""

    sign: Sign
    links: tuple[str, str]
    name: str = ""


@record
class Demands:
    exits: tuple[Exit, ...]
    grounded: tuple[str, ...]
    brakes: tuple[str, ...]
    clutches: tuple[tuple[str, str], ...]
    bands: tuple[Band, ...]


def is_gearbox(scheme: Scheme) -> bool:
    """Whether the cases are gears of one machine, which one drawing with its brakes and clutches then serves."""
    first = scheme.runs[0]
    return (
        all((case.input, case.output) == (first.input, first.output) for case in scheme.runs)
        and len({(frozenset(case.held), frozenset(case.joined)) for case in scheme.runs}) > 1
        and {link for case in scheme.runs for link in case.held}.isdisjoint(_shafts(scheme, scheme.runs))
    )


def demands(scheme: Scheme, case: Case) -> Demands:
    gearbox, axis_of = is_gearbox(scheme), structure(scheme).axis_of
    cases = scheme.runs if gearbox else (case,)
    brakes = [element.links[0] for element in scheme.elements if element.to_frame]
    brakes += [link for run in cases for link in run.held if gearbox]
    grounded = tuple(link for link in scheme.stopped(case) if scheme.link[link].fixed or link not in brakes)
    pairs = [(element.links[0], element.links[1]) for element in scheme.elements if not element.to_frame]
    pairs = list({frozenset(pair): pair for pair in (*pairs, *(p for run in cases for p in run.joined))}.values())
    bands = [Band(TIE_SIGNS[tie.kind], tie.links, number(tie.ratio)) for tie in scheme.ties]
    bands += [Band(Sign.BELT, variator.links, variator.name) for variator in scheme.variators]
    bands += [Band(Sign.FAR_CLUTCH, pair) for pair in pairs if axis_of[pair[0]] is not axis_of[pair[1]]]
    return Demands(
        _exits(scheme, case, [link for link in _shafts(scheme, cases) if link not in grounded], bands),
        grounded,
        tuple(link for link in dict.fromkeys(brakes) if link not in grounded),
        tuple(pair for pair in pairs if axis_of[pair[0]] is axis_of[pair[1]]),
        tuple(bands),
    )


def _exits(scheme: Scheme, case: Case, shafts: list[str], bands: list[Band]) -> tuple[Exit, ...]:
    tails: dict[str, list[Tail]] = {link: [] for link in shafts}
    sides = {case.output: 1, case.input: -1}
    for end in scheme.linear:
        if not end.rack:
            tail = Tail(Sign.DRUM if end.drum else Sign.SCREW, end.name, float(end.diameter or 0) / 2)
            tails.setdefault(scheme.driver_of(end), []).append(tail)
    for place, band in enumerate(bands):
        diameters = scheme.ties[place].diameters if place < len(scheme.ties) else None
        sign = Sign.PULLEY if band.sign in (Sign.BELT, Sign.CHAIN) else Sign.FLANGE
        radii = [float(diameter) / 2 for diameter in diameters] if diameters else [0.0, 0.0]
        ratio = abs(float(scheme.ties[place].ratio)) if sign is Sign.PULLEY and place < len(scheme.ties) else 1.0
        for link, other, radius, mate in zip(band.links, band.links[::-1], radii, (ratio, 1 / ratio), strict=True):
            sides.setdefault(link, sides.get(other, 0))
            tails.setdefault(link, []).append(Tail(sign, str(place), radius, mate))
    arrows = {case.output: Sign.OUTPUT, case.input: Sign.INPUT}
    exits, built = [], structure(scheme)
    for link, own in tails.items():
        chosen, arrow = scheme.drawing.end_side(link), arrows.get(link)
        side, firm = chosen or sides.get(link, 0), bool(chosen)
        if arrow and own and built.axis_of[link].links == (link,) and not scheme.link[link].gears:
            # A motor's shaft: the power comes in at one end and leaves at the other.
            exits += [Exit(link, side, arrow, (), firm), Exit(link, -side, None, tuple(own), firm)]
        else:
            exits.append(Exit(link, side, arrow, tuple(own), firm))
    return tuple(exits)


def _shafts(scheme: Scheme, cases: tuple[Case, ...]) -> list[str]:
    named = [link for case in cases for link in (case.input, case.output, *dict(case.speeds), *case.loaded)]
    named += [*scheme.shafts, *(link for tie in scheme.ties_in(cases[0]) for link in tie.links)]
    return [link for link in dict.fromkeys(named) if link]
