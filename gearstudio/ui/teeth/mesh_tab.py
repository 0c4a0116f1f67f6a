"""The choice of a mesh, and the pages that show it."""

from fractions import Fraction
from pathlib import Path

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QPushButton, QStackedWidget, QTabBar, QVBoxLayout, QWidget

from gearstudio.common.language import _
from gearstudio.drawing.page.mesh_paper import outline_figure
from gearstudio.export.formats import write_figure
from gearstudio.study.meshes import Engagement, engagements, find_engagement
from gearstudio.ui.session import Session
from gearstudio.ui.teeth.making import CuttingPage, InvolutePage
from gearstudio.ui.teeth.numbers import NumbersPage
from gearstudio.ui.teeth.shifts import ShiftPage
from gearstudio.ui.teeth.turning import TurningPage
from gearstudio.ui.widgets.basic import plain_label, tint
from gearstudio.ui.widgets.inputs import ChoiceInput, NumberInput, named
from gearstudio.ui.widgets.question import Answers, Ask, Question
from gearstudio.ui.widgets.save_dialog import ask_path


class MeshTab(QWidget):
    mesh: Engagement

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.meshes, self.wheels, self.outline = ChoiceInput(), ChoiceInput(), QPushButton(_("Outline") + "…")
        self.outline.setToolTip(_("Export a wheel’s outline at its true size, for a laser cutter or a printer"))
        self.bar, self.stack, self.trouble = QTabBar(), QStackedWidget(), plain_label(wrap=True)
        self.bar.setDrawBase(False)
        self.bar.setExpanding(False)
        tint(self.trouble, "bad")
        self.turning, self.involute, self.cutting = TurningPage(session), InvolutePage(session), CuttingPage(session)
        self.shifts, self.numbers = ShiftPage(session), NumbersPage(session)
        self.pages = self.turning, self.involute, self.cutting, self.shifts, self.numbers
        titles = _("Teeth in mesh"), _("Involute"), _("Cutting"), _("Shifts"), _("Dimensions and stresses")
        for page, title in zip(self.pages, titles, strict=True):
            self.stack.addWidget(page)
            self.bar.addTab(title)
        row, column = QHBoxLayout(), QVBoxLayout(self)
        row.setContentsMargins(4, 2, 4, 0)
        for choice, name in ((self.meshes, _("Mesh")), (self.wheels, _("Wheel"))):
            choice.setAccessibleName(name)
            choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        for widget in (self.meshes, self.bar, self.wheels, self.outline):
            row.addWidget(widget, widget is self.bar)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        column.addLayout(row)
        column.addWidget(self.trouble)
        column.addWidget(self.stack, 1)
        column.addStretch()
        self.meshes.entered.connect(self._choose)
        self.outline.clicked.connect(self.ask_outline)
        for signal in (self.bar.currentChanged, self.wheels.entered, session.changed):
            signal.connect(self.refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def _choose(self) -> None:
        self.session.choose_mesh(self.meshes.get())
        self.refresh()

    def refresh(self) -> None:
        if not self.isVisible() or not (every := engagements(self.session.scheme)):
            return
        self.mesh = mesh = find_engagement(self.session.scheme, self.session.mesh)
        page = self.pages[self.bar.currentIndex()]
        self.meshes.put(mesh.title, [(each.title[:24], each.title) for each in every])
        sides = range(1 if mesh.has_rack or mesh.pair.second.internal else 2)
        self.wheels.put(self.wheels.get(), [(_("Wheel {gear}", gear=mesh.gears[n].name[:8]), n) for n in sides])
        self.wheels.setVisible(page.of_one_wheel)
        self.outline.setVisible(not page.of_one_wheel)
        self.trouble.setText(_("Mesh {mesh} cannot work: {reason}.", mesh=mesh.title, reason=mesh.fault))
        self.trouble.setVisible(bool(mesh.fault))
        self.stack.setCurrentWidget(page)
        self.stack.setVisible(shown := not (mesh.fault and page.needs_teeth))
        if shown:
            page.show_mesh(mesh, self.wheels.get())

    def ask_outline(self) -> Question:
        gears = [gear.name for gear in self.mesh.gears[: 2 - self.mesh.has_rack]]
        asks = [
            Ask("wheel", _("Wheel"), ChoiceInput(), gears[0], named(gears)),
            Ask("backlash", _("Backlash of the pair, mm"), NumberInput(), Fraction(0)),
        ]
        remark = _("One closed curve at 1 : 1. Each wheel takes half of the backlash.")
        return Question(self, _("Export the outline"), asks, self._export_outline, remark)

    def _export_outline(self, answers: Answers) -> None:
        figure = outline_figure(self.session.scheme, answers["wheel"], float(answers["backlash"]))
        folder = self.session.path.parent if self.session.path else Path.home()
        if path := ask_path(self, _("Export the outline"), folder / _("wheel"), {".dxf": "DXF", ".svg": "SVG"}):
            write_figure(figure, path)
