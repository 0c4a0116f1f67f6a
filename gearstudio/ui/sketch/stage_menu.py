"""The thumbnails of the stages that can be dropped into a sketch."""

from dataclasses import replace

from PySide6.QtCore import QSize, Signal
from PySide6.QtWidgets import QListView, QListWidget, QListWidgetItem, QMenu, QWidget, QWidgetAction

from gearstudio.common.language import _
from gearstudio.drawing.kit.theme import Theme
from gearstudio.drawing.scheme.kinematic import thumbnail
from gearstudio.scheme.stages import STAGES
from gearstudio.sketch.opening import stage_scheme
from gearstudio.ui.sketch.icons import icon_of

_ICON, _CELL, _COLUMNS = 88, QSize(150, 146), 4


class StageMenu(QMenu):
    chosen = Signal(object)

    def __init__(self, parent: QWidget, theme: Theme) -> None:
        super().__init__(parent)
        self._theme, self.list = replace(theme, weight=1.5), QListWidget()
        self.list.setViewMode(QListView.ViewMode.IconMode)
        self.list.setMovement(QListView.Movement.Static)
        self.list.setIconSize(QSize(_ICON, _ICON))
        self.list.setGridSize(_CELL)
        self.list.setWordWrap(True)
        self.list.setFixedSize(_CELL.width() * _COLUMNS + 26, _CELL.height() * -(-len(STAGES) // _COLUMNS) + 8)
        self.list.setAccessibleName(_("Stage"))
        holder = QWidgetAction(self)
        holder.setDefaultWidget(self.list)
        self.addAction(holder)
        self.aboutToShow.connect(self._fill)
        self.list.itemClicked.connect(self._choose)
        self.list.itemActivated.connect(self._choose)

    def _fill(self) -> None:
        for stage in STAGES[self.list.count() :]:
            self.list.addItem(
                QListWidgetItem(icon_of(thumbnail(stage_scheme(stage), even=True), self._theme, _ICON), _(stage.title))
            )
        self.list.setFocus()

    def _choose(self, item: QListWidgetItem) -> None:
        self.close()
        self.chosen.emit(STAGES[self.list.row(item)])
