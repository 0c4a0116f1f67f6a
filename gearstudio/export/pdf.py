"""A figure as a PDF page, or on a printer, at its true size."""

from collections.abc import Callable

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, QSizeF
from PySide6.QtGui import QPagedPaintDevice, QPageLayout, QPageSize, QPainter, QPdfWriter

from gearstudio.drawing.kit.primitives import Figure
from gearstudio.drawing.kit.theme import Theme
from gearstudio.export.painting import need_application, paint_figure


def page_layout(size: complex) -> QPageLayout:
    """So many millimetres, with no margin of Qt's own."""
    upright = QPageSize(QSizeF(*sorted((size.real, size.imag))), QPageSize.Unit.Millimeter)
    way = QPageLayout.Orientation.Landscape if size.real > size.imag else QPageLayout.Orientation.Portrait
    layout = QPageLayout(upright, way, QMarginsF())
    layout.setMode(QPageLayout.Mode.FullPageMode)
    return layout


def pdf_bytes(title: str, draw: Callable[[QPagedPaintDevice], None]) -> bytes:
    need_application()
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(title)
    writer.setCreator("Gear Studio")
    draw(writer)
    return bytes(buffer.data().data())


def print_figure(device: QPagedPaintDevice, figure: Figure, theme: Theme) -> None:
    """On the page that the device is set to, from its corner. Nothing is shrunk to fit."""
    size = (figure.box[1] - figure.box[0]) * figure.mm * device.logicalDpiX() / 25.4
    with QPainter(device) as painter:
        paint_figure(painter, figure, theme, QRectF(0, 0, size.real, size.imag))


def render_pdf(figure: Figure, theme: Theme) -> bytes:
    def draw(device: QPagedPaintDevice) -> None:
        device.setPageLayout(page_layout((figure.box[1] - figure.box[0]) * figure.mm))
        print_figure(device, figure, theme)

    return pdf_bytes(figure.title, draw)
