"""A form, a search that runs in the background, and a list whose rows open in the main window."""

import threading
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QSignalBlocker, QTimer
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QPushButton, QScrollArea, QVBoxLayout, QWidget

from gearstudio.common.errors import Cancelled, InputError
from gearstudio.common.language import _
from gearstudio.common.records import record
from gearstudio.design.teeth import Progress
from gearstudio.drawing.kit.primitives import Figure
from gearstudio.ui.background import aside
from gearstudio.ui.desk import Desk
from gearstudio.ui.widgets.basic import Grid, ToolDialog, plain_label, size_within_screen, tint
from gearstudio.ui.widgets.figure_view import FigureView
from gearstudio.ui.widgets.question import Answers, Ask, AskForm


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
    """It touches no widget: the dialog looks at it from time to time."""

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


class SearchDialog(ToolDialog):
    def __init__(self, desk: Desk, title: str, asks: Sequence[Ask]) -> None:
        super().__init__(desk.window, title)
        size_within_screen(self, 1120, 650)
        self.desk, self.listing = desk, Listing("")
        self.job: _Job | None = None
        self.form, self.table, self.view = AskForm(asks), Grid(), FigureView(desk.session, linked=False)
        self.words, self.bar, self._timer = plain_label(wrap=True), QProgressBar(), QTimer(self)
        self.go, self.stop, self.take, close = map(
            QPushButton, (_("Search"), _("Cancel"), _("Open in the main window"), _("Close"))
        )
        self.table.setAccessibleName(_("Results"))
        self.bar.setTextVisible(False)
        self.go.setDefault(True)
        page, scroll = QWidget(), QScrollArea()
        inside = QVBoxLayout(page)
        inside.addWidget(self.form)
        inside.addStretch()
        scroll.setWidget(page)
        scroll.setWidgetResizable(True)
        scroll.setMinimumWidth(page.minimumSizeHint().width() + 24)
        right, top, bottom, column = QVBoxLayout(), QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        for widget, share in ((self.table, 4), (self.words, 0), (self.view, 5)):
            right.addWidget(widget, share)
        top.addWidget(scroll)
        top.addLayout(right, 1)
        for part in (self.go, self.stop, self.bar, self.take, close):
            bottom.addWidget(part)
        column.addLayout(top)
        column.addLayout(bottom)
        self.go.clicked.connect(self.search)
        self.stop.clicked.connect(self._cancel)
        self.take.clicked.connect(self._open)
        close.clicked.connect(self.reject)
        self.finished.connect(self._cancel)
        self.table.cellActivated.connect(self._open)
        self.table.currentCellChanged.connect(self._choose)
        self._timer.timeout.connect(self._look)
        self._show(Listing(_("Fill in the form, and press Search.")))
        self.show()
        next(iter(self.form.inputs.values())).setFocus()

    def prepare(self, answers: Answers) -> Work:
        """The work to do in the background."""
        raise NotImplementedError

    def entered(self) -> None:
        self.search()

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
        self.table.resizeColumnsToContents()
        self.take.setEnabled(bool(rows))
        tint(self.words, mood)
        self._choose(chosen if rows else -1)

    def _choose(self, row: int) -> None:
        self.words.setText(f"{self.listing.text} {self.listing.remark(row) if row >= 0 else ''}".strip())
        self.view.show_figure(self.listing.picture(row) if row >= 0 else None)

    def _open(self) -> None:
        self.listing.open(self.table.currentRow())
        self.desk.window.activateWindow()
