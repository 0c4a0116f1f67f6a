"""What is joined by a dashed line or a box: ties, and meshes whose wheels are drawn apart."""

import itertools

from gearstudio.common.notation import exact
from gearstudio.diagram.family import Train
from gearstudio.diagram.parts import Mark, Section, Symbol
from gearstudio.diagram.planes import stands_apart


def connect(train: Train, section: Section) -> None:
    _parted_meshes(train, section)
    _ties(train, section)


def _parted_meshes(train: Train, section: Section) -> None:
    """Mating wheels that are drawn apart are joined by a dashed line, as kinematic diagrams have it."""
    for pitch in train.layout.pitches:
        if pitch.station:
            first, second = pitch.contact.axes
            up = 1 if train.height[second] >= train.height[first] else -1
            rims = [
                [
                    m.at
                    for m in section.marks
                    if m.name == gear.name and m.symbol in (Symbol.TEETH, Symbol.RING_TEETH) and m.facing == facing
                ]
                for gear, facing in zip(pitch.contact.gears, (up * 1j, -up * 1j), strict=True)
            ]
            if all(rims):
                one, other = sorted(
                    min(itertools.product(*rims), key=lambda pair: abs(pair[0] - pair[1])), key=lambda p: p.real
                )
                section.dashes.append((one + 0.5 * train.step, other - 0.5 * train.step))


def _ties(train: Train, section: Section) -> None:
    scheme, step = train.scheme, train.step
    drawn = {frozenset((mark.link, mark.name)) for mark in section.marks if mark.symbol is Symbol.CLUTCH}
    ties = [(*tie.links, exact(tie.ratio)) for tie in scheme.ties]
    ties += [(*pair, "") for pair in train.demands.clutches if frozenset(pair) not in drawn]
    apart = [link for link in scheme.link if stands_apart(scheme, train.built, train.built.axis_of[link].key)]
    while tie := next((tie for tie in ties if tie[2] and _in_line(section, tie, apart)), None):
        ties.remove(tie)
    low, _high = section.bounds()
    for place, link in enumerate(apart):
        _bare_shaft(section, link, low + complex(6 * place + 4, -3) * step, -1)
    for first, second, ratio in ties:
        one, other = _nearest(section, first, second)
        level = section.bounds()[0].imag - 2.2 * step
        aside = 4 * step if abs(one.real - other.real) < 3 * step else 0
        corners = [complex(one.real, level), complex(other.real + aside, level), other + aside]
        section.dashes.append((one, *corners, other))
        symbol, name = (Symbol.TIE, ratio) if ratio else (Symbol.CLUTCH, second)
        section.marks.append(Mark(symbol, first, (corners[0] + corners[1]) / 2, 1, name))


def _in_line(section: Section, tie: tuple[str, str, str], apart: list[str]) -> bool:
    """Put a bare shaft, such as a motor's, behind a box on the end of the shaft that it drives."""
    low, high = section.bounds()
    for bare, driven in (tie[:2], tie[1::-1]):
        for end in section.marks:
            free = end.symbol is Symbol.END and end.link == driven and not end.size and not end.facing.imag
            if bare in apart and free and abs(end.at.real - (low if end.facing.real < 0 else high).real) < section.step:
                section.marks.remove(end)
                section.marks.append(Mark(Symbol.TIE, tie[0], end.at + 0.8 * section.step * end.facing, 1, tie[2]))
                _bare_shaft(section, bare, end.at + 1.6 * section.step * end.facing, end.facing)
                apart.remove(bare)
                return True
    return False


def _bare_shaft(section: Section, link: str, start: complex, toward: complex) -> None:
    end = start + 3.4 * section.step * toward
    section.wire(link, start, end)
    section.marks += [Mark(Symbol.BEARING, link, (start + end) / 2, 1), Mark(Symbol.END, link, end, toward)]


def _nearest(section: Section, first: str, second: str) -> tuple[complex, complex]:
    def ends(link: str) -> list[complex]:
        tips = [m.at - 1j * m.size for m in section.marks if m.symbol is Symbol.END and m.link == link]
        return tips or [wire.end for wire in section.wires if wire.link == link] or [0j]

    return min(itertools.product(ends(first), ends(second)), key=lambda pair: abs(pair[0] - pair[1]))
