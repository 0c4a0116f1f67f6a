"""What a written document is made of. The DOCX and the PDF render the same blocks."""

from gearstudio.analytic.entries import Entry
from gearstudio.common.records import record
from gearstudio.drawing.kit.primitives import Figure

PAGE = 210 + 297j
MARGIN = 20.0
TEXT_WIDTH = PAGE.real - 2 * MARGIN
WIDE_ROOM = complex(PAGE.imag - 24, PAGE.real - 42)
"""For a figure on a landscape page of its own, in mm."""


@record
class Title:
    """It begins a new page."""

    text: str


@record
class Chapter:
    text: str


@record
class Illustration:
    figure: Figure
    caption: str
    wide: bool = False
    """It gets a landscape page, and keeps its true size."""

    @property
    def size(self) -> complex:
        """In mm."""
        size = self.figure.box[1] - self.figure.box[0]
        return size * (self.figure.mm if self.wide else min(TEXT_WIDTH / size.real, 105 / size.imag, 0.8))


Block = Entry | Title | Chapter | Illustration
