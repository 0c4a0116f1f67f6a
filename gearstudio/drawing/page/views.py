"""The views of a sheet, each drawn or measured about its own origin, before the page is set out."""

from collections.abc import Sequence
from dataclasses import replace
from enum import Enum, auto

from gearstudio.common.language import _
from gearstudio.common.notation import number
from gearstudio.common.records import record
from gearstudio.diagram.clashes import Ink
from gearstudio.diagram.parts import Section
from gearstudio.drawing.kit import text
from gearstudio.drawing.kit.primitives import SMALL_SIZE, Box, Line, Primitive, Role, bounds
from gearstudio.drawing.page.flow import Block, Cell
from gearstudio.drawing.page.scales import Factors, round_down, round_up
from gearstudio.drawing.pictures.end_view import clipped, draw_end_view, draw_other_planets
from gearstudio.drawing.pictures.panels import LEAST_SHARE, Panel, longest_in, radius_of
from gearstudio.graphical.layout import extent, roman
from gearstudio.study.study import Study, radians_per_second

MOST_STRETCH = 1.35
"""How far a drag may lengthen the vectors before they would leave their panel."""
_CLOSE_STRETCH = 1.1
LEAST_SIDE = 0.2
"""Of a close picture's height: what it shows of its circles on a side with no vectors."""
CAPTION_LINE = 6.6
_STEEPEST, _MOST_SHORTENED = 2.6, 0.3
_NAMES = 7.0


class Crop(Enum):
    """How much of the circles of an end view is shown."""

    NONE = auto()
    SIDES = auto()
    """Of a circle that is wider than the vectors, only arcs are left."""
    CLOSE = auto()
    """Only what is round the marked points."""


Key = tuple[str, int]
"""The name and the number of a view."""
SCHEME: Key = "scheme", 0
ANGULAR: Key = "angular", 0


@record
class View:
    name: str
    """For programs that read the figure."""
    box: Box
    captions: tuple[str, ...]
    drawn: tuple[Primitive, ...] = ()
    lines: int = 0
    """How many further lines of caption are kept free for its scales."""
    level: bool = False
    """Its heights are those of the train."""
    clings: float = 0.0
    grows: float = 0.0
    number: int = 0
    """Of its panel, or of its triangle."""
    aside: float = 0.0
    """The width of a column at its right that has its captions, if they are not under it."""

    @property
    def key(self) -> Key:
        return self.name, self.number

    @property
    def block(self) -> Block:
        size = self.box[1] - self.box[0]
        least = max((text.width(text.upright(line), SMALL_SIZE) + 2 for line in self.captions), default=0.0)
        width = max(size.real, least, (58.0 if self.lines else 0.0))
        level = -self.box[0].imag if self.level else None
        return Block(
            complex(width, size.imag), 0.0 if self.aside else self.caption_height, level, self.clings, self.grows
        )

    @property
    def caption_height(self) -> float:
        return CAPTION_LINE * (len(self.captions) + self.lines) + 2

    def caption_top(self, cell: Cell) -> complex:
        if self.aside:
            return complex(cell.high.real - self.aside / 2, cell.low.imag + self.caption_height)
        return complex(cell.middle.real, cell.low.imag)

    def origin(self, cell: Cell) -> complex:
        shift = cell.middle - sum(self.box) / 2
        return complex(shift.real, cell.level) if self.level else shift


def train_height(study: Study, section: Section) -> float:
    """In mm: of the end view, or of the scheme if crossing axes make that much the taller."""
    low, high = extent(study.scheme, study.layout)
    corners = Ink.of(section.strokes).box
    return max(high - low, 0.85 * (corners[1] - corners[0]).imag * section.step)


def velocity_factor(study: Study, scale: float) -> float:
    """μ_v of the study's vectors as they are."""
    return Factors.of(scale, study.construction.rate * radians_per_second(study), 1.0).velocity


def with_round_vectors(study: Study, panels: Sequence[Panel], scale: float, typed: float | None) -> Study:
    """With vectors at a round scale factor: short enough that no line lies flat, if that leaves them long enough."""
    natural = study if study.construction.scale == study.natural_scale else study.stretched(1.0)
    factor = velocity_factor(natural, scale)
    if not factor:
        return natural
    steepest = max((abs(line.slope) for line in natural.construction.picture.lines.values()), default=0.0)
    wanted = round_up(factor * min(max(steepest / _STEEPEST, 1.0), 1 / _MOST_SHORTENED))
    shares = (longest_in(natural, panel) / (radius_of(natural, panel) or 1.0) for panel in panels)
    if strongest := max(shares, default=0.0):
        wanted = min(wanted, round_down(factor * strongest / LEAST_SHARE))
    return replace(study, natural_scale=study.natural_scale * factor / (typed or wanted)).stretched(1.0)


def idle_wheels(study: Study) -> set[str]:
    """Those that carry no load in this case, where the loads are known."""
    if len(study.scheme.runs) == 1 or not study.loads.power_in:
        return set()
    meshes = [int(place) for (kind, place), own in study.loads.couplings.items() if kind == "mesh" and any(own.torques)]
    return set(study.scheme.gear) - {gear for mesh in meshes for gear in study.scheme.meshes[mesh].gears}


def vector_span(study: Study, panel: Panel, way: int) -> tuple[float, float]:
    """How far to the left and to the right the vectors may come, in the train's mm. See `Focus.way`."""
    if not way:
        reach = MOST_STRETCH * panel.gain * longest_in(study, panel)
        return reach, reach
    vectors = [way * study.construction.picture.vectors.get(name, 0.0) for name in panel.points] + [0.0]
    return -_CLOSE_STRETCH * panel.gain * min(vectors), _CLOSE_STRETCH * panel.gain * max(vectors)


def linear_view(
    study: Study,
    panel: Panel,
    k: float,
    first: bool,
    idle: set[str],
    crop: Crop,
    way: int = 0,
    all_planets: bool = False,
    others: Sequence[Study] = (),
) -> View:
    """The `first` has the title of them all. It has room for the vectors of the `others` too."""
    spans = zip(*(vector_span(each, panel, way) for each in (study, *others)), strict=True)
    layout, (left, right) = study.layout, (max(22.0, k * max(side) + _NAMES) for side in spans)
    heights = [layout.points[name].height * k for name in panel.points] or [0.0]
    whole = crop is Crop.CLOSE or (crop is Crop.NONE and (panel.stage is None or all_planets))
    circles = draw_end_view(study.scheme, layout, panel, k, idle, 1e9 if whole else max(left, right))
    if all_planets and whole:
        circles = draw_other_planets(study.scheme, layout, panel, k) + circles
    if crop is Crop.CLOSE:
        least = (LEAST_SIDE if way else 0.55) * (max(heights) - min(heights))
        corners = complex(-max(left, least), min(heights) - 4), complex(max(right, least), max(heights) + 4)
        circles = clipped(circles, corners)
    low, high = bounds([*circles, Line((1j * min(heights), 1j * max(heights)), Role.STATION)])
    vertical = Line((1j * (low.imag - 5), 1j * (high.imag + 5)), Role.STATION)
    box = complex(min(low.real - 1, -left), low.imag - 6), complex(max(high.real + 1, right), high.imag + 7)
    station = layout.stations[panel.station]
    level = not station.pair and station.view == layout.stations[0].view  # a turned pair has heights of its own
    return View(
        "linear", box, _linear_captions(study, panel, first), (vertical, *circles), (2 if first else 0), level, 0.07
    )


def _linear_captions(study: Study, panel: Panel, first: bool) -> tuple[str, ...]:
    captions = [_("b) linear velocities")] if first else []
    if panel.station:
        captions.append(_("station {station}", station=roman(panel.station)))
    if wave := study.layout.stations[panel.station].wave:
        captions.append(_("mesh {meshes}", meshes=wave.title))
    if panel.stage is not None:
        captions.append(_("stage of carrier {name}", name=panel.stage) if panel.stage else _("fixed axes"))
    if panel.gain != 1:
        captions.append(_("slopes × {gain}", gain=number(panel.gain)))
    return tuple(captions)
