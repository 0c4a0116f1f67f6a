"""The Classroom menu's dialogs: the error to expect, judging a ratio, variants and marks."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from fractions import Fraction
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QApplication,
    QDialogButtonBox,
    QFileDialog,
    QPlainTextEdit,
    QProgressDialog,
    QVBoxLayout,
    QWidget,
)

from gearstudio.classroom.accuracy import PENCIL_MM, Band, error_band
from gearstudio.classroom.folder import Marking, grade_folder
from gearstudio.classroom.judge import TOLERANCE, judge, need_ratio
from gearstudio.classroom.marks import marks_table
from gearstudio.classroom.variants import MOST_VARIANTS, make_variants
from gearstudio.common.errors import Cancelled, InputError
from gearstudio.common.files import write_atomically
from gearstudio.common.habits import habits
from gearstudio.common.language import _
from gearstudio.drawing.kit.chart import bar_figure
from gearstudio.drawing.page.scales import STANDARD, scale_name
from gearstudio.export.exercise import marks_csv, write_exercise
from gearstudio.ui.desk import Desk
from gearstudio.ui.widgets.basic import Grid, ToolDialog, plain_label, size_within_screen, tint
from gearstudio.ui.widgets.calculator import Calculator, Outcome
from gearstudio.ui.widgets.inputs import BoundedInput, ChoiceInput, NumberInput, WholeInput
from gearstudio.ui.widgets.question import Answers, Ask, Question
from gearstudio.ui.widgets.save_dialog import ask_path


def show_accuracy(desk: Desk) -> None:
    session = desk.session

    def compute(answers: Answers) -> Outcome:
        need_ratio(session.study)
        band: Band | None = error_band(session.study, answers["scale"], float(answers["pencil"]))
        if band is None:
            raise InputError(_("The construction does not reach the output."))
        worst = _("The step that matters most is {step}.", step=band.sources[0].what)
        bars = [(source.what, 100 * source.share) for source in band.sources[:12]]
        return Outcome(
            f"{band.told()} {worst}", "note", figure=bar_figure(bars, _("Error of the ratio from each step, %"))
        )

    scales = [(scale_name(scale), scale) for scale in sorted({*STANDARD, session.sheet.scale}, reverse=True)]
    asks = [
        Ask("scale", _("Scale"), ChoiceInput(), session.sheet.scale, scales),
        Ask("pencil", _("Pencil accuracy, mm"), BoundedInput(0.001, 10), Fraction(PENCIL_MM)),
    ]
    Calculator(desk.window, session, _("Error to expect"), asks, compute)


def show_judge(desk: Desk) -> None:
    def compute(answers: Answers) -> Outcome:
        need_ratio(desk.session.study)
        if answers["ratio"] is None:
            return Outcome(_("Type the ratio that you have, with its sign, and press Enter."))
        verdict = judge(desk.session.study, answers["ratio"], answers["tolerance"])
        return Outcome(verdict.text, "good" if verdict.passed else "bad")

    asks = [
        Ask("ratio", _("Ratio"), NumberInput(habits().ratio)),
        Ask("tolerance", _("Tolerance, %"), BoundedInput(0, 1000), TOLERANCE),
    ]
    Calculator(desk.window, desk.session, _("Judge a ratio"), asks, compute).resize(460, 220)


@contextmanager
def _progress(parent: QWidget, text: str) -> Iterator[Callable[[float], None]]:
    dialog = QProgressDialog(text, _("Cancel"), 0, 1000, parent)
    dialog.setWindowModality(Qt.WindowModality.ApplicationModal)
    dialog.setMinimumDuration(0)

    def report(share: float) -> None:
        dialog.setValue(min(999, int(1000 * share)))
        QApplication.processEvents()
        if dialog.wasCanceled():
            raise Cancelled

    try:
        with suppress(Cancelled):
            yield report
    finally:
        dialog.close()
        dialog.deleteLater()


def show_variants(desk: Desk) -> None:
    session = desk.session

    def apply(answers: Answers) -> None:
        with _progress(desk.window, _("Choosing the teeth…")) as report:
            variants = make_variants(session.scheme, session.case, answers["count"], answers["seed"], report)
            report(0.999)
            folder = QFileDialog.getExistingDirectory(
                desk.window, _("Folder for the variants"), str(desk.documents.folder())
            )
            if folder:
                write_exercise(variants, Path(folder), report)
                session.said.emit(
                    _("Written to {folder}. Keep key.csv and key.docx from the students.", folder=folder), False
                )

    asks = [Ask("count", _("Variants"), WholeInput(MOST_VARIANTS), 30), Ask("seed", _("Seed"), WholeInput(10**9, 0), 1)]
    remark = _(
        "The open train with other teeth: a file and a task sheet for each student, and a key with worked solutions. "
        "The same seed gives the same variants."
    )
    Question(desk.window, _("Make variants"), asks, apply, remark)


def show_marks(desk: Desk) -> None:
    if folder := QFileDialog.getExistingDirectory(
        desk.window, _("Folder of students’ files"), str(desk.documents.folder())
    ):
        try:
            with _progress(desk.window, _("Marking…")) as report:
                MarksDialog(desk, Path(folder), grade_folder(Path(folder), report)).show()
        except InputError as error:
            desk.session.said.emit(str(error), True)


class MarksDialog(ToolDialog):
    reveals = False  # the teacher goes from it to one unfinished drawing after another

    def __init__(self, desk: Desk, folder: Path, marking: Marking) -> None:
        super().__init__(desk.window, _("Marks"))
        size_within_screen(self, 1100, 560)
        marks = marking.marks
        self._folder, self._marks, self.table = folder, marks, Grid()
        header, *rows = marks_table(marks)
        self.table.fill(header, rows)
        self.table.resizeColumnsToContents()
        self.table.cellActivated.connect(lambda row: desk.documents.open(folder / marks[row].file))
        self.remark = plain_label(_("Marks are out of 100. Double-click a row to open that student’s drawing."), True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Save | QDialogButtonBox.StandardButton.Close)
        buttons.accepted.connect(self._save)
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        self.omissions = QPlainTextEdit()
        self.omissions.setPlainText("\n".join(marking.omissions()))
        self.omissions.setReadOnly(True)
        self.omissions.setTabChangesFocus(True)
        self.omissions.setMaximumHeight(4 * self.fontMetrics().lineSpacing() + 12)
        for widget in (self.table, self.omissions, self.remark, buttons):
            column.addWidget(widget)
        self.omissions.setVisible(bool(marking.passed_over))

    def _save(self) -> None:
        try:
            if path := ask_path(self, _("Marks"), self._folder / "marks", {".csv": "CSV"}):
                write_atomically(path, marks_csv(self._marks))
        except InputError as error:
            self.remark.setText(str(error))
            tint(self.remark, "bad")
