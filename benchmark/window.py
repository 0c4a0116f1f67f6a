"""The open window: a drag frame, memory over long use, and rest."""

import gc
import math
import os
import statistics
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QEventLoop, QPoint, QPointF, QSettings, QSize, Qt, QTimer
from PySide6.QtGui import QPainter, QPainterPath, QPolygonF, QTransform
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QGraphicsScene, QGraphicsView

from benchmark.timing import Row, milliseconds
from gearstudio.drawing.kit.primitives import Circle, Label
from gearstudio.export.painting import font
from gearstudio.scheme.edits import change_gear
from gearstudio.ui.shell.application import open_window
from gearstudio.ui.shell.window import MainWindow
from gearstudio.ui.widgets.figure_view import FigureView, as_rect

_SIZE = QSize(1500, 850)


def _wait(seconds: float) -> None:
    loop = QEventLoop()
    QTimer.singleShot(int(1000 * seconds), loop.quit)
    loop.exec()


@contextmanager
def opened(sized: bool = True) -> Iterator[MainWindow]:
    application = QApplication.instance() or QApplication([])
    application.setStyle("Fusion")
    with tempfile.TemporaryDirectory() as folder:
        window = open_window(None, QSettings(f"{folder}/settings.ini", QSettings.Format.IniFormat), Path(folder))
        _wait(0.2)
        if sized:
            window.workspace.sheet.setFixedSize(_SIZE)
        window.resize(_SIZE + window.size() - window.workspace.size() + QSize(0, 120) if sized else QSize(1366, 740))
        _wait(2)
        yield window
        window.session.undo_stack.setClean()
        window.close()


def _plain_view(source: FigureView) -> QGraphicsView:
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
    view.setFixedSize(_SIZE)
    view.show()
    view.scale(1, -1)
    view.fitInView(as_rect(source.box), Qt.AspectRatioMode.KeepAspectRatio)
    _wait(0.3)
    return view


def _frames(window: MainWindow, count: int) -> Iterator[float]:
    """Real mouse moves with the assumed vector held, each timed until the window has painted it."""
    view = window.workspace.sheet
    start = view.to_screen(view.handles[0])
    QTest.mousePress(view.viewport(), Qt.MouseButton.LeftButton, pos=start)
    QTest.mouseMove(view.viewport(), start + QPoint(8, 0))
    QApplication.processEvents()

    def frame(place: int) -> None:
        before = view.live.primitives
        QTest.mouseMove(view.viewport(), start + QPoint(abs(3 * place % 120 - 60) - 20, 0))
        QApplication.processEvents()
        assert view.live.primitives is not before

    for place in range(count):
        yield milliseconds(partial(frame, place))
    QTest.mouseRelease(view.viewport(), Qt.MouseButton.LeftButton, pos=start)


def drag() -> Iterator[Row]:
    with opened() as window:
        plain = _plain_view(window.workspace.sheet)
        pairs = [(frame, milliseconds(plain.viewport().repaint)) for frame in _frames(window, 600)]
        plain.close()
    ours, baseline = (statistics.quantiles((pair[side] for pair in pairs), n=20)[-1] for side in (0, 1))
    yield Row("A drag frame at 1500 × 850, 95th percentile", ours, baseline, "ms", 0.5)


def _resident() -> float:
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect()
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 2**20


def memory() -> Iterator[Row]:
    with opened() as window:

        def edit(places: range) -> None:
            for place in places:  # no train comes twice, so no cache can hide a leak
                for gear, teeth in (("1b", 21 + place % 37), ("3b", 90 + place // 37))[: 1 + (place % 37 == 0)][::-1]:
                    window.session.edit("", partial(lambda g, z, scheme: change_gear(scheme, g, teeth=z), gear, teeth))
                QApplication.processEvents()
                window.session.undo_stack.clear()

        math.fsum(_frames(window, 500))
        before = _resident()
        math.fsum(_frames(window, 10_000))
        yield Row("Memory after 10,000 drag frames, against before", _resident(), before, "MB", 1.05)
        edit(range(50))  # the first ones load fonts and fill caches
        before = _resident()
        edit(range(50, 1050))
        yield Row("Memory after 1,000 edits, against before", _resident(), before, "MB", 1.05)


def idle() -> Iterator[Row]:
    with opened():
        before = time.process_time()
        _wait(5)
        yield Row(
            "Processor time of an idle window, against the time passed",
            1000 * (time.process_time() - before),
            5000,
            "ms",
            1 / 1000,
        )
