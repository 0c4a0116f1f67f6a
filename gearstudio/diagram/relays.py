"""Belts that cannot run straight from pulley to pulley, drawn as such drives are built.

Pulleys in different planes, such as two on one axis, are joined through a countershaft. Between axes at an angle, a
belt turns on guide pulleys. A chain cannot be turned so, and goes through an angle drive, as does a belt whose guides
have no room.
"""

import cmath
import itertools
import math
from collections.abc import Iterator
from dataclasses import replace

from gearstudio.diagram.clashes import Ink
from gearstudio.diagram.dashes import find_tail
from gearstudio.diagram.nearness import Segment, touching
from gearstudio.diagram.outlines import GUIDE_RADIUS, mitre_distance
from gearstudio.diagram.parts import Part, Section, Sign, Symbol
from gearstudio.diagram.variety_outlines import MACHINES, TOROIDAL_SPAN
from gearstudio.scheme.kinds import VariatorKind
from gearstudio.scheme.model import Scheme

_LEAST_PULLEY, _LARGEST_PULLEY = 1.4, 9.0
_SHORTEST_RUN, _LEAST_SPAN = 2.5, 1.5
_PARALLEL, _ASKEW = 1e-3, 0.1
"""Sines of the angle between two axes. Between them, the guide pulleys would stand too far away."""
_OWN_RIM, _ROOM = 0.9, 0.45
"""A belt is not tried against lines so near its end, and elsewhere keeps so far from them."""
_FAR = 120
"""The most steps by which a countershaft is moved out to clear the train."""
_FURTHER = (0, 2, 4, 7, 10, 14, 19, 25, 32, 40, 50, 64, 80, 100)
"""The steps by which each shaft of an angle drive is."""
_SHORTEST_SHAFT = 3.4
"""From a mitre wheel to its pulley, with a bearing between."""

_Drive = tuple[Symbol, Symbol, Symbol]
"""A belt, a relay and a second belt."""


def with_relays(scheme: Scheme, section: Section) -> Section:
    """A belt stays dashed where no relay has room."""
    dashed = [belt for belt in section.apart if belt.sign in (Sign.BELT, Sign.CHAIN) and belt.variety not in MACHINES]
    if not dashed:
        return section
    parts = list(section.parts)
    for belt in dashed:
        parts = _with_relay(scheme, parts, belt)
    return replace(section, parts=tuple(parts))


def _with_relay(scheme: Scheme, parts: list[Part], belt: Symbol) -> list[Part]:
    number = int(belt.other)
    links = [each.links for each in scheme.ties] + [each.links for each in scheme.variators]
    first, second = (find_tail(parts, number, link) for link in links[number])
    assert first and second
    ratio = abs(float(scheme.ties[number].ratio)) if number < len(scheme.ties) else second.size / first.size
    if abs((second.along / first.along).imag) < _PARALLEL:
        drives = _through_countershaft(belt, first, second, ratio)
    else:
        drives = itertools.chain(_round_guides(belt, first, second), _through_angle_drive(belt, first, second, ratio))
    ink = Ink.of(parts)
    if not (drive := next((drive for drive in drives if _is_clear(drive, ink)), None)):
        return parts
    plain: dict[Part, Part] = {first: replace(first, variety=drive[0].variety), second: replace(second, variety="")}
    return [*(plain.get(part, part) for part in parts if part is not belt), *drive]


def way_of(section: Section, band: str) -> list[complex]:
    """The corners of a belt's way from its first pulley to its second; none if it is not drawn as a belt."""
    belts = [belt for belt in section.symbols(Sign.BELT, Sign.CHAIN) if belt.other == band]
    points = [belt.place(point) for belt in belts if belt.size and not belt.bore for point in belt.meets]
    for relay in section.symbols(Sign.COUNTERSHAFT, Sign.ANGLE_DRIVE):
        if relay.other == band:
            points[2:2] = shafts_of(relay)
    return points


def shafts_of(relay: Symbol) -> list[complex]:
    """The way through a countershaft or an angle drive, from the centre of its first pulley to that of its second."""
    first, second = relay.meets
    if relay.sign is Sign.COUNTERSHAFT:
        return [relay.place(first.real), relay.place(second.real)]
    way = cmath.rect(1, relay.size)
    return [relay.place(first.real), relay.at, relay.place((second / way).real * way)]


def _relay_pulleys(first: Symbol, second: Symbol, ratio: float) -> tuple[float, float]:
    """The radii of a relay's two pulleys, which make up the ratio that the other two leave."""
    left = ratio * first.size / second.size
    driven, driving = (min(_LEAST_PULLEY * max(share, 1.0), _LARGEST_PULLEY) for share in (left, 1 / left))
    return driven, driving


def _through_countershaft(belt: Symbol, first: Symbol, second: Symbol, ratio: float) -> Iterator[_Drive]:
    """The nearest first, and above before below."""
    span = ((second.at - first.at) / first.along).real
    toroidal = belt.variety == VariatorKind.TOROIDAL.value
    if abs(span) < (TOROIDAL_SPAN if toroidal else _LEAST_SPAN):
        return
    driven, driving = _relay_pulleys(first, second, ratio)
    for side in sorted((first.across, -first.across), key=lambda side: -side.imag):
        ahead = ((second.at - first.at) / side).real
        nearest = max(first.size + driven, ahead + second.size + driving) + _SHORTEST_RUN
        for distance in (nearest + step for step in range(_FAR)):
            rims = -1j * driven, span - 1j * driving
            at = first.at + side * distance
            shaft = Symbol(Sign.COUNTERSHAFT, "", at, (), rims, "", belt.other, 0.0, first.along, side)
            shaft = replace(shaft, variety=belt.variety)
            yield _drive(replace(belt, variety="") if toroidal else belt, first, shaft, second)


def _round_guides(belt: Symbol, first: Symbol, second: Symbol) -> Iterator[_Drive]:
    """They stand where the planes of the two pulleys meet. A chain or a variator's belt cannot be turned so."""
    sine = (second.across / first.across).imag
    if belt.sign is not Sign.BELT or belt.variety or abs(sine) < _ASKEW:
        return
    corner = first.at + first.across * ((second.at - first.at) / second.across).imag / -sine
    if any(abs(pulley.at - corner) <= pulley.size for pulley in (first, second)):
        return
    ways = [(pulley.at - corner) / abs(pulley.at - corner) for pulley in (first, second)]
    tangent = GUIDE_RADIUS / math.tan(abs(cmath.phase(ways[1] / ways[0])) / 2)
    if all(abs(pulley.at - corner) > pulley.size + tangent + _OWN_RIM for pulley in (first, second)):
        middle = (ways[0] + ways[1]) / abs(ways[0] + ways[1])
        centre = corner + middle * math.hypot(tangent, GUIDE_RADIUS)
        touches = tuple(corner + way * tangent - centre for way in ways)
        yield _drive(belt, first, Symbol(Sign.GUIDE, "", centre, (), touches, "", belt.other), second)


def _through_angle_drive(belt: Symbol, first: Symbol, second: Symbol, ratio: float) -> Iterator[_Drive]:
    """The smallest first. Each of its shafts is parallel to the axis of one pulley, and they meet at its apex."""
    sine = (first.along / second.along).imag
    if belt.variety or abs(sine) < _ASKEW:
        return
    radii, found = _relay_pulleys(first, second, ratio), []
    for centres in itertools.product(*map(_beside, (first, second), radii)):
        apex = centres[0] + first.along * ((centres[1] - centres[0]) / second.along).imag / sine
        shafts = [centre - apex for centre in centres]
        angle = cmath.phase(shafts[1] * shafts[0].conjugate())
        if angle and min(map(abs, shafts)) > mitre_distance(angle) + _SHORTEST_SHAFT:
            runs = [pulley.at - centre for pulley, centre in zip((first, second), centres, strict=True)]
            along = shafts[0] / abs(shafts[0])
            rims = tuple(
                (shaft + run * r / abs(run)) / along for shaft, run, r in zip(shafts, runs, radii, strict=True)
            )
            relay = Symbol(Sign.ANGLE_DRIVE, "", apex, (), rims, "", belt.other, angle, along, 1j * along)
            found.append((round(sum(map(abs, shafts + runs)), 6), relay))
    for _length, relay in sorted(found, key=lambda entry: entry[0]):
        if _is_untangled(drive := _drive(belt, first, relay, second)):
            yield drive


def _beside(pulley: Symbol, radius: float) -> list[complex]:
    """Where a pulley of this radius may stand in the plane of another."""
    nearest = pulley.size + radius + _SHORTEST_RUN
    return [pulley.at + side * pulley.across * (nearest + more) for more in _FURTHER for side in (1, -1)]


def _is_untangled(drive: _Drive) -> bool:
    """Whether its belts clear each other and its own shafts."""
    first, second = _free_run(drive[0]), _free_run(drive[2])
    own = Ink.of([drive[1]]).segments
    return not touching([first], [second, *own], _ROOM) and not touching([second], own, _ROOM)


def _free_run(belt: Symbol) -> Segment:
    start, end = map(belt.place, belt.meets)
    inset = _OWN_RIM * (end - start) / abs(end - start)
    return start + inset, end - inset


def _drive(belt: Symbol, first: Symbol, relay: Symbol, second: Symbol) -> _Drive:
    """The first belt keeps the name, and is the one that a variator sets."""
    there, back = (_run(belt, *pair) for pair in zip((first, second), map(relay.place, relay.meets), strict=True))
    return there, relay, replace(back, meets=back.meets[::-1], name="", variety="")


def _run(belt: Symbol, pulley: Symbol, end: complex) -> Symbol:
    rise = ((end - pulley.at) / pulley.across).real
    meets = 1j * math.copysign(pulley.size, rise), 1j * rise
    return replace(belt, at=pulley.at, along=pulley.along, across=pulley.across, meets=meets, size=1.0)


def _is_clear(drive: _Drive, ink: Ink) -> bool:
    lines = [*Ink.of([drive[1]]).segments, _free_run(drive[0]), _free_run(drive[2])]
    return not touching(lines, ink.segments, _ROOM)
