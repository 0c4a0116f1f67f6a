"""What the pages of the Mesh tab share."""

from PySide6.QtCore import QElapsedTimer, Qt, QTimer, Signal
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QSlider, QVBoxLayout, QWidget

from gearstudio.common.language import _
from gearstudio.study.meshes import Engagement

_FRAME_MS = 25


class Page(QWidget):
    of_one_wheel = False
    """Whether it shows one wheel with external teeth, and so needs a choice of the two."""
    needs_teeth = True
    """Whether it has nothing to show of a mesh that cannot work."""

    def stack(self, main: QWidget, *under: QWidget) -> None:
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        column.addWidget(main, 1)
        for widget in under:
            column.addWidget(widget)

    def show_mesh(self, mesh: Engagement, side: int) -> None:
        """`side` is the chosen wheel."""
        raise NotImplementedError


class Crank(QWidget):
    """A slider that can also run by itself. `seconds` is the time from end to end."""

    turned = Signal()

    def __init__(self, name: str, steps: int, seconds: float, endless: bool) -> None:
        super().__init__()
        self._rate, self._endless, self._exact = steps / seconds / 1000, endless, 0.0
        self.slider, self.run = QSlider(Qt.Orientation.Horizontal), QPushButton(_("Run"))
        self.slider.setRange(0, steps)
        self.slider.setAccessibleName(name)
        self.slider.setToolTip(name)
        self.run.setCheckable(True)
        row = QHBoxLayout(self)
        row.setContentsMargins(4, 0, 8, 4)
        row.addWidget(self.run)
        row.addWidget(self.slider, 1)
        self.timer, self._clock = QTimer(self), QElapsedTimer()
        self.timer.timeout.connect(self._tick)
        self.run.toggled.connect(self._keep_time)
        self.slider.valueChanged.connect(self.turned)
        self.slider.actionTriggered.connect(self.stop)

    def stop(self) -> None:
        self.run.setChecked(False)

    def _keep_time(self, running: bool) -> None:
        self._exact = self.slider.value() % self.slider.maximum()
        self._clock.start()
        self.timer.start(_FRAME_MS) if running else self.timer.stop()

    def _tick(self) -> None:
        self._exact += self._clock.restart() * self._rate
        most = self.slider.maximum()
        self.slider.setValue(int(self._exact % most if self._endless else min(self._exact, most)))
        if self.slider.value() == most:
            self.stop()

    def hideEvent(self, event: QHideEvent) -> None:
        self.stop()
