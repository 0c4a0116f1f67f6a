"""The pages of forces and of power, beside what is typed for them and their tables."""

from dataclasses import replace

from PySide6.QtGui import QShowEvent

from gearstudio.common.language import _
from gearstudio.drawing.loads.forces import forces_figure
from gearstudio.drawing.loads.power import power_figure
from gearstudio.study.force_table import force_remarks, force_table
from gearstudio.study.load_notes import balances, efficiency_line, torque_table
from gearstudio.study.notes import load_notes
from gearstudio.ui.desk import Desk
from gearstudio.ui.editor import fields, job_fields
from gearstudio.ui.widgets.basic import plain_label, tint
from gearstudio.ui.widgets.figure_tab import FigureTab
from gearstudio.ui.widgets.forms import Form
from gearstudio.ui.widgets.grid import Grid, LinkGrid
from gearstudio.ui.widgets.sided import SidedPage, panel

_WIDTH = 410


class LoadsTab(SidedPage):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        session = self.session = desk.session
        self._power = False
        self.view = FigureTab(session, lambda study: (power_figure if self._power else forces_figure)(study))
        self.form, self.torques, self.forces = Form(session, 2), LinkGrid(session), Grid()
        self.trouble, self.words = plain_label(wrap=True), plain_label(wrap=True)
        tint(self.trouble, "note")
        self.torques.setAccessibleName(_("Torques, N·m"))
        self.forces.setAccessibleName(_("Force, N"))
        self.set_parts(self.view, panel(self.form, self.trouble, self.torques, self.forces, self.words), _WIDTH)
        session.changed.connect(self.refresh)

    def show_part(self, key: str) -> None:
        self._power = key == "power"
        self.forces.setVisible(not self._power)
        self.view.fit()
        self.view.refresh()
        self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def refresh(self) -> None:
        if not self.isVisible():
            return
        study, place = self.session.study, self.session.state.case
        efficiency = replace(fields.train_field("efficiency"), label=_("Efficiency"))
        loads, speeds = job_fields.load_fields(study, place), job_fields.speed_fields(study, place)
        speeds += job_fields.setting_fields(study.scheme, place)
        self.form.show_fields([*loads, *speeds, efficiency, *job_fields.planet_fields(study.scheme)[:6]])
        notes = [note.text for note in load_notes(study)]
        if not study.loads.torques and not notes:
            solved = None not in study.analytic.of.values()
            notes = [_("Type a torque or a power above.") if solved else _("Torques need the speed of every link.")]
        self.trouble.setText(" ".join(notes))
        self.trouble.setVisible(bool(notes))
        lines = balances(study)[-1:] if self._power else [*balances(study), *force_remarks(study)]
        self.words.setText("\n\n".join(filter(None, [efficiency_line(study), *lines])))
        for grid, (header, *rows) in ((self.torques, torque_table(study)), (self.forces, force_table(study))):
            grid.fill(header, rows)
            grid.favour_values()
            grid.fit_height()
        self.torques.name_rows(list(study.loads.torques))
