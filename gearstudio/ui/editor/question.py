"""A small dialog that asks for a few values and stays open, with the reason, until they will do."""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QVBoxLayout, QWidget

from gearstudio.common.errors import InputError
from gearstudio.ui.editor.forms import discard
from gearstudio.ui.editor.inputs import Input, Options
from gearstudio.ui.widgets import plain_label

Answers = dict[str, Any]


@dataclass(frozen=True)
class Ask:
    key: str
    label: str
    widget: Input
    value: Any = None
    options: Options = ()


class Question(QDialog):
    def __init__(
        self, parent: QWidget, title: str, asks: Sequence[Ask], apply: Callable[[Answers], object], remark: str = ""
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(430)
        self.inputs: dict[str, Input] = {}
        self._apply, self._rows = apply, QFormLayout()
        self.problem = plain_label(wrap=True)
        self.problem.setStyleSheet("background: #fde3e1; color: #111111; padding: 5px;")
        self.problem.hide()
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        if remark:
            column.addWidget(plain_label(remark, wrap=True))
        column.addLayout(self._rows)
        column.addWidget(self.problem)
        column.addStretch()
        column.addWidget(self.buttons)
        self.ask(asks)
        next(iter(self.inputs.values())).setFocus()
        self.open()

    def ask(self, asks: Sequence[Ask], keep: int = 0) -> None:
        """Put these questions in place of all but the first few."""
        for key in list(self.inputs)[keep:]:
            discard(self._rows.takeRow(keep).labelItem.widget())
            discard(self.inputs.pop(key))
        for ask in asks:
            ask.widget.put(ask.value, ask.options)
            ask.widget.setAccessibleName(ask.label)
            self.inputs[ask.key] = ask.widget
            self._rows.addRow(plain_label(ask.label), ask.widget)
            ask.widget.show()  # at once, or a key pressed before the next repaint would miss it
        order: list[QWidget] = [*self.inputs.values(), *self.buttons.buttons()]
        for before, after in itertools.pairwise(order):
            self.setTabOrder(before, after)

    def accept(self) -> None:
        try:
            self._apply({key: widget.get() for key, widget in self.inputs.items()})
        except InputError as error:
            self.problem.setText(str(error))
            self.problem.show()
        else:
            super().accept()
