"""The marks of a class, the class at a glance, and each work played again."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QFileDialog, QHeaderView, QPlainTextEdit, QPushButton, QSplitter

from gearstudio.classroom.folder import Marking, grade_folder
from gearstudio.classroom.marks import Mark, brief_table, points_told
from gearstudio.classroom.overview import overview
from gearstudio.classroom.roster import Roster, read_roster
from gearstudio.common.errors import InputError
from gearstudio.common.files import write_atomically
from gearstudio.common.language import _
from gearstudio.export.exercise import marks_for_people
from gearstudio.ui.classroom.register_dialog import RegisterDialog
from gearstudio.ui.classroom.replay import Replay
from gearstudio.ui.classroom.variants_tab import ask_for_list, settle_reading
from gearstudio.ui.desk import Desk
from gearstudio.ui.widgets.basic import plain_label, tint
from gearstudio.ui.widgets.grid import Grid
from gearstudio.ui.widgets.progress import progress
from gearstudio.ui.widgets.save_dialog import ask_path
from gearstudio.ui.widgets.sided import SidedPage, panel

_FLAGGED = QColor(255, 170, 0, 60)


class MarksTab(SidedPage):
    needs_side = True

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk, self._folder = desk, Path()
        self._marking: Marking | None = None
        self._roster, self._missing = Roster(()), list[str]()
        self.table, self.glance, self.replay = Grid(), QPlainTextEdit(), Replay(desk.session)
        self.table.setAccessibleName(_("Marks"))
        self.table.setWordWrap(True)
        self.table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.table.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.table.currentCellChanged.connect(self._choose)
        self.table.cellActivated.connect(self._open)
        self.table.fill(brief_table([], [])[0], [])
        self.glance.setPlaceholderText(_("The class at a glance"))
        self.remark = plain_label(_("Choose the folder with the students’ saved files."), True)
        self.glance.setReadOnly(True)
        self.glance.setTabChangesFocus(True)
        self.glance.setAccessibleName(_("The class at a glance"))
        titles = _("Mark students’ work"), _("Class list"), _("Export the table")
        self.browse, self.list, self.save = (QPushButton(title + "…") for title in titles)
        for button, run in ((self.browse, self._browse), (self.list, self._read_list), (self.save, self._save)):
            button.clicked.connect(run)
            button.setEnabled(button is self.browse)
        self.register = QPushButton(_("The term’s register") + "…")
        self.register.clicked.connect(lambda: RegisterDialog(desk, self._roster.students).show())
        halves = QSplitter(Qt.Orientation.Vertical)
        halves.addWidget(self.table)
        halves.addWidget(self.replay)
        halves.setSizes([400, 300])
        self.set_parts(
            halves, panel(self.browse, self.list, self.save, self.register, self.remark, self.glance, stretch=5), 290
        )

    def _browse(self) -> None:
        window, start = self._desk.window, str(self._desk.documents.folder())
        if folder := QFileDialog.getExistingDirectory(window, _("Folder of students’ files"), start):
            self.mark(Path(folder))

    def mark(self, folder: Path, roster: Roster | None = None) -> None:
        self._roster = roster or Roster(())
        try:
            with progress(self._desk.window, _("Marking…")) as report:
                self._show(folder, grade_folder(folder, report, self._roster.students))
        except InputError as error:
            self._say(str(error), "bad")

    def _show(self, folder: Path, marking: Marking) -> None:
        glance = overview(marking.marks, self._roster.students or marking.roster)
        self._folder, self._marking, self._missing = folder, marking, glance.missing
        header, *rows = brief_table(marking.marks, glance.missing)
        with QSignalBlocker(self.table):
            self.table.setRowCount(0)
            self.table.fill(header, rows)
            self.table.setCurrentCell(-1, -1)
        for row in range(len(rows)):
            self.table.cell(row, len(header) - 1).setTextAlignment(
                Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
            )
        for row in (row for row, mark in enumerate(marking.marks) if mark.flags):
            for column in range(len(header)):
                self.table.cell(row, column).setBackground(_FLAGGED)
        for column in range(len(header) - 1):
            self.table.resizeColumnToContents(column)
        self.table.setColumnWidth(0, min(self.table.columnWidth(0), 220))
        self.table.setColumnWidth(len(header) - 1, 1)  # it stretches
        self.list.setEnabled(True)
        self.save.setEnabled(True)
        self._say(_("Marks are out of 100. Click a row to replay that work; double-click to open it."), "")
        caution = _("A flag changes no mark. A file on a student’s computer can be edited, and is no exam security.")
        self.glance.setPlainText("\n\n".join([*glance.told(), *self._roster.warnings, caution, *marking.omissions()]))

    @property
    def _marks(self) -> Sequence[Mark]:
        return self._marking.marks if self._marking else ()

    def _open(self, row: int) -> None:
        if row < len(self._marks):
            self._desk.documents.open(self._folder / self._marks[row].file)

    def _choose(self, row: int, _column: int, before: int) -> None:
        if row != before and 0 <= row < len(self._marks):
            mark = self._marks[row]
            self._say(points_told(mark), "")
            self.replay.play(self._folder / mark.file)

    def _say(self, words: str, mood: str) -> None:
        self.remark.setText(words)
        tint(self.remark, mood)

    def _read_list(self) -> None:
        try:
            if path := ask_for_list(self._desk):
                settle_reading(self, read_roster(path), partial(self.mark, self._folder))
        except InputError as error:
            self._say(str(error), "bad")

    def _save(self) -> None:
        try:
            if path := ask_path(self, _("Marks"), self._folder / "marks", {".csv": "CSV"}):
                write_atomically(path, marks_for_people(self._marks, self._missing))
        except InputError as error:
            self._say(str(error), "bad")
