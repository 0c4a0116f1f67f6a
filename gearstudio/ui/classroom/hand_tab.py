"""Draw it yourself: the tools, the hints, and what the teacher would say."""

from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QActionGroup, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QMenu, QPushButton, QSizePolicy, QToolBar, QVBoxLayout, QWidget

from gearstudio.classroom.accuracy import error_band
from gearstudio.classroom.hand import Hand, WrongStep
from gearstudio.classroom.hints import hint
from gearstudio.common.language import _
from gearstudio.common.notation import listed, number
from gearstudio.scheme.work import Move, Work
from gearstudio.ui.classroom.hand_view import HandView, Tool
from gearstudio.ui.session import Session
from gearstudio.ui.widgets.basic import add_action, plain_label, tint
from gearstudio.ui.widgets.inputs import TextInput


class HandTab(QWidget):
    hand: Hand

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self.view, self.bar = session, HandView(session), QToolBar()
        self._position: object = None
        self._degree = 0
        """How much of the hint for this position has been told."""
        self._instructions = {
            Tool.VECTOR: (_("Vector"), _("Drag sideways from a point to assume its velocity.")),
            Tool.LINE: (_("Line"), _("Click the tips of two vectors of one link; a point at rest is its own tip.")),
            Tool.READ: (_("Read"), _("Drag from a point to the line of its link, or just click the point.")),
            Tool.PARALLEL: (_("Parallel"), _("Click a link’s line, and then the pole or the tip of a vector.")),
        }
        group, self.tools = QActionGroup(self), {}
        for key, (tool, (name, _how)) in enumerate(self._instructions.items(), 1):
            self.tools[tool] = add_action(self.bar, name, partial(self._take, tool), [str(key)], tool is Tool.VECTOR)
            group.addAction(self.tools[tool])
        self.compute = add_action(self.bar, _("Compute"), lambda: self.make(Move("compute")), ["5"])
        self.bar.addSeparator()
        self.snap = add_action(self.bar, _("Snap"), self._snap, ["6"], checked=True)
        self.hint = add_action(self.bar, _("Hint"), self._hint, ["7"])
        self.undo = add_action(self.bar, _("Undo"), self._undo)
        for action in self.bar.actions():
            action.setToolTip(" ".join((action.text(), action.shortcut().toString())))
            action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
            self.view.addAction(action)
        self.student, self.more = TextInput(_("Your name")), QPushButton(_("More"))
        self.student.setAccessibleName(_("Your name"))
        self.student.entered.connect(lambda: self._record(_("Sign the work"), student=self.student.get()))
        self.more.setMenu(menu := QMenu(self))
        add_action(menu, _("Start again"), lambda: self._record(_("Start again"), steps=()))
        add_action(menu, _("Show the solution"), self._reveal)
        self.drop = add_action(menu, _("Discard the drawing"), self._drop)
        self.remark = plain_label(wrap=True)
        self.remark.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.remark.setFixedHeight(3 * self.fontMetrics().lineSpacing() + 12)
        top, column = QHBoxLayout(), QVBoxLayout(self)
        for widget in (self.bar, self.student, self.more):
            top.addWidget(widget, widget is self.student)
        column.setContentsMargins(0, 0, 2, 0)
        column.addLayout(top)
        column.addWidget(self.view, 1)
        column.addWidget(self.remark)
        self.view.moved.connect(self.make)
        self.view.told.connect(self._say)
        session.changed.connect(self.refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()
        self.view.setFocus()

    def refresh(self) -> None:
        if not self.isVisible():
            return
        work, study = self.session.scheme.work, self.session.study
        self.hand = self.session.hand or Hand(study)
        if (position := (study.scheme.links, study.case, tuple(self.hand.moves))) != self._position:
            self._position, self._degree = position, 0
        possible = bool(study.construction.ratio and self.hand.study.case.name == study.case.name)
        self.view.show_hand(self.hand if self.hand.study.case.name == study.case.name else Hand(study))
        for widget in (self.view, self.bar, self.student):
            widget.setEnabled(possible)
        self.compute.setVisible(
            bool(possible and (self.hand.computable() or study.scheme.ties or study.layout.crossings))
        )
        self.undo.setEnabled(bool(self.hand.moves))
        self.drop.setEnabled(bool(work and not work.variant))
        self.student.put(work and work.student)
        if not study.construction.ratio:
            self._say(_("To draw by hand, choose a case that has a ratio."))
        elif not possible:
            self._say(_("The drawing belongs to case “{case}”.", case=self.hand.study.case.name))
        elif self.hand.fault:
            self._say(
                _("Step {number} does not hold. {why}", number=len(self.hand.moves) + 1, why=self.hand.fault), "bad"
            )
        elif self.hand.finished:
            self._say(self._result(), "good")
        else:
            self._instruct()

    def _instruct(self) -> None:
        case, still = self.session.case, self.session.scheme.stopped(self.session.case)
        task = _(
            "Find the ratio from link {input} to link {output} from the drawing.", input=case.input, output=case.output
        )
        held = f"{_('Held links')}: {listed(still)}." if still else ""
        self._say(" ".join(filter(None, (task, held, self._instructions[self.view.tool][1]))))

    def _result(self) -> str:
        ratio, exact, band = self.hand.ratio, self.session.study.analytic.ratio, error_band(self.session.study)
        if ratio is None or not exact or band is None:
            return _("The output’s ray came out upright, so your drawing gives no finite ratio. Undo, and draw larger.")
        error = number(round(100 * abs(ratio / float(exact) - 1), 4), 2)
        mine = _(
            "Your ratio is {ratio}; the exact one is {exact}. Your error is {error} %.",
            ratio=number(ratio),
            exact=number(exact),
            error=error,
        )
        return f"{mine} {band.told()}"

    def _say(self, text: str, mood: str = "") -> None:
        self.remark.setText(text)
        tint(self.remark, mood)

    def _take(self, tool: Tool) -> None:
        self.view.take(tool)
        if not self.hand.finished:
            self._instruct()

    def _snap(self) -> None:
        self.view.snapping = self.snap.isChecked()

    def _record(self, text: str, **changes: Any) -> None:
        work = replace(self.session.scheme.work or Work(self.session.case.name), **changes)
        self.session.edit(text, lambda scheme: replace(scheme, work=work))

    def make(self, move: Move) -> None:
        try:
            Hand(self.hand.study, tuple(self.hand.moves)).make(move)
        except WrongStep as wrong:
            if not self.hand.finished:
                self.session.count(mistakes=1)
            self._say(str(wrong), "bad")
        else:
            self._record(_("Draw a step"), steps=(*self.hand.moves, move))

    def _undo(self) -> None:
        """Also takes back steps that were saved on an earlier day."""
        self._record(_("Take back a step"), steps=tuple(self.hand.moves[:-1]))

    def _hint(self) -> None:
        degrees, told = hint(self.hand).degrees, self._degree
        if told < len(degrees) and not self.hand.finished:
            self.session.count(hints=1)
        self._degree = min(told + 1, len(degrees))
        self._say(" ".join(degrees[: self._degree]), "note")

    def _reveal(self) -> None:
        if not self.hand.finished:
            self.session.count(revealed=True)

    def _drop(self) -> None:
        self.session.edit(_("Discard the drawing"), lambda scheme: replace(scheme, work=None))
