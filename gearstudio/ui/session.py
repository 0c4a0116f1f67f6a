"""The open train and how it is being looked at. Every widget reads this and changes it through its methods."""

import math
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from gearstudio.classroom.hand import Hand, case_of_work
from gearstudio.common.errors import InputError, in_file
from gearstudio.common.language import _
from gearstudio.common.records import record
from gearstudio.drawing.kit.theme import LIGHT, Theme
from gearstudio.drawing.page.scales import Typed
from gearstudio.drawing.page.screen import check_scales, sheet_for_screen
from gearstudio.drawing.page.sheet import TRAIN_HEIGHT, Sheet
from gearstudio.drawing.page.views import MOST_STRETCH
from gearstudio.graphical.construction import arm
from gearstudio.graphical.planner import Refusal
from gearstudio.graphical.steps import Plan
from gearstudio.scheme.check import checked
from gearstudio.scheme.edits import change_case
from gearstudio.scheme.letters import with_letters_stated
from gearstudio.scheme.model import Case, Scheme
from gearstudio.scheme.reader import Document
from gearstudio.scheme.work import Rules, Tally, Work
from gearstudio.study.meshes import engagements
from gearstudio.study.narration import Beat, explain, narrate
from gearstudio.study.note import Note
from gearstudio.study.notes import notes
from gearstudio.study.study import Study, examine
from gearstudio.ui.drafter import Drafter

if TYPE_CHECKING:
    from gearstudio.analytic.entries import Entry
    from gearstudio.classroom.attempt import Attempt

Change = Callable[[Scheme], Scheme]
LEAST_STRETCH = 0.08
_RESHAPE = 0.1
_LARGE = 30
"""Links. A train with more is set out in the background."""
_Draft = tuple[Sheet, list[Note]]


def _draft(study: Study, make: Callable[[], Sheet]) -> _Draft:
    sheet = make()
    sheet.finished_pictures, study.derivation  # noqa: B018  (each is kept once it is made)
    return sheet, notes(study)


@record
class State:
    scheme: Scheme
    case: int


class _Edit(QUndoCommand):
    """Schemes are frozen, so an edit is just the one before and the one after."""

    def __init__(self, session: "Session", text: str, before: State, after: State, run: str | None) -> None:
        super().__init__(text.replace("&", "&&"))
        self._session, self._before, self._after, self._run = session, before, after, run

    def redo(self) -> None:
        self._session.show(self._after, discards_work=bool(self._before.scheme.work))

    def undo(self) -> None:
        self._session.show(self._before)

    def id(self) -> int:
        return 1 if self._run else -1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _Edit) or other._run != self._run:
            return False
        self._after = other._after
        self.setObsolete(self._after == self._before)
        return True


class Session(QObject):
    opened = Signal()
    saved = Signal()
    changed = Signal()
    """The train or the case."""
    redrawn = Signal()
    """The vectors, the pole, the start or the step."""
    reshaped = Signal()
    """The sheet is set out anew, with nothing else changed."""
    drafted = Signal()
    """The sheet of a large train is ready, some time after `changed`."""
    lit = Signal()
    said = Signal(str, bool)
    """A message, and whether it is about a failure."""

    study: Study
    beats: list[Beat]
    _notes: list[Note] | None

    def __init__(
        self, document: Document, path: Path | None = None, theme: Theme = LIGHT, waiting: bool = False
    ) -> None:
        """One that is `waiting` sets out no sheet before `begin`, when the train and its room are known."""
        super().__init__()
        self._waiting = waiting
        self.undo_stack = QUndoStack(self)
        self.theme, self.train_height = theme, TRAIN_HEIGHT
        self.room = 800 + 560j
        """Of the sheet on screen, in pixels."""
        self.highlight: str | None = None
        self.dragging = False
        """The hand is moving, and only what it moves needs to keep up."""
        self._tallies: dict[tuple[Path | None, str], Tally] = {}
        """By saved file, so that opening it again without saving takes nothing back."""
        self._drafter: Drafter[_Draft] = Drafter(self, self._receive)
        self._examined: Study | None = None
        self.open(document, path)

    @property
    def scheme(self) -> Scheme:
        return self.state.scheme

    @property
    def case(self) -> Case:
        return self.scheme.runs[self.state.case]

    @property
    def modified(self) -> bool:
        return not self.undo_stack.isClean()

    @property
    def at_work(self) -> bool:
        """A student's work is under way, so the answer stays hidden."""
        attempt = self.attempt
        return bool(attempt and not attempt.work.revealed and not attempt.finished and attempt.study.construction.ratio)

    @property
    def hand(self) -> Hand | None:
        return self.attempt.hand if self.attempt else None

    @property
    def work(self) -> Work:
        """That of the file, or a new one."""
        return self.scheme.work or Work(self.case.name, rules=Rules())

    def open(self, document: Document, path: Path | None = None) -> None:
        """Raises InputError, with the open train left as it was, if the new one cannot be shown."""
        examine(document.scheme, case := case_of_work(document.scheme))
        self.path, self.text, self.digest = path, document.text, document.digest
        self._starts: tuple[str, ...] = ()
        self.stretch, self.typed = 1.0, Typed()
        self._mesh = ""
        self.undo_stack.clear()
        self._tally = self._tallies.get((path, self.digest), Tally())
        self.state = State(document.scheme, document.scheme.runs.index(case))
        self.show(self.state)
        if self.scheme != document.scheme:
            self.undo_stack.resetClean()
        self.opened.emit()
        if document.warnings:
            self.said.emit(" ".join(document.warnings), False)

    def stored(self, document: Document, path: Path) -> None:
        """The train has been written to this file."""
        self.path, self.text, self.digest = path, document.text, document.digest
        self.undo_stack.setClean()
        self.saved.emit()

    def count(self, step: str, slip: str) -> None:
        """A wrong step or a hint. That is no edit, so it cannot be undone."""
        self._keep(self._tally.with_entry(step, slip))

    def reveal(self) -> None:
        self._keep(replace(self._tally, revealed=True))

    def _keep(self, tally: Tally) -> None:
        self._tally = tally
        if self.path:
            self._tallies[self.path, self.digest] = self._tally
        self.undo_stack.resetClean()
        self.show(replace(self.state, scheme=replace(self.scheme, work=self.work)))

    def _counted(self, state: State, discards_work: bool) -> State:
        """The state with the counts so far. A work that has any outlasts the undoing of its first step."""
        work = state.scheme.work
        if work is None and self.scheme.work and self._tally != Tally() and not discards_work:
            work = replace(self.scheme.work, steps=(), answers=())
        self._tally = self._tally.covering(work)
        counted = work and self._tally.put_in(work)
        return state if counted == state.scheme.work else replace(state, scheme=replace(state.scheme, work=counted))

    def show(self, state: State, discards_work: bool = False) -> None:
        state = self._counted(state, discards_work)
        case, known, self._examined = state.scheme.runs[state.case], self._examined, None
        study = known if known and known.scheme is state.scheme and known.case == case else examine(state.scheme, case)
        self.attempt: Attempt | None = None
        if work := state.scheme.work:
            from gearstudio.classroom import attempt

            case = case_of_work(state.scheme)
            self.attempt = attempt.Attempt(study if case == study.case else examine(state.scheme, case), work)
        if self._starts and study.layout.points.keys() >= set(self._starts):
            plan = study.planner.starting_at(*self._starts)
            study = study.planned(plan) if isinstance(plan, Plan) else study
        self.state = state
        self._lay_out(study)
        self.changed.emit()

    def _lay_out(self, study: Study) -> None:
        self._planned, self.beats = study, narrate(study)
        self.beat = len(self.beats) - 1
        self.pole: complex | None = None
        self.offers: list[str] = []
        self.study, self._notes = study, None
        make = partial(sheet_for_screen, study, self.typed, self.room, self.train_height)
        if self._waiting or len(study.scheme.links) > _LARGE:
            self._drafter.start(partial(_draft, study, make))
        else:
            self._drafter.cancel()
            self._take(make())

    def begin(self) -> None:
        self._waiting = False
        if self.drafting:
            self._lay_out(self._planned)
            self.drafted.emit()

    def _take(self, sheet: Sheet) -> None:
        self._sheet, self.study = sheet, sheet.study.stretched(self.stretch)

    def _receive(self, draft: _Draft) -> None:
        sheet, self._notes = draft
        self._take(sheet)
        self.drafted.emit()

    @property
    def drafting(self) -> bool:
        """The numbers are new, but the sheet, the notes and the derivation are not ready; asking for them waits."""
        return self._drafter.busy

    @property
    def sheet(self) -> Sheet:
        self._drafter.finish()
        return self._sheet

    @property
    def notes(self) -> list[Note]:
        self._drafter.finish()
        return notes(self.study) if self._notes is None else self._notes

    @property
    def derivation(self) -> "list[Entry]":
        self._drafter.finish()
        return self._planned.derivation

    def reshape(self, room: complex) -> None:
        """Set the sheet out anew if its room on screen has changed enough to matter."""
        if max(abs(math.log(room.real / self.room.real)), abs(math.log(room.imag / self.room.imag))) > _RESHAPE:
            self.room, beat = room, self.beat
            self._lay_out(self._planned)
            self.beat = beat
            self.reshaped.emit()

    def set_scales(self, typed: Typed) -> None:
        """Raises InputError if the pictures would be too large or too small to draw."""
        check_scales(self._planned, typed)
        self.typed, self.stretch = typed, 1.0
        self._lay_out(self._planned)
        self.changed.emit()

    def try_edit(self, text: str, change: Change, case: int | None = None, run: str | None = None) -> None:
        """Make an undoable edit, or raise InputError. Edits of one `run`, such as a spin box's steps, undo as one."""
        scheme = checked(change(self.scheme))
        if scheme.sketch and scheme.sketch is self.scheme.sketch and scheme != self.scheme:
            raise InputError(_("Finish the sketch first, or go back to the last train."))
        if scheme.work and scheme.work.steps and not (self.scheme.work and self.scheme.work.steps):
            scheme = with_letters_stated(scheme)
        if (work := self.scheme.work) and work.task and scheme.work:
            from gearstudio.classroom.marks import fingerprint

            if fingerprint(scheme) != work.task == fingerprint(self.scheme):
                raise InputError(_("This is a set variant; with other data it would get no marks."))
        after = State(scheme, min(self.state.case if case is None else case, len(scheme.runs) - 1))
        if scheme != self.scheme:
            self._examined = examine(scheme, scheme.runs[after.case])
            self.undo_stack.push(_Edit(self, text, self.state, after, run))

    def edit(self, text: str, change: Change, case: int | None = None, run: str | None = None) -> bool:
        """The same, but a refusal is shown and the widgets go back to the last good train."""
        return self._guarded(lambda: self.try_edit(text, change, case, run))

    def choose_case(self, place: int) -> None:
        if place != self.state.case:
            self._guarded(lambda: self.show(State(self.scheme, place)))

    def _guarded(self, action: Callable[[], None]) -> bool:
        try:
            action()
        except InputError as error:
            self.changed.emit()
            told = in_file(error, self.path.name) if self.path else error
            self.said.emit(_("Not changed. {cause}", cause=told.sentence), True)
            return False
        return True

    def start_at(self, point: str) -> None:
        several = len(self.study.construction.plan.assumptions) > 1
        starts = (
            *(name for name in self._starts if several and name != point and name in self.study.layout.points),
            point,
        )
        plan = self.study.planner.starting_at(*starts)
        if isinstance(plan, Refusal):
            self.offers = self.study.planner.working_starts
            self.redrawn.emit()
            self.said.emit(explain(self.study, point, plan), False)
            return
        self._starts = starts
        self._lay_out(self.study.planned(plan))
        self.changed.emit()

    def set_stretch(self, stretch: float) -> None:
        self.stretch = math.copysign(min(max(abs(stretch), LEAST_STRETCH), MOST_STRETCH), stretch)
        self.study = self.study.stretched(self.stretch)
        self.redrawn.emit()

    def drag_assumed(self, place: int, length: float) -> None:
        """`length` is in the scheme's mm, or a slope for a ray. Of several vectors, each is a given speed."""
        study, construction = self.study, self.study.construction
        step = construction.plan.assumptions[place]
        if len(construction.plan.assumptions) == 1:
            self.set_stretch(self.stretch * length / construction.assumed[0])
            return
        speed = length / arm(study.layout, step) * construction.rate
        grain = Fraction(10) ** (math.floor(math.log10(abs(construction.rate))) - 2)
        moved = study.at_speeds({step.link or "": round(Fraction(speed) / grain) * grain}, self.stretch)
        if self.sheet.holds(moved.construction) and moved.construction.speeds:
            self.study = moved
            self.redrawn.emit()

    def try_speeds(self, speeds: dict[str, Fraction]) -> None:
        """Show other given speeds until `finish_drag`. Vectors that would leave their panel are drawn smaller."""
        self.study = self.study.at_speeds(speeds, self.stretch)
        while not self.sheet.holds(self.study.construction):
            self.stretch *= 0.9
            self.study = self.study.stretched(self.stretch)
        self.redrawn.emit()

    def finish_drag(self, run: str | None = None) -> None:
        """Given speeds that a drag changed become an edit, with the picture left at the size it has."""
        dragged, place, pole = self.study, self.state.case, self.pole
        if dragged.case.speeds != self.case.speeds:
            self.edit(_("Change the speed"), lambda s: change_case(s, place, speeds=dragged.case.speeds), run=run)
            self.pole = pole
            self.set_stretch(1 / dragged.construction.rate / self.study.natural_scale)

    def set_pole(self, pole: complex) -> None:
        self.pole = pole
        self.redrawn.emit()

    def go_to(self, beat: int) -> None:
        self.beat = min(max(beat, 0), len(self.beats) - 1)
        self.redrawn.emit()

    @property
    def mesh(self) -> str | None:
        """The title of the mesh that was last looked at, while the train still has it."""
        return self._mesh if self._mesh and any(m.title == self._mesh for m in engagements(self.scheme)) else None

    def choose_mesh(self, title: str) -> None:
        self._mesh = title

    def light(self, link: str | None) -> None:
        if link != self.highlight:
            self.highlight = link
            self.lit.emit()
