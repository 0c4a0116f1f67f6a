"""Primitives on a QPainter: the one renderer for the screen, pictures and pages."""

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import (
    QBrush,
    QColor,
    QFont,
    QFontDatabase,
    QGlyphRun,
    QGuiApplication,
    QPainter,
    QPen,
    QTextLayout,
    QTransform,
)

from gearstudio.common.habits import habits
from gearstudio.common.resources import RESOURCES
from gearstudio.drawing.kit.primitives import Circle, Figure, Label, Primitive, Role
from gearstudio.drawing.kit.text import DRAFTING_FONT, FONT, Spans
from gearstudio.drawing.kit.theme import Theme

_TYPE_SIZE = 100
"""Text is set at this pixel size and scaled, since Qt's font sizes are whole numbers."""
_GLOW_WIDTH, _GLOW_OPACITY = 2.2, 0.3
_LEAST_PIXELS = 2.5
"""On screen, smaller text is only a smudge, and a large train has much of it."""
_ENDS_SHOW = 4.0
"""Pixels to a sheet unit. Below it a heavy line is under three pixels wide, and its ends show no shape."""
_NO_BRUSH, _ORIGIN = QBrush(), QPointF()
_kept: list[QGuiApplication] = []


def need_application() -> None:
    """Qt measures text only inside an application. Outside the window, start one that needs no display."""
    if QGuiApplication.instance() is None:
        from PySide6.QtWidgets import QApplication  # not the lesser kind: the caller may want widgets later

        _kept.append(QApplication(["gearstudio", "-platform", "offscreen"]))


@cache
def _load_fonts() -> None:
    """DejaVu Sans is for the signs that the main font lacks, as there may be no system font."""
    for path in sorted((RESOURCES / "fonts").glob("*.ttf")):
        QFontDatabase.addApplicationFontFromData(path.read_bytes())


@cache
def font(italic: bool, drafting: bool = False, pixels: int = _TYPE_SIZE) -> QFont:
    _load_fonts()
    face = QFont([*([DRAFTING_FONT] if drafting else []), FONT, "DejaVu Sans"])
    face.setPixelSize(pixels)
    face.setItalic(italic)
    face.setKerning(False)
    face.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    face.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
    return face


class Pens:
    """A theme's styles as Qt's pens and brushes, made once."""

    def __init__(self, theme: Theme, links: Sequence[str]) -> None:
        self.theme, self._colours = theme, theme.colours(links)
        self._made: dict[tuple[Role, str | None], tuple[QPen, QBrush]] = {}
        self._lettering: dict[tuple[Role, str | None], QPen] = {}
        self._squared: dict[tuple[Role, str | None], QPen] = {}

    def are_for(self, theme: Theme, links: Sequence[str]) -> bool:
        return theme == self.theme and list(links) == list(self._colours)

    def of(self, role: Role, link: str | None) -> tuple[QPen, QBrush]:
        if (role, link) not in self._made:
            style = self.theme.style(role, self._colours.get(link or ""))
            pen, brush = QPen(Qt.PenStyle.NoPen), QBrush()
            if style.stroke:
                pen = QPen(
                    QColor(style.stroke),
                    style.width,
                    Qt.PenStyle.SolidLine,
                    Qt.PenCapStyle.RoundCap,
                    Qt.PenJoinStyle.RoundJoin,
                )
            if style.dashes:
                pen.setCapStyle(Qt.PenCapStyle.FlatCap)
                pen.setDashPattern([length / style.width for length in style.dashes])
            if style.fill:
                colour = QColor(style.fill)
                colour.setAlphaF(style.opacity)
                brush = QBrush(colour)
            self._made[role, link] = pen, brush
        return self._made[role, link]

    def squared(self, role: Role, link: str | None) -> QPen:
        """With square ends in place of round ones. Qt fills such a line directly, five times as fast."""
        if (role, link) not in self._squared:
            pen = self._squared[role, link] = QPen(self.of(role, link)[0])
            if pen.capStyle() == Qt.PenCapStyle.RoundCap:
                pen.setCapStyle(Qt.PenCapStyle.SquareCap)
        return self._squared[role, link]

    def lettering(self, role: Role, link: str | None) -> QPen:
        if (role, link) not in self._lettering:
            pen, brush = self.of(role, link)
            self._lettering[role, link] = QPen(pen.color() if brush.style() == Qt.BrushStyle.NoBrush else brush.color())
        return self._lettering[role, link]

    def glow(self, link: str) -> QPen:
        colour = QColor(self._colours.get(link, self.theme.ink))
        colour.setAlphaF(_GLOW_OPACITY)
        return QPen(colour, _GLOW_WIDTH * self.theme.weight, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap)


def paint(
    painter: QPainter, primitives: Iterable[Primitive], pens: Pens, glow: QPen | None = None, on_screen: bool = False
) -> None:
    """The painter must map sheet units, with y upwards. With `glow`, only a halo of the lines is drawn."""
    painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
    pixels = abs(painter.deviceTransform().m11()) or 1
    legible = _LEAST_PIXELS / pixels if on_screen else 0.0
    ends_show = not on_screen or pixels * pens.theme.weight > _ENDS_SHOW
    sheet, pen_in_use, brush_in_use = painter.worldTransform(), None, None
    for primitive in primitives:
        if isinstance(primitive, Label):
            if glow is None and primitive.size >= legible:
                if (pen := pens.lettering(primitive.role, primitive.link)) is not pen_in_use:
                    painter.setPen(pen_in_use := pen)
                (_stamp if on_screen else _write)(painter, primitive, sheet)
            continue
        pen, brush = pens.of(primitive.role, primitive.link)
        straight = not isinstance(primitive, Circle) and len(primitive.points) == 2 and not primitive.closed
        if glow is not None:
            pen, brush = glow, _NO_BRUSH
        elif straight and not ends_show:
            pen = pens.squared(primitive.role, primitive.link)
        if pen is not pen_in_use:
            painter.setPen(pen_in_use := pen)
        if brush is not brush_in_use and not straight:
            painter.setBrush(brush_in_use := brush)
        if isinstance(primitive, Circle):
            painter.drawEllipse(
                QPointF(primitive.centre.real, primitive.centre.imag), primitive.radius, primitive.radius
            )
        elif straight:  # half the cost of a list of points
            start, end = primitive.points
            painter.drawLine(QLineF(start.real, start.imag, end.real, end.imag))
        else:
            points = [QPointF(point.real, point.imag) for point in primitive.points]
            (painter.drawPolygon if primitive.closed else painter.drawPolyline)(points)


@lru_cache(maxsize=2048)
def _shaped(text: str, italic: bool, drafting: bool, pixels: int) -> tuple[list[QGlyphRun], float]:
    layout = QTextLayout(text, font(italic, drafting, pixels))
    layout.beginLayout()
    line = layout.createLine()
    layout.endLayout()
    return layout.glyphRuns(), line.ascent()


def stamp_text(painter: QPainter, at: complex, text: str, italic: bool, pixels: int) -> None:
    """For the screen, with its baseline at a point. The glyphs are kept, as choosing them is most of the work."""
    runs, ascent = _shaped(text, italic, False, pixels)
    for run in runs:
        painter.drawGlyphRun(QPointF(at.real, at.imag - ascent), run)


def _write(painter: QPainter, label: Label, sheet: QTransform) -> None:
    drafting = habits().drafting
    for span, at in label.runs():
        painter.setFont(font(span.italic, drafting))
        painter.setWorldTransform(_type_frame(label.turn * label.size * span.size, at) * sheet)
        painter.drawText(_ORIGIN, span.text)
    painter.setWorldTransform(sheet)


def _stamp(painter: QPainter, label: Label, sheet: QTransform) -> None:
    painter.setWorldTransform(_type_frame(label.turn * label.size, label.at) * sheet)
    for at, run in _lettered(label.spans, habits().drafting):
        painter.drawGlyphRun(at, run)
    painter.setWorldTransform(sheet)


@lru_cache(maxsize=1024)
def _lettered(spans: Spans, drafting: bool) -> list[tuple[QPointF, QGlyphRun]]:
    """The glyphs of a label, in the frame of its type."""
    found = []
    for span, at in Label(spans, 0j, _TYPE_SIZE).runs():
        runs, ascent = _shaped(span.text, span.italic, drafting, round(_TYPE_SIZE * span.size))
        found += [(QPointF(at.real, -at.imag - ascent), run) for run in runs]
    return found


def _type_frame(size: complex, at: complex) -> QTransform:
    """`size` is that of the type, in the direction of the baseline."""
    way = size / _TYPE_SIZE
    return QTransform(way.real, way.imag, way.imag, -way.real, at.real, at.imag)


def paint_figure(painter: QPainter, figure: Figure, theme: Theme, target: QRectF) -> None:
    """Fit the figure into a rectangle of the device, in its middle and undistorted."""
    low, high = figure.box
    size, middle = high - low, (low + high) / 2
    scale = min(target.width() / size.real, target.height() / size.imag)
    painter.save()
    painter.translate(target.center())
    painter.scale(scale, -scale)
    painter.translate(-middle.real, -middle.imag)
    paint(painter, figure.primitives, Pens(theme, figure.links))
    painter.restore()
