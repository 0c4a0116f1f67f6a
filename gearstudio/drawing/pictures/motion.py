"""The end view in motion, with all its planets, seen from the frame or from a carrier."""

import cmath
import math

from gearstudio.common.language import _
from gearstudio.common.notation import number
from gearstudio.drawing.kit import text
from gearstudio.drawing.kit.primitives import SMALL_SIZE, Box, Circle, Label, Line, Primitive, Role, bounds, rectangle
from gearstudio.drawing.kit.text import Span
from gearstudio.drawing.pictures.end_view import pitch_circles
from gearstudio.scheme.axes import MAIN
from gearstudio.scheme.model import FRAME
from gearstudio.scheme.structure import structure
from gearstudio.study.study import Study

RELATIVE_RPM = 10.0
"""How fast the input is shown where the case gives no speed."""
_RADIUS = 62.0
_MOST_COPIES = 200


class Motion:
    """A positive speed is clockwise, as in the linear picture, where it sends the top of a wheel to the right."""

    def __init__(self, study: Study, observer: str = FRAME) -> None:
        self.study, self.observer = study, observer
        self._built = built = structure(study.scheme)
        self._centre = study.layout.placement.centre
        factor = 1.0 if study.case.speeds else RELATIVE_RPM
        self.rpm = {link: factor * float(speed or 0) for link, speed in study.analytic.of.items()} | {FRAME: 0.0}
        self._circles = list({circle.gear: circle for circle in pitch_circles(study.scheme, study.layout)}.values())
        self._circles.sort(key=lambda circle: -circle.radius)
        self._pivot = 0j if observer == FRAME else self._centre[built.axis_of[observer].key]
        reach = max((self._reach(c.axis) + c.radius for c in self._circles), default=1.0)
        self._k = _RADIUS / reach
        self.legend = self._legend()
        self.box: Box = bounds([*self.legend, Circle(0j, _RADIUS + 10, Role.MASK)], 3)

    @staticmethod
    def observers(study: Study) -> list[str]:
        """The frame, and the carriers whose own axes stand still."""
        built = structure(study.scheme)
        return [
            FRAME,
            *(link for link in study.scheme.link if link in built.carriers and built.axis_of[link].holder == FRAME),
        ]

    def _reach(self, key: str) -> float:
        axis = self._built.axes[key]
        if axis.holder == FRAME or axis.parent is None:
            return abs(self._centre[key] - self._pivot)
        return self._reach(axis.parent) + abs(self._centre[key] - self._centre[axis.parent])

    def _turn(self, link: str, seconds: float) -> complex:
        return cmath.rect(1, -math.tau * (self.rpm[link] * seconds / 60 % 1))

    def centres(self, seconds: float) -> dict[str, list[tuple[complex, complex]]]:
        """Every copy of every axis, with the centre that it goes round, as the observer sees them."""
        found = {MAIN: [(0j, 0j)]}
        for key, axis in self._built.axes.items():
            if axis.parent and not axis.bevel:
                offset = (self._centre[key] - self._centre[axis.parent]) * self._turn(axis.holder, seconds)
                count = max(self.study.scheme.link[link].count for link in axis.links)
                copies = [
                    (hub + offset * cmath.rect(1, math.tau * n / count), hub)
                    for hub, _above in found[axis.parent]
                    for n in range(count)
                ]
                found[key] = copies[:_MOST_COPIES]
        view = self._k / self._turn(self.observer, seconds)
        return {
            key: [((at - self._pivot) * view, (hub - self._pivot) * view) for at, hub in spots]
            for key, spots in found.items()
        }

    def at(self, seconds: float) -> list[Primitive]:
        centres, view = self.centres(seconds), 1j / self._turn(self.observer, seconds)
        drawn: list[Primitive] = []
        for way in (view * 1j**quarter for quarter in range(4)):
            wall = [way * complex(_RADIUS + 6, along) for along in (-6, -3, 0, 3, 6)]
            drawn += [
                Line((wall[0], wall[-1]), Role.VECTOR),
                *(Line((p, p + way * (2.4 - 1.6j)), Role.HATCH) for p in wall),
            ]
        for circle in self._circles:
            for centre, _hub in centres[circle.axis]:
                drawn += self._wheel(
                    circle.gear, centre, circle.radius * self._k, view * self._turn(circle.link, seconds)
                )
        drawn += self._bevel_planets(centres, view, seconds)
        for key, spots in centres.items():
            if (holder := self._built.axes[key].holder) != FRAME:
                drawn += [Line(spot, Role.CARRIER, holder) for spot in spots]
        used = {circle.axis for circle in self._circles} | {MAIN}
        return drawn + [Circle(at, 1.4, Role.HINGE) for key in centres if key in used for at, _hub in centres[key]]

    def _wheel(self, gear: str, centre: complex, radius: float, way: complex) -> list[Primitive]:
        link = self.study.scheme.owner[gear]
        if self.study.scheme.gear[gear].internal:
            ticks = [way * cmath.rect(1, math.tau * n / 12) for n in range(12)]
            marks = [Line((centre + t * radius, centre + t * (radius + 2.2)), Role.PART, link) for t in ticks]
            return [
                Circle(centre, radius, Role.PART, link),
                *marks,
                Circle(centre + way * (radius + 3), 1.5, Role.POINT, link),
            ]
        dot = Circle(centre + way * 0.8 * radius, min(1.5, radius / 6), Role.POINT, link)
        spokes = [Line((centre - t * radius, centre + t * radius), Role.HATCH, link) for t in (way, way * 1j)]
        return [Circle(centre, radius, Role.TINT, link), *spokes, dot]

    def _bevel_planets(
        self, centres: dict[str, list[tuple[complex, complex]]], view: complex, seconds: float
    ) -> list[Primitive]:
        """Seen edge on, with a dot that swings across as the wheel spins."""
        drawn: list[Primitive] = []
        for cone in {cone.contact.gears[1].name: cone for cone in self.study.layout.cones}.values():
            _mate, link, holder = cone.links
            count, half = self.study.scheme.link[link].count, abs(cone.along) * self._k
            for (hub, _above), n in ((spot, n) for spot in centres[cone.contact.axes[0]] for n in range(count)):
                way = view * cone.side * self._turn(holder, seconds) * cmath.rect(1, math.tau * n / count)
                middle = hub + way * cone.across * self._k
                plate = tuple(
                    middle + way * corner
                    for corner in rectangle(complex(-1, -half), complex(1, half), Role.TINT).points
                )
                drawn += [] if holder == FRAME else [Line((hub, middle), Role.CARRIER, holder)]
                drawn += [
                    Line(plate, Role.TINT, link, True),
                    Circle(middle + way * 1j * half * self._turn(link, seconds).imag, 1.2, Role.POINT, link),
                ]
        return drawn

    def _legend(self) -> list[Primitive]:
        scheme = self.study.scheme
        title = (
            _("Speeds, rpm")
            if self.observer == FRAME
            else _("Speeds seen from carrier {link}, rpm", link=self.observer)
        )
        rows: list[tuple[text.Spans, str | None]] = [(text.upright(title), None)]
        for link in scheme.links[:20]:
            less = () if self.observer == FRAME or link.bevel else (Span(" − "), *text.indexed("ω", self.observer))
            known = self.study.analytic.of[link.name] is not None
            value = number(self.rpm[link.name] - (self.rpm[self.observer] if less else 0), 4) if known else "?"
            rows.append(((*text.indexed("σ" if link.bevel else "ω", link.name), *less, Span(f" = {value}")), link.name))
        top = 3.5 * len(rows)
        return [
            Label(spans, complex(_RADIUS + 18, top - 7 * row), SMALL_SIZE, Role.NAME, link)
            for row, (spans, link) in enumerate(rows)
        ]
