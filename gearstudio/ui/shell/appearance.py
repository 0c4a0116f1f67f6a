"""The light and dark themes, and the projector mode."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QColor, QKeySequence, QPalette, QShortcut
from PySide6.QtWidgets import QApplication, QMainWindow, QWidget

from gearstudio.drawing.kit.theme import DARK, LIGHT, Theme
from gearstudio.ui.session import Session
from gearstudio.ui.shell.tool_bar import ToolBar
from gearstudio.ui.shell.workspace import Workspace

_THICKER = 1.25


def use_theme(dark: bool) -> Theme:
    theme, role = DARK if dark else LIGHT, QPalette.ColorRole
    palette = QPalette(QColor("#3d4148" if dark else "#f6f7f9"), QColor("#2b2e34" if dark else "#f0f2f5"))
    colours = {role.Base: theme.paper, role.Highlight: "#2f7fc1", role.HighlightedText: "#ffffff"}
    colours |= dict.fromkeys((role.Text, role.WindowText, role.ButtonText), theme.ink)
    for part, colour in (
        colours | {role.PlaceholderText: "#9ba1ab" if dark else "#697079", role.Link: theme.palette[0]}
    ).items():
        palette.setColor(part, QColor(colour))
    for part in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, part, QColor("#8b8f96"))
    palette.setColor(QPalette.ColorGroup.Disabled, role.Base, palette.window().color())
    QApplication.styleHints().setColorScheme(Qt.ColorScheme.Dark if dark else Qt.ColorScheme.Light)
    QApplication.setPalette(palette)
    # Fusion outlines a check box with a darker shade of the window, which cannot be seen on a dark one.
    outlined = QPalette(palette)
    outlined.setColor(role.Window, QColor("#787d86") if dark else palette.window().color())
    for kind in ("QCheckBox", "QTableWidget", "QListWidget", "QHeaderView", "QScrollBar"):
        own = palette if kind in ("QHeaderView", "QScrollBar") else outlined  # these two would take their table's
        QApplication.setPalette(own, kind)  # type: ignore[arg-type]  # the stub asks for bytes
    return theme


class Projector(QObject):
    """A clicker sends Page Up and Page Down, F5 and Esc to start and stop, and B or a full stop to blank the screen."""

    def __init__(self, window: QMainWindow, session: Session, workspace: Callable[[], Workspace]) -> None:
        super().__init__(window)
        self._window, self._session, self._workspace, self.on = window, session, workspace, False
        self._shown: list[QWidget] = []
        self.blank = QWidget(window)
        self.blank.setStyleSheet("background: black;")
        self.blank.hide()
        self._keys = []
        for key, run in (("Esc", self.toggle), ("B", self._blank), (".", self._blank)):
            self._keys.append(QShortcut(QKeySequence(key), window, run))
            self._keys[-1].setEnabled(False)

    def _blank(self) -> None:
        self.blank.setGeometry(self._window.rect())
        self.blank.setVisible(self.blank.isHidden())
        self.blank.raise_()

    def toggle(self) -> None:
        window, session, workspace = self._window, self._session, self._workspace()
        self.on, beat = not self.on, session.pictures.beat
        if self.on:
            self._shown = [
                part
                for part in (*window.findChildren(ToolBar), window.menuBar(), window.statusBar())
                if part.isVisible()
            ]
            window.addActions(window.menuBar().actions())  # a hidden menu bar's keys would stop working
        else:
            for action in window.actions():
                window.removeAction(action)
        for part in self._shown:
            part.setVisible(not self.on)
        for key in self._keys:
            key.setEnabled(self.on)
        self.blank.hide()
        session.theme = replace(session.theme, weight=_THICKER if self.on else 1.0)
        workspace.project(self.on)
        window.setWindowState(window.windowState() ^ Qt.WindowState.WindowFullScreen)
        session.show(session.state)
        session.pictures.go_to(beat)
        workspace.view().fit()
        workspace.take_keyboard()
