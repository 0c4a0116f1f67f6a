"""The main sheet: the kinematic scheme, the linear and angular pictures, and the triangles of crossing meshes."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from gearstudio.common.language import _
from gearstudio.common.notation import number, one_line
from gearstudio.common.records import record
from gearstudio.drawing.kit import text
from gearstudio.drawing.kit.clipping import is_within
from gearstudio.drawing.kit.ground import Floats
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
    box_of,
    centred,
    moved,
    rectangle,
)
from gearstudio.drawing.kit.text import Span, Spans
from gearstudio.drawing.page.flow import Cell
from gearstudio.drawing.page.scales import Factors, Typed, scale_name
from gearstudio.drawing.page.setting import Page, Parts, set_out
from gearstudio.drawing.page.tables import draw_tables
from gearstudio.drawing.page.views import ANGULAR, CAPTION_LINE, SCHEME, Key, View
from gearstudio.drawing.pictures.angular import ABOVE, UNDER_POLE, AngularView, millimetres, speed_symbol
from gearstudio.drawing.pictures.details import draw_inset, draw_interpolation
from gearstudio.drawing.pictures.linear import SHORT_VECTOR, Stations, draw_lines, draw_names
from gearstudio.drawing.pictures.triangles import draw_triangle
from gearstudio.graphical.construction import Construction
from gearstudio.graphical.picture import Picture
from gearstudio.graphical.steps import Join, Parallel, Step, open_trials
from gearstudio.scheme.letters import pole_letters
from gearstudio.scheme.model import SETTING
from gearstudio.scheme.structure import structure
from gearstudio.study.narration import Beat
from gearstudio.study.readings import Readings
from gearstudio.study.study import Study, radians_per_second

GRIP = 2.6
"""The radius of the ring by which the window lets a vector or the pole be dragged; labels leave room for it."""
TITLE_SIZE, TITLE_LINE, MARGIN = 6.2, 8.0, 4.0
_INSET_PITCH = 34.0
_COMPARISON = "comparison"


@record
class Moving:
    """What a drag or a step changes."""

    primitives: list[Primitive]
    picture: Picture
    pole: complex | None


class Sheet:
    """Set out once for a study. `moving` then draws the pictures for any length of the vectors."""

    def __init__(
        self, study: Study, typed: Typed | None = None, page: Page | None = None, parts: Parts | None = None
    ) -> None:
        """`parts` are those of another sheet of the same study, which need not be worked out again."""
        typed, self.page, self.memory = typed or Typed(), page or Page(), Memory()
        self.parts = parts = parts or Parts.of(study, typed, self.page.own_scales)
        self._setting = setting = set_out(parts, typed, self.page)
        self.study, self.section, self.scale = parts.study, parts.section, parts.scale
        self.views, self.k = setting.placed, setting.k
        self.mm, self.unit = parts.scale / setting.k, setting.scheme_k * parts.section.step
        """Millimetres of paper to a sheet unit, and sheet units to a step of the scheme."""

    @cached_property
    def stations(self) -> Stations:
        linear = self._named("linear")
        panels = [self.parts.panels[view.number] for view, _cell in linear]
        return Stations(self.study.layout, panels, [view.origin(cell) for view, cell in linear], self.k)

    @cached_property
    def _angular(self) -> tuple[AngularView, complex, Box | None]:
        """A sheet that leaves the angular picture out still has its scale."""
        plan, focus = self._setting.plan, self.page.focus
        cell = next((cell for _view, cell in self._named("angular")), Cell(*plan.view.box, 0.0, 0))
        return plan.placed(cell, not self.page.paper, focus.pole_distance if focus else None)

    @property
    def angular(self) -> AngularView:
        return self._angular[0]

    @property
    def default_pole(self) -> complex:
        return self._angular[1]

    def shows(self, key: Key) -> bool:
        return any(view.key == key for view, _cell in self.views)

    @property
    def scheme_origin(self) -> complex:
        return next((view.origin(cell) for view, cell in self._named("scheme")), 0j)

    @cached_property
    def pictures_still(self) -> list[Primitive]:
        return [part for view, cell in self.views if view.key != SCHEME for part in self._still(view, cell)]

    @cached_property
    def fixed(self) -> list[Primitive]:
        scheme = [part for view, cell in self._named("scheme") for part in self._still(view, cell)]
        return self._guides() + scheme + self.pictures_still

    @cached_property
    def obstacles(self) -> Floats:
        captions = [rectangle(*box_of(part), Role.FRAME) for part in self.pictures_still if isinstance(part, Label)]
        scales = [room for view, cell in self._named("linear") for room in _scale_rooms(view, cell)]
        return obstacles([*self.pictures_still, *self.stations.marks, *captions, *scales])

    @property
    def box(self) -> Box:
        return _around(self.views)

    @property
    def bare_pictures(self) -> tuple[list[Primitive], Box]:
        """What stands still in them, with no captions, and the room that they take."""
        placed = [(view, view.origin(cell)) for view, cell in self.views if view.key not in (SCHEME, ANGULAR)]
        corners = [corner + origin for view, origin in placed for corner in view.box]
        rays = self.angular
        corners += complex(rays.left, rays.level - rays.deepest - UNDER_POLE), complex(rays.right, rays.level + ABOVE)
        drawn = [part for part in self.pictures_still if part.role is not Role.CAPTION]
        return drawn, around([*corners, *bounds(self.moving(self.study.construction, factors=False).primitives)])

    def _named(self, name: str) -> list[tuple[View, Cell]]:
        return [(view, cell) for view, cell in self.views if view.name == name]

    def _still(self, view: View, cell: Cell) -> list[Primitive]:
        if view.name == _COMPARISON and self.page.by_ruler:  # it depends on the pole, so `moving` draws it
            return []
        captions = [_caption(view, cell, row, text.upright(line)) for row, line in enumerate(view.captions)]
        origin = view.origin(cell)
        return [moved(part, origin) for part in view.drawn] + captions

    def _guides(self) -> list[Primitive]:
        """Thin lines that carry each height from the scheme to the linear picture beside it."""
        if [view.name for view, _cell in self.views[:2]] != ["scheme", "linear"]:
            return []
        (scheme, here), (linear, there) = self.views[:2]
        if not (scheme.level and linear.level) or here.row != there.row:
            return []
        rims = [wheel.place(rim) for wheel in self.section.symbols() if wheel.name for rim in wheel.meets]
        ends = [end for stroke in self.section.strokes for end in (stroke.start, stroke.end)]
        origin, reach = self.scheme_origin, 0.15 * self.unit
        marked = [origin + point * self.unit for point in {*rims, *ends}]
        beside = [
            spot.at for spot in self.stations.spots if spot.station == 0 and is_within(spot.at, (there.low, there.high))
        ]
        drawn: list[Primitive] = []
        for height, at in {round(at.imag, 6): at for at in reversed(beside)}.items():
            if near := [point.real for point in marked if abs(point.imag - height) < reach]:
                drawn.append(Line((complex(max(near), height), at), Role.GUIDE))
        return drawn

    def holds(self, construction: Construction) -> bool:
        """Whether every vector stays within its panel."""
        vectors = construction.picture.vectors
        return all(
            view.box[0].real + 4 <= vectors.get(name, 0.0) * self.k * panel.gain <= view.box[1].real - 4
            for panel, (view, _cell) in zip(self.stations.panels, self._named("linear"), strict=True)
            for name in panel.points
        )

    def moving(
        self, construction: Construction, pole: complex | None = None, beat: Beat | None = None, factors: bool = True
    ) -> Moving:
        """The pictures at one beat of the narration, or finished."""
        plan = construction.plan
        solved = bool(construction.speeds and plan.assumptions)
        steps = 0 if not solved else len(plan.steps) if beat is None else beat.steps
        rays = None if not solved else plan.known if beat is None else beat.rays
        picture = construction.after(steps)
        assumed = [step.point for step in plan.assumptions if step.point and step.point in picture.vectors]
        grips = [
            Circle(self.stations.tip(n, picture), GRIP - 0.4, Role.HINGE) for n in assumed if self.stations.shows(n)
        ]
        drawn = self.linear_pictures(picture, plan.steps[:steps], grips)
        placed = self.angular.pole_near(self.default_pole if pole is None else pole, construction.picture.slopes)
        if rays is not None and self.shows(ANGULAR):
            slopes = {link: slope for link, slope in picture.slopes.items() if link in rays}
            done = beat is None or (rays == plan.known and beat.link is None and steps == len(plan.steps))
            drawn += self.angular_picture(slopes, placed, construction.ratio if done else None)
        if self.page.by_ruler:
            drawn += self._measured_comparison(self.readings(construction, placed))
        if factors:
            drawn += self.scale_labels(
                construction, self.pole_distance(placed), solved and steps > plan.resting, rays is not None
            )
        return Moving(drawn, picture, placed if rays is not None and self.shows(ANGULAR) else None)

    @cached_property
    def finished_pictures(self) -> Moving:
        return self.moving(self.study.construction)

    def linear_pictures(
        self, picture: Picture, made: Sequence[Step], kept_clear: Sequence[Primitive] = ()
    ) -> list[Primitive]:
        """With their insets, and the triangles."""
        lines = draw_lines(self.stations, picture, _on_trial(made))
        names = draw_names(self.stations, picture, [*lines, *kept_clear], self.obstacles, self.memory)
        drawn = lines + self.stations.marks + names + self._details(picture)
        for view, cell in self._named("triangle"):
            drawn += draw_triangle(
                structure(self.study.scheme),
                self.parts.triangles[view.number],
                picture,
                cell.middle,
                cell.high - cell.low - (30 + 22j),
            )
        return drawn

    def angular_picture(self, slopes: dict[str, float], pole: complex, ratio: float | None) -> list[Primitive]:
        view = self.angular
        measures = view.measures(self.study.case, view.lengths(slopes, pole), ratio, self.page.by_ruler)
        return view.rays(slopes, pole, self.memory) + measures

    def readings(self, construction: Construction | None = None, pole: complex | None = None) -> Readings:
        """What a ruler reads on this sheet."""
        slopes = (construction := construction or self.study.construction).picture.slopes
        pole = self.angular.pole_near(self.default_pole if pole is None else pole, slopes)
        segments = self.angular.segments(self.study.case, self.angular.lengths(slopes, pole))
        return Readings(replace(self.study, construction=construction), segments)

    def _measured_comparison(self, readings: Readings) -> list[Primitive]:
        tables = [
            (view.origin(cell), draw_tables(self.study, self.page.tables, readings))
            for view, cell in self._named(_COMPARISON)
        ]
        return [moved(part, origin) for origin, drawn in tables for part in drawn[_COMPARISON]]

    def _details(self, picture: Picture) -> list[Primitive]:
        """Insets and interpolations stand in a row above the angular picture, or above its readings."""
        if (row := self._angular[2]) is None or not self.shows(ANGULAR):
            return []
        points, output, lengths = self.study.layout.points, self.study.case.output, dict[str, float]()
        for spot in self.stations.spots:  # as the picture that draws it longest has it
            drawn_at = picture.vectors.get(spot.point, 0.0) * spot.reach
            lengths[spot.point] = max(drawn_at, lengths.get(spot.point, 0.0), key=abs)
        short = [name for name in picture.vectors if 0 < abs(lengths.get(name, 0.0)) < SHORT_VECTOR]
        short.sort(key=lambda name: output not in points[name].links)
        room = int(((row[1] - row[0]).real + 4) // _INSET_PITCH)
        found = list(picture.interpolations.values())[: (room - bool(short)) // 2 or 1]
        short = short[: room - 2 * len(found)] if room > 2 * len(found) else []
        at = sum(row) / 2 - _INSET_PITCH * (len(short) + 2 * len(found)) / 2
        drawn: list[Primitive] = []
        for place, name in enumerate(short):
            drawn += draw_inset(name, lengths[name], at + _INSET_PITCH * (place + 0.5))
        for place, interpolation in enumerate(found):
            drawn += draw_interpolation(interpolation, at + _INSET_PITCH * (len(short) + 2 * place + 1))
        return drawn

    def pole_distance(self, pole: complex) -> float:
        """In mm of paper."""
        return (self.angular.level - pole.imag) * self.angular.mm

    def factors(self, construction: Construction, distance: float) -> Factors:
        """`distance` is the pole's, in mm of paper."""
        rate = construction.rate * radians_per_second(self.study)
        return Factors.of(self.scale, rate, distance, self.study.scheme.speed_letter == "n")

    def scale_labels(self, construction: Construction, distance: float, linear: bool, angular: bool) -> list[Label]:
        scheme, case, factors = self.study.scheme, self.study.case, self.factors(construction, distance)
        length, _velocity, speed = factors.lines()
        taken = _("{value} rpm", value=number(1 / scheme.radians)) if scheme.speed_letter == "n" else _("1 rad/s")
        relative = () if case.speeds or not case.input else (*speed_symbol(scheme, case.input), Span(f" = {taken}"))
        pole = Span("".join(pole_letters(scheme).values()), True), Span(f" = {millimetres(distance)}")

        def lines(view: View) -> list[Spans]:
            if view.name == "linear" and linear:
                own = replace(factors, velocity=factors.velocity / self.parts.panels[view.number].gain)
                return [own.lines()[1], relative]
            if view.key == ANGULAR and angular:
                return [speed, pole]
            return (
                [length, text.upright(_("scale {scale}", scale=scale_name(self.scale)))] if view.key == SCHEME else []
            )

        return [
            _caption(view, cell, row, spans)
            for view, cell in self.views
            for row, spans in enumerate(lines(view)[: view.lines], len(view.captions))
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
        drawn, title = self.fixed + pictures, heading(self.study)
        low, high = around([*self.box, *bounds(drawn, MARGIN)])
        for row, line in enumerate(reversed(title_lines(title, high.real - low.real) if titled else [])):
            at = complex((low.real + high.real) / 2, high.imag + 1 + TITLE_LINE * row)
            drawn.append(centred(text.upright(line), at, TITLE_SIZE, Role.CAPTION))
        box = around([low, high, *bounds(drawn, MARGIN)])
        named = tuple((view.name, _around([(view, cell)])) for view, cell in self.views)
        return Figure(tuple(drawn), box, tuple(self.study.scheme.link), self.mm, title, named)


def _scale_rooms(view: View, cell: Cell) -> list[Primitive]:
    """The lines under a view where its scales will be written, once they are known."""
    rows, longest = range(len(view.captions), len(view.captions) + view.lines), text.upright("0" * 20)
    return [rectangle(*box_of(_caption(view, cell, row, longest)), Role.FRAME) for row in rows]


def _caption(view: View, cell: Cell, row: int, spans: Spans) -> Label:
    return centred(spans, view.caption_top(cell) - 1j * CAPTION_LINE * (row + 1), SMALL_SIZE, Role.CAPTION)


def _around(placed: list[tuple[View, Cell]]) -> Box:
    low, high = around(point for view, cell in placed for point in (cell.low - 1j * view.block.caption, cell.high))
    return low - MARGIN * (1 + 1j), high + MARGIN * (1 + 1j)


def heading(study: Study) -> str:
    """The train's title, with the case where there is a choice, and the setting of each variator."""
    scheme, case = study.scheme, study.case
    title = " — ".join(filter(None, (one_line(scheme.title)[:300], case.name if len(scheme.runs) > 1 else "")))
    settings = [
        f"{SETTING}({each.name})\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}{number(each.setting_in(case))}"
        for each in scheme.variators
    ]
    return "; ".join(filter(None, (title, *settings)))


def title_lines(title: str, width: float) -> list[str]:
    return text.wrap(title, TITLE_SIZE, width - 10)[:3] if title else []


def _on_trial(made: Sequence[Step]) -> frozenset[tuple[str, int]]:
    """The lines drawn since a trial that is not yet closed."""
    since = made[opened[0] :] if (opened := open_trials(made)) else ()
    return frozenset((step.link, step.station) for step in since if isinstance(step, Join | Parallel))
