"""A view of primitives: the wheel zooms, a drag pans, and pointing lights a link or reads a chart."""

from collections.abc import Callable, Sequence

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QGraphicsItem, QStyleOptionGraphicsItem, QWidget

from gearstudio.drawing.kit.chart import Plot
from gearstudio.drawing.kit.clipping import is_within
from gearstudio.drawing.kit.primitives import Box, Figure, Label, Primitive, Role, box_of, distance, rectangle
from gearstudio.drawing.kit.readout import edge_scales, readout
from gearstudio.drawing.kit.theme import Theme
from gearstudio.drawing.page.sheet import Sheet
from gearstudio.export.painting import Pens, paint
from gearstudio.ui.session import Session
from gearstudio.ui.widgets.quick_paint import QuickPainter

REACH = 6
"""How near, in pixels, the pointer must be to what it points at."""
_MARGIN = 400.0


class Layer(QGraphicsItem):
    def __init__(self, depth: int) -> None:
        super().__init__()
        self.primitives: Sequence[Primitive] = ()
        self._pens: Pens | None = None
        self._glowing: str | None = None
        self._rect = QRectF()
        self.setZValue(depth)
        self.setAcceptedMouseButtons(Qt.MouseButton.NoButton)
        self.hurried, self._quick = False, QuickPainter()

    def put(self, primitives: Sequence[Primitive], pens: Pens, box: Box, glowing: str | None = None) -> None:
        rect = as_rect(box).adjusted(-_MARGIN, -_MARGIN, _MARGIN, _MARGIN)
        if rect != self._rect:
            self.prepareGeometryChange()
            self._rect = rect
        self.primitives, self._pens, self._glowing = primitives, pens, glowing
        self.update()

    def boundingRect(self) -> QRectF:
        return self._rect

    def paint(self, painter: QPainter, option: QStyleOptionGraphicsItem, widget: QWidget | None = None) -> None:
        if self._pens and self.hurried:
            self._quick.paint(painter, self.primitives, self._pens)
        elif self._pens:
            paint(
                painter,
                self.primitives,
                self._pens,
                self._pens.glow(self._glowing) if self._glowing else None,
                on_screen=True,
            )


def as_rect(box: Box) -> QRectF:
    return QRectF(QPointF(box[0].real, box[0].imag), QPointF(box[1].real, box[1].imag))


class FigureView(pg.GraphicsView):
    shows_answer = True

    def __init__(self, session: Session, linked: bool = True) -> None:
        """A view that is not `linked` shows some other train, or none, and so lights nothing in the window."""
        self._linked = linked
        self.theme: Theme | None = None
        """In place of the window's."""
        self._fitted, self.box = True, (0j, 1 + 1j)
        self.still, self.glow, self.live, self.reading = Layer(0), Layer(1), Layer(2), Layer(3)
        self._plots: list[Plot] = []
        self._still_is_new = True
        self.camera = pg.ViewBox(lockAspect=True, enableMenu=False, defaultPadding=0.005)
        super().__init__(background=session.theme.paper)
        self.session = session
        self.pens = Pens(session.theme, ())
        self.setCentralItem(self.camera)
        self.camera.disableAutoRange()
        self.camera.sigRangeChangedManually.connect(self._moved_by_hand)
        self.camera.sigTransformChanged.connect(self._moved)
        for layer in (self.glow, self.live, self.reading):
            self.camera.addItem(layer, ignoreBounds=True)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setAcceptDrops(False)  # so that a dropped file reaches the window
        self.viewport().setAcceptDrops(False)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        session.lit.connect(self.relight)
        session.opened.connect(self.fit)

    def show_still(self, primitives: Sequence[Primitive], box: Box, links: Sequence[str]) -> None:
        self.box, theme = box, self.theme or self.session.theme
        if not self.pens.are_for(theme, links):
            self.pens = Pens(theme, links)
            self.setBackground(theme.paper)
        self.still.put(primitives, self.pens, box)
        self._plots = [primitive for primitive in primitives if isinstance(primitive, Plot)]
        self.repaint_still()
        if self._fitted:
            self.fit()
        self._read_charts()
        self.relight()

    def show_figure(self, figure: Figure | None) -> None:
        figure = figure or Figure((), self.box, ())
        self.show_still(figure.primitives, figure.box, figure.links)

    def show_live(self, primitives: Sequence[Primitive], changed: Box | None = None) -> None:
        """With `changed`, this is a frame of a drag: only that part is repainted, and in a hurry."""
        self.live.hurried = bool(changed)
        if changed:
            self.live.primitives = primitives
            transform = self.live.sceneTransform() * self.viewportTransform()
            self.viewport().update(transform.mapRect(as_rect(changed)).toAlignedRect())
        else:
            self.live.put(primitives, self.pens, self.box)
        self.relight()

    def repaint_still(self) -> None:
        self._still_is_new = True
        self.viewport().update()

    def paintEvent(self, event: QPaintEvent) -> None:
        """What no drag moves is the view's background, which Qt keeps as one opaque picture once it is painted twice.

        After an edit or a zoom it may never be, and keeping it would only delay the first sight of it.
        """
        self.scene().prepareForPaint()  # the camera may move now
        modes = self.CacheModeFlag
        self.setCacheMode(modes.CacheNone if self._still_is_new else modes.CacheBackground)
        self._still_is_new = False
        super().paintEvent(event)

    def drawBackground(self, painter: QPainter, rect: QRectF) -> None:
        painter.fillRect(rect, self.backgroundBrush())
        painter.save()
        painter.setWorldTransform(self.camera.childGroup.sceneTransform(), combine=True)
        self.paint_under(painter)
        paint(painter, self.still.primitives, self.pens, on_screen=True)
        painter.restore()

    def paint_under(self, painter: QPainter) -> None:
        """For a view that has something beneath its figure."""

    def figure(self) -> Figure:
        """What is shown, for export."""
        return Figure((*self.still.primitives, *self.live.primitives), self.box, tuple(self.session.scheme.link))

    def pictures(self) -> Callable[[Sheet], list[Primitive]] | None:
        """For a view of the sheet, which can be drawn anew at any scale: how to draw what it now shows."""
        return None

    def mesh_turn(self) -> float | None:
        """For a view of a mesh, which can be drawn anew at any scale: by how many pitches it is turned."""
        return None

    def lit_link(self) -> str | None:
        return self.session.highlight if self._linked else None

    def relight(self) -> None:
        link = self.lit_link()
        own = [p for layer in (self.still, self.live) for p in layer.primitives if p.link == link] if link else []
        if own or self.glow.primitives:
            halo = [rectangle(*box_of(p), Role.LEADER, link) if isinstance(p, Label) else p for p in own]
            self.glow.put(halo, self.pens, self.box, link)

    def fit(self) -> None:
        self._fitted = True
        self.camera.setRange(as_rect(self.box))

    def zoom(self, factor: float) -> None:
        self._fitted = False
        self.camera.scaleBy((1 / factor, 1 / factor))

    def _moved(self) -> None:
        self.repaint_still()
        self._read_charts()

    def _moved_by_hand(self) -> None:
        self._fitted = False
        self._read_charts()

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if self._fitted and event is not None:
            self.fit()

    def to_sheet(self, position: QPointF) -> complex:
        point = self.camera.mapSceneToView(self.viewportTransform().inverted()[0].map(position))
        return complex(point.x(), point.y())

    def to_screen(self, spot: complex) -> QPoint:
        position: QPoint = self.mapFromScene(self.camera.mapViewToScene(QPointF(spot.real, spot.imag)))
        return position

    def reach(self) -> float:
        """REACH in sheet units."""
        return REACH * abs(self.to_sheet(QPointF(1, 0)) - self.to_sheet(QPointF(0, 0)))

    def pointed_at(self, spot: complex) -> Primitive | None:
        """The nearest primitive of any link within reach."""
        owned = [(distance(p, spot), p) for layer in (self.live, self.still) for p in layer.primitives if p.link]
        gap, nearest = min(owned, key=lambda entry: entry[0], default=(0.0, None))
        return nearest if gap <= self.reach() else None

    def _read_charts(self, spot: complex | None = None) -> None:
        if not self._plots and not self.reading.primitives:
            return
        pixel, drawn = self.reach() / REACH, [*self.still.primitives, *self.live.primitives]
        sight = self.to_sheet(QPointF(0, self.height())), self.to_sheet(QPointF(self.width(), 0))
        marks = [part for plot in self._plots if not self._fitted for part in edge_scales(plot, sight, pixel)]
        for plot in self._plots:
            marks += readout(drawn, plot, spot, pixel) if spot is not None and is_within(spot, plot.box) else []
        self.reading.put(marks, self.pens, self.box)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        self._read_charts(self.to_sheet(event.position()))
        if self._linked and event.buttons() == Qt.MouseButton.NoButton:
            found = self.pointed_at(self.to_sheet(event.position()))
            self.session.light(found.link if found else None)

    def leaveEvent(self, event: QEvent) -> None:
        super().leaveEvent(event)
        self._read_charts()
        self.session.light(None)
