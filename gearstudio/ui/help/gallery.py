"""The gallery of trains to start from."""

from PySide6.QtCore import QRectF, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QIcon, QPainter, QPixmap
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QListView, QListWidget, QListWidgetItem, QVBoxLayout, QWidget

from gearstudio.common.language import _
from gearstudio.drawing.kit.theme import Theme
from gearstudio.drawing.scheme.kinematic import thumbnail
from gearstudio.export.painting import paint_figure
from gearstudio.scheme.examples import example_names, load_example
from gearstudio.scheme.model import Scheme
from gearstudio.ui.widgets.basic import size_within_screen

_PICTURE = QSize(170, 125)


class Gallery(QDialog):
    chosen = Signal(object)

    def __init__(self, parent: QWidget, theme: Theme) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Gallery"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        size_within_screen(self, 1010, 640)
        self._theme, self.drawn = theme, 1
        self.schemes = [Scheme(), *map(load_example, example_names())]
        self.list = QListWidget()
        self.list.setViewMode(QListView.ViewMode.IconMode)
        self.list.setMovement(QListView.Movement.Static)
        self.list.setResizeMode(QListView.ResizeMode.Adjust)
        self.list.setIconSize(_PICTURE)
        self.list.setWordWrap(True)
        cell = _PICTURE + QSize(20, 3 * self.fontMetrics().lineSpacing() + 14)
        self.list.setGridSize(cell)
        for scheme in self.schemes:
            item = QListWidgetItem(QIcon(self._blank()), scheme.title or _("Start from nothing"), self.list)
            item.setSizeHint(cell - QSize(4, 4))
        self.list.setCurrentRow(0)
        self.list.itemDoubleClicked.connect(self.accept)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Open | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        column.addWidget(self.list)
        column.addWidget(buttons)
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._draw_next)
        self._timer.start(0)

    def _blank(self) -> QPixmap:
        pixmap = QPixmap(_PICTURE * self.devicePixelRatioF())
        pixmap.setDevicePixelRatio(self.devicePixelRatioF())
        pixmap.fill(QColor(self._theme.paper))
        return pixmap

    def _draw_next(self) -> None:
        """One at a time, so that the gallery opens at once."""
        pixmap = self._blank()
        with QPainter(pixmap) as painter:
            paint_figure(
                painter,
                thumbnail(self.schemes[self.drawn]),
                self._theme,
                QRectF(0, 0, _PICTURE.width(), _PICTURE.height()),
            )
        self.list.item(self.drawn).setIcon(QIcon(pixmap))
        self.drawn += 1
        if self.drawn == len(self.schemes):
            self._timer.stop()

    def accept(self) -> None:
        scheme = self.schemes[self.list.currentRow()]
        super().accept()
        self.chosen.emit(scheme)
