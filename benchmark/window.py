"""The open window, and the plain frame that its work is measured against."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QEventLoop, QPointF, QSettings, QSize, Qt, QTimer
from PySide6.QtGui import QPainter, QPainterPath, QPolygonF, QTransform
from PySide6.QtWidgets import QApplication, QGraphicsScene, QGraphicsView

from gearstudio.drawing.kit.primitives import Circle, Label
from gearstudio.export.painting import font
from gearstudio.ui.shell.application import calm_collector, open_window
from gearstudio.ui.shell.window import MainWindow
from gearstudio.ui.widgets.figure_view import FigureView, as_rect

SIZE = QSize(1500, 850)


def wait(seconds: float) -> None:
    loop = QEventLoop()
    QTimer.singleShot(int(1000 * seconds), loop.quit)
    loop.exec()


@contextmanager
def opened(sized: bool = True) -> Iterator[MainWindow]:
    application = QApplication.instance() or QApplication([])
    application.setStyle("Fusion")
    with tempfile.TemporaryDirectory() as folder:
        window = open_window(None, QSettings(f"{folder}/settings.ini", QSettings.Format.IniFormat), Path(folder))
        calm_collector()
        wait(0.2)
        if sized:
            window.workspace.sheet.setFixedSize(SIZE)
        window.resize(SIZE + window.size() - window.workspace.size() + QSize(0, 120) if sized else QSize(1366, 740))
        wait(2)
        yield window
        window.session.undo_stack.setClean()
        window.close()


def plain_view(source: FigureView) -> QGraphicsView:
    """The same figure, an ordinary item for each primitive."""
    view = QGraphicsView()
    view.setScene(scene := QGraphicsScene(view))
    for primitive in (*source.still.primitives, *source.live.primitives):
        pen, brush = source.pens.of(primitive.role, primitive.link)
        if isinstance(primitive, Circle):
            scene.addEllipse(
                as_rect(
                    (primitive.centre - primitive.radius * (1 + 1j), primitive.centre + primitive.radius * (1 + 1j))
                ),
                pen,
                brush,
            )
        elif isinstance(primitive, Label):
            item = scene.addSimpleText(primitive.plain, font(False))
            item.setBrush(brush)
            item.setTransform(QTransform.fromScale(primitive.size / 100, -primitive.size / 100))
            item.setPos(primitive.at.real, primitive.at.imag + 0.9 * primitive.size)
        else:
            path = QPainterPath()
            path.addPolygon(
                QPolygonF([QPointF(p.real, p.imag) for p in (*primitive.points, *primitive.points[: primitive.closed])])
            )
            scene.addPath(path, pen, brush if primitive.closed else Qt.BrushStyle.NoBrush)
    view.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
    view.setFixedSize(SIZE)
    view.show()
    view.scale(1, -1)
    view.fitInView(as_rect(source.box), Qt.AspectRatioMode.KeepAspectRatio)
    wait(0.3)
    return view
