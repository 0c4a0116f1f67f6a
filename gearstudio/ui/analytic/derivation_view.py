"""The derivation, typeset a little at a time so that the window never waits for it."""

import itertools
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING

from PySide6.QtCore import QRect, Qt, QTimer
from PySide6.QtGui import QAction, QFontInfo, QGuiApplication, QPainter, QPaintEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QScrollArea, QWidget

from gearstudio.common.language import _
from gearstudio.ui.session import Session

if TYPE_CHECKING:
    from gearstudio.analytic.entries import Entry
    from gearstudio.export.formulas import Row

_MARGIN = 8
_OVERHANG, _WIDEST = 1, 100_000
"""In pixels: how far a row's ink may leave its own height, and more than any row's width."""
_SLICE_SECONDS = 0.015
_FIRST_WAIT_MS = 120
"""At the start, and for a large train, the sheet gets painted first."""


class _Page(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[Row] = []
        self.setAttribute(Qt.WidgetAttribute.WA_StaticContents)

    def _placed(self) -> "Iterator[tuple[float, Row]]":
        return zip(itertools.accumulate((row.height for row in self.rows), initial=0.0), self.rows, strict=False)

    def _band(self, top: float, row: "Row") -> QRect:
        return QRect(0, int(top) - _OVERHANG, _WIDEST, int(row.height) + 2 * _OVERHANG + 1)

    def put(self, rows: "list[Row]") -> None:
        """Only the rows that are new, or have moved, are painted again."""
        before, self.rows = dict(self._placed()), rows
        after = dict(self._placed())
        for own, other in ((before, after), (after, before)):
            for top, row in own.items():
                if other.get(top) is not row:
                    self.update(self._band(top, row))

    def paintEvent(self, event: QPaintEvent) -> None:
        stale = event.region()
        with QPainter(self) as painter:
            painter.translate(_MARGIN, 0)
            for top, row in self._placed():
                if stale.intersects(self._band(top, row)):
                    row.paint(painter, top)


class DerivationView(QScrollArea):
    def __init__(
        self, session: Session, name: str, entries: Callable[[], Sequence["Entry"]], lettering: float = 1.0
    ) -> None:
        """With larger `lettering` it is a blackboard, which keeps its last line in sight."""
        super().__init__()
        self._lettering = lettering
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.session, self.page, self._entries = session, _Page(), entries
        self.setWidget(self.page)
        self.setAccessibleName(name)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setBackgroundRole(self.palette().ColorRole.Base)
        self.page.setAutoFillBackground(False)
        self._pending: Iterator[Row] | None = None
        self._known: dict[object, list[Row]] = {}
        """The rows of the last derivation, by their entry and its look. An edit leaves most of them as they were."""
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._work)
        copy = QAction(_("Copy as text"), self)
        copy.triggered.connect(self._copy)
        self.addAction(copy)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        session.changed.connect(self.restart)
        session.pictures.drafted.connect(self._after_the_sheet)

    @property
    def busy(self) -> bool:
        return self._timer.isActive()

    def as_text(self) -> str:
        from gearstudio.analytic.entries import as_text

        return "\n".join(map(as_text, self._entries()))

    def _copy(self) -> None:
        QGuiApplication.clipboard().setText(self.as_text())

    def restart(self) -> None:
        """The old numbers go at once. The first rows of the new ones are set before the window is next painted."""
        self._pending = None
        self._timer.stop()
        wanted = self.isVisible() and not self.session.pictures.drafting
        if wanted and "gearstudio.export.formulas" in sys.modules and not self.session.pictures.dragging:
            self._work()
            return
        self.page.put([])
        if wanted:
            self._timer.start(_FIRST_WAIT_MS)

    def _after_the_sheet(self) -> None:
        if self.isVisible() and not self.session.pictures.drafting:
            self._timer.start(_FIRST_WAIT_MS)

    def _set_rows(self) -> "Iterator[Row]":
        from gearstudio.analytic.entries import Table
        from gearstudio.export.formulas import lay_out

        font = self.font()
        font.setPixelSize(round(self._lettering**1.3 * QFontInfo(font).pixelSize()))
        width, ink = self.viewport().width() - 2 * _MARGIN, self.palette().text().color().name()
        before, self._known, look = self._known, {}, (font.key(), width, ink)
        for entry in self._entries():
            key = repr(entry) if isinstance(entry, Table) else entry, look  # a table's lists have no hash
            self._known[key] = before.get(key) or list(lay_out([entry], font, width, ink))
            yield from self._known[key]

    def _work(self) -> None:
        if self.session.pictures.dragging:
            self._timer.start(_FIRST_WAIT_MS)
            return
        rows = list(self.page.rows) if self._pending else []
        self._pending = self._pending or self._set_rows()
        deadline, finished = time.monotonic() + _SLICE_SECONDS, True
        for row in self._pending:
            rows.append(row)
            if time.monotonic() > deadline:
                finished = False
                self._timer.start(0)
                break
        self.page.put(rows)
        # The page doesn't shrink until it is whole, so the reader's place is kept through an edit.
        height = int(sum(row.height for row in self.page.rows)) + _MARGIN
        width = int(max((row.width for row in self.page.rows), default=0)) + 2 * _MARGIN
        self.page.resize(width, height if finished else max(height, self.page.height()))
        if self._lettering > 1:
            self.verticalScrollBar().setValue(self.verticalScrollBar().maximum())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self.restart()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.restart()
