"""A form, a search that runs in the background, and a list whose rows can be taken as the open train."""

import threading
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import cast

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QHideEvent, QKeyEvent
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QPushButton, QVBoxLayout, QWidget

from gearstudio.common.errors import Cancelled, InputError
from gearstudio.common.language import _
from gearstudio.common.records import record
from gearstudio.design.teeth import Progress
from gearstudio.drawing.kit.primitives import Figure
from gearstudio.ui.background import aside
from gearstudio.ui.desk import Desk
from gearstudio.ui.widgets.basic import plain_label, stacked, tint
from gearstudio.ui.widgets.figure_view import FigureView
from gearstudio.ui.widgets.grid import Grid
from gearstudio.ui.widgets.question import Answers, Ask, AskForm
from gearstudio.ui.widgets.sided import SidedPage, panel


@record
class Listing:
    text: str
    table: Sequence[Sequence[str]] = ()
    """Its first row is the header."""
    picture: Callable[[int], Figure | None] = lambda _row: None
    open: Callable[[int], object] = lambda _row: None
    remark: Callable[[int], str] = lambda _row: ""


Work = Callable[[Progress, Callable[[Listing], None]], Listing]
"""It is given a way to tell its progress, and one to show what it has found so far."""


class _Job(threading.Thread):
    """It touches no widget: the page looks at it from time to time."""

    def __init__(self, work: Work) -> None:
        super().__init__(daemon=True)
        self._work, self.share, self.cancelled = work, 0.0, False
        self.result: Listing | Exception = Cancelled()
        self.so_far: Listing | None = None

    def _progress(self, share: float) -> None:
        self.share = share
        if self.cancelled:
            raise Cancelled

    def start(self) -> None:
        aside.until(lambda: not self.is_alive())
        super().start()

    def run(self) -> None:
        try:
            self.result = self._work(self._progress, partial(setattr, self, "so_far"))
        except Exception as error:  # raised again in the window's thread
            self.result = error


class SearchPage(SidedPage):
    needs_side = True

    def __init__(self, desk: Desk, purpose: str, asks: Sequence[Ask]) -> None:
        super().__init__()
        self.desk, self.listing = desk, Listing("")
        self.job: _Job | None = None
        self.form, self.table, self.view = AskForm(asks), Grid(), FigureView(desk.session, linked=False)
        self.words, self.bar, self._timer = plain_label(wrap=True), QProgressBar(), QTimer(self)
        self.go, self.stop, self.take = map(QPushButton, (_("Search"), _("Cancel"), _("Take this train")))
        self.table.setAccessibleName(_("Results"))
        self.bar.setTextVisible(False)
        self.bar.setMaximumHeight(6)
        canvas = stacked(self.table, self.words, self.view, stretch=0)
        cast(QVBoxLayout, canvas.layout()).setStretch(2, 1)
        buttons = QHBoxLayout(row := QWidget())
        buttons.setContentsMargins(0, 0, 0, 0)
        buttons.addWidget(self.go)
        buttons.addWidget(self.stop)
        self.set_parts(canvas, panel(plain_label(purpose, wrap=True), self.form, row, self.bar, self.take))
        self.go.clicked.connect(self.search)
        self.stop.clicked.connect(self._cancel)
        self.take.clicked.connect(self._open)
        self.table.cellActivated.connect(self._open)
        self.table.currentCellChanged.connect(self._choose)
        self._timer.timeout.connect(self._look)
        self.clear()

    def clear(self) -> None:
        self._cancel()
        self._show(Listing(_("Fill in the form, and press Search.")))

    def prepare(self, answers: Answers) -> Work:
        """The work to do in the background."""
        raise NotImplementedError

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter in the form starts the search. In the table it opens a row."""
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and not self.table.hasFocus():
            self.search()
        else:
            super().keyPressEvent(event)

    def hideEvent(self, event: QHideEvent) -> None:
        """A search that nobody looks at would only slow the window."""
        if not event.spontaneous():
            self._cancel()

    def search(self) -> None:
        self._cancel()
        try:
            job = _Job(self.prepare(self.form.answers()))
        except InputError as error:
            self._show(Listing(str(error)), "bad")
            return
        self._show(Listing(_("Searching…")))
        self.job = job
        self.stop.setEnabled(True)
        job.start()
        self._timer.start(40)

    def _cancel(self) -> None:
        if self.job:
            self.job.cancelled = True
            self._show(replace(self.listing, text=_("The search was cancelled.")))

    def _look(self) -> None:
        assert self.job
        self.bar.setValue(int(100 * self.job.share))
        if self.job.is_alive():
            if (so_far := self.job.so_far) and so_far.table is not self.listing.table:
                self._list(replace(so_far, text=_("Searching… These are the best so far.")))
            return
        result = self.job.result
        if isinstance(result, Listing):
            self._show(result, "" if result.table[1:] else "note")
        else:
            self._show(Listing(str(result)), "bad")
            if not isinstance(result, InputError):
                raise result

    def _show(self, listing: Listing, mood: str = "") -> None:
        self._timer.stop()
        self.job = None
        self.bar.reset()
        self.stop.setEnabled(False)
        self._list(listing, mood)

    def _list(self, listing: Listing, mood: str = "") -> None:
        """The row that the user has chosen stays chosen as the list grows."""
        chosen = self.table.currentRow()
        before = self.listing.table[chosen + 1] if 0 < chosen < len(self.listing.table) - 1 else None
        self.listing, (header, *rows) = listing, listing.table or [[]]
        chosen = rows.index(before) if before in rows else 0
        with QSignalBlocker(self.table):
            self.table.fill(header, rows)
            self.table.setCurrentCell(chosen, 0)
        self.table.fit_columns(self.view.width())
        self.table.setVisible(bool(rows))
        self.take.setEnabled(bool(rows))
        tint(self.words, mood)
        self._choose(chosen if rows else -1)

    def _choose(self, row: int) -> None:
        self.words.setText(f"{self.listing.text} {self.listing.remark(row) if row >= 0 else ''}".strip())
        self.view.show_figure(self.listing.picture(row) if row >= 0 else None)

    def _open(self) -> None:
        if (row := self.table.currentRow()) >= 0:
            self.listing.open(row)
