"""Tables of text."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QColor, QGuiApplication, QIcon, QKeyEvent, QKeySequence, QPixmap
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableWidget, QTableWidgetItem

from gearstudio.common.language import _
from gearstudio.export.csv import tab_separated
from gearstudio.ui.session import Session


class Grid(QTableWidget):
    """A read-only table of text, which copies for a spreadsheet."""

    def __init__(self) -> None:
        super().__init__()
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setStretchLastSection(True)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        for words, whole in ((_("Copy the selected rows"), False), (_("Copy the whole table"), True)):
            self.addAction(words).triggered.connect(partial(self.copy, whole))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy(whole=False)
        else:
            super().keyPressEvent(event)

    def copy(self, whole: bool) -> None:
        """With its header, and with the columns as they are shown. Nothing selected means all."""
        header = self.horizontalHeader()
        columns = [header.logicalIndex(place) for place in range(self.columnCount())]
        chosen = [] if whole else sorted({index.row() for index in self.selectedIndexes()})
        lines = [[item.text() if (item := self.horizontalHeaderItem(column)) else "" for column in columns]]
        lines += [[self.cell(row, column).text() for column in columns] for row in chosen or range(self.rowCount())]
        QGuiApplication.clipboard().setText(tab_separated(lines))

    def fit_height(self) -> None:
        """Every row in sight, for a table in a panel that scrolls as a whole."""
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        rows = self.rowCount() * self.verticalHeader().defaultSectionSize()
        self.setFixedHeight(rows + self.horizontalHeader().sizeHint().height() + 2 * self.frameWidth())

    def fill(self, header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
        self.setColumnCount(len(header))
        self.setHorizontalHeaderLabels(list(header))
        self.setRowCount(len(rows))
        for row, cells in enumerate(rows):
            for column, text in enumerate(cells):
                self.cell(row, column).setText(text)

    def favour_values(self) -> None:
        """The numbers get the room they need, and the names in the first column what is left."""
        header = self.horizontalHeader()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)

    def fit_columns(self, room: int | None = None) -> None:
        """For a table in a wide canvas, whose numbers must not stand far from their names. `room` is its width."""
        self.horizontalHeader().setStretchLastSection(False)
        self.resizeColumnsToContents()
        more = 2 * self.fontMetrics().height()
        if room is not None:
            spare = room - self.verticalScrollBar().sizeHint().width() - self.horizontalHeader().length()
            more = min(max(spare // max(self.columnCount(), 1) - 1, 0), more)
        for column in range(self.columnCount()):
            self.setColumnWidth(column, self.columnWidth(column) + more)

    def cell(self, row: int, column: int) -> QTableWidgetItem:
        item = self.item(row, column)
        if item is None:
            item = QTableWidgetItem()
            item.setTextAlignment(
                (Qt.AlignmentFlag.AlignRight if column else Qt.AlignmentFlag.AlignLeft) | Qt.AlignmentFlag.AlignVCenter
            )
            self.setItem(row, column, item)
        return item


class LinkGrid(Grid):
    """A table with a row for each of some links, which lights up with the rest of the window."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.links: list[str] = []
        self._lit: set[int] = set()
        self.setMouseTracking(True)
        self.cellEntered.connect(self._point)
        self.currentCellChanged.connect(self._point)
        session.lit.connect(self.relight)

    def name_rows(self, links: Sequence[str]) -> None:
        self.links = list(links)
        colours = self.session.theme.colours(list(self.session.scheme.link))
        for row in range(self.rowCount()):
            cell, colour = (
                self.cell(row, 0),
                colours.get(links[row], self.session.theme.ink) if row < len(links) else "",
            )
            if cell.data(Qt.ItemDataRole.UserRole) != colour:
                cell.setData(Qt.ItemDataRole.UserRole, colour)
                cell.setIcon(swatch(colour) if colour else QIcon())
        self.relight()

    def _point(self, row: int) -> None:
        self.session.light(self.links[row] if 0 <= row < len(self.links) else None)

    def relight(self) -> None:
        colour = QColor(
            self.session.theme.colours(list(self.session.scheme.link)).get(self.session.highlight or "", "gray")
        )
        colour.setAlphaF(0.25)
        before, self._lit = self._lit, {row for row, link in enumerate(self.links) if link == self.session.highlight}
        for row in (row for row in before | self._lit if row < self.rowCount()):
            for column in range(self.columnCount()):
                self.cell(row, column).setData(Qt.ItemDataRole.BackgroundRole, colour if row in self._lit else None)

    def leaveEvent(self, event: QEvent) -> None:
        super().leaveEvent(event)
        self.session.light(None)


def swatch(colour: str) -> QIcon:
    pixmap = QPixmap(10, 10)
    pixmap.fill(QColor(colour))
    return QIcon(pixmap)
