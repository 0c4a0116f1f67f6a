"""The marks of a class, the class at a glance, and each work played again."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialogButtonBox, QFileDialog, QPlainTextEdit, QSplitter, QVBoxLayout

from gearstudio.classroom.folder import Marking, grade_folder
from gearstudio.classroom.marks import marks_table, points_told
from gearstudio.classroom.overview import overview
from gearstudio.classroom.roster import Roster, read_roster
from gearstudio.common.errors import InputError
from gearstudio.common.files import write_atomically
from gearstudio.common.language import _
from gearstudio.export.exercise import marks_csv
from gearstudio.ui.classroom.replay import Replay
from gearstudio.ui.classroom.variants_dialog import ask_for_list
from gearstudio.ui.desk import Desk
from gearstudio.ui.widgets.basic import Grid, ToolDialog, plain_label, size_within_screen, stacked, tint
from gearstudio.ui.widgets.progress import progress
from gearstudio.ui.widgets.save_dialog import ask_path

_FIRST_COLUMNS = (1, 8)
"""The student and the mark, which must be in sight beside the replay."""


def show_marks(desk: Desk) -> None:
    if folder := QFileDialog.getExistingDirectory(
        desk.window, _("Folder of students’ files"), str(desk.documents.folder())
    ):
        try:
            with progress(desk.window, _("Marking…")) as report:
                MarksDialog(desk, Path(folder), grade_folder(Path(folder), report)).show()
        except InputError as error:
            desk.session.said.emit(str(error), True)


class MarksDialog(ToolDialog):
    reveals = False  # the teacher goes from it to one unfinished drawing after another

    def __init__(self, desk: Desk, folder: Path, marking: Marking) -> None:
        super().__init__(desk.window, _("Marks"))
        size_within_screen(self, 1340, 680)
        self._desk, self._folder, self._marking = desk, folder, marking
        self.table, self.glance, self.replay = Grid(), QPlainTextEdit(), Replay(desk.session)
        header, *rows = marks_table(marking.marks)
        self.table.fill(header, rows)
        self.table.resizeColumnsToContents()
        for place, section in enumerate(_FIRST_COLUMNS):
            self.table.horizontalHeader().moveSection(self.table.horizontalHeader().visualIndex(section), place)
        for section in range(2):
            self.table.setColumnWidth(section, min(self.table.columnWidth(section), 220))
        self.table.currentCellChanged.connect(self._choose)
        self.table.cellActivated.connect(lambda row: desk.documents.open(folder / marking.marks[row].file))
        self.remark = plain_label(
            _("Marks are out of 100. Click a row to replay that work; double-click to open it."), True
        )
        self.glance.setReadOnly(True)
        self.glance.setTabChangesFocus(True)
        self.glance.setAccessibleName(_("The class at a glance"))
        self.glance.setMaximumHeight(9 * self.fontMetrics().lineSpacing() + 12)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Save | QDialogButtonBox.StandardButton.Close)
        self.list = buttons.addButton(_("Class list") + "…", QDialogButtonBox.ButtonRole.ActionRole)
        self.list.clicked.connect(self._read_list)
        buttons.accepted.connect(self._save)
        buttons.rejected.connect(self.reject)
        halves, column = QSplitter(Qt.Orientation.Horizontal), QVBoxLayout(self)
        halves.addWidget(stacked(self.table, self.glance, stretch=0))
        halves.addWidget(self.replay)
        halves.setSizes([600, 700])
        for widget in (halves, self.remark, buttons):
            column.addWidget(widget, widget is halves)
        self._sum_up(Roster(tuple(marking.roster)))

    def _sum_up(self, roster: Roster) -> None:
        lines = [*overview(self._marking.marks, roster.students).told(), *roster.warnings, *self._marking.omissions()]
        self.glance.setPlainText("\n".join(lines))
        self.glance.setVisible(bool(lines))

    def _choose(self, row: int, _column: int, before: int) -> None:
        if row not in (before, -1):
            mark = self._marking.marks[row]
            self._say(points_told(mark), "")
            self.replay.play(self._folder / mark.file)

    def _say(self, words: str, mood: str) -> None:
        self.remark.setText(words)
        tint(self.remark, mood)

    def _read_list(self) -> None:
        try:
            if path := ask_for_list(self._desk):
                self._sum_up(read_roster(path))
        except InputError as error:
            self._say(str(error), "bad")

    def _save(self) -> None:
        try:
            if path := ask_path(self, _("Marks"), self._folder / "marks", {".csv": "CSV"}):
                write_atomically(path, marks_csv(self._marking.marks))
        except InputError as error:
            self._say(str(error), "bad")
