"""The shift table. Choosing a row chooses the case."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QVBoxLayout, QWidget

from gearstudio.common.habits import habits
from gearstudio.common.language import _
from gearstudio.common.notation import number, number_or_dash
from gearstudio.scheme.elements import elements_of
from gearstudio.study.gearbox import has_shifts, shift_table
from gearstudio.ui.session import Session
from gearstudio.ui.widgets.basic import Grid, plain_label


class ShiftPanel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self.table, self.legend = session, Grid(), plain_label(wrap=True)
        self.table.setAccessibleName(_("Shift table"))
        self.table.horizontalHeader().setMinimumSectionSize(20)
        column = QVBoxLayout(self)
        column.setContentsMargins(2, 2, 2, 2)
        column.addWidget(self.table, 1)
        column.addWidget(self.legend)
        self.table.currentCellChanged.connect(self._choose)
        session.changed.connect(self.refresh)
        self.refresh()

    def _choose(self, row: int) -> None:
        if row >= 0:
            self.session.choose_case(row)

    def refresh(self) -> None:
        scheme = self.session.scheme
        if not has_shifts(scheme):
            return
        table, names = shift_table(scheme), {frozenset(element.links): element.name for element in elements_of(scheme)}
        rows = [
            [
                shift.case.name,
                *("●" * (element in shift.engaged) for element in names),
                number_or_dash(shift.speeds.ratio, 4),
                number(shift.step, 3) if shift.step else "",
            ]
            for shift in table.shifts
        ]
        with QSignalBlocker(self.table):
            self.table.fill([_("Case"), *names.values(), habits().ratio, _("Step")], rows)
            for row in range(len(rows)):
                for column in range(1, len(names) + 1):
                    self.table.cell(row, column).setTextAlignment(Qt.AlignmentFlag.AlignCenter)
            self.table.setCurrentCell(self.session.state.case, 0)
        self.table.resizeColumnsToContents()
        key = "; ".join(
            f"{name}: {' + '.join(link for link in scheme.link if link in links)}" for links, name in names.items()
        )
        self.legend.setText(f"{_('Span: {span}.', span=number(table.span, 4))} {key}" if table.span else key)
