"""Our formulas set in the bundled font: rows, fractions, indices, powers, roots and brackets.

A general MathML typesetter takes tens of milliseconds for a derivation, which is too slow to follow an edit.
Lengths are for a type size of 1, and y runs down from the baseline.
"""

import itertools
from functools import cache, lru_cache
from typing import NamedTuple
from xml.etree.ElementTree import Element

from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPaintEngine, QPainter, QPainterPath, QPen

from gearstudio.common import mathml
from gearstudio.common.records import record
from gearstudio.export.painting import font, stamp_text

_ASCENT, _DESCENT, _AXIS = 0.74, 0.2, 0.33
"""The axis is the height of a minus sign and of a fraction's bar."""
_SCRIPT, _GAP, _RULE, _BRACKET = 0.72, 0.12, 0.06, 0.42
_SPACING = {**dict.fromkeys("=≈≠<>≤≥", 0.28), "·": 0.1}


class Run(NamedTuple):
    at: complex
    size: float
    text: str
    italic: bool


class Stroke(NamedTuple):
    """A straight line, or with a `bow` a tall bracket."""

    start: complex
    end: complex
    bow: float = 0.0


@record
class Typeset:
    width: float
    ascent: float = _ASCENT
    descent: float = _DESCENT
    runs: tuple[Run, ...] = ()
    strokes: tuple[Stroke, ...] = ()

    def paint(self, painter: QPainter, origin: complex, size: float, ink: QColor) -> None:
        painter.setPen(QPen(ink, _RULE * size, Qt.PenStyle.SolidLine, Qt.PenCapStyle.FlatCap))
        in_pixels = painter.paintEngine().type() == QPaintEngine.Type.Raster
        for at, share, text, italic in self.runs:
            if in_pixels:
                stamp_text(painter, origin + at * size, text, italic, max(1, round(size * share)))
            else:
                painter.setFont(font(italic, False, max(1, round(size * share))))
                painter.drawText(_point(origin + at * size), text)
        for start, end, bow in self.strokes:
            first, last = _point(origin + start * size), _point(origin + end * size)
            if bow:
                path = QPainterPath(first)
                path.quadTo(_point(origin + ((start + end) / 2 + bow) * size), last)
                painter.strokePath(path, painter.pen())
            elif start.imag != end.imag:
                painter.drawLine(QLineF(first, last))
            else:
                first.setY(round(first.y() - 0.5) + 0.5)  # on one row of pixels
                painter.drawLine(QLineF(first, QPointF(last.x(), first.y())))


def _point(spot: complex) -> QPointF:
    return QPointF(spot.real, spot.imag)


@cache
def _metrics(italic: bool) -> QFontMetricsF:
    return QFontMetricsF(font(italic))


@lru_cache(maxsize=2048)
def _word(text: str, italic: bool = False, room: float = 0.0) -> Typeset:
    width = _metrics(italic).horizontalAdvance(text) / font(italic).pixelSize()
    return Typeset(width + 2 * room + (0.03 if italic else 0.0), runs=(Run(complex(room), 1.0, text, italic),))


def _joined(width: float, *placed: tuple[Typeset, complex, float]) -> Typeset:
    """Each part with its place and its size."""
    ascents, descents, runs, strokes = list[float](), list[float](), list[Run](), list[Stroke]()
    for part, at, k in placed:
        ascents.append(part.ascent * k - at.imag)
        descents.append(part.descent * k + at.imag)
        for run in part.runs:
            runs.append(Run(at + run.at * k, run.size * k, run.text, run.italic))
        for line in part.strokes:
            strokes.append(Stroke(at + line.start * k, at + line.end * k, line.bow * k))
    return Typeset(width, max(ascents, default=_ASCENT), max(descents, default=_DESCENT), tuple(runs), tuple(strokes))


def _row(parts: list[Typeset]) -> Typeset:
    if len(parts) == 1:
        return parts[0]
    placed, x = [], 0.0
    for part in parts:
        placed.append((part, complex(x), 1.0))
        x += part.width
    return _joined(x, *placed)


def _fraction(top: Typeset, bottom: Typeset) -> Typeset:
    width, axis = max(top.width, bottom.width) + 4 * _GAP, -1j * _AXIS
    bar = Typeset(width, 0.0, 0.0, strokes=(Stroke(axis + _GAP, axis + width - _GAP),))
    above, below = axis - 1j * (top.descent + _GAP), axis + 1j * (bottom.ascent + _GAP + _RULE)
    return _joined(
        width,
        (top, above + (width - top.width) / 2, 1.0),
        (bottom, below + (width - bottom.width) / 2, 1.0),
        (bar, 0j, 1.0),
    )


def _scripted(base: Typeset, below: Typeset | None, above: Typeset | None) -> Typeset:
    scripts = [(below, 0.28j if above else 0.2j), (above, 1j * (0.3 - base.ascent))]
    placed = [(script, base.width + drop, _SCRIPT) for script, drop in scripts if script]
    return _joined(base.width + _SCRIPT * max(part[0].width for part in placed) + 0.04, (base, 0j, 1.0), *placed)


def _bracketed(inside: Typeset) -> Typeset:
    if inside.ascent < 1.1:
        return _row([_word("("), inside, _word(")")])
    left, right = (
        Typeset(_BRACKET, strokes=(Stroke(complex(x, -inside.ascent), complex(x, inside.descent), bow),))
        for x, bow in ((_BRACKET - 0.05, -0.5), (0.05, 0.5))
    )
    return _row([left, inside, right])


def _barred(inside: Typeset) -> Typeset:
    bar = Typeset(0.3, strokes=(Stroke(0.15 - 1j * inside.ascent, 0.15 + 1j * inside.descent),))
    return _row([bar, inside, bar])


def _root(inside: Typeset) -> Typeset:
    top, width = -1j * (inside.ascent + _GAP), inside.width + 0.7
    corners = (0.05 - 0.3j, 0.28 + 1j * inside.descent, 0.55 + top, width + top)
    sign = Typeset(
        width, inside.ascent + 2 * _GAP, strokes=tuple(itertools.starmap(Stroke, itertools.pairwise(corners)))
    )
    return _joined(width + _GAP, (sign, 0j, 1.0), (inside, 0.62 + 0j, 1.0))


def _set(node: Element) -> Typeset:
    words = node.text or ""
    match node.tag:
        case "mi" | "mn" | "mtext":
            return _word(words, node.tag == "mi")
        case "mo":
            return _word(words, room=(_SPACING.get(words, 0.22) if node.get("form") == "infix" else 0.0))
        case "mspace":
            return Typeset(0.1)
        case "mfrac":
            return _fraction(_set(node[0]), _set(node[1]))
        case "msub" | "msubsup":
            return _scripted(_set(node[0]), _set(node[1]), _set(node[2]) if len(node) > 2 else None)
        case "msqrt":
            return _root(_set(node[0]))
        case "msup":
            return _scripted(_set(node[0]), None, _set(node[1]))
    if len(node) and node[0].get("stretchy"):
        inside = _row([_set(child) for child in node[1:-1]])
        return _barred(inside) if node[0].text == "|" else _bracketed(inside)
    return _row([_set(child) for child in node])


@lru_cache(maxsize=1024)
def typeset(fragment: str) -> Typeset:
    return _set(mathml.document(fragment))
