"""The brakes and clutches of a train, whether the file names them or only holds and joins links."""

from functools import lru_cache

from gearstudio.common.language import _
from gearstudio.scheme.model import Case, Element, Scheme


def elements_of(scheme: Scheme) -> list[Element]:
    """The named ones, then the other brakes and the other clutches, numbered in order of first use."""
    return list(_elements(scheme, _("Br{number}"), _("Cl{number}")))


@lru_cache(maxsize=4)
def _elements(scheme: Scheme, *patterns: str) -> list[Element]:
    found = {frozenset(element.links): element for element in reversed(scheme.elements) if not element.overruns}
    elements = list(scheme.elements)
    brakes: list[tuple[str, ...]] = [(link,) for case in scheme.cases for link in case.held]
    clutches: list[tuple[str, ...]] = [pair for case in scheme.cases for pair in case.joined]
    for used, pattern in zip((brakes, clutches), patterns, strict=True):
        names = (pattern.format(number=number) for number in range(1, len(used) + len(elements) + 1))
        free = (name for name in names if all(name != element.name for element in scheme.elements))
        for links in used:
            if frozenset(links) not in found:
                elements.append(found.setdefault(frozenset(links), Element(next(free), links)))
    return elements


def engaged_in(case: Case) -> frozenset[frozenset[str]]:
    """Each brake as its link, each clutch as its two."""
    return frozenset(map(frozenset, [*case.joined, *([link] for link in case.held)]))


def is_engaged(scheme: Scheme, case: Case, element: Element) -> bool:
    """A brake or a clutch is engaged by its name, or by the case's holding or joining its links."""
    if element.name in case.engaged and element in scheme.elements:
        return True
    stated = next((each for each in scheme.cases if each.name == case.name), case)
    return not element.overruns and frozenset(element.links) in engaged_in(stated)


def element_at(scheme: Scheme, links: frozenset[str], one_way: bool) -> Element | None:
    """The freewheel on these links, or else the brake or the clutch."""
    return next((e for e in elements_of(scheme) if frozenset(e.links) == links and bool(e.overruns) == one_way), None)


def is_lit(scheme: Scheme, case: Case, links: frozenset[str], one_way: bool) -> bool:
    """Whether the symbol on these links is shown as engaged."""
    element = element_at(scheme, links, one_way)
    return bool(element and is_engaged(scheme, case, element))


def element_text(element: Element) -> str:
    """Its name, and the links that it holds or joins."""
    return f"{element.name}: {' + '.join(element.links)}"
