"""The middle of the window: the sheet with its step bar, and the other figures as tabs."""

from PySide6.QtWidgets import QTabWidget, QVBoxLayout, QWidget

from gearstudio.common.language import _
from gearstudio.drawing.lever import lever_figure
from gearstudio.study.gearbox import has_shifts
from gearstudio.ui.figure_tab import FigureTab
from gearstudio.ui.figure_view import FigureView
from gearstudio.ui.motion_tab import MotionTab
from gearstudio.ui.session import Session
from gearstudio.ui.sheet_view import SheetView
from gearstudio.ui.step_bar import StepBar
from gearstudio.ui.widgets import Banner


def stacked(*widgets: QWidget, stretch: int) -> QWidget:
    page = QWidget()
    column = QVBoxLayout(page)
    column.setContentsMargins(0, 0, 0, 0)
    column.setSpacing(0)
    for place, widget in enumerate(widgets):
        column.addWidget(widget, place == stretch)
    return page


class Workspace(QTabWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.banner, self.sheet, self.steps = Banner(session), SheetView(session), StepBar(session)
        self.motion = MotionTab(session)
        self.lever = FigureTab(session, lambda study: lever_figure(study.scheme, study.case))
        self.setDocumentMode(True)
        self.addTab(stacked(self.sheet, self.steps, stretch=0), _("Sheet"))
        self.addTab(self.motion, _("Motion"))
        self.addTab(self.lever, _("Lever diagram"))
        session.changed.connect(self.refresh)
        self.refresh()

    def refresh(self) -> None:
        self.setTabVisible(self.indexOf(self.lever), has_shifts(self.session.scheme))

    def view(self) -> FigureView:
        """The figure in sight."""
        page = self.currentWidget()
        return page if isinstance(page, FigureView) else page.findChild(FigureView) or self.sheet
