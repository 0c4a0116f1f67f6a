"""Trying orders of the planes until the section has no crossing."""

from dataclasses import replace
from functools import lru_cache

from gearstudio.diagram.assembly import measure
from gearstudio.diagram.connections import connect
from gearstudio.diagram.crossings import find_crossings
from gearstudio.diagram.demands import Demands, demands
from gearstudio.diagram.family import Family, Train, pose
from gearstudio.diagram.ordering import candidate_orders, stage_name
from gearstudio.diagram.parts import Section, Symbol
from gearstudio.diagram.planes import Plane, find_planes
from gearstudio.diagram.routing import CROSSING, Routing, route
from gearstudio.diagram.shafts import Half
from gearstudio.diagram.spacing import Spaced, space
from gearstudio.diagram.wheels import Wheels
from gearstudio.graphical.layout import extent, lay_out
from gearstudio.scheme.formats import format_of
from gearstudio.scheme.model import Case, Scheme

STEPS_IN_HEIGHT = 27
_EFFORT = 4000
"""Roughly how many connections are tried before the best arrangement so far is taken."""
_ENOUGH_CLEAN = 3


def axial_section(scheme: Scheme, case: Case) -> Section:
    """The section for one case. The gears of a gearbox share it, and differ only in what is engaged."""
    if format_of(scheme) > 1:
        return Section(1.0)
    shape = replace(scheme, title="", input=None, output=None, cases=(), shafts=(), work=None)
    section = _arranged(shape, demands(scheme, case))
    joined = {frozenset(pair) for pair in case.joined}

    def engaged(symbol: Symbol, link: str, other: str) -> bool:
        return link in case.held if symbol is Symbol.BRAKE else frozenset((link, other)) in joined

    shifts = (Symbol.BRAKE, Symbol.CLUTCH)
    marks = [replace(m, engaged=engaged(m.symbol, m.link, m.name)) if m.symbol in shifts else m for m in section.marks]
    return replace(section, marks=marks)


@lru_cache(maxsize=16)
def _arranged(scheme: Scheme, wanted: Demands) -> Section:
    layout = lay_out(scheme)
    low, high = extent(scheme, layout)
    train = Train(scheme, layout, find_planes(scheme, layout), wanted, (high - low) / STEPS_IN_HEIGHT)
    tried: list[tuple[float, list[Plane], list[tuple[Family, Routing]]]] = []
    clean: list[tuple[float, Section]] = []
    effort = 0
    for order in candidate_orders(train):
        families = [pose(train, key, order) for key in train.families]
        tasks = sum(len(family.problem.tasks) for family in families)
        attempts = max(1, min(12, 400 // (tasks + 1)))
        routed = [(family, route(family.problem, attempts)) for family in families]
        cost = sum(routing.cost for _family, routing in routed)
        tried.append((cost, order, routed))
        if all(routing.crossings == 0 for _family, routing in routed):
            section = _build(train, order, routed)
            if not section.crossings:
                clean.append((cost, section))
        effort += tasks * (attempts if cost >= CROSSING else 3)
        if len(clean) >= _ENOUGH_CLEAN or effort > (_EFFORT / 8 if clean else _EFFORT):
            break
    if clean:
        section = min(clean, key=lambda entry: round(entry[0], 6))[1]
    else:
        best = sorted(tried, key=lambda entry: entry[0])[:4]
        section = min((_build(train, order, routed) for _cost, order, routed in best), key=lambda s: len(s.crossings))
    connect(train, section)
    return section


def _build(train: Train, order: list[Plane], routed: list[tuple[Family, Routing]]) -> Section:
    section = Section(train.step)
    families: dict[str, Spaced] = {}
    for family, routing in reversed(routed):
        families[family.key] = space(train, family, routing, families)
    ruler = measure(train, order, list(families.values()))
    wheels = Wheels(train, order, ruler, section)
    for key in train.axes:
        if key in families:
            before = len(section.wires)
            for side in (1, -1):
                Half(train, families[key], ruler, section, side).draw()
            wheels.central(families[key])
            if xs := [end.real for wire in section.wires[before:] for end in (wire.start, wire.end)]:
                level = train.height[key]
                section.centre_lines.append(
                    (complex(min(xs) - 0.6 * train.step, level), complex(max(xs) + 0.6 * train.step, level))
                )
        elif train.planes_of[key]:
            wheels.planet(key)
    section.wires = sorted(
        set(section.wires), key=lambda w: (w.link, w.start.real, w.start.imag, w.end.real, w.end.imag)
    )
    section.marks = list(dict.fromkeys(section.marks))  # both halves draw what stands on the axis
    section.crossings = find_crossings(section.wires, 0.01 * train.step)
    named = [(stage_name(plane, order), plane) for plane in order]
    section.stages = [(name, *(other for other in plane.names if other != name)) for name, plane in named if name]
    return section
