"""The main sheet: the axial section, the end view with the linear picture, and the angular picture."""

from collections.abc import Sequence
from dataclasses import dataclass

from gearstudio.common.language import _
from gearstudio.common.mathml import pair_index
from gearstudio.common.notation import number, one_line
from gearstudio.drawing.kit import text
from gearstudio.drawing.kit.labels import Memory, obstacles
from gearstudio.drawing.kit.primitives import (
    SMALL_SIZE,
    Box,
    Circle,
    Figure,
    Label,
    Line,
    Primitive,
    Role,
    around,
    bounds,
    centred,
)
from gearstudio.drawing.kit.text import Span, Spans
from gearstudio.drawing.page.scales import Factors, scale_name, standard_scale
from gearstudio.drawing.pictures.angular import draw_angular, draw_far_ray
from gearstudio.drawing.pictures.details import INSET_RADIUS, draw_inset, draw_interpolation
from gearstudio.drawing.pictures.end_view import draw_end_view
from gearstudio.drawing.pictures.linear import SHORT_VECTOR, Stations, draw_lines, draw_names
from gearstudio.drawing.pictures.triangles import draw_triangle, triangles_of
from gearstudio.drawing.scheme.kinematic import draw_section
from gearstudio.graphical.construction import Construction
from gearstudio.graphical.layout import extent, roman
from gearstudio.graphical.picture import Picture
from gearstudio.graphical.steps import Join, Parallel, Step, open_trials
from gearstudio.scheme.structure import structure
from gearstudio.study.narration import Beat
from gearstudio.study.section import section_of
from gearstudio.study.study import Study, radians_per_second

TRAIN_HEIGHT = 120.0
"""In sheet units, which also size the type and the lines."""
MOST_STRETCH = 1.35
"""How far a drag may lengthen the vectors before they would leave their panel."""
GRIP = 2.6
"""The radius of the ring by which the window lets a vector or the pole be dragged; labels leave room for it."""
POLE_DISTANCES = (3.0, 58.0)
_PAPER_HEIGHT = 175.0
_ANGULAR_WIDTH = 104.0
_PLAN_WIDTH = 84.0
_GAP = 7.0


@dataclass(frozen=True)
class Moving:
    """What a drag or a step changes."""

    primitives: list[Primitive]
    picture: Picture
    pole: complex | None


class Sheet:
    """Laid out once for a study. `moving` then draws the pictures for any length of the vectors."""

    def __init__(self, study: Study, scale: float | None = None, height: float = TRAIN_HEIGHT) -> None:
        """`scale` is millimetres of paper to a millimetre of the train."""
        self.study, self.memory = study, Memory()
        scheme, layout = study.scheme, study.layout
        low, high = extent(scheme, layout)
        self.k = k = height / (high - low)
        self.scale = scale or standard_scale(_PAPER_HEIGHT / (high - low))
        self.mm = self.scale / k
        self._spread = max(1.0, height / TRAIN_HEIGHT)
        self.section = section_of(scheme, study.case)
        self.unit = k * self.section.step
        section = draw_section(scheme, study.case, self.section, self.unit, study.analytic.of)
        self.section_box = bounds(section)
        natural = study.stretched(1.0).construction.picture
        self.stations, self._panels = self._place_stations(natural)
        self.level = (low + high) / 2 * k + 4
        self._plans = triangles_of(layout.crossings)
        self._far = self._far_links(natural)
        self.angular = self._panels[-1][1] + _GAP, self._panels[-1][1] + _GAP + self._angular_width(natural)
        self.default_pole = self._natural_pole(natural)
        view = self._verticals(low * k, high * k)
        view += [part for n, x in enumerate(self.stations.x) for part in draw_end_view(scheme, layout, k, x, n)]
        self.obstacles = obstacles(view + self.stations.marks)
        self._top = max(self.section_box[1].imag, bounds(view)[1].imag + 3)
        self._floor = min(self.section_box[0].imag, bounds(view)[0].imag - 3) - 9
        self.fixed: list[Primitive] = self._guides() + section + view + self._captions()
        right = self.angular[1] + _PLAN_WIDTH * bool(self._plans)
        self.box: Box = bounds(
            [*self.fixed, Line((complex(right, self._floor - 17), complex(0, self._top)), Role.MASK)], 4
        )

    def _place_stations(self, natural: Picture) -> tuple[Stations, list[tuple[float, float]]]:
        layout, k = self.study.layout, self.k
        xs, panels, edge = [], [], self.section_box[1].real + _GAP
        for station in range(len(layout.stations)):
            low, high = bounds(draw_end_view(self.study.scheme, layout, k, 0.0, station))
            vectors = [abs(v) for name, v in natural.vectors.items() if station in layout.points[name].stations]
            caption = _("station {station}", station=roman(station)) if station else _("b) linear velocities")
            least = text.width(text.upright(caption), SMALL_SIZE) / 2 + 3
            reach = max(22.0, least, MOST_STRETCH * k * max(vectors, default=0.0) + 7)
            left, right = max(reach, -low.real + 1), max(reach, high.real + 1)
            xs.append(edge + left)
            panels.append((edge, edge + left + right))
            edge += left + right
        return Stations(layout, xs, k), panels

    def _far_links(self, natural: Picture) -> set[str]:
        """Links beyond a tie that turn so fast that fitting their segments would squeeze all the others."""
        lined = max((abs(line.slope) for line in natural.lines.values()), default=0.0)
        return {link for link, slope in natural.slopes.items() if lined and abs(slope) > 6 * lined}

    def span(self, slopes: dict[str, float]) -> tuple[float, float]:
        near = [0.0, *(slope for link, slope in slopes.items() if link not in self._far)]
        return min(near), max(near)

    def _angular_width(self, natural: Picture) -> float:
        names = sum(text.width(text.indexed("ω", link), 5.6) + 1.6 for link, slope in natural.slopes.items() if slope)
        return max(
            _ANGULAR_WIDTH * self._spread,
            names + 24,
            text.width(self._quotient(self.study.construction, 20.0), SMALL_SIZE) + 10,
        )

    def _natural_pole(self, natural: Picture) -> complex:
        least, most = self.span(natural.slopes)
        room = self.angular[1] - self.angular[0] - 26
        distance = min(40.0 * self._spread, room / (most - least) if most > least else room)
        # A whole number of millimetres, as one would choose with a ruler.
        distance = max(1, int(distance * self.mm)) / self.mm if distance * self.mm > 1 else distance
        return complex(sum(self.angular) / 2 - (least + most) / 2 * distance, self.level - distance)

    def _verticals(self, low: float, high: float) -> list[Primitive]:
        drawn: list[Primitive] = []
        for station, x in enumerate(self.stations.x):
            heights = [p.height * self.k for p in self.study.layout.points.values() if station in p.stations]
            bottom, top = (min(heights), max(heights)) if station else (low, high)
            drawn.append(Line((complex(x, bottom - 6), complex(x, top + 6)), Role.STATION))
        return drawn

    def _guides(self) -> list[Primitive]:
        """Thin lines that carry each height from the section to the end view."""
        ends = [end * self.unit for wire in self.section.strokes for end in (wire.start, wire.end)]
        drawn: list[Primitive] = []
        for height in {round(p.height * self.k, 6) for p in self.study.layout.points.values() if p.stations[0] == 0}:
            if any(abs(end.imag - height) < 2.5 for end in ends):
                drawn.append(
                    Line(
                        (complex(self._clear_of_section(height), height), complex(self.stations.x[0], height)),
                        Role.GUIDE,
                    )
                )
        return drawn

    def _clear_of_section(self, height: float) -> float:
        near = [w.start.real * self.unit for w in self.section.strokes if abs(w.start.imag * self.unit - height) < 2.5]
        return max(near, default=self.section_box[1].real)

    def _caption_places(self) -> list[float]:
        """The middle of each panel. The first moves left if its caption would meet the next."""
        half = max(text.width(text.upright(_("a) axial section")), SMALL_SIZE) / 2, 30.0)
        first = min((self.section_box[0].real + self.section_box[1].real) / 2, self.section_box[1].real - half + _GAP)
        return [first, self.stations.x[0], sum(self.angular) / 2, self.angular[1] + _PLAN_WIDTH / 2]

    def _captions(self) -> list[Primitive]:
        captions = [_("a) axial section"), _("b) linear velocities"), _("c) angular velocities")]
        captions += [_("d) plan of vectors")] * bool(self._plans)
        spots = list(zip(captions, self._caption_places(), strict=False))
        spots += [(_("station {station}", station=roman(n)), x) for n, x in enumerate(self.stations.x) if n]
        return [
            centred(text.upright(caption), complex(x, self._floor), SMALL_SIZE, Role.CAPTION) for caption, x in spots
        ]

    def holds(self, construction: Construction) -> bool:
        """Whether every vector stays within its panel."""
        room = [min(x - left, right - x) - 4 for x, (left, right) in zip(self.stations.x, self._panels, strict=True)]
        points = self.study.layout.points
        return all(
            abs(v) * self.k <= room[points[name].stations[0]] for name, v in construction.picture.vectors.items()
        )

    def pole_for(self, wanted: complex | None, slopes: dict[str, float]) -> complex:
        """The pole nearest to the one wanted that keeps every segment in the panel."""
        pole = self.default_pole if wanted is None else wanted
        least, most = self.span(slopes)
        left, right = self.angular[0] + 2, self.angular[1] - 2
        distance = max(self.level - pole.imag, min(POLE_DISTANCES[0], self.level - self.default_pole.imag))
        distance = min(
            distance, POLE_DISTANCES[1] * self._spread, (right - left) / (most - least) if most > least else distance
        )
        return complex(min(max(pole.real, left - least * distance), right - most * distance), self.level - distance)

    def moving(
        self, construction: Construction, pole: complex | None = None, beat: Beat | None = None, factors: bool = True
    ) -> Moving:
        """The pictures at one beat of the narration, or finished."""
        plan = construction.plan
        solved = bool(construction.speeds and plan.assumptions)
        steps = 0 if not solved else len(plan.steps) if beat is None else beat.steps
        rays = None if not solved else plan.known if beat is None else beat.rays
        picture = construction.after(steps)
        lines = draw_lines(self.stations, picture, on_trial(plan.steps[:steps]))
        details = self.details(picture)
        drawn = lines + self.stations.marks + details
        grips = [
            Circle(self.stations.tip(step.point, picture), GRIP - 0.4, Role.HINGE)
            for step in plan.assumptions
            if step.point and step.point in picture.vectors
        ]
        drawn += draw_names(self.stations, picture, [*lines, *details, *grips], self.obstacles, self.memory)
        placed = self.pole_for(pole, construction.picture.slopes)
        if rays is not None:
            drawn += self.rays({link: slope for link, slope in picture.slopes.items() if link in rays}, placed)
            if (
                beat is None or (rays == plan.known and beat.link is None and steps == len(plan.steps))
            ) and construction.ratio is not None:
                at = complex(
                    sum(self.angular) / 2, min(placed.imag - 16 - 6 * max(0, len(self._far) - 1), self.level - 42)
                )
                drawn.append(
                    centred(self._quotient(construction, self.level - placed.imag), at, SMALL_SIZE, Role.CAPTION)
                )
        if factors:
            drawn += self.scale_labels(construction, placed, solved and steps > plan.resting, rays is not None)
        return Moving(drawn, picture, None if rays is None else placed)

    def rays(self, slopes: dict[str, float], pole: complex) -> list[Primitive]:
        spins = list(filter(structure(self.study.scheme).spins, self.study.scheme.link))
        drawn: list[Primitive] = []
        for row, link in enumerate(sorted(self._far & slopes.keys())):
            length = _("{value} mm", value=number(slopes[link] * (self.level - pole.imag) * self.mm, 4))
            drawn += draw_far_ray(link, slopes[link], pole, self.level, row, spins, length)
        near = {link: slope for link, slope in slopes.items() if link not in self._far}
        return drawn + draw_angular(near, pole, self.level, spins, self.memory)

    def details(self, picture: Picture) -> list[Primitive]:
        """Insets and interpolations stand in a row above the angular picture."""
        layout, output = self.study.layout, self.study.case.output
        short = [name for name, v in picture.vectors.items() if v and abs(v) * self.k < SHORT_VECTOR]
        short.sort(key=lambda name: output not in layout.points[name].links)
        count = int((self.angular[1] - self.angular[0] + 8) // 34)
        slots = [complex(self.angular[0] + 14 + 34 * n, max(self._top - 14, self.level + 39)) for n in range(count)]
        drawn: list[Primitive] = []
        for found in list(picture.interpolations.values())[: count - bool(short)]:
            drawn += draw_interpolation(found, slots.pop())
        for name, centre in zip(short, slots, strict=False):
            drawn += draw_inset(name, picture.vectors[name] * self.k, centre)
            base = self.stations.base(name)
            if centre is slots[0] and len(layout.stations) == 1 and abs(base.imag - centre.imag) < 25:
                way = (centre - base) / abs(centre - base)
                drawn.insert(0, Line((base + 2.2 * way, centre - INSET_RADIUS * way), Role.GUIDE))
        room = (self._top - self._floor - 9) / max(1, len(self._plans))
        for place, crossings in enumerate(self._plans):
            centre = complex(self.angular[1] + _PLAN_WIDTH / 2, self._top - room * (place + 0.5))
            drawn += draw_triangle(
                structure(self.study.scheme), crossings, picture, centre, complex(_PLAN_WIDTH - 30, max(room - 24, 10))
            )
        return drawn

    def _quotient(self, construction: Construction, distance: float) -> Spans:
        case = self.study.case
        if construction.ratio is None or not case.input or not case.output:
            return ()
        first, second = (construction.picture.slopes[link] * distance * self.mm for link in (case.input, case.output))
        below = f"({number(second, 4)})" if second < 0 else number(second, 4)
        return (
            *text.indexed("u", pair_index(case.input, case.output)),
            Span(" = "),
            *text.indexed("ω", case.input),
            Span(" / "),
            *text.indexed("ω", case.output),
            Span(f" = {number(first, 4)} / {below} = {number(construction.ratio)}"),
        )

    def factors(self, construction: Construction, pole: complex) -> Factors:
        return Factors.of(
            self.scale, construction.rate * radians_per_second(self.study), (self.level - pole.imag) * self.mm
        )

    def scale_labels(self, construction: Construction, pole: complex, linear: bool, angular: bool) -> list[Label]:
        case = self.study.case
        first, second, third = self.factors(construction, pole).lines()
        relative = () if case.speeds else (*text.indexed("ω", case.input or ""), Span(" = " + _("1 rad/s")))
        distance = (
            Span("ab", italic=True),
            Span(" = " + _("{value} mm", value=number((self.level - pole.imag) * self.mm, 4))),
        )
        columns: list[tuple[Spans, ...]] = [(first, text.upright(_("scale {scale}", scale=scale_name(self.scale))))]
        columns += [(second, relative) if linear else (), (third, distance) if angular else ()]
        return [
            centred(spans, complex(x, self._floor - 7 * row), SMALL_SIZE * (1.0, 0.9)[row - 1], Role.CAPTION)
            for x, rows in zip(self._caption_places(), columns, strict=False)
            for row, spans in enumerate(rows, 1)
            if spans
        ]

    def figure(
        self,
        construction: Construction | None = None,
        pole: complex | None = None,
        beat: Beat | None = None,
        titled: bool = True,
    ) -> Figure:
        return self.figure_with(self.moving(construction or self.study.construction, pole, beat).primitives, titled)

    def figure_with(self, pictures: list[Primitive], titled: bool = True) -> Figure:
        scheme, drawn = self.study.scheme, self.fixed + pictures
        low, high = around([*self.box, *bounds(drawn, 4)])
        title = heading(self.study)
        for row, line in enumerate(
            reversed(text.wrap(title, 6.2, high.real - low.real - 10)[:3]) if titled and title else ()
        ):
            drawn.append(
                centred(
                    text.upright(line), complex((low.real + high.real) / 2, high.imag + 2 + 8 * row), 6.2, Role.CAPTION
                )
            )
        return Figure(tuple(drawn), around([low, high, *bounds(drawn, 4)]), tuple(scheme.link), self.mm, title)


def heading(study: Study) -> str:
    """The train's title, with the case where there is a choice."""
    title = one_line(study.scheme.title)[:300]
    return " — ".join(filter(None, (title, study.case.name if len(study.scheme.runs) > 1 else "")))


def on_trial(made: Sequence[Step]) -> frozenset[tuple[str, int]]:
    """The lines drawn since a trial that is not yet closed."""
    opened = open_trials(made)
    return (
        frozenset((s.link, s.station) for s in made[opened[0] :] if isinstance(s, Join | Parallel))
        if opened
        else frozenset()
    )
