"""The page of the planets' own speeds and of the frequencies."""

from PySide6.QtGui import QShowEvent

from gearstudio.analytic.entries import Remark, Table
from gearstudio.common.language import _
from gearstudio.study.frequencies import frequency_entries
from gearstudio.ui.desk import Desk
from gearstudio.ui.editor import job_fields
from gearstudio.ui.widgets.basic import plain_label, tint
from gearstudio.ui.widgets.forms import Form
from gearstudio.ui.widgets.grid import Grid
from gearstudio.ui.widgets.sided import SidedPage, panel, title_label


class FrequenciesTab(SidedPage):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self.session, self.form, self.words = desk.session, Form(desk.session), plain_label(wrap=True)
        self.tables = [(title_label(""), Grid()) for _table in range(2)]
        parts = [part for pair in self.tables for part in pair]
        self.wanting = plain_label(_("Type a speed in the side panel to get the frequencies."), wrap=True)
        tint(self.wanting, "note")
        self.set_parts(panel(self.wanting, *parts, self.words), panel(self.form), 250)
        desk.session.changed.connect(self.refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def refresh(self) -> None:
        if not self.isVisible():
            return
        study, place = self.session.study, self.session.state.case
        typed = job_fields.speed_fields(study, place) + job_fields.setting_fields(study.scheme, place)
        self.form.show_fields(typed + job_fields.planet_fields(study.scheme)[:6])
        self.wanting.setVisible(not study.case.speeds)
        entries = frequency_entries(study)
        tables = [entry for entry in entries if isinstance(entry, Table)]
        for number, (title, grid) in enumerate(self.tables):
            title.setVisible(number < len(tables))
            grid.setVisible(number < len(tables))
        for table, (title, grid) in zip(tables, self.tables, strict=False):
            title.setText(table.title)
            grid.setAccessibleName(table.title)
            grid.fill(table.header, table.rows)
            grid.fit_columns()
            grid.fit_height()
        self.words.setText("\n\n".join(entry.text for entry in entries if isinstance(entry, Remark)))
