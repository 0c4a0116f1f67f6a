"""A figure on a sheet of paper: the scale that fits, and the frame round it."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from gearstudio.common.errors import InputError
from gearstudio.common.language import _
from gearstudio.drawing.kit.primitives import Box, Figure, Primitive, moved, scaled
from gearstudio.drawing.page import title_block
from gearstudio.drawing.page.scales import scale_name, standard_scale
from gearstudio.drawing.page.sheet import Sheet, heading
from gearstudio.drawing.page.title_block import Signatures
from gearstudio.graphical.layout import extent
from gearstudio.study.study import Study

SIZES = {"A4": 297 + 210j, "A3": 420 + 297j, "A2": 594 + 420j, "A1": 841 + 594j}
_MARGIN = 10 + 10j
_LEAST_HEIGHT = 96.0
"""In sheet units. A smaller train would leave no room for its labels, so the type shrinks instead."""


@dataclass(frozen=True)
class Paper:
    size: str = "A3"
    portrait: bool = False
    scale: float | None = None
    """None takes the largest standard scale that fits."""
    frame: Signatures | None = None

    @property
    def extent(self) -> complex:
        size = SIZES[self.size]
        return complex(size.imag, size.real) if self.portrait else size

    @property
    def field(self) -> Box:
        """Where the figure may stand."""
        if self.frame is None:
            return _MARGIN, self.extent - _MARGIN
        low, high = title_block.frame_box(self.extent)
        return low + 1j * title_block.HEIGHT, high


Pictures = Callable[[Sheet], list[Primitive]]
"""Draws the velocity pictures on a sheet of any scale."""


def finished(sheet: Sheet) -> list[Primitive]:
    return sheet.moving(sheet.study.construction).primitives


def fit_sheet(
    study: Study, room: complex, scale: float | None = None, pictures: Pictures = finished, titled: bool = True
) -> tuple[Figure, float]:
    """The sheet at a true standard scale within so many millimetres, with type to suit the paper; and that scale."""
    low, high = extent(study.scheme, study.layout)
    wanted = min(max(room.real / 440, 0.62), 1.4)
    trying = scale or standard_scale(room.imag / (high - low))
    while True:
        for height in dict.fromkeys(
            max(trying * (high - low) / wanted / share, _LEAST_HEIGHT) for share in (1, 0.82, 0.68)
        ):
            sheet = Sheet(study, trying, height)
            figure = sheet.figure_with(pictures(sheet), titled)
            size = (figure.box[1] - figure.box[0]) * figure.mm
            if size.real <= room.real and size.imag <= room.imag:
                return figure, trying
        if scale:
            most = scale_name(fit_sheet(study, room, None, pictures, titled)[1])
            cause = _(
                "at {scale} the sheet does not fit this paper; take larger paper, or the scale {most}",
                scale=scale_name(scale),
                most=most,
            )
            raise InputError(cause)
        # Once the type can shrink no further than the train, the size is in proportion to the scale.
        fits = min(room.real / size.real, room.imag / size.imag)
        trying = standard_scale(trying * (fits if height == _LEAST_HEIGHT else min(0.999, 2.5 * fits)))


def sheet_on_paper(study: Study, paper: Paper, pictures: Pictures = finished) -> Figure:
    low, high = paper.field
    figure, scale = fit_sheet(study, high - low, paper.scale, pictures, titled=paper.frame is None)
    return _mounted(replace(figure, title=heading(study)), paper, scale_name(scale))


def figure_on_paper(figure: Figure, paper: Paper) -> Figure:
    """A figure that has no scale fills the page."""
    room, size = paper.field[1] - paper.field[0], figure.box[1] - figure.box[0]
    return _mounted(replace(figure, mm=min(room.real / size.real, room.imag / size.imag)), paper, "—")


def _mounted(figure: Figure, paper: Paper, scale: str) -> Figure:
    shift = sum(paper.field) / 2 / figure.mm - sum(figure.box) / 2
    drawn = [moved(primitive, shift) for primitive in figure.primitives]
    if paper.frame is not None:
        frame = title_block.draw_frame(paper.extent, figure.title, scale, paper.frame)
        drawn += [scaled(primitive, 1 / figure.mm) for primitive in frame]
    return replace(figure, primitives=tuple(drawn), box=(0j, paper.extent / figure.mm))
