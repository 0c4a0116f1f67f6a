"""Typeset formulas, and text with formulas laid out in a column."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from PySide6.QtCore import QByteArray, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter
from PySide6.QtSvg import QSvgRenderer

from gearstudio.analytic.entries import Entry, Formula, Heading
from gearstudio.common import mathml

_SIZE = 20.0
_LEAST_SHRINK = 0.62


@dataclass(frozen=True)
class Typeset:
    """Lengths are for a type size of 1."""

    renderer: QSvgRenderer
    width: float
    ascent: float
    descent: float


@lru_cache(maxsize=150)
def typeset(fragment: str, ink: str) -> Typeset:
    import ziamath

    ziamath.config.svg2 = False  # Qt reads only SVG Tiny
    # An element, not a string: ziamath rewrites strings before parsing, and would alter a name such as "a==b".
    svg = ziamath.Math(mathml.document(fragment), size=_SIZE).svg()
    renderer = QSvgRenderer(
        QByteArray(
            svg.replace("<svg ", f'<svg fill="{ink}" stroke-width="0" ', 1).replace('"black"', f'"{ink}"').encode()
        )
    )
    box = renderer.viewBoxF()
    return Typeset(renderer, box.width() / _SIZE, -box.top() / _SIZE, box.bottom() / _SIZE)


@dataclass(frozen=True)
class Row:
    """A paragraph, or one line of a formula."""

    height: float
    width: float
    paint: Callable[[QPainter, float], None]
    """Takes the y of the row's top."""
    keep_with_next: bool = False


def lay_out(
    entries: Sequence[Entry], font: QFont, width: float, ink: str, least_shrink: float = _LEAST_SHRINK
) -> Iterator[Row]:
    """The font's size must be in pixels. A formula too wide for the column shrinks, down to `least_shrink`."""
    for place, entry in enumerate(entries):
        if isinstance(entry, Formula):
            yield from _formula_rows(
                [typeset(piece, ink) for piece in entry.pieces], 1.25 * font.pixelSize(), width, least_shrink
            )
        else:
            heading = isinstance(entry, Heading)
            leads = heading or (place + 1 < len(entries) and isinstance(entries[place + 1], Formula))
            yield text_row(entry.text, font, width, ink, heading, leads)


def text_row(
    text: str, font: QFont, width: float, ink: str, bold: bool = False, leads: bool = False, centred: bool = False
) -> Row:
    flags = int(Qt.TextFlag.TextWordWrap) | int(
        Qt.AlignmentFlag.AlignHCenter if centred else Qt.AlignmentFlag.AlignLeft
    )
    face = QFont(font)
    face.setBold(bold)
    above = font.pixelSize() * (0.8 if bold else 0.3)
    height = QFontMetricsF(face).boundingRect(QRectF(0, 0, width, 1e6), flags, text).height()

    def paint(painter: QPainter, top: float) -> None:
        painter.setFont(face)
        painter.setPen(QColor(ink))
        painter.drawText(QRectF(0, top + above, width, height + font.pixelSize()), flags, text)

    return Row(above + height + 0.15 * font.pixelSize(), width, paint, leads)


def _formula_rows(pieces: list[Typeset], size: float, width: float, least_shrink: float) -> Iterator[Row]:
    lines: list[list[Typeset]] = [[]]
    for piece in pieces:
        if lines[-1] and (sum(p.width for p in lines[-1]) + piece.width + 1) * size > width:
            lines.append([])
        lines[-1].append(piece)
    for place, line in enumerate(lines):
        indent = size * (1.0 if place else 0.4)
        scale = size * max(least_shrink, min(1.0, (width - indent) / size / sum(p.width for p in line)))
        yield _formula_row(line, scale, indent)


def _formula_row(line: list[Typeset], size: float, indent: float) -> Row:
    ascent = max(piece.ascent for piece in line) + 0.2

    def paint(painter: QPainter, top: float) -> None:
        x = indent
        for piece in line:
            height = piece.ascent + piece.descent
            piece.renderer.render(
                painter, QRectF(x, top + (ascent - piece.ascent) * size, piece.width * size, height * size)
            )
            x += (piece.width) * size

    return Row((ascent + max(p.descent for p in line) + 0.2) * size, indent + sum(p.width for p in line) * size, paint)
