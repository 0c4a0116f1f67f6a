"""The train that a sketch shows. What a drawing cannot show is taken over from the train that it was opened from."""

import cmath
import itertools
import math
from dataclasses import replace
from fractions import Fraction

from gearstudio.diagram.parts import Sign
from gearstudio.diagram.reader import Body, on_one_line
from gearstudio.scheme import edits
from gearstudio.scheme.axes import find_axes
from gearstudio.scheme.directions import Vector, dot, sides_along
from gearstudio.scheme.drawing import AUTOMATIC, Mark
from gearstudio.scheme.growth import new_mesh
from gearstudio.scheme.model import FRAME, Case, Gear, Link, Mesh, Scheme
from gearstudio.scheme.structure import structure
from gearstudio.sketch.fittings import (
    Fitting,
    drawn_ties,
    packed_links,
    with_drawn_elements,
    with_drawn_variators,
    without_undrawn_elements,
)
from gearstudio.sketch.marks import place
from gearstudio.sketch.snapping import MAIN_AXIS, Axis
from gearstudio.sketch.understanding import Understanding

_PLANETS = 3


def train_of(found: Understanding, old: Scheme, case: Case) -> Scheme:
    """Not yet checked. A wheel with no teeth typed gets a stand-in number."""
    return _Builder(found, old, case).scheme()


def _is_parallel(first: Axis, second: Axis) -> bool:
    return abs((first[1] / second[1]).imag) < 1e-3


class _Builder:
    def __init__(self, found: Understanding, old: Scheme, case: Case) -> None:
        self.found, self.sketch, self.old, self.case = found, found.sketch, old, case
        self.name = found.links
        self.bodies = [body for body, name in found.links.items() if name != FRAME]
        self.kept = {
            body for body in self.bodies if any(self.sketch[n].link == self.name[body] in old.link for n in body.parts)
        }
        self.body = {wheel: found.body_of(wheel) for wheel in found.wheels}

    def scheme(self) -> Scheme:
        names = {self.name[body] for body in self.kept}
        scheme = replace(self.old, sketch=(), stages=(), drawing=AUTOMATIC)
        for gear in [gear for gear in scheme.gear if gear not in self.found.wheels.values()]:
            scheme = edits.remove_gear(scheme, gear)
        scheme = edits.map_links(scheme, lambda link: link if link in names else None)
        order = list(self.old.link)
        links = sorted(
            map(self._link, self.bodies), key=lambda link: order.index(link.name) if link.name in names else len(order)
        )
        scheme = replace(scheme, links=tuple(links), meshes=())
        meshes = {frozenset(mesh.gears): mesh for mesh in (self._mesh(scheme, *pair) for pair in self._pairs())}
        known = [frozenset(mesh.gears) for mesh in self.old.meshes]
        scheme = replace(scheme, meshes=tuple(meshes[key] for key in dict.fromkeys((*known, *meshes)) if key in meshes))
        return self._with_ends(self._with_fittings(scheme))

    def _pairs(self) -> list[tuple[int, int]]:
        order = list(self.found.wheels)
        pairs = ((a, b) if order.index(a) < order.index(b) else (b, a) for a, b in self.found.meshes)
        return sorted(pairs, key=lambda pair: (order.index(pair[0]), order.index(pair[1])))

    def _is_across(self, body: Body) -> bool:
        return any(wheel.sign is Sign.END_ON for wheel in body.wheels)

    def _axis(self, body: Body) -> Axis:
        """A carrier that stands still has none of its own; it is on that of its planets' mates."""
        if body.axis:
            return body.axis
        pairs = ((self.body[a], self.body[b]) for pair in self.found.meshes for a, b in (pair, pair[::-1]))
        return next((b.axis for a, b in pairs if a.holder is body is not b.holder and b.axis), MAIN_AXIS)

    def _holder(self, body: Body) -> str:
        return self.name[body.holder] if body.holder else FRAME

    def _fellows(self, body: Body) -> list[Body]:
        """The bodies on its axis."""
        alike = (
            other for other in self.bodies if self._holder(other) == self._holder(body) and not self._is_across(other)
        )
        return [body] if self._is_across(body) else [o for o in alike if on_one_line(self._axis(o), self._axis(body))]

    def _link(self, body: Body) -> Link:
        name, fellows = self.name[body], self._fellows(body)
        was = (
            self.old.link[name]
            if body in self.kept
            else Link(name, count=_PLANETS if body.holder and not body.holder.fixed else 1)
        )
        gears = tuple(self._gear(wheel) for wheel in self.found.wheels if self.body[wheel] is body)
        order = [gear.name for gear in was.gears]
        gears = tuple(sorted(gears, key=lambda gear: order.index(gear.name) if gear.name in order else len(order)))
        fixed = body.fixed and (was.fixed or name not in self.case.held)
        old_axis = next((structure(self.old).axis_of[self.name[o]] for o in fellows if o in self.kept), None)
        if old_axis and old_axis.holder == self._holder(body):
            like = was if body in self.kept else self.old.link[old_axis.links[0]]
            shared = like.axis or (old_axis.links[0] if len(fellows) > 1 and old_axis.parent else None)
            return replace(like, name=name, gears=gears, fixed=fixed, axis=shared, count=was.count)
        if not body.holder and not self._is_across(body) and on_one_line(self._axis(body), MAIN_AXIS) and not self.kept:
            return Link(name, gears, fixed=fixed)
        shared = self.name[fellows[0]] if len(fellows) > 1 else None
        leans, count = self._leans(body), was.count if body.holder else 1
        count = 2 if leans and count == _PLANETS else count
        return Link(
            name, gears, self._holder(body), shared, count, None, fixed, leans, None if leans else self._direction(body)
        )

    def _leans(self, body: Body) -> bool:
        """A bevel planet, or a bevel wheel between two coaxial mates, stands at the angle that its teeth give."""
        mates = [self.body[b] for pair in self.found.meshes for a, b in (pair, pair[::-1]) if self.body[a] is body]
        crossing = [
            mate for mate in mates if not self._is_across(mate) and not _is_parallel(self._axis(mate), self._axis(body))
        ]
        between = len(crossing) == len(mates) > 1 and all(
            on_one_line(self._axis(m), self._axis(mates[0])) for m in mates
        )
        carried = body.holder is not None and not _is_parallel(self._axis(body.holder), self._axis(body))
        return bool(crossing) and not self._is_across(body) and (carried or between)

    def _turned_flat(self) -> list[Body]:
        """The bodies whose axes point at the reader, but are drawn parallel to that of their worm or its wheel."""
        pairs = [(a, b) for a, b in self.found.meshes if not any(self._is_across(self.body[end]) for end in (a, b))]
        pairs = [pair for pair in pairs if _is_parallel(*(self._axis(self.body[end]) for end in pair))]
        worms = [pair for pair in pairs if any(self.sketch[end].worm for end in pair)]
        far = (max(pair, key=lambda end: abs(self.sketch[end].at.imag)) for pair in worms)
        turned = [self.body[end] for end in far]
        for body in turned:
            spurs = ((a, b) for pair in pairs if pair not in worms for a, b in (pair, pair[::-1]))
            turned += [self.body[b] for a, b in spurs if self.body[a] is body and self.body[b] not in turned]
        return turned

    def _direction(self, body: Body) -> str | Fraction | None:
        if self._is_across(body) or body in self._turned_flat():
            return "across"
        if body.holder and _is_parallel(self._axis(body.holder), self._axis(body)):
            return None
        # An axis that points at the reader is drawn turned into the paper, and so is what meshes beside it.
        for other in (
            self.body[b] for pair in self.found.meshes for a, b in (pair, pair[::-1]) if self.body[a] is body
        ):
            if other in self.kept and not self._is_across(other) and _is_parallel(self._axis(other), self._axis(body)):
                x, y, z = structure(self.old).axis_of[self.name[other]].direction
                return "across" if z else _angle(complex(x, y))
        return _angle(self._axis(body)[1])

    def _gear(self, wheel: int) -> Gear:
        mark, name = self.sketch[wheel], self.found.wheels[wheel]
        stand_in = 2 if mark.worm else 101 + 6 * wheel if mark.sign == "ring" else 41 + wheel % 23
        teeth = int(mark.teeth) if mark.teeth.isdigit() else stand_in
        was = self.old.gear.get(name, Gear(name, 0))
        return replace(
            was,
            teeth=teeth,
            internal=mark.sign == "ring",
            worm=mark.worm or None,
            unknown=mark.teeth == "?",
            chosen=None,
        )

    def _mesh(self, scheme: Scheme, first: int, second: int) -> Mesh:
        names, bodies = (self.found.wheels[first], self.found.wheels[second]), (self.body[first], self.body[second])
        was = next((mesh for mesh in self.old.meshes if {*mesh.gears} == {*names}), None)
        if was and self.kept.issuperset(bodies):
            return was
        marks, mesh = (self.sketch[first], self.sketch[second]), new_mesh(scheme, *names)
        for sign, (own, *inner) in (fitting for fitting in self.found.reading.fittings if fitting[1]):
            if sign in (Sign.GENERATOR, Sign.CRANK) and inner[0] in bodies and bodies[1] in self._fellows(bodies[0]):
                return (
                    replace(mesh, generator=self.name[own])
                    if sign is Sign.GENERATOR
                    else replace(mesh, cranks=self.name[own])
                )
        if marks[0].worm or marks[1].worm:
            worm, wheel = sorted(marks, key=lambda mark: not mark.worm)
            way = worm.at - wheel.at
            words = ("left", "right") if abs(way.real) > abs(way.imag) else ("below", "above")
            return replace(mesh, side=words[max(way.real, way.imag, key=abs) > 0])
        if _is_parallel(*((mark.at, mark.along) for mark in marks)):
            return mesh
        return self._bevel(scheme, mesh, marks)

    def _bevel(self, scheme: Scheme, mesh: Mesh, marks: tuple[Mark, Mark]) -> Mesh:
        first, second = marks
        apex = first.at + first.along * ((second.at - first.at) / second.along).imag / (first.along / second.along).imag
        axes = {link: axis for axis in find_axes(scheme).values() for link in axis.links}
        own = [axes[scheme.owner[gear]] for gear in mesh.gears]
        words = [_side(axis.direction, mark.at - apex) for axis, mark in zip(own, marks, strict=True)]
        if own[0].leans == own[1].leans:
            return replace(mesh, sides=(words[0], words[1]))
        mate = int(own[0].leans)
        if "ring" in (first.sign, second.sign):
            return replace(mesh, side=words[mate])
        return replace(mesh, side=_side(own[mate].direction, _beside_pin(marks[mate], marks[1 - mate], apex)))

    def _with_fittings(self, scheme: Scheme) -> Scheme:
        reading = self.found.reading
        drawn = [
            Fitting(sign, tuple(self.name[body] for body in bodies), written, variety)
            for (sign, bodies), written, variety in zip(reading.fittings, reading.names, reading.varieties, strict=True)
        ]
        scheme = self._released(without_undrawn_elements(scheme, drawn), packed_links(drawn))
        linear = tuple(end for end in scheme.linear if end.name in reading.names)
        scheme = replace(scheme, ties=drawn_ties(scheme, drawn), linear=linear)
        return with_drawn_elements(with_drawn_variators(scheme, drawn), drawn)

    def _released(self, scheme: Scheme, packs: set[frozenset[str]]) -> Scheme:
        """What the drawn case held or joined, and the sketch no longer does, is free in every case."""
        still = {self.name[body] for body in self.bodies if body.fixed}
        freed = {link for link in self.case.held if link not in still and frozenset([link]) not in packs}
        parted = {frozenset(pair) for pair in self.case.joined} - packs
        cases = (
            replace(
                c,
                held=tuple(n for n in c.held if n not in freed),
                joined=tuple(p for p in c.joined if frozenset(p) not in parted),
            )
            for c in scheme.cases
        )
        return replace(scheme, cases=tuple(cases))

    def _with_ends(self, scheme: Scheme) -> Scheme:
        drawn = next((n for n, case in enumerate(scheme.runs) if case.name == self.case.name), 0)
        across = {self.name[body] for body in self.bodies if self._is_across(body)}
        for end in ("input", "output"):
            # A worm seen from its end has no arrow in the train's own drawing.
            now = getattr(scheme.runs[drawn], end)
            link = next(iter(self.found.marked(end)), now if now in across else None)
            scheme = scheme if link == now else edits.set_end(scheme, drawn, end, link)
        return scheme


def _angle(along: complex) -> str | Fraction | None:
    degrees = round(math.degrees(cmath.phase(along)), 2) % 180
    return None if degrees == 0 else "up" if degrees == 90 else Fraction(str(round(degrees, 2)))


def _beside_pin(wheel: Mark, planet: Mark, apex: complex) -> complex:
    """The way along a wheel's axis to that side of the planet's pin where the two meet.

    A dished wheel reaches past the apex, so its own place does not tell.
    """
    rims = itertools.product(*([place(mark, rim) for rim in mark.meets] for mark in (wheel, planet)))
    _own, meeting = min(rims, key=lambda pair: abs(pair[0] - pair[1]))
    alike = ((meeting - apex) / planet.along).imag * (wheel.along / planet.along).imag > 0
    return wheel.along if alike else -wheel.along


def _side(direction: Vector, way: complex) -> str:
    """Of a wheel, from the apex. An axis across the paper was turned up into it."""
    return sides_along(direction)[dot(direction, (way.real, way.imag, way.imag)) > 0]
