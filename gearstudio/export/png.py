"""A figure as a picture."""

import math

from PySide6.QtCore import QBuffer, QRectF
from PySide6.QtGui import QColor, QImage, QImageWriter, QPainter

from gearstudio.drawing.kit.primitives import Figure
from gearstudio.drawing.kit.theme import Theme
from gearstudio.export.painting import need_application, paint_figure

PIXELS_PER_UNIT = 6.0
_MOST_PIXELS, _LONGEST_SIDE = 60e6, 30_000


def render_image(figure: Figure, theme: Theme, pixels_per_unit: float = PIXELS_PER_UNIT) -> QImage:
    """The picture carries its resolution, so that it prints at the stated scale."""
    need_application()
    size = figure.box[1] - figure.box[0]
    density = min(
        pixels_per_unit, math.sqrt(_MOST_PIXELS / size.real / size.imag), _LONGEST_SIDE / max(size.real, size.imag)
    )
    image = QImage(math.ceil(size.real * density), math.ceil(size.imag * density), QImage.Format.Format_RGB32)
    image.fill(QColor(theme.paper))
    painter = QPainter(image)
    paint_figure(painter, figure, theme, QRectF(0, 0, size.real * density, size.imag * density))
    painter.end()
    image.setDotsPerMeterX(round(1000 * density / figure.mm))
    image.setDotsPerMeterY(image.dotsPerMeterX())
    return image


def render_png(figure: Figure, theme: Theme, pixels_per_unit: float = PIXELS_PER_UNIT) -> bytes:
    buffer = QBuffer()
    writer = QImageWriter(buffer, b"png")
    if not writer.write(render_image(figure, theme, pixels_per_unit)):
        raise RuntimeError(writer.errorString())
    return bytes(buffer.data().data())
