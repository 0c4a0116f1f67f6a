"""The mesh over its diagrams, turned by a drag, by a slider or by itself."""

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QMouseEvent

from gearstudio.common.language import _
from gearstudio.drawing.kit.clipping import is_within
from gearstudio.drawing.kit.primitives import Box, Primitive, bounds
from gearstudio.drawing.teeth.diagrams import Diagrams
from gearstudio.drawing.teeth.mesh import MeshPicture
from gearstudio.drawing.teeth.sheet import diagrams_under, picture_within
from gearstudio.study.meshes import Engagement
from gearstudio.ui.session import Session
from gearstudio.ui.teeth.page import Crank, Page
from gearstudio.ui.widgets.figure_view import FigureView

_STEPS = 200
_ROOM, _CHARTS = 290 + 145j, 62.0


class TurningView(FigureView):
    dragged = Signal(float)
    """By so many sheet units to the right."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.rolled, self.teeth_box = 0.0, (0j, 0j)
        self._held: complex | None = None

    def mesh_turn(self) -> float:
        return self.rolled

    def mousePressEvent(self, event: QMouseEvent) -> None:
        spot = self.to_sheet(event.position())
        plain = event.button() == Qt.MouseButton.LeftButton and event.modifiers() == Qt.KeyboardModifier.NoModifier
        self._held = spot if plain and is_within(spot, self.teeth_box) else None
        if self._held is None:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._held is None:
            super().mouseMoveEvent(event)
        else:
            before, self._held = self._held, self.to_sheet(event.position())
            self.dragged.emit((self._held - before).real)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._held is None:
            super().mouseReleaseEvent(event)
        self._held = None

    def lit_link(self) -> None:
        """Two wheels need no pointing out, and a halo would hide the active profiles."""


class TurningPage(Page):
    picture: MeshPicture
    diagrams: Diagrams

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self.view = session, TurningView(session)
        self.crank = Crank(_("Turn the wheels by one pitch"), _STEPS, 4.0, endless=True)
        self._over: list[Primitive] = []
        self.stack(self.view, self.crank)
        self.crank.turned.connect(self._follow_slider)
        self.view.dragged.connect(self._follow_drag)

    def show_mesh(self, mesh: Engagement, side: int) -> None:
        self.picture = picture = picture_within(mesh, _ROOM)
        self.diagrams = diagrams_under(picture, _ROOM.real, _CHARTS)
        self._over = [*picture.lines, *picture.labels()]
        low, high = picture.window.box
        self.view.teeth_box = low * picture.window.k, high * picture.window.k
        box: Box = bounds([*self._over, *self.diagrams.drawn], 2)
        self.view.show_still(self.diagrams.drawn, box, list(self.session.scheme.link))
        self._turn(self.view.rolled)

    def _turn(self, rolled: float) -> None:
        self.view.rolled = rolled % 1
        self.view.show_live([*self.picture.teeth(rolled), *self._over, *self.diagrams.marks(rolled)])

    def _follow_slider(self) -> None:
        self._turn(self.crank.slider.value() / _STEPS)

    def _follow_drag(self, by: float) -> None:
        self.crank.stop()
        pair = self.picture.pair
        pitch = pair.first.base_pitch * pair.operating[0] / pair.first.base * self.picture.window.k
        rolled = (self.view.rolled + by / pitch) % 1
        with QSignalBlocker(self.crank):
            self.crank.slider.setValue(round(rolled * _STEPS))
        self._turn(rolled)
