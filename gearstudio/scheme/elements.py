"""The brakes and clutches of a train, whether the file names them or only holds and joins links."""

from gearstudio.common.language import _
from gearstudio.scheme.model import Case, Element, Scheme


def elements_of(scheme: Scheme) -> list[Element]:
    """The named ones, then the other brakes and the other clutches, numbered in order of first use."""
    found = {frozenset(element.links): element for element in reversed(scheme.elements)}
    elements = list(scheme.elements)
    brakes: list[tuple[str, ...]] = [(link,) for case in scheme.runs for link in case.held]
    clutches: list[tuple[str, ...]] = [pair for case in scheme.runs for pair in case.joined]
    for used, pattern in ((brakes, _("Br{number}")), (clutches, _("Cl{number}"))):
        names = (pattern.format(number=number) for number in range(1, len(used) + len(elements) + 1))
        free = (name for name in names if all(name != element.name for element in scheme.elements))
        for links in used:
            if frozenset(links) not in found:
                elements.append(found.setdefault(frozenset(links), Element(next(free), links)))
    return elements


def engaged_in(case: Case) -> frozenset[frozenset[str]]:
    """Each brake as its link, each clutch as its two."""
    return frozenset(map(frozenset, [*case.joined, *([link] for link in case.held)]))
