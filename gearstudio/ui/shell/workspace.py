"""The middle of the window: the sheet with its step bar, and the other figures as tabs."""

from collections.abc import Callable

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QTabWidget, QVBoxLayout, QWidget

from gearstudio.common.language import _
from gearstudio.scheme.structure import structure
from gearstudio.study.gearbox import has_shifts
from gearstudio.ui.session import Session
from gearstudio.ui.sheet.sheet_view import SheetView
from gearstudio.ui.sheet.step_bar import StepBar
from gearstudio.ui.shell import pages
from gearstudio.ui.widgets.basic import Banner, stacked
from gearstudio.ui.widgets.figure_view import FigureView


class LazyPage(QWidget):
    """Its content is imported and built when it is first shown, which keeps the start quick."""

    def __init__(self, session: Session, build: Callable[[Session], QWidget]) -> None:
        super().__init__()
        self._session, self._build = session, build
        self.content: QWidget | None = None

    def showEvent(self, event: QShowEvent) -> None:
        if self.content is None:
            self.content = self._build(self._session)
            column = QVBoxLayout(self)
            column.setContentsMargins(0, 0, 0, 0)
            column.addWidget(self.content)
            self.content.show()


class Workspace(QTabWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.banner, self.sheet, self.steps = Banner(session), SheetView(session), StepBar(session)
        self.setDocumentMode(True)
        self.addTab(stacked(self.sheet, self.steps, stretch=0), _("Sheet"))
        self.pages: dict[str, LazyPage] = {}
        for name, title, build in (
            ("sketch", _("Sketch"), pages.sketch),
            ("diagram", _("Gearbox"), pages.diagram),
            ("motion", _("Motion"), pages.motion),
            ("mesh", _("Mesh"), pages.mesh),
            ("lever", _("Lever"), pages.lever),
            ("forces", _("Forces"), pages.forces),
            ("power", _("Power"), pages.power),
            ("control", _("Control"), pages.control),
            ("sweep", _("Sweep"), pages.sweep),
            ("structure", _("Structure"), pages.structure),
            ("hand", _("Solve it yourself"), pages.hand),
        ):
            self.pages[name] = LazyPage(session, build)
            self.addTab(self.pages[name], title)
        session.changed.connect(self.refresh)
        session.opened.connect(self._resume)
        self.refresh()
        self._resume()

    def go_to(self, name: str) -> QWidget | None:
        self.setCurrentWidget(self.pages[name])
        return self.pages[name].content

    def turn(self, way: int) -> None:
        """To the next tab that can be shown, with the keyboard's focus in it."""
        places = [(self.currentIndex() + way * step) % self.count() for step in range(1, self.count() + 1)]
        self.setCurrentIndex(next(place for place in places if self.isTabVisible(place) and self.isTabEnabled(place)))
        self.view().setFocus()

    def _resume(self) -> None:
        if self.session.scheme.sketch or not self.session.scheme.links:
            self.go_to("sketch")
        elif self.session.scheme.work:
            self.go_to("hand")
        elif self.currentWidget() in (self.pages["hand"], self.pages["sketch"]):
            self.setCurrentIndex(0)

    @property
    def concealing(self) -> bool:
        """Whether the answer must be out of sight, or there is none yet."""
        scheme, page = self.session.scheme, self.currentWidget()
        empty = (page is self.pages["hand"] and not scheme.work) or (page is self.pages["sketch"] and not scheme.links)
        return self.session.at_work or bool(scheme.sketch) or empty

    def refresh(self) -> None:
        scheme = self.session.scheme
        self.setTabVisible(self.indexOf(self.pages["diagram"]), has_shifts(scheme) or bool(scheme.elements))
        self.setTabVisible(self.indexOf(self.pages["lever"]), has_shifts(scheme) and bool(structure(scheme).carriers))
        self.setTabVisible(self.indexOf(self.pages["control"]), self.session.study.analytic.mobility == 2)
        has_teeth = bool(self.session.study.layout.pitches) or any(end.rack for end in scheme.linear)
        self.setTabVisible(self.indexOf(self.pages["mesh"]), has_teeth)
        only = "sketch" if scheme.sketch else "hand" if self.session.at_work else ""
        if only:
            self.setTabEnabled(self.indexOf(self.pages[only]), True)
            self.go_to(only)
        for place in range(self.count()):
            self.setTabEnabled(place, not only or self.widget(place) is self.pages[only])

    def project(self, on: bool) -> None:
        self.steps.project(on)

    def view(self) -> FigureView:
        """The figure in sight; of several, the one last clicked."""
        page = self.currentWidget()
        views = [view for view in page.findChildren(FigureView) if view.isVisible()]
        return next((view for view in views if view is page.focusWidget()), views[0] if views else self.sheet)
