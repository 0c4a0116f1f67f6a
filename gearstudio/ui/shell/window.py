"""The main window, which only puts the parts together."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QByteArray, QPoint, QSettings, QTimer
from PySide6.QtGui import QAction, QCloseEvent, QDragEnterEvent, QDropEvent, QResizeEvent
from PySide6.QtWidgets import QMainWindow, QMenuBar

from gearstudio.common.language import _
from gearstudio.common.notation import one_line
from gearstudio.ui.desk import Desk
from gearstudio.ui.editor.additions import Additions
from gearstudio.ui.editor.link_menu import link_menu
from gearstudio.ui.files.autosave import Autosave
from gearstudio.ui.files.choices import Choices
from gearstudio.ui.files.documents import Documents
from gearstudio.ui.paper.output import Output
from gearstudio.ui.session import Session
from gearstudio.ui.shell.appearance import Projector, use_theme
from gearstudio.ui.shell.locale import use_language
from gearstudio.ui.shell.pages import ALWAYS_OPEN, HELP
from gearstudio.ui.shell.tool_bar import ToolBar
from gearstudio.ui.shell.workspace import Workspace
from gearstudio.ui.widgets.basic import ToolDialog, size_within_screen

if TYPE_CHECKING:
    from gearstudio.ui.editor.data_dialog import DataDialog
    from gearstudio.ui.help.manual import Manual

_NARROW = 1180
"""In a narrower window the navigator shows only its icons, to leave room for the sheet."""


class MainWindow(QMainWindow):
    workspace: Workspace

    def __init__(
        self,
        session: Session,
        settings: QSettings,
        data_folders: Sequence[Path],
        fill_menus: Callable[["MainWindow"], None],
    ) -> None:
        super().__init__()
        self.setAcceptDrops(True)
        self.session, self.settings, self._fill_menus = session, settings, fill_menus
        session.tallies.settings = settings
        self.autosave = Autosave(session, [folder / "autosave" for folder in data_folders])
        self._choices = Choices(session, settings, self._page_of_the_file, self._go_to)
        self.documents = Documents(session, self, settings, self.autosave, self._choices)
        self.additions = Additions(session, self, lambda: self.workspace.take_keyboard())
        self.desk = Desk(self, session, self.documents, self._go_to)
        self.output = Output(self.desk, lambda: self.workspace.view())
        self.projector = Projector(self, session, lambda: self.workspace)
        self.data: DataDialog | None = None
        self._manual: Manual | None = None
        self._concealed = False
        self.statusBar().setSizeGripEnabled(False)
        size_within_screen(self, 1600, 880)
        if isinstance(geometry := settings.value("geometry"), QByteArray):
            self.restoreGeometry(geometry)
        self._build()
        self.workspace.resume()
        for signal in (session.changed, session.saved, session.undo_stack.cleanChanged):
            signal.connect(self._show_name)
        session.saved.connect(self._saved)
        session.changed.connect(self._conceal)
        self._show_name()

    def _go_to(self, page: str) -> None:
        self.workspace.go_to(page)

    def _page_of_the_file(self) -> str:
        return "sheet" if self.workspace.current in ALWAYS_OPEN else self.workspace.current

    def _build(self) -> None:
        self.workspace = Workspace(self.desk)
        self.workspace.navigator.set_narrow(self.width() < _NARROW)
        self.setCentralWidget(self.workspace)
        self.train, self.analytic = self.workspace.home.train, self.workspace.home.analytic
        self.revealing: list[QAction] = []
        """The actions that would give the answer away."""
        self.tools = ToolBar(self.session)
        self.addToolBar(self.tools)
        self.setMenuBar(QMenuBar())
        self._fill_menus(self)
        self.train.data.clicked.connect(lambda: self.show_data())
        self.workspace.sheet.link_clicked.connect(self._link_menu)
        self.workspace.sheet.status.connect(self.statusBar().showMessage)
        self.workspace.turned.connect(self.statusBar().clearMessage)
        self.workspace.turned.connect(self._conceal)
        self.workspace.sheet.setFocus()

    def _conceal(self) -> None:
        hidden = self.workspace.concealing
        for action in self.revealing:
            action.setEnabled(not hidden)
        if self.session.at_work and self.data:
            self.data.close()
        if hidden and not self._concealed:
            for dialog in self.findChildren(ToolDialog):
                dialog.close()
        self._concealed = hidden

    def rebuild(self) -> None:
        """Make the parts anew, in the current language and theme. The train and its history stay."""
        if self.projector.on:
            self.projector.toggle()
            self.rebuild()
            self.projector.toggle()
            return
        page, sides = self.workspace.current, self.workspace.sides_shown
        self.removeToolBar(self.tools)
        for widget in (self.takeCentralWidget(), self.tools, self.data, self._manual):
            if widget:
                widget.hide()
                widget.deleteLater()
        self.data = self._manual = None
        for dialog in self.findChildren(ToolDialog):
            dialog.close()
        self._build()
        self.session.show(self.session.state)
        self.workspace.show_sides(sides)
        self.workspace.go_to(page)
        self.workspace.show()
        self.workspace.take_keyboard()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if (narrow := self.width() < _NARROW) != (event.oldSize().width() < _NARROW):
            self.workspace.navigator.set_narrow(narrow)

    def createPopupMenu(self) -> Any:
        """Qt's own would let the toolbar be put away with no way back."""

    def switch_language(self, code: str) -> None:
        use_language(code)
        self.settings.setValue("language", code)
        QTimer.singleShot(0, self, self.rebuild)  # not from inside the menu that it replaces

    def switch_theme(self, dark: bool) -> None:
        self.session.theme = use_theme(dark)
        self.settings.setValue("theme", "dark" if dark else "light")
        QTimer.singleShot(0, self, self.rebuild)

    def _show_name(self) -> None:
        session = self.session
        name = session.path.name if session.path else one_line(session.scheme.title)[:70] or _("Untitled")
        self.setWindowTitle(name.replace("[*]", "[*][*]") + "[*] — Gear Studio")  # Qt puts its mark for the lone one
        if session.modified != self.isWindowModified():
            self.setWindowModified(session.modified)

    def _saved(self) -> None:
        self.workspace.banner.hide()
        self.statusBar().showMessage(_("Saved."), 4000)

    def _link_menu(self, link: str, gear: str, at: QPoint) -> None:
        link_menu(self, self.session, link, gear, self.show_data).popup(at)

    def show_data(self, link: str | None = None) -> None:
        from gearstudio.ui.editor.data_dialog import DataDialog

        if self.session.at_work:  # it would show the teeth that are to be found
            self.session.said.emit(_("The train’s data open when the work is finished."), False)
            return
        self.data = self.data or DataDialog(self.session, self)
        if link:
            self.data.go_to(link)
        self.data.show()
        self.data.raise_()

    def show_help(self) -> None:
        self.show_manual(_(HELP[self.workspace.current]))

    def show_manual(self, heading: str) -> None:
        from gearstudio.ui.help.manual import Manual

        self._manual = self._manual or Manual(self)
        self._manual.open_at(heading)

    def show_method(self) -> None:
        from gearstudio.ui.help.method import MethodGuide

        MethodGuide(self, self.session.theme).show()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        event.acceptProposedAction()
        from gearstudio.ui.sketch.sketch_tab import SketchTab
        from gearstudio.ui.sketch.underlay import is_picture

        path = Path(next(url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile()))
        if (
            is_picture(path)
            and not self.session.at_work
            and isinstance(tab := self.workspace.go_to("sketch"), SketchTab)
        ):
            tab.put(event.mimeData())
        else:
            self.documents.open(path)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.documents.may_leave():
            event.ignore()
            return
        self.autosave.discard()
        self._choices.keep()
        if self.projector.on:
            self.projector.toggle()
        self.settings.setValue("geometry", self.saveGeometry())
        event.accept()
