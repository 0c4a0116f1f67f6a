"""The slider for a variator's setting, under the pictures that follow it."""

import math
from fractions import Fraction

from PySide6.QtCore import QEvent, QSignalBlocker, QSize, Qt, QTimer
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QHBoxLayout, QSlider, QToolButton, QWidget

from gearstudio.common.language import _
from gearstudio.common.notation import exact
from gearstudio.scheme import edits
from gearstudio.scheme.model import Variator
from gearstudio.ui.session import Session
from gearstudio.ui.widgets.basic import plain_label
from gearstudio.ui.widgets.icons import icon
from gearstudio.ui.widgets.inputs import ChoiceInput, NumberInput

_LEAST_NOTCHES = 120
_PASS_MS = 7000
"""From one end to the other, when it runs by itself."""


def notches(variator: Variator) -> list[Fraction]:
    """Round settings, among them 0 and 1, and the two ends."""
    least, most = variator.range
    decade = Fraction(10) ** math.floor(math.log10((most - least) / _LEAST_NOTCHES))
    step = max(factor * decade for factor in (1, 2, 5) if factor * decade * _LEAST_NOTCHES <= most - least)
    return sorted({least, most, *(step * n for n in range(math.ceil(least / step), math.floor(most / step) + 1))})


class SettingBar(QWidget):
    """It shows itself only for a train that has a variator."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self._way, self._notches = session, 1, list[Fraction]()
        self.run, self.title, self.choice = QToolButton(), plain_label(), ChoiceInput()
        self.slider, self.value = QSlider(Qt.Orientation.Horizontal), NumberInput()
        self._ends = plain_label(), plain_label()
        self.timer = QTimer(self)
        self.run.setAutoRaise(True)
        self.run.setIconSize(QSize(20, 20))
        self.run.setToolTip(_("Run through the range"))
        self.value.setFixedWidth(76)
        for widget, name in (
            (self.run, _("Run through the range")),
            (self.choice, _("Variator")),
            (self.slider, _("Setting")),
            (self.value, _("Setting")),
        ):
            widget.setAccessibleName(name)
        row = QHBoxLayout(self)
        row.setContentsMargins(6, 2, 6, 0)
        for part in (self.run, self.choice, self.title, self.value, self._ends[0], self.slider, self._ends[1]):
            row.addWidget(part, part is self.slider)
        self.run.clicked.connect(self.run_or_stop)
        self.timer.timeout.connect(self._advance)
        self.slider.valueChanged.connect(self._slide)
        self.slider.sliderPressed.connect(self._halt)
        self.slider.sliderReleased.connect(session.finish_slide)
        self.value.entered.connect(self._type)
        self.choice.entered.connect(self._choose)
        session.changed.connect(self.refresh)
        self.refresh()

    @property
    def variator(self) -> Variator:
        every = self.session.scheme.variators
        return next((each for each in every if each.name == self.choice.get()), every[0])

    def refresh(self) -> None:
        every = self.session.scheme.variators
        if every or self.timer.isActive():
            self._halt()
        self.setHidden(not every)
        if not every:
            return
        variator = self.variator
        self.choice.put(variator.name, [(each.name, each.name) for each in every])
        self.choice.setVisible(len(every) > 1)
        self.title.setText(_("Setting of {name}", name=variator.name))
        self._notches, setting = notches(variator), variator.setting_in(self.session.case)
        for label, end in zip(self._ends, variator.range, strict=True):
            label.setText(exact(end))
        with QSignalBlocker(self.slider):
            self.slider.setRange(0, len(self._notches) - 1)
            self.slider.setValue(min(range(len(self._notches)), key=lambda n: abs(self._notches[n] - setting)))
        self.value.put(setting)

    def _choose(self) -> None:
        self.session.finish_slide()
        self.refresh()

    def _slide(self, notch: int) -> None:
        self.value.put(self._notches[notch])
        self.session.pictures.try_setting(self.variator, self._notches[notch])
        if not (self.slider.isSliderDown() or self.timer.isActive()):
            self.session.finish_slide("setting")

    def _type(self) -> None:
        place, name = self.session.state.case, self.variator.name
        self.session.edit(_("Change the setting"), lambda s: edits.set_setting(s, place, name, self.value.get()))

    def run_or_stop(self) -> None:
        if self.timer.isActive():
            self._halt()
            self.session.finish_slide()
        else:
            self.timer.start(_PASS_MS // len(self._notches))
            self.run.setIcon(icon("pause"))

    def _halt(self) -> None:
        self.timer.stop()
        self.run.setIcon(icon("play"))

    def _advance(self) -> None:
        if not 0 <= self.slider.value() + self._way <= self.slider.maximum():
            self._way = -self._way
        self.slider.setValue(self.slider.value() + self._way)

    def changeEvent(self, event: QEvent) -> None:
        """A dialog, such as that of saving or export, must not find a setting that the file does not have."""
        if event.type() == QEvent.Type.ActivationChange and self.timer.isActive() and not self.isActiveWindow():
            self.run_or_stop()

    def hideEvent(self, event: QHideEvent) -> None:
        if self.timer.isActive():
            self.run_or_stop()
