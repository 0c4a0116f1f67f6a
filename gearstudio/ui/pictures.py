"""The velocity pictures as they now stand: their sheet, the start, the length of the vectors, the pole and the step."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject, Signal

from gearstudio.drawing.page.scales import Typed
from gearstudio.drawing.page.screen import Screen, check_scales, focus_of_ray, focus_of_steps
from gearstudio.drawing.page.setting import Focus
from gearstudio.drawing.page.sheet import Sheet
from gearstudio.drawing.page.views import MOST_STRETCH, Key
from gearstudio.graphical.construction import arm
from gearstudio.graphical.planner import Refusal
from gearstudio.graphical.steps import Plan
from gearstudio.scheme.axes import Axis
from gearstudio.scheme.model import FRAME, Scheme, Variator
from gearstudio.scheme.structure import structure
from gearstudio.study.narration import Beat, narrate
from gearstudio.study.note import Level, Note
from gearstudio.study.notes import notes, troubles
from gearstudio.study.readings import Readings
from gearstudio.study.sliding import at_setting
from gearstudio.study.study import Study
from gearstudio.ui.drafter import Drafter
from gearstudio.ui.framing import Framing

if TYPE_CHECKING:
    from gearstudio.analytic.entries import Entry

LEAST_STRETCH = 0.08
_LEAST_AT_POLE = 1e-12
_LARGE = 30
"""Links. A train with more is set out in the background."""
_TANGLED_LINKS, _TANGLED_MESHES = 7, 2
"""So is one with at least so many links and crossing meshes, whose loops may take seconds to close.

Those of a plain bevel planet do not count.
"""


def _is_slow(scheme: Scheme) -> bool:
    built = structure(scheme)

    def is_plain_planet(axis: Axis) -> bool:
        return axis.holder == axis.base != FRAME and len(axis.links) == 1 and axis.links[0] not in built.carriers

    crossing = [c for c in built.contacts if c.crossing and not any(is_plain_planet(built.axes[key]) for key in c.axes)]
    return len(scheme.links) > _LARGE or (len(scheme.links) >= _TANGLED_LINKS and len(crossing) >= _TANGLED_MESHES)


_Draft = tuple[Sheet, list[Note]]


def _draft(study: Study, make: Callable[[], Sheet]) -> _Draft:
    sheet = make()
    sheet.finished_pictures, study.derivation  # noqa: B018  (each is kept once it is made)
    return sheet, notes(study)


class Pictures(QObject):
    redrawn = Signal()
    """The vectors, the pole, the start or the step."""
    reshaped = Signal()
    """The sheet is set out anew, with nothing else changed."""
    drafted = Signal()
    """The sheet of a large train is ready, some time after the train has changed."""

    beats: list[Beat]
    _notes: list[Note] | None

    def __init__(self, parent: QObject, waiting: bool) -> None:
        """While `waiting` it sets out no sheet, until `begin` says that the train and its room are known."""
        super().__init__(parent)
        self._waiting, self.framing = waiting, Framing(Screen())
        self.dragging = False
        """The hand is moving, and only what it moves needs to keep up."""
        self.sliding = False
        """Another setting of a variator is on show than the case has, so the steps and the notes are not its own."""
        self._drafter: Drafter[_Draft] = Drafter(self, self._receive)
        self.forget()

    def forget(self) -> None:
        """The user's choices, which were for another train."""
        self.framing.chosen = None
        self.starts: tuple[str, ...] = ()
        self.stretch, self.typed = 1.0, Typed()

    def show(self, study: Study) -> None:
        """From the start that the user chose, if the train still has it."""
        if self.starts and study.layout.points.keys() >= set(self.starts):
            plan = study.planner.starting_at(*self.starts)
            study = study.planned(plan) if isinstance(plan, Plan) else study
        self._lay_out(study)

    def _lay_out(self, study: Study) -> None:
        self._planned, self.beats = study, narrate(study)
        self.beat = len(self.beats) - 1
        self.pole: complex | None = None
        self._pole_distance: float | None = None
        """In mm of paper: where the user left the pole before another view took the canvas."""
        self.offers: list[str] = []
        self._drawn: Study | None = None
        self._notes, self.dragging, self.sliding = None, self.dragging and not self.sliding, False
        self.framing.show(study, self.typed)
        if self._waiting or _is_slow(study.scheme):
            self._drafter.start(partial(_draft, study, self.framing.job()))
        else:
            self._drafter.cancel()

    def _receive(self, draft: _Draft) -> None:
        sheet, self._notes = draft
        self.framing.take(sheet)
        self.drafted.emit()

    @property
    def study(self) -> Study:
        """With its vectors as they are drawn, once a sheet has been asked for. The speeds are the same before that."""
        if self._drawn is None and self.framing.is_set_out:
            own = self.framing.whole.study
            self._drawn = own if self.stretch == 1 else own.stretched(self.stretch)
        return self._drawn or self._planned

    @property
    def whole(self) -> Sheet:
        self._drafter.finish()
        return self.framing.whole

    @property
    def sheet(self) -> Sheet:
        """As much as is in sight."""
        if focus := self._followed(self.whole):
            focus = replace(focus, way=1 if self.stretch > 0 else -1)
        return self.framing.sheet(focus, self._pole_distance)

    def _followed(self, whole: Sheet) -> Focus | None:
        if not 0 < self.beat < len(self.beats) - 1:
            return None
        beat, plan = self.beats[self.beat], self._planned.construction.plan
        steps = plan.steps[self.beats[self.beat - 1].steps : beat.steps]
        if focus := focus_of_steps(whole.parts, steps):
            return focus
        return None if beat.steps <= plan.resting else focus_of_ray(whole.parts, beat.link or self._planned.case.input)

    @property
    def notes(self) -> list[Note]:
        self._drafter.finish()
        if self._notes is None:
            self._notes = notes(self._planned)
        return self._notes

    @property
    def troubles(self) -> list[Note]:
        return troubles(self._planned) if self._notes is None else [n for n in self._notes if n.level > Level.ADVICE]

    @property
    def by_ruler(self) -> bool:
        return self.framing.screen.by_ruler

    def read_by_ruler(self, on: bool) -> None:
        self.reshape(by_ruler=on)
        self.redrawn.emit()

    @property
    def readings(self) -> Readings | None:
        """If the user has asked for them."""
        return self.sheet.readings(self.study.construction, self.pole) if self.by_ruler and not self.drafting else None

    def reshape(self, **changes: Any) -> None:
        """Set the sheet out anew if its screen has changed enough to matter."""
        if self.framing.reshape(replace(self.framing.screen, **changes)):
            beat = self.beat
            self._lay_out(self._planned)
            self.beat = beat
            self.reshaped.emit()

    @contextmanager
    def _reframing(self) -> Iterator[None]:
        """For a change after which other views may be in sight. The pole keeps its distance."""
        before, slopes = self.sheet, self.study.construction.picture.slopes
        pole = None if self.pole is None else before.angular.pole_near(self.pole, slopes)
        yield
        if self.sheet is before:
            self.redrawn.emit()
            return
        if pole is not None:
            self._pole_distance = before.pole_distance(pole)
        view, distance = self.sheet.angular, self._pole_distance
        self.pole = view.centred_pole(distance / view.mm, slopes) if distance else None
        self.reshaped.emit()

    def go_to(self, beat: int) -> None:
        with self._reframing():
            self.beat = min(max(beat, 0), len(self.beats) - 1)

    def choose_view(self, key: Key | None) -> None:
        """None gives the canvas back: to the step's own view, or from that to the whole sheet."""
        with self._reframing():
            if key is None and self.framing.chosen is None and self.sheet.page.focus:
                self.framing.following = False
            self.framing.chosen = key

    def follow(self, on: bool) -> None:
        with self._reframing():
            self.framing.following = on
            self.framing.chosen = None if on else self.framing.chosen

    def set_stretch(self, stretch: float) -> None:
        if (focus := self.sheet.page.focus) and focus.way:  # it has room on one side only
            stretch = focus.way * max(focus.way * stretch, LEAST_STRETCH)
        self.stretch = math.copysign(min(max(abs(stretch), LEAST_STRETCH), MOST_STRETCH), stretch)
        self._drawn = self.study.stretched(self.stretch)
        self.redrawn.emit()

    def set_pole(self, pole: complex) -> None:
        self.pole = pole
        self.redrawn.emit()

    def begin(self) -> None:
        self._waiting = False
        if self.drafting:
            self._lay_out(self._planned)
            self.drafted.emit()

    @property
    def drafting(self) -> bool:
        """The numbers are new, but the sheet, the notes and the derivation are not ready; asking for them waits."""
        return self._drafter.busy

    @property
    def derivation(self) -> "list[Entry]":
        self._drafter.finish()
        return self._planned.derivation

    def set_scales(self, typed: Typed) -> None:
        """Raises InputError if the pictures would be too large or too small to draw."""
        check_scales(self._planned, typed)
        self.typed, self.stretch = typed, 1.0
        self._lay_out(self._planned)

    def start_at(self, point: str) -> Refusal | None:
        """If the construction cannot start there, the points where it can are offered."""
        several = len(self.study.construction.plan.assumptions) > 1
        kept = (name for name in self.starts if several and name != point and name in self.study.layout.points)
        starts = (*kept, point)
        plan = self.study.planner.starting_at(*starts)
        if isinstance(plan, Refusal):
            self.offers = self.study.planner.working_starts
            self.redrawn.emit()
            return plan
        self.starts = starts
        self._lay_out(self.study.planned(plan))
        return None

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
            self._drawn = moved
            self.redrawn.emit()

    def try_setting(self, variator: Variator, setting: Fraction) -> None:
        """Show another setting until the slide ends. Only near a pole are the vectors drawn smaller."""
        if not self.sliding:
            self.go_to(len(self.beats) - 1)
        sheet, stretch = self.whole, self.stretch
        moved = at_setting(sheet.study, variator, setting)
        self._drawn = moved if stretch == 1 else moved.stretched(stretch)
        while not sheet.holds(self.study.construction) and abs(stretch) > _LEAST_AT_POLE:
            self._drawn = moved.stretched(stretch := stretch / 2)
        self.sliding = self.dragging = True
        self.redrawn.emit()

    def try_speeds(self, speeds: dict[str, Fraction]) -> None:
        """Show other given speeds until the drag ends. Vectors that would leave their panel are drawn smaller."""
        sheet = self.whole
        self._drawn = self.study.at_speeds(speeds, self.stretch)
        while not sheet.holds(self.study.construction):
            self.stretch *= 0.9
            self._drawn = self.study.stretched(self.stretch)
        self.redrawn.emit()
