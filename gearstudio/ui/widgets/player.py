"""First, back, play, next, last, and the sentence for the current step."""

from collections.abc import Sequence

from PySide6.QtCore import QRect, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QKeySequence, QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QToolButton, QWidget

from gearstudio.common.language import _
from gearstudio.ui.widgets.basic import plain_label
from gearstudio.ui.widgets.cushion import Cushion
from gearstudio.ui.widgets.icons import icon

_PAUSE_MS, _MS_PER_LETTER = 1100, 22


class Player(QWidget):
    moved = Signal(int)
    """The step that is asked for. Whoever shows it calls `show_step`."""

    def __init__(self) -> None:
        super().__init__()
        self._sentences, self.step = [""], 0
        self.timer, self._playing = QTimer(self), False
        self.timer.timeout.connect(self._advance)
        row = self.row = QHBoxLayout(self)
        row.setContentsMargins(6, 2, 6, 2)
        row.setSpacing(2)
        self.buttons: dict[str, QToolButton] = {}
        for name, tip, run in (
            ("first", _("First step"), self.first),
            ("back", _("Step back"), self.back),
            ("play", _("Play or pause"), self.play),
            ("next", _("Next step"), self.next),
            ("last", _("Last step"), self.last),
        ):
            button = self.buttons[name] = QToolButton()
            button.setIcon(icon(name))
            button.setAutoRaise(True)
            button.setIconSize(QSize(20, 20))
            button.setToolTip(tip)
            button.setAccessibleName(tip)
            button.setMinimumSize(30, 30)
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            button.clicked.connect(run)
            row.addWidget(button)
        self.counter, self.sentence = plain_label(), plain_label(wrap=True)
        self.counter.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.sentence.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        row.addWidget(self.counter)
        self._room = Cushion(self.sentence)
        row.addWidget(self._room, 1)
        self.set_type_size(1.05)

    def take_keys(self, view: QWidget) -> None:
        """The keys that step through a construction, while this view has the keyboard."""
        for run, keys in (
            (self.first, ["Home"]),
            (self.back, ["Left", "PgUp"]),
            (self.play, ["Space"]),
            (self.next, ["Right", "PgDown"]),
            (self.last, ["End"]),
        ):
            action = view.addAction("")
            action.setShortcuts([QKeySequence(key) for key in keys])
            action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
            action.triggered.connect(run)

    def set_type_size(self, factor: float) -> None:
        font = self.font()
        font.setPointSizeF(font.pointSizeF() * factor)
        for label in (self.counter, self.sentence):
            label.setFont(font)
        self.counter.setMinimumWidth(self.counter.fontMetrics().horizontalAdvance("  00 / 00  "))
        self._fit()

    def load(self, sentences: Sequence[str], step: int) -> None:
        longest, self._sentences = max(map(len, self._sentences)), list(sentences)
        self.timer.stop()
        if max(map(len, self._sentences)) != longest:
            self._fit()
        self.show_step(step)

    def _fit(self) -> None:
        """High enough for the longest sentence, so that the figure doesn't jump from step to step."""
        metrics, longest = self.sentence.fontMetrics(), max(self._sentences, key=len)
        room = QRect(0, 0, max(self._room.width(), 200), 10_000)
        needed = metrics.boundingRect(room, int(Qt.TextFlag.TextWordWrap), longest).height()
        self.setFixedHeight(min(max(needed, 2 * metrics.lineSpacing()), 6 * metrics.lineSpacing()) + 8)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self._fit()

    def show_step(self, step: int) -> None:
        self.step = beat = step
        last = len(self._sentences) - 1
        self.counter.setText(f"{beat} / {last}")
        self.sentence.setText(self._sentences[beat])
        for name, enabled in (
            ("first", beat),
            ("back", beat),
            ("play", last),
            ("next", beat < last),
            ("last", beat < last),
        ):
            self.buttons[name].setEnabled(bool(enabled))
        if self._playing != self.timer.isActive():
            self._playing = self.timer.isActive()
            self.buttons["play"].setIcon(icon("pause" if self._playing else "play"))

    def _stop(self) -> None:
        self.timer.stop()
        self.show_step(self.step)

    def _go(self, step: int) -> None:
        self.timer.stop()
        self.moved.emit(min(max(step, 0), len(self._sentences) - 1))

    def first(self) -> None:
        self._go(0)

    def back(self) -> None:
        self._go(self.step - 1)

    def next(self) -> None:
        self._go(self.step + 1)

    def last(self) -> None:
        self._go(len(self._sentences) - 1)

    def play(self) -> None:
        if self.timer.isActive():
            self._stop()
        else:
            self.timer.start(_PAUSE_MS)
            self.moved.emit(0 if self.step == len(self._sentences) - 1 else self.step)

    def _advance(self) -> None:
        """Each step stays long enough for its sentence to be read."""
        self.moved.emit(min(self.step + 1, len(self._sentences) - 1))
        self.timer.setInterval(_PAUSE_MS + _MS_PER_LETTER * len(self.sentence.text()))
        if self.step == len(self._sentences) - 1:
            self._stop()
