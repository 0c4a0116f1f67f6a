"""The differential as a control element: two sliders, the family of output lines, and the block diagram."""

import math
from dataclasses import replace
from fractions import Fraction
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QMouseEvent, QShowEvent
from PySide6.QtWidgets import QGridLayout, QSizePolicy, QSlider, QWidget

from gearstudio.analytic.control import Control, control_loads, controls, is_controllable, limits
from gearstudio.common.errors import InputError
from gearstudio.common.language import _
from gearstudio.common.notation import listed, number
from gearstudio.drawing.charts.control import block_diagram, family_chart
from gearstudio.drawing.kit.chart import Chart, figure_of
from gearstudio.scheme.edits import change_case
from gearstudio.scheme.words import unit_name
from gearstudio.ui.desk import Desk
from gearstudio.ui.widgets.basic import labelled, plain_label, tint
from gearstudio.ui.widgets.figure_view import FigureView
from gearstudio.ui.widgets.inputs import ChoiceInput, FlagInput, NumberInput, named
from gearstudio.ui.widgets.sided import SidedPage, panel

_NOTCHES = 200


class FamilyView(FigureView):
    """The operating point follows the pointer when it is dragged."""

    dragged = Signal(complex)
    dropped = Signal()
    chart: Chart
    point = 0j
    _held = False

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._held = abs(self.to_sheet(event.position()) - self.point) < max(3.0, 2 * self.reach())
        if not self._held:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._held:
            self.dragged.emit(self.chart.value(self.to_sheet(event.position())))
        else:
            super().mouseMoveEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        held, self._held = self._held, False
        self.dropped.emit() if held else super().mouseReleaseEvent(event)


class ControlTab(SidedPage):
    needs_side = True

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        session = desk.session
        self.session, self.plot, self.pictures, self.blocks = (
            session,
            FamilyView(session),
            FigureView(session),
            FigureView(session),
        )
        self.control: Control | None = None
        self._reach = 0.0
        self.output, self.swap, self.limited, self.limit = (
            ChoiceInput(),
            FlagInput(),
            ChoiceInput(),
            NumberInput(_("none")),
        )
        self.sliders, self.readings = (
            [QSlider(Qt.Orientation.Horizontal) for _n in range(2)],
            [plain_label(), plain_label()],
        )
        self.words = plain_label(wrap=True)
        grid = QGridLayout(canvas := QWidget())
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(2)
        grid.addWidget(self.plot, 0, 0, 2, 1)
        grid.addWidget(self.pictures, 0, 1)
        grid.addWidget(self.blocks, 1, 1)
        for place, (slider, reading) in enumerate(zip(self.sliders, self.readings, strict=True)):
            slider.setRange(-_NOTCHES, _NOTCHES)
            slider.valueChanged.connect(partial(self._slide, place))
            slider.sliderReleased.connect(session.finish_drag)
            reading.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            grid.setColumnStretch(place, 1)
            grid.setRowStretch(place, 3 - place)
        choices = (
            (_("Output"), self.output),
            (_("Swap the axes"), self.swap),
            (_("Torque limit on"), self.limited),
            (_("N·m"), self.limit),
        )
        drives = (widget for pair in zip(self.readings, self.sliders, strict=True) for widget in pair)
        self.set_parts(canvas, panel(*drives, labelled(*choices), self.words), 290)
        self.plot.dragged.connect(self._drag)
        self.plot.dropped.connect(session.finish_drag)
        self.output.entered.connect(self._choose_output)
        for signal in (
            self.swap.entered,
            self.limited.entered,
            self.limit.entered,
            session.changed,
        ):
            signal.connect(self.refresh)
        session.pictures.redrawn.connect(self._redraw)
        session.opened.connect(self._rescale)

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def _rescale(self) -> None:
        self._reach = 0.0
        self.refresh()

    def _speeds(self) -> tuple[float, float]:
        assert self.control
        first, second = (float(self.session.study.case.drives[link]) for link in self.control.drives)
        return first, second

    def refresh(self) -> None:
        study, self.control = self.session.study, None
        if not self.isVisible():
            return
        found = controls(study.settled, study.case) if is_controllable(study.case, study.analytic) else {}
        parts: list[QWidget] = [self.plot, self.pictures, self.blocks, *self.sliders]
        for part in parts:
            part.setEnabled(bool(found))
        if not found:
            self.words.setText(_("Give the speeds of two drives that together move a third link."))
            return
        control = found.get(self.output.get()) or next(iter(found.values()))
        self.control = control = (
            replace(control, drives=control.drives[::-1], gains=control.gains[::-1]) if self.swap.get() else control
        )
        self.output.put(control.output, named([*found, *control.drives]))
        self.limited.put(self.limited.get(), named([control.output, *control.drives]))
        first, second = self._speeds()
        fastest = max(abs(first), abs(second)) or 100.0
        if not self._reach / 50 < fastest <= self._reach:
            wanted = 1.15 * max(1.3 * fastest, min(abs(control.reversal(second)), 8 * fastest))
            decade = 10 ** math.floor(math.log10(wanted))
            self._reach = next(decade * factor for factor in (2, 4, 6, 10) if decade * factor >= wanted)
        self.blocks.show_figure(block_diagram(control, list(study.scheme.link)))
        self.pictures.show_still(*self.session.pictures.whole.bare_pictures, list(study.scheme.link))
        self._redraw()

    def _redraw(self) -> None:
        if not self.isVisible() or not (control := self.control):
            return
        session, speeds = self.session, self._speeds()
        self.plot.chart = chart = family_chart(
            control, speeds, (self._reach, self._reach), unit_name(self.session.scheme)
        )
        self.plot.point = chart.at(complex(speeds[0], control.output_at(*speeds)))
        self.plot.show_figure(replace(figure_of(chart.drawn, session.scheme.link), box=(-20 - 33j, 124 + 128j)))
        self.pictures.show_live(session.pictures.whole.moving(session.study.construction, factors=False).primitives)
        for link, speed, slider, reading in zip(control.drives, speeds, self.sliders, self.readings, strict=True):
            with QSignalBlocker(slider):
                slider.setValue(round(speed / self._reach * _NOTCHES))
            slider.setAccessibleName(link)
            reading.setText(
                _("{link}: {speed} {unit}", unit=unit_name(self.session.scheme), link=link, speed=number(speed))
            )
        self._tell(control)

    def _tell(self, control: Control) -> None:
        study = self.session.study
        loads = control_loads(study.settled, study.case, study.analytic, control)
        giving, taking = ([link for link, power in loads.powers.items() if power * sign > 0] for sign in (1, -1))
        parts = [
            _(
                "{link}: {speed} {unit}",
                unit=unit_name(self.session.scheme),
                link=control.output,
                speed=number(study.analytic.of[control.output] or 0),
            )
            + "."
        ]
        if giving:
            parts.append(_("Driving: {giving}. Driven: {taking}.", giving=listed(giving), taking=listed(taking) or "—"))
        if loads.self_locking:
            parts.append(_("The train locks itself at these speeds."))
        generators = [link for link in control.drives if link in taking] if set(giving) & set(control.drives) else []
        parts += [_("The machine on link “{link}” runs as a generator.", link=link) for link in generators]
        try:
            if limit := self.limit.get():
                bounds = limits(loads, self.limited.get(), limit).items()
                parts.append(
                    _("Torque limits, N·m: {limits}.", limits="; ".join(f"{n}: {number(t, 4)}" for n, t in bounds))
                )
        except InputError as error:
            parts.append(str(error))
        self.words.setText(" ".join(parts))
        tint(self.words, "note" if generators or loads.self_locking else "")

    def _notched(self, speed: float) -> Fraction:
        return (
            min(max(round(speed / self._reach * _NOTCHES), -_NOTCHES), _NOTCHES)
            * Fraction(f"{self._reach:g}")
            / _NOTCHES
        )

    def _slide(self, place: int, notch: int) -> None:
        if self.control:
            self.session.pictures.try_speeds(
                {self.control.drives[place]: self._notched(notch * self._reach / _NOTCHES)}
            )
            if not self.sliders[place].isSliderDown():
                self.session.finish_drag("slide")

    def _drag(self, value: complex) -> None:
        if control := self.control:
            first = self._notched(value.real)
            second = (value.imag - control.output_at(float(first), 0)) / float(control.gains[1])
            self.session.pictures.try_speeds(dict(zip(control.drives, (first, self._notched(second)), strict=True)))

    def _choose_output(self) -> None:
        """A drive that becomes the output hands its part to the former output, at the same operating point."""
        session, chosen = self.session, self.output.get()
        if self.control and chosen in self.control.drives:
            former = self.control.output, session.study.analytic.of[self.control.output]
            speeds = tuple(former if link == chosen else (link, speed) for link, speed in session.case.speeds)
            shafts = tuple(dict.fromkeys((*session.scheme.shafts, chosen)))
            session.edit(
                _("Change the output"),
                lambda s: change_case(replace(s, shafts=shafts), session.state.case, speeds=speeds),
            )
        self.refresh()
