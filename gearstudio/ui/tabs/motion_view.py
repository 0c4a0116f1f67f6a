"""The view of the Motion tab. Wheels with teeth have too many points to be described anew for every frame."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter, QPen, QPolygonF, QTransform
from PySide6.QtWidgets import QStyleOptionGraphicsItem, QWidget

from gearstudio.drawing.kit.primitives import Figure, Line, Role
from gearstudio.drawing.pictures.motion import Motion, Pose
from gearstudio.ui.session import Session
from gearstudio.ui.widgets.figure_view import FigureView, Layer


class _Wheels(Layer):
    def __init__(self) -> None:
        super().__init__(0)
        self.shapes: dict[str, list[tuple[Line, QPolygonF]]] = {}
        self.poses: list[Pose] = []

    def paint(self, painter: QPainter, option: QStyleOptionGraphicsItem, widget: QWidget | None = None) -> None:
        if self._pens is None:
            return
        sheet = painter.worldTransform()
        for (_gear, centre, way), (line, polygon) in ((p, part) for p in self.poses for part in self.shapes[p.gear]):
            pen, brush = self._pens.of(line.role, line.link)
            painter.setWorldTransform(
                QTransform(way.real, way.imag, -way.imag, way.real, centre.real, centre.imag) * sheet
            )
            # The outline covers the fill's rough edge, and a hairline is many times quicker than any other pen.
            painter.setRenderHint(QPainter.RenderHint.Antialiasing, line.role is not Role.SHADE)
            painter.setPen(QPen(Qt.PenStyle.NoPen) if line.role is Role.SHADE else QPen(pen.color(), 0))
            painter.setBrush(brush)
            painter.drawPolygon(polygon)
        painter.setWorldTransform(sheet)


class MotionView(FigureView):
    motion: Motion

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.wheels, self.seconds = _Wheels(), 0.0
        self.camera.addItem(self.wheels, ignoreBounds=True)

    def show_motion(self, motion: Motion) -> None:
        self.motion = motion
        self.show_still(motion.legend, motion.box, list(self.session.scheme.link))
        self.wheels.shapes = {
            gear: [(line, QPolygonF([QPointF(p.real, p.imag) for p in line.points])) for line in lines]
            for gear, lines in motion.shapes.items()
        }
        self.show_time(self.seconds)

    def show_time(self, seconds: float) -> None:
        self.seconds, self.wheels.poses = seconds, self.motion.poses(seconds)
        self.wheels.put((), self.pens, self.box)
        self.show_live(self.motion.marks(seconds))

    def figure(self) -> Figure:
        return Figure((*self.motion.legend, *self.motion.at(self.seconds)), self.box, tuple(self.session.scheme.link))
