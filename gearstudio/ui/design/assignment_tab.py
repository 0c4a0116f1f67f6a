"""From an assignment to a train: the type of reducer, what is given, and the sets of teeth to choose from."""

from dataclasses import replace

from PySide6.QtCore import QSignalBlocker, QSize, Qt
from PySide6.QtGui import QGuiApplication, QShowEvent
from PySide6.QtWidgets import QListView, QListWidget, QListWidgetItem, QPushButton, QSplitter

from gearstudio.common.errors import InputError
from gearstudio.common.habits import habits
from gearstudio.common.language import _
from gearstudio.common.notation import capitalised, number
from gearstudio.design.assignment import TYPES, ReducerType, sample_of
from gearstudio.design.files import with_goal_met
from gearstudio.design.goal import Candidate, candidates
from gearstudio.design.synthesis import conditions_of
from gearstudio.drawing.scheme.kinematic import PREVIEW_UNIT, section_figure
from gearstudio.scheme import edits
from gearstudio.scheme.check import checked
from gearstudio.scheme.coaxiality import needs_search
from gearstudio.scheme.model import Scheme
from gearstudio.scheme.reader import Document
from gearstudio.scheme.words import wheels_in_order
from gearstudio.sketch.finishing import to_be_found
from gearstudio.ui.design.assignment_form import AssignmentForm
from gearstudio.ui.desk import Desk
from gearstudio.ui.teeth.conditions_tab import ConditionsView
from gearstudio.ui.widgets.basic import plain_label, stacked, tint
from gearstudio.ui.widgets.figure_view import FigureView
from gearstudio.ui.widgets.grid import Grid
from gearstudio.ui.widgets.sided import SidedPage, panel
from gearstudio.ui.widgets.thumbnails import picture_of

_PICTURE = QSize(144, 92)


class AssignmentTab(SidedPage):
    needs_side = True

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk, self.session = desk, desk.session
        self._own: Scheme | None = None
        """The open train or sketch, if it can be taken as the reducer."""
        self._seen: Scheme | None = None
        """The open train when it was last looked at. Until it changes, what is typed and chosen stays."""
        self._train: Scheme | None = None
        self._sets: list[Candidate] = []
        self._words, self._refused = "", False
        self.types, self.table, self.conditions = _type_list(desk), Grid(), ConditionsView(desk.session)
        self.preview, self.message = FigureView(desk.session, linked=False), plain_label(wrap=True)
        self.form, self.take = AssignmentForm(desk.documents.settings), QPushButton(_("Take this train"))
        self.table.setAccessibleName(_("Sets of teeth"))
        self.table.setSelectionMode(Grid.SelectionMode.SingleSelection)
        self.results = QSplitter(Qt.Orientation.Vertical)
        upper = QSplitter()
        for splitter, parts, sizes in (
            (upper, (self.table, self.preview), [520, 300]),
            (self.results, (upper, self.conditions), [210, 320]),
        ):
            for part in parts:
                splitter.addWidget(part)
            splitter.setChildrenCollapsible(False)
            splitter.setSizes(sizes)
        self.set_parts(stacked(self.types, self.message, self.results, stretch=2), panel(self.form, self.take), 410)
        self.types.currentRowChanged.connect(self._choose_type)
        self.form.entered.connect(self.search)
        self.table.currentCellChanged.connect(self._show_set)
        self.table.doubleClicked.connect(self._take)
        self.take.clicked.connect(self._take)
        self.session.changed.connect(self._look_at_the_train)

    def showEvent(self, event: QShowEvent) -> None:
        self._look_at_the_train()

    def _look_at_the_train(self) -> None:
        """One that asks for teeth is chosen at once."""
        if not self.isVisible():
            return
        scheme, case = self.session.scheme, self.session.case
        unchanged, self._seen = scheme is self._seen, scheme
        self._own = to_be_found(scheme.sketch, scheme, case) if scheme.sketch else scheme
        if scheme.work or not (self._own and self._own.gear and self._own.runs[0].input and self._own.runs[0].output):
            self._own = None
        item, row = self.types.item(len(TYPES)), min(self.types.currentRow(), len(TYPES) - (self._own is None))
        item.setHidden(self._own is None)
        if self._own:
            item.setText(_("Your sketch") if scheme.sketch else _("The open train"))
            item.setIcon(picture_of(self._own, self.session.theme, _PICTURE, self.devicePixelRatioF(), even=True))
        if unchanged and self._own and self._own.goal:
            self.search()
            return
        with QSignalBlocker(self.types):
            self.types.setCurrentRow(len(TYPES) if self._own and self._own.goal else row)
        self._choose_type()

    @property
    def _base(self) -> ReducerType | Scheme:
        row = self.types.currentRow()
        return self._own if self._own and row == len(TYPES) else TYPES[row % len(TYPES)]

    def _choose_type(self) -> None:
        if isinstance(base := self._base, Scheme):
            self.form.show_own(base)
            if goal := self.session.scheme.goal:
                self.form.show_goal(goal)
        else:
            self.form.bring_rule_back()
        self.search()

    def search(self) -> None:
        self.form.offer(self._base)
        self._train, self._sets = None, []
        QGuiApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
        try:
            self._words, self._refused = self._find(), False
        except InputError as error:
            self._train, self._sets, self._refused = None, [], True
            self._words = capitalised(error.cause) if error.key == "goal" else error.sentence
        finally:
            QGuiApplication.restoreOverrideCursor()
        self._list_sets()

    def _find(self) -> str:
        """Returns what to tell the user."""
        if (work := self.session.scheme.work) and work.kind == "teeth" and self.session.at_work:
            return _("This page would give away the answer to the task that is open. Open another train to use it.")
        if (train := self.form.train(self._base)) is None or train.goal is None:
            return _("Choose the type of reducer, and type both speeds or the ratio.")
        remark = ""
        if train.goal.ratio and needs_search(train) and not candidates(train).smallest:
            opposite = replace(train, goal=replace(train.goal, ratio=-train.goal.ratio))
            if candidates(opposite).smallest:
                train, remark = opposite, _("This train gives that ratio only with the other sign, which is taken.")
        self._train = self.form.shifted(with_goal_met(train))
        if not needs_search(train):
            return _("Coaxiality already gives every number of teeth.")
        found = candidates(train)
        self._sets = found.smallest
        count = "" if found.count is None else _("Sets that meet all the conditions: {count}.", count=found.count)
        order = _("The smallest come first.") if found.complete else _("Not all sets could be tried.")
        return " ".join(filter(None, (remark, count, order)))

    def _list_sets(self) -> None:
        names = (
            [gear for gear in wheels_in_order(self._train) if gear in self._sets[0].teeth]
            if self._train and self._sets
            else []
        )
        header = [*(f"z{name}" for name in names), habits().ratio, "Δ, %", _("Size, mm")] if names else []
        rows = [
            [
                *(str(each.teeth[name]) for name in names),
                number(each.ratio),
                number(round(each.error, 2)),
                number(each.size),
            ]
            for each in self._sets
        ]
        with QSignalBlocker(self.table):
            self.table.fill(header, rows)
            self.table.fit_columns()
            self.table.setCurrentCell(self._row_taken(), 0)
        self._show_set()

    def _row_taken(self) -> int:
        """That of the set which the open train has, while its goal and its planets stay; or else the first."""
        own, train = self._base, self._train
        if not (isinstance(own, Scheme) and train and own.goal == train.goal and own.cases == train.cases):
            return 0
        if [link.count for link in own.links] != [link.count for link in train.links]:
            return 0
        teeth = {name: gear.teeth for name, gear in own.gear.items()}
        return next((row for row, each in enumerate(self._sets) if each.teeth.items() <= teeth.items()), 0)

    def _chosen(self) -> Scheme | None:
        """The best set is not written into the file, so that it follows a later change of the goal."""
        row = self.table.currentRow()
        return (
            checked(edits.with_choice(self._train, self._sets[row].teeth)) if self._train and row > 0 else self._train
        )

    def _show_set(self) -> None:
        train = self._chosen()
        self.take.setEnabled(train is not None)
        self.preview.show_figure(section_figure(train, train.runs[0], PREVIEW_UNIT) if train else None)
        conditions = conditions_of(train, train.runs[0]) if train else []
        self.conditions.put(conditions)
        failed = "; ".join(each.title[:1].lower() + each.title[1:] for each in conditions if not each.holds)
        warning = _("But this train fails: {conditions}.", conditions=failed) if failed else ""
        self.message.setText(f"{self._words} {warning}".strip())
        tint(self.message, "bad" if self._refused or failed else "")

    def _take(self) -> None:
        if (train := self._chosen()) is None:
            return
        if isinstance(self._base, Scheme):
            taken = self.session.edit(_("Find the teeth"), lambda _old: train)
        elif taken := self._desk.documents.may_leave():
            self.session.open(Document(train))
            self.session.undo_stack.resetClean()
        if taken:
            self._desk.go_to("sheet")


def _type_list(desk: Desk) -> QListWidget:
    types = QListWidget()
    types.setAccessibleName(_("Type of reducer"))
    types.setViewMode(QListView.ViewMode.IconMode)
    types.setMovement(QListView.Movement.Static)
    types.setWrapping(False)
    types.setWordWrap(True)
    types.setTextElideMode(Qt.TextElideMode.ElideNone)
    types.setIconSize(_PICTURE)
    cell = _PICTURE + QSize(12, 3 * types.fontMetrics().lineSpacing() + 8)
    types.setGridSize(cell)
    types.setFixedHeight(cell.height() + 6)
    types.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    for kind in TYPES:
        picture = picture_of(sample_of(kind), desk.session.theme, _PICTURE, types.devicePixelRatioF(), even=True)
        words = f"{_(kind.title)}\n{habits().ratio} = {kind.usual[0]}…{kind.usual[1]}"
        QListWidgetItem(picture, words, types).setSizeHint(cell - QSize(4, 4))
    QListWidgetItem("", types).setSizeHint(cell - QSize(4, 4))
    types.setCurrentRow(0)
    return types
