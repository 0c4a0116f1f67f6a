"""The running end view, with its controls."""

from PySide6.QtCore import QElapsedTimer, QSignalBlocker, QTimer
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from gearstudio.common.language import _
from gearstudio.drawing.pictures.motion import Motion
from gearstudio.scheme.model import FRAME
from gearstudio.ui.session import Session
from gearstudio.ui.widgets.basic import plain_label
from gearstudio.ui.widgets.figure_view import FigureView

_FRAME_MS = 16
_SLOWINGS = (1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 10_000)
_EASY_RPM = 30
"""The fastest that the eye follows well."""


class MotionTab(QWidget):
    motion: Motion

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self.view, self.seconds = session, FigureView(session), 0.0
        self.run, self.slowing, self.observer = QPushButton(_("Pause")), QComboBox(), QComboBox()
        self.run.setCheckable(True)
        self.slowing.setAccessibleName(_("Slow motion"))
        self.observer.setAccessibleName(_("Seen from"))
        for slowing in _SLOWINGS:
            self.slowing.addItem(_("True speed") if slowing == 1 else _("Slowed {times} ×", times=slowing), slowing)
        self.remark = plain_label(wrap=True)
        controls = QHBoxLayout()
        for widget in (self.run, self.slowing, self.observer):
            controls.addWidget(widget)
        controls.addWidget(self.remark, 1)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 4, 4)
        column.addWidget(self.view, 1)
        column.addLayout(controls)
        self._clock, self.timer = QElapsedTimer(), QTimer(self)
        self.timer.timeout.connect(self._tick)
        self.run.toggled.connect(self._keep_time)
        self.observer.currentIndexChanged.connect(self._look)
        session.changed.connect(self.refresh)

    def refresh(self) -> None:
        if not self.isVisible():
            return
        before, study = self.observer.currentText(), self.session.study
        with QSignalBlocker(self.observer):
            self.observer.clear()
            self._sights = [(link, 0) for link in Motion.observers(study)]
            for link, _station in self._sights:
                self.observer.addItem(
                    _("Seen from the frame") if link == FRAME else _("Seen from carrier {link}", link=link)
                )
            for station, link in list(Motion.views(study).items())[1:]:
                self._sights.append((FRAME, station))
                self.observer.addItem(_("Seen along the axis of {link}", link=link))
            self.observer.setCurrentIndex(max(0, self.observer.findText(before)))
        self._look()
        fastest = max(map(abs, self.motion.rpm.values()))
        self.slowing.setCurrentIndex(
            next((n for n, s in enumerate(_SLOWINGS) if fastest / s <= _EASY_RPM), len(_SLOWINGS) - 1)
        )

    def _look(self) -> None:
        self.motion = Motion(self.session.study, *self._sights[self.observer.currentIndex()])
        inverted = _(
            "The carrier now stands still and the frame turns back. What remains is a train on fixed axes: that is "
            "Willis’s inversion."
        )
        self.remark.setText(_("Positive speeds are clockwise.") if self.motion.observer == FRAME else inverted)
        self.view.show_still(self.motion.legend, self.motion.box, list(self.session.scheme.link))
        self.view.show_live(self.motion.at(self.seconds))

    def _keep_time(self) -> None:
        if self.isVisible() and not self.run.isChecked():
            self._clock.start()
            self.timer.start(_FRAME_MS)
        else:
            self.timer.stop()

    def _tick(self) -> None:
        self.seconds += self._clock.restart() / 1000 / self.slowing.currentData()
        self.view.show_live(self.motion.at(self.seconds))

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()
        self._keep_time()

    def hideEvent(self, event: QHideEvent) -> None:
        self.timer.stop()
