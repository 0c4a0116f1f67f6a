"""The main sheet: the kinematic scheme, the linear and angular pictures, and the triangles of crossing meshes."""

from collections.abc import Sequence
from functools import cached_property

from gearstudio.common.language import _
from gearstudio.common.notation import number, one_line
from gearstudio.common.records import record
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
    box_of,
    centred,
    moved,
    rectangle,
)
from gearstudio.drawing.kit.text import Span, Spans
from gearstudio.drawing.page import views
from gearstudio.drawing.page.flow import Cell, set_out
from gearstudio.drawing.page.scales import Factors, Typed, scale_name, standard_scale
from gearstudio.drawing.page.tables import Tables, draw_tables
from gearstudio.drawing.page.views import CAPTION_LINE, View
from gearstudio.drawing.pictures.angular import millimetres, speed_symbol
from gearstudio.drawing.pictures.details import draw_inset, draw_interpolation
from gearstudio.drawing.pictures.linear import SHORT_VECTOR, Stations, draw_lines, draw_names
from gearstudio.drawing.pictures.panels import panels_of
from gearstudio.drawing.pictures.triangles import draw_triangle, triangles_of
from gearstudio.drawing.scheme.kinematic import draw_section
from gearstudio.graphical.construction import Construction
from gearstudio.graphical.picture import Picture
from gearstudio.graphical.steps import Join, Parallel, Step, open_trials
from gearstudio.scheme.letters import pole_letters
from gearstudio.scheme.structure import structure
from gearstudio.study.narration import Beat
from gearstudio.study.section import section_of
from gearstudio.study.study import Study, radians_per_second

TRAIN_HEIGHT = 120.0
"""In sheet units, which also size the type and the lines."""
GRIP = 2.6
"""The radius of the ring by which the window lets a vector or the pole be dragged; labels leave room for it."""
TITLE_SIZE, TITLE_LINE, MARGIN = 6.2, 8.0, 4.0
_PAPER_HEIGHT = 175.0
_TRIANGLE, _INSET_PITCH = 92 + 58j, 34.0


@record
class Page:
    """What a sheet is set out for."""

    room: complex = 2 + 1j
    """In sheet units. In a window only its shape counts."""
    height: float = TRAIN_HEIGHT
    spread: float = 0.0
    """The share of the room that the views are spread over on paper; 0 in a window."""
    tables: Tables = Tables.NONE
    cropped: bool = False
    """Of the large circles of an end view only arcs are left."""


@record
class Moving:
    """What a drag or a step changes."""

    primitives: list[Primitive]
    picture: Picture
    pole: complex | None


class Sheet:
    """Set out once for a study. `moving` then draws the pictures for any length of the vectors."""

    def __init__(self, study: Study, typed: Typed | None = None, page: Page | None = None) -> None:
        typed, page = typed or Typed(), page or Page()
        self.section, self.memory = section_of(study.scheme, study.case), Memory()
        height = views.train_height(study, self.section)
        self.k = page.height / height
        """Sheet units to a millimetre of the train."""
        self.scale = typed.scale or standard_scale(_PAPER_HEIGHT / height)
        self.mm, self.unit = self.scale / self.k, self.k * self.section.step
        self.study = study = views.with_round_vectors(study, self.scale, typed.velocity)
        self._triangles, panels = triangles_of(study.layout.crossings), panels_of(study.scheme, study.layout)
        plan, idle = (
            views.AngularPlan(study, self.k, self.scale, typed, page.tables is Tables.BOTH),
            views.idle_wheels(study),
        )
        linear = [views.linear_view(study, panel, self.k, panel is panels[0], idle, page.cropped) for panel in panels]
        every = [self._scheme_view(), *linear, plan.view, *self._further_views(page.tables)]
        self.views = list(zip(every, set_out([view.block for view in every], page.room, page.spread), strict=True))
        self.stations = Stations(study.layout, panels, [v.origin(c) for v, c in self._named("linear")], self.k)
        self.angular, self.default_pole, self._insets = plan.placed(self._named("angular")[0][1], not page.spread)
        self.scheme_origin = every[0].origin(self.views[0][1])
        drawn = [self._still(view, cell) for view, cell in self.views]
        self.pictures_still = [part for own in drawn[1:] for part in own]
        captions = [rectangle(*box_of(part), Role.FRAME) for part in self.pictures_still if isinstance(part, Label)]
        scales = [room for view, cell in self._named("linear") for room in _scale_rooms(view, cell)]
        self.obstacles = obstacles([*self.pictures_still, *self.stations.marks, *captions, *scales])
        self.fixed: list[Primitive] = self._guides() + drawn[0] + self.pictures_still
        self.box, self.pictures_box = _around(self.views), _around(self.views[1:])

    def _named(self, name: str) -> list[tuple[View, Cell]]:
        return [(view, cell) for view, cell in self.views if view.name == name]

    def _scheme_view(self) -> View:
        study = self.study
        drawn = tuple(draw_section(study.scheme, study.case, self.section, self.unit, study.construction.speeds))
        captions = (_("a) kinematic scheme"), *[_("(not all to scale)")] * (not self.section.to_scale))
        level = self.section.view == study.layout.stations[0].view
        return View("scheme", bounds(drawn, 1), captions, drawn, 2, level)

    def _further_views(self, tables: Tables) -> list[View]:
        found = []
        for place, crossings in enumerate(self._triangles):
            meshes = _("mesh {meshes}", meshes=", ".join(crossing.contact.title for crossing in crossings))
            found.append(View("triangle", (0j, _TRIANGLE), (*[_("d) plan of vectors")] * (not place), meshes)))
        found += [
            View(name, bounds(drawn, 1), (), (*drawn,)) for name, drawn in draw_tables(self.study, tables).items()
        ]
        return found

    def _still(self, view: View, cell: Cell) -> list[Primitive]:
        captions = [_caption(cell, row, text.upright(line)) for row, line in enumerate(view.captions)]
        return [*(moved(part, view.origin(cell)) for part in view.drawn), *captions]

    def _guides(self) -> list[Primitive]:
        """Thin lines that carry each height from the scheme to the linear picture beside it."""
        (scheme, here), (_linear, there) = self.views[:2]
        if not scheme.level or here.row != there.row:
            return []
        rims = [wheel.place(rim) for wheel in self.section.symbols() for rim in wheel.meets if wheel.name]
        ends = [end for stroke in self.section.strokes for end in (stroke.start, stroke.end)]
        marked = [self.scheme_origin + point * self.unit for point in (*rims, *ends)]
        beside = [spot.at for spot in self.stations.spots if spot.station == 0 and there.low.imag < spot.at.imag]
        drawn: list[Primitive] = []
        for height, at in {round(at.imag, 6): at for at in reversed(beside)}.items():
            if near := [point.real for point in marked if abs(point.imag - height) < 0.15 * self.unit]:
                drawn.append(Line((complex(max(near), height), at), Role.GUIDE))
        return drawn

    def holds(self, construction: Construction) -> bool:
        """Whether every vector stays within its panel."""
        vectors = construction.picture.vectors
        return all(
            abs(vectors.get(name, 0.0)) * self.k <= min(-view.box[0].real, view.box[1].real) - 4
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
        grips = [Circle(self.stations.tip(point, picture), GRIP - 0.4, Role.HINGE) for point in assumed]
        drawn = self.linear_pictures(picture, plan.steps[:steps], grips)
        placed = self.angular.pole_near(self.default_pole if pole is None else pole, construction.picture.slopes)
        if rays is not None:
            slopes = {link: slope for link, slope in picture.slopes.items() if link in rays}
            done = beat is None or (rays == plan.known and beat.link is None and steps == len(plan.steps))
            drawn += self.angular_picture(slopes, placed, construction.ratio if done else None)
        if factors:
            drawn += self.scale_labels(construction, placed, solved and steps > plan.resting, rays is not None)
        return Moving(drawn, picture, None if rays is None else placed)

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
        for crossings, (_view, cell) in zip(self._triangles, self._named("triangle"), strict=True):
            drawn += draw_triangle(
                structure(self.study.scheme), crossings, picture, cell.middle, cell.high - cell.low - (30 + 22j)
            )
        return drawn

    def angular_picture(self, slopes: dict[str, float], pole: complex, ratio: float | None) -> list[Primitive]:
        view = self.angular
        return view.rays(slopes, pole, self.memory) + view.measures(self.study.case, view.lengths(slopes, pole), ratio)

    def _details(self, picture: Picture) -> list[Primitive]:
        """Insets and interpolations stand in a row above the angular picture."""
        points, output = self.study.layout.points, self.study.case.output
        short = [name for name, v in picture.vectors.items() if v and abs(v) * self.k < SHORT_VECTOR]
        short.sort(key=lambda name: output not in points[name].links)
        room = int((self.angular.right - self.angular.left + 4) // _INSET_PITCH)
        found = list(picture.interpolations.values())[: (room - bool(short)) // 2 or 1]
        short = short[: room - 2 * len(found)] if room > 2 * len(found) else []
        at = complex(self.angular.middle - _INSET_PITCH * (len(short) + 2 * len(found)) / 2, self._insets or 0.0)
        drawn: list[Primitive] = []
        for place, name in enumerate(short):
            drawn += draw_inset(name, picture.vectors[name] * self.k, at + _INSET_PITCH * (place + 0.5))
        for place, interpolation in enumerate(found):
            drawn += draw_interpolation(interpolation, at + _INSET_PITCH * (len(short) + 2 * place + 1))
        return [] if self._insets is None else drawn

    def factors(self, construction: Construction, pole: complex) -> Factors:
        rate, distance = construction.rate * radians_per_second(self.study), self.angular.level - pole.imag
        return Factors.of(self.scale, rate, distance * self.mm, self.study.scheme.speed_letter == "n")

    def scale_labels(self, construction: Construction, pole: complex, linear: bool, angular: bool) -> list[Label]:
        scheme, case = self.study.scheme, self.study.case
        length, velocity, speed = self.factors(construction, pole).lines()
        taken = _("{value} rpm", value=number(1 / scheme.radians)) if scheme.speed_letter == "n" else _("1 rad/s")
        relative = () if case.speeds or not case.input else (*speed_symbol(scheme, case.input), Span(f" = {taken}"))
        distance = millimetres((self.angular.level - pole.imag) * self.mm)
        lines: dict[str, tuple[Spans, ...]] = {
            "scheme": (length, text.upright(_("scale {scale}", scale=scale_name(self.scale)))),
            "linear": (velocity, relative) * linear,
            "angular": (speed, (Span("".join(pole_letters(scheme).values()), True), Span(f" = {distance}"))) * angular,
        }
        return [
            _caption(cell, row, spans)
            for name, own in lines.items()
            for view, cell in self._named(name)[:1]
            for row, spans in enumerate(own, len(view.captions))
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
        for row, line in enumerate(reversed(title_lines(title, high.real - low.real) * titled)):
            at = complex((low.real + high.real) / 2, high.imag + 1 + TITLE_LINE * row)
            drawn.append(centred(text.upright(line), at, TITLE_SIZE, Role.CAPTION))
        box = around([low, high, *bounds(drawn, MARGIN)])
        named = tuple((view.name, _around([(view, cell)])) for view, cell in self.views)
        return Figure(tuple(drawn), box, tuple(self.study.scheme.link), self.mm, title, named)


def _scale_rooms(view: View, cell: Cell) -> list[Primitive]:
    """The lines under a view where its scales will be written, once they are known."""
    rows, longest = range(len(view.captions), len(view.captions) + view.lines), text.upright("0" * 20)
    return [rectangle(*box_of(_caption(cell, row, longest)), Role.FRAME) for row in rows]


def _caption(cell: Cell, row: int, spans: Spans) -> Label:
    at = complex(cell.middle.real, cell.low.imag - CAPTION_LINE * (row + 1))
    return centred(spans, at, SMALL_SIZE, Role.CAPTION)


def _around(placed: list[tuple[View, Cell]]) -> Box:
    low, high = around(point for view, cell in placed for point in (cell.low - 1j * view.block.caption, cell.high))
    return low - MARGIN * (1 + 1j), high + MARGIN * (1 + 1j)


def heading(study: Study) -> str:
    """The train's title, with the case where there is a choice."""
    title = one_line(study.scheme.title)[:300]
    return " — ".join(filter(None, (title, study.case.name if len(study.scheme.runs) > 1 else "")))


def title_lines(title: str, width: float) -> list[str]:
    return text.wrap(title, TITLE_SIZE, width - 10)[:3] if title else []


def _on_trial(made: Sequence[Step]) -> frozenset[tuple[str, int]]:
    """The lines drawn since a trial that is not yet closed."""
    since = made[opened[0] :] if (opened := open_trials(made)) else ()
    return frozenset((step.link, step.station) for step in since if isinstance(step, Join | Parallel))
