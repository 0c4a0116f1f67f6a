"""A tab that shows one figure of the current case, drawn only while it is in sight."""

from collections.abc import Callable

from PySide6.QtGui import QShowEvent

from gearstudio.drawing.kit.primitives import Figure
from gearstudio.study.study import Study
from gearstudio.ui.session import Session
from gearstudio.ui.widgets.figure_view import FigureView


class FigureTab(FigureView):
    def __init__(self, session: Session, draw: Callable[[Study], Figure]) -> None:
        super().__init__(session)
        self._draw = draw
        session.changed.connect(self.refresh)

    def figure(self) -> Figure:
        return self._draw(self.session.study)

    def refresh(self) -> None:
        if self.isVisible():
            self.show_figure(self.figure())

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.refresh()
