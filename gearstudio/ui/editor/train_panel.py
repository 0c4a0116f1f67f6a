"""What is changed most often: the teeth, and what drives and what is held."""

import itertools
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QPushButton, QScrollArea, QSizePolicy, QVBoxLayout, QWidget

from gearstudio.common.language import _
from gearstudio.scheme.words import wheels_in_order
from gearstudio.ui.editor import fields, job_fields
from gearstudio.ui.session import Session
from gearstudio.ui.widgets.basic import plain_label
from gearstudio.ui.widgets.forms import Field, Form, commit, discard
from gearstudio.ui.widgets.inputs import ChoiceInput, Input

_MOST_ROWS = 5


class WheelRows(QScrollArea):
    """The teeth of each wheel or, for those who have only a ruler, its diameter."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self.key = session, "teeth"
        self.inputs: dict[tuple[str, str], tuple[Field, Input]] = {}
        self._shape: object = None
        self.setWidget(page := QWidget())
        self.setWidgetResizable(True)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._grid = QGridLayout(page)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setVerticalSpacing(3)
        self._grid.setHorizontalSpacing(4)

    def refresh(self) -> None:
        scheme = self.session.scheme
        colours = self.session.theme.colours(list(scheme.link))
        owners = [(gear, colours[scheme.owner[gear]]) for gear in wheels_in_order(scheme)]
        roomy = any(gear.unknown or len(gear.name) > 4 for gear in scheme.gear.values())  # as for "? = 102"
        if (shape := (owners, roomy, self.key)) != self._shape:
            self._shape = shape
            self._rebuild(owners, 2 if roomy else 3)
        attempt = self.session.attempt if self.session.at_work else None
        sought = set[str]()
        if attempt and "analytic" in attempt.asked:
            sought = set(attempt.solution.unknown) - (set() if attempt.work.test else attempt.solution.found)
        for (gear, key), (field, widget) in self.inputs.items():
            blank: Any = (0, True) if key == "teeth" else None
            widget.put(blank if gear in sought else field.read(scheme))

    def _rebuild(self, owners: list[tuple[str, str]], columns: int) -> None:
        self.inputs, height = {}, 0
        while item := self._grid.takeAt(0):
            discard(item.widget())
        for column in range(3):
            self._grid.setColumnStretch(2 * column + 1, column < columns)
        for place, (gear, colour) in enumerate(owners):
            row, column = divmod(place, columns)
            label = plain_label(gear if len(gear) < 11 else gear[:9] + "…")
            label.setStyleSheet(f"border-left: 4px solid {colour}; padding-left: 1px;")
            field = next(field for field in fields.size_fields(gear) if field.key == self.key)
            widget = field.make()
            widget.setAccessibleName(f"{gear}: {field.label}")
            widget.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            widget.setMinimumWidth(54)
            widget.entered.connect(partial(commit, self.session, field, widget))
            self._grid.addWidget(label, row, 2 * column)
            self._grid.addWidget(widget, row, 2 * column + 1)
            self.inputs[gear, field.key], height = (field, widget), widget.sizeHint().height()
        rows = min(-(-len(owners) // columns), _MOST_ROWS)
        self.setFixedHeight(max(0, rows * (height + 3) - 2))


class TrainPanel(QWidget):
    def __init__(self, session: Session, editable: bool = True) -> None:
        """One that is not `editable` shows a student what is given."""
        super().__init__()
        self.session, self.form, self.wheels, self.sizes = session, Form(session, 2), WheelRows(session), ChoiceInput()
        self.sizes.put("teeth", [(_("Teeth z"), "teeth"), (_("Diameters"), "diameter")])
        self.sizes.setAccessibleName(_("Wheels"))
        self.sizes.entered.connect(self.refresh)
        self.add, self.data = QPushButton(_("Add")), QPushButton(_("Data…"))
        self._order: list[QWidget] = []
        buttons, column = QHBoxLayout(), QVBoxLayout(self)
        for widget in (self.sizes, self.add, self.data):
            buttons.addWidget(widget, 1)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(5)
        column.addLayout(buttons)
        column.addWidget(self.wheels)
        column.addWidget(self.form)
        if not editable:
            self._freeze()
        session.changed.connect(self.refresh)

    def _freeze(self) -> None:
        colours = self.palette()  # a student who may not change the teeth must still read them
        for role in (colours.ColorRole.Text, colours.ColorRole.WindowText, colours.ColorRole.ButtonText):
            colours.setColor(colours.ColorGroup.Disabled, role, colours.color(colours.ColorGroup.Active, role))
        self.setPalette(colours)
        for widget in (self.sizes, self.add, self.data, self.form):
            widget.hide()
        if page := self.wheels.widget():
            page.setEnabled(False)

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def refresh(self) -> None:
        if not self.isVisible():
            return
        self.wheels.key = self.sizes.get()
        self.wheels.refresh()
        place = self.session.state.case
        self.form.show_fields(
            [
                *job_fields.end_fields(place),
                job_fields.held_field(place),
                *job_fields.module_fields(self.session.scheme)[:4],
                *job_fields.speed_fields(self.session.study, place),
            ]
        )
        wheels = (widget for _field, widget in self.wheels.inputs.values())
        order: list[QWidget] = [self.sizes, self.add, self.data, *wheels, *self.form.inputs.values()]
        if order != self._order:
            self._order = order
            for before, after in itertools.pairwise(order):
                self.setTabOrder(before, after)
