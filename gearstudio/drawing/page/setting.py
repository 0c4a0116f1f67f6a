"""Which views a sheet has, and where each stands."""

from dataclasses import replace

from gearstudio.common.language import N_, _
from gearstudio.common.records import record
from gearstudio.diagram.clashes import Ink
from gearstudio.diagram.parts import Section
from gearstudio.drawing.kit.primitives import bounds
from gearstudio.drawing.page import flow, views
from gearstudio.drawing.page.angular_plan import AngularPlan
from gearstudio.drawing.page.flow import Cell
from gearstudio.drawing.page.scales import Typed, standard_scale
from gearstudio.drawing.page.tables import Tables, draw_tables
from gearstudio.drawing.page.views import ANGULAR, SCHEME, Crop, Key, View
from gearstudio.drawing.pictures.linear import SHORT_VECTOR
from gearstudio.drawing.pictures.panels import Panel, panels_of, with_gains
from gearstudio.drawing.pictures.triangles import triangles_of
from gearstudio.drawing.scheme.kinematic import draw_section
from gearstudio.graphical.crossings import Crossing
from gearstudio.study.section import section_of
from gearstudio.study.sliding import at_rate, over_the_range
from gearstudio.study.study import Study

TRAIN_HEIGHT = 120.0
"""In sheet units, which also size the type and the lines."""
_PAPER_HEIGHT = 175.0
_TRIANGLE = 92 + 58j
_AMPLE = 80.0
"""A pole distance, in sheet units, beyond which a compact sheet matters more."""
_ENOUGH = 0.85
"""Of the height of the room, for the picture that is being constructed."""
_LEGIBLE_STEP = 3.5
_SCHEME_NAMES = 18 + 14j
"""About what a scheme's lettering adds to its size."""


@record
class Focus:
    """One view that takes the room, and perhaps another on its left."""

    main: Key
    beside: Key | None = None
    pole_distance: float | None = None
    """In mm of paper: that of the whole sheet, of which this is a magnified part."""
    way: int = 0
    """1 if a linear picture needs room only for its vectors as they are, -1 for them reversed, and 0 for either."""


@record
class Page:
    """What a sheet is set out for."""

    room: complex = 2 + 1j
    """In sheet units. For a whole sheet in a window only its shape counts."""
    height: float = TRAIN_HEIGHT
    paper: bool = False
    tables: Tables = Tables.NONE
    crop: Crop = Crop.NONE
    own_scales: bool = True
    """A slow stage gets a velocity scale of its own. A student's drawing has one scale."""
    focus: Focus | None = None
    rays: complex = 0j
    """The width and depth, in mm of paper, of a student's rays that are to have their true size."""
    by_ruler: bool = False
    """The ratio and the speeds are given as a ruler reads them, and not as exactly as they are drawn."""
    all_planets: bool = False
    readings_aside: bool = False
    """The angular picture has its lettering beside it, and so takes a low row under a wide train."""


def usual_scale(train_height: float) -> float:
    return standard_scale(_PAPER_HEIGHT / train_height)


@record
class Parts:
    """All that a sheet could show, before any of it has a size."""

    study: Study
    """With its vectors at a round scale factor."""
    section: Section
    height: float
    """Of the train, in mm."""
    scale: float
    panels: list[Panel]
    triangles: list[list[Crossing]]
    idle: set[str]
    others: tuple[Study, ...] = ()
    """The same case at other settings of its variators, which the sheet is to have room for; the widest first."""

    @classmethod
    def of(cls, study: Study, typed: Typed, own_scales: bool = True, steady: bool = False) -> "Parts":
        """`steady` keeps the scales the same over the range of a variator."""
        section = section_of(study.scheme, study.case)
        height = views.train_height(study, section)
        scale = typed.scale or usual_scale(height)
        idle = views.idle_wheels(study)
        others = over_the_range(study.stretched(1.0)) if steady and study.scheme.variators else []
        panels = panels_of(others[0] if others else study)
        widest = views.with_round_vectors(others[0] if others else study, panels, scale, typed.velocity)
        others = [at_rate(each, widest.construction.rate) for each in others]
        study = at_rate(study.stretched(1.0), widest.construction.rate) if others else widest
        if others:
            panels = panels_of(study)
        elif own_scales:
            panels = with_gains(study, panels, views.velocity_factor(study, scale))
        return cls(study, section, height, scale, panels, triangles_of(study.layout.crossings), idle, tuple(others))

    @property
    def keys(self) -> list[Key]:
        linear = [("linear", number) for number in range(len(self.panels))]
        return [SCHEME, *linear, ANGULAR, *(("triangle", number) for number in range(len(self.triangles)))]


@record
class Setting:
    k: float
    """Sheet units to a millimetre of the train."""
    scheme_k: float
    """The same, unless the scheme stands smaller beside a view that has the room."""
    plan: AngularPlan
    placed: list[tuple[View, Cell]]


def set_out(parts: Parts, typed: Typed, page: Page) -> Setting:
    if page.focus:
        return _focused(parts, typed, page.room, page.focus)
    k = page.height / parts.height
    plan = _angular_plan(parts, typed, k, parts.panels, page.tables is Tables.FULL)
    plan.make_room(page.rays)
    if page.readings_aside:
        plan.put_readings_aside()
    way = int(page.paper and page.own_scales)  # nothing is dragged on paper, but a student may have drawn either way
    linear = [_linear(parts, n, k, n == 0, page.crop, way, page.all_planets) for n in range(len(parts.panels))]
    every = [_scheme(parts, k, k), *linear]
    every += [plan.view, *(_triangle(parts, number, _TRIANGLE) for number in range(len(parts.triangles)))]
    every += [
        View(name, bounds(drawn, 1), (), (*drawn,)) for name, drawn in draw_tables(parts.study, page.tables).items()
    ]
    blocks, angular = [view.block for view in every], 1 + len(parts.panels)
    cells = flow.set_out(blocks, page.room, page.paper, lambda own: min(plan.distance_in(own[angular]), _AMPLE) // 10)
    return Setting(k, k, plan, list(zip(every, cells, strict=True)))


def _scheme(parts: Parts, k: float, sheet_k: float) -> View:
    study, section = parts.study, parts.section
    drawn = tuple(draw_section(study.scheme, study.case, section, k * section.step, study.construction.speeds))
    captions = [_("a) kinematic scheme")] if section.to_scale else [_("a) kinematic scheme"), _("(not all to scale)")]
    level = k == sheet_k and section.view == study.layout.stations[0].view
    return View("scheme", bounds(drawn, 1), tuple(captions), drawn, 2 if k == sheet_k else 0, level)


def _linear(
    parts: Parts, number: int, k: float, first: bool, crop: Crop, way: int = 0, all_planets: bool = False
) -> View:
    view = views.linear_view(
        parts.study, parts.panels[number], k, first, parts.idle, crop, way, all_planets, parts.others
    )
    own_scales = any(panel.gain != 1 for panel in parts.panels)
    return replace(view, number=number, lines=view.lines or int(own_scales), clings=0.3 if first else view.clings)


def _triangle(parts: Parts, number: int, size: complex) -> View:
    titles = [crossing.contact.title for crossing in parts.triangles[number]]
    meshes = _(N_("meshes {meshes}") if len(titles) > 1 else N_("mesh {meshes}"), meshes=", ".join(titles))
    caption = _("d) plan of vectors") if parts.panels else _("c) plan of vectors")
    return View("triangle", (0j, size), (meshes,) if number else (caption, meshes), number=number)


def _angular_plan(parts: Parts, typed: Typed, k: float, panels: list[Panel], roomy: bool) -> AngularPlan:
    studies = parts.others or (parts.study,)
    vectors = studies[0].construction.picture.vectors
    drawn = (abs(vectors.get(name, 0.0)) * k * panel.gain for panel in panels for name in panel.points)
    short_vectors = any(0 < length < SHORT_VECTOR for length in drawn)
    caption = _("c) angular velocities") if parts.panels else _("b) angular velocities")
    return AngularPlan(studies, k, parts.scale, typed, caption, roomy, short_vectors)


def _focused(parts: Parts, typed: Typed, room: complex, focus: Focus) -> Setting:
    """The type keeps its size, and each view is drawn as large as its share of the room allows."""
    keys = [key for key in (focus.beside, focus.main) if key]
    linear = next((number for name, number in keys if name == "linear"), None)
    room -= 1j * views.CAPTION_LINE * (4.6 if linear is not None else 3.4)
    shown: dict[Key, View] = {}
    if linear is None:
        k = scheme_k = _scheme_scale(parts, complex(room.real * (0.4 if focus.beside else 1), room.imag))
    else:
        share = 1.0 if not focus.beside else 0.5 if ANGULAR in keys else 0.68
        size = _extent(parts, parts.panels[linear], focus.way)
        k = scheme_k = _linear_scale(parts, size, complex(share * room.real, room.imag))
        if SCHEME in keys:
            k, scheme_k = _scales_side_by_side(parts, size, k, room)
        shown["linear", linear] = _linear(parts, linear, k, True, Crop.CLOSE, focus.way)
    if SCHEME in keys:
        shown[SCHEME] = _scheme(parts, scheme_k, k)
    left = complex(room.real - sum(view.block.size.real + flow.GAP for view in shown.values()), room.imag)
    plan = _angular_plan(
        parts, replace(typed, angular=None), k, [] if linear is None else [parts.panels[linear]], False
    )
    if ANGULAR in keys:
        least = plan.view.box[1]
        shown[ANGULAR] = replace(plan.view, box=(0j, complex(max(left.real, least.real), max(left.imag, least.imag))))
    if focus.main[0] == "triangle":
        shown[focus.main] = _triangle(parts, focus.main[1], complex(min(left.real, 1.6 * left.imag), left.imag))
    row = [shown[key] for key in keys]
    return Setting(k, scheme_k, plan, list(zip(row, flow.in_one_row([view.block for view in row]), strict=True)))


def _scheme_scale(parts: Parts, room: complex) -> float:
    low, high = Ink.of(parts.section.parts).box
    size, room = (high - low + 1 + 1j) * parts.section.step, room - _SCHEME_NAMES
    return max(min(room.real / size.real, room.imag / size.imag), 0.2 * TRAIN_HEIGHT / parts.height)


def _extent(parts: Parts, panel: Panel, way: int) -> complex:
    """Of a linear picture that is cropped close, in mm of the train."""
    heights = [parts.study.layout.points[name].height for name in panel.points] or [0.0]
    span = max(heights) - min(heights) or parts.height
    least = (views.LEAST_SIDE if way else 0.55) * span
    return complex(sum(max(side, least) for side in views.vector_span(parts.study, panel, way)), span)


def _linear_scale(parts: Parts, size: complex, room: complex) -> float:
    return max(min((room.real - 14) / size.real, (room.imag - 21) / size.imag), 0.2 * TRAIN_HEIGHT / parts.height)


def _scales_side_by_side(parts: Parts, size: complex, k: float, room: complex) -> tuple[float, float]:
    """Of a picture of this size, and of its scheme. The picture gives way a little to keep one scale with it."""

    def of_scheme(k: float) -> float:
        return _scheme_scale(parts, room - (k * size.real + 14 + flow.GAP))

    smaller = min(k, _ENOUGH * room.imag / max(size.real, size.imag))
    if of_scheme(k) > smaller:
        return (min(k, of_scheme(k)),) * 2
    cramped = of_scheme(k) * parts.section.step < _LEGIBLE_STEP
    return (smaller, min(smaller, of_scheme(smaller))) if cramped else (k, of_scheme(k))
