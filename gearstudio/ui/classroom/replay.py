"""A student's work played again, step by step, apart from the open train."""

from pathlib import Path

from PySide6.QtWidgets import QVBoxLayout, QWidget

from gearstudio.classroom.attempt import Attempt
from gearstudio.classroom.hand import Hand, case_of_work
from gearstudio.classroom.written import story
from gearstudio.common.errors import InputError
from gearstudio.common.language import _
from gearstudio.design.files import load
from gearstudio.drawing.page.hand import draw_hand
from gearstudio.drawing.page.setting import Page
from gearstudio.drawing.page.sheet import Sheet
from gearstudio.drawing.scheme.kinematic import section_figure
from gearstudio.scheme.work import Work
from gearstudio.study.study import examine
from gearstudio.ui.session import Session
from gearstudio.ui.widgets.figure_view import FigureView
from gearstudio.ui.widgets.player import Player


class Replay(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.view, self.player = FigureView(session, linked=False), Player()
        self._shown: tuple[Attempt, Sheet] | None = None
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.view, 1)
        column.addWidget(self.player)
        self.player.moved.connect(self._go_to)
        self.player.load([_("A student’s work is played again here, step by step.")], 0)

    def play(self, path: Path) -> None:
        try:
            scheme = load(path).scheme
            attempt = Attempt(examine(scheme, case := case_of_work(scheme)), scheme.work or Work(case.name))
            sentences = story(attempt)
        except InputError as error:
            self._shown = None
            self.player.load([str(error)], 0)
            self.view.show_figure(None)
            self.view.show_live([])
            return
        sheet = Sheet(
            attempt.study, page=Page(complex(self.view.width(), max(1, self.view.height())), own_scales=False)
        )
        self._shown = attempt, sheet
        if attempt.kind.finds_ratio:
            self.view.show_still(sheet.fixed, sheet.box, list(scheme.link))
        else:
            self._shown = None
            self.view.show_live([])
            self.view.show_figure(section_figure(scheme, case))
        self.view.fit()
        self.player.load(sentences, 0)
        self.player.play()

    def _go_to(self, step: int) -> None:
        self.player.show_step(step)
        if self._shown:
            attempt, sheet = self._shown
            self.view.show_live(draw_hand(sheet, Hand(attempt.study, tuple(attempt.hand.moves[:step]))).primitives)
