"""Input widgets with one face: `put` shows a value, `get` reads it, and `entered` fires when the user has set one."""

import html
from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from typing import Any

from PySide6.QtCore import QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QPaintEvent, QValidator, QWheelEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QMenu,
    QPushButton,
    QSizePolicy,
    QSpinBox,
    QStyle,
    QStyleOptionComboBox,
    QStylePainter,
)

from gearstudio.common.errors import InputError
from gearstudio.common.language import _
from gearstudio.common.notation import exact, number, parse_number
from gearstudio.ui.widgets.basic import add_action, literal

Options = Sequence[tuple[str, Any]]
"""What the user reads, and the value that it stands for."""


def named(names: Sequence[str] | dict[str, Any], nothing: str | None = None) -> Options:
    return [*([] if nothing is None else [(nothing, None)]), *((name, name) for name in names)]


class TextInput(QLineEdit):
    entered = Signal()

    def __init__(self, hint: str = "") -> None:
        super().__init__()
        self.setPlaceholderText(hint)
        self.editingFinished.connect(self._finish)

    def minimumSizeHint(self) -> QSize:
        """Wide enough for its hint."""
        least = super().minimumSizeHint()
        return least.expandedTo(QSize(self.fontMetrics().horizontalAdvance(self.placeholderText()) + 14, 0))

    def _finish(self) -> None:
        if self.isModified():
            self.setModified(False)
            self.entered.emit()

    def put(self, value: Any, options: Options = ()) -> None:
        if self.isModified() or self.text() != (value or ""):
            self.setText(value or "")
            self.setCursorPosition(0)

    def get(self) -> Any:
        return self.text().strip()


class NumberInput(TextInput):
    """Takes a decimal comma or point, or a fraction. One with a hint may be left empty."""

    def put(self, value: Fraction | None, options: Options = ()) -> None:
        super().put("" if value is None else exact(value))

    def get(self) -> Fraction | None:
        text = self.text().strip()
        if not text and self.placeholderText():
            return None
        if (value := parse_number(text)) is None:
            raise InputError(_("“{text}” is not a number", text=text[:40]), self.accessibleName())
        return value


class BoundedInput(NumberInput):
    def __init__(self, least: float, most: float, hint: str = "") -> None:
        super().__init__(hint)
        self._least, self._most = least, most

    def get(self) -> Fraction | None:
        if (value := super().get()) is not None and not self._least <= float(value) <= self._most:
            cause = _("must be from {least} to {most}", least=number(self._least), most=number(self._most))
            raise InputError(cause, self.accessibleName())
        return value


class WholeInput(QSpinBox):
    entered = Signal()

    def __init__(self, most: int, least: int = 1) -> None:
        super().__init__()
        self.setRange(least, most)
        self.setKeyboardTracking(False)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.valueChanged.connect(self.entered)

    def put(self, value: int, options: Options = ()) -> None:
        if value != self.value() or self.lineEdit().isModified():
            with QSignalBlocker(self):
                self.setValue(value)

    def get(self) -> int:
        self.interpretText()
        return self.value()

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling the panel past a box must not change the train."""
        super().wheelEvent(event) if self.hasFocus() else event.ignore()


class TeethInput(WholeInput):
    """Also takes "?", which it gives as None. The number found for a "?" is shown beside it."""

    def __init__(self, most: int) -> None:
        super().__init__(most, least=0)
        self._found = 0
        self.setSpecialValueText("?")

    def put(self, value: Any, options: Options = ()) -> None:
        teeth, unknown = value
        self._found = teeth if unknown else 0
        if (asked := f"? = {teeth}" if unknown and teeth else "?") != self.specialValueText():
            self.setSpecialValueText(asked)
        super().put(0 if unknown else teeth)

    def get(self) -> Any:
        return super().get() or None

    def validate(self, text: str, position: int) -> Any:
        return (
            (QValidator.State.Acceptable, text, position) if text.strip() == "?" else super().validate(text, position)
        )

    def valueFromText(self, text: str) -> int:
        return 0 if text.strip().startswith("?") else super().valueFromText(text)

    def stepBy(self, steps: int) -> None:
        """The arrows go on from the number found, and never down into "?"."""
        self.setValue(max(1, (self.value() or self._found) + steps))


class DirectionInput(QComboBox):
    """One of the options, or a number of degrees typed in."""

    entered = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._options: Options = []
        self._shown = ""
        self.setEditable(True)
        self.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.activated.connect(self._finish)
        if line := self.lineEdit():
            line.editingFinished.connect(self._finish)

    def _finish(self) -> None:
        if self.currentText() != self._shown:
            self._shown = self.currentText()
            self.entered.emit()

    def put(self, value: Any, options: Options = ()) -> None:
        if list(options) != self._options:
            self._options = list(options)
            self.clear()
            self.addItems([label for label, _value in options])
        self._shown = next((label for label, own in options if own == value), None) or f"{exact(value)}°"
        self.setEditText(self._shown)

    def get(self) -> Any:
        text, known = self.currentText().strip(), dict(self._options)
        if text in known or not text:
            return known.get(text)
        if (degrees := parse_number(text.removesuffix("°"))) is None:
            raise InputError(_("“{text}” is not a number", text=text[:40]), self.accessibleName())
        return degrees

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


class FlagInput(QCheckBox):
    entered = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.clicked.connect(self.entered)

    def put(self, value: bool, options: Options = ()) -> None:
        self.setChecked(value)

    def get(self) -> bool:
        return self.isChecked()


class ChoiceInput(QComboBox):
    entered = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._options: Options = []
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(5)
        self.activated.connect(self.entered)

    def put(self, value: Any, options: Options = ()) -> None:
        if list(options) != self._options:
            self._options = list(options)
            self.clear()
            self.addItems([label for label, _value in options])
        self.setCurrentIndex(next((n for n, (_label, own) in enumerate(options) if own == value), 0))

    def get(self) -> Any:
        return self._options[self.currentIndex()][1] if self._options else None

    def look(self) -> QStyleOptionComboBox:
        """A choice that is too long for the box ends in an ellipsis."""
        self.initStyleOption(look := QStyleOptionComboBox())
        box, field = QStyle.ComplexControl.CC_ComboBox, QStyle.SubControl.SC_ComboBoxEditField
        room = self.style().subControlRect(box, look, field, self).width()
        look.currentText = self.fontMetrics().elidedText(look.currentText, Qt.TextElideMode.ElideRight, room)
        return look

    def paintEvent(self, event: QPaintEvent) -> None:
        painter = QStylePainter(self)
        with painter:
            painter.setPen(self.palette().text().color())
            painter.drawComplexControl(QStyle.ComplexControl.CC_ComboBox, shown := self.look())
            painter.drawControl(QStyle.ControlElement.CE_ComboBoxLabel, shown)

    def showPopup(self) -> None:
        """The list is as wide as its longest choice."""
        view = self.view()
        view.setMinimumWidth(view.sizeHintForColumn(0) + view.verticalScrollBar().sizeHint().width())
        super().showPopup()

    def wheelEvent(self, event: QWheelEvent) -> None:
        super().wheelEvent(event) if self.hasFocus() else event.ignore()


class ManyInput(QListWidget):
    """Ticks against any number of options."""

    entered = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._options: Options = []
        self._chosen: tuple[Any, ...] = ()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.itemChanged.connect(self.entered)

    def put(self, value: Sequence[Any], options: Options = ()) -> None:
        with QSignalBlocker(self):
            if list(options) != self._options:
                self._options = list(options)
                self.clear()
                for label, _own in options:
                    self.addItem(QListWidgetItem(label))
            for row, (_label, own) in enumerate(options):
                self.item(row).setCheckState(Qt.CheckState.Checked if own in value else Qt.CheckState.Unchecked)
        self._chosen = tuple(value)
        self.setFixedHeight(max(1, min(len(options), 6)) * max(self.sizeHintForRow(0), 14) + 2 * self.frameWidth() + 2)

    def get(self) -> tuple[Any, ...]:
        """Those that were ticked before keep their order."""
        ticked = [
            own
            for row, (_label, own) in enumerate(self._options)
            if self.item(row).checkState() == Qt.CheckState.Checked
        ]
        return tuple(dict.fromkeys([own for own in self._chosen if own in ticked] + ticked))


class FewInput(QPushButton):
    """Any number of options, ticked in a menu, for a form that has no room for a list."""

    entered = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._options: Options = []
        self._chosen: tuple[Any, ...] = ()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setMinimumWidth(60)
        self.options = QMenu(self)
        self.setMenu(self.options)
        self.options.aboutToShow.connect(self._list)

    def _list(self) -> None:
        self.options.clear()
        for label, own in self._options:
            add_action(self.options, literal(label), partial(self._switch, own), checked=own in self._chosen)

    def _switch(self, own: Any) -> None:
        kept = tuple(each for each in self._chosen if each != own)
        self._chosen = kept if own in self._chosen else (*kept, own)
        self.entered.emit()

    def put(self, value: Sequence[Any], options: Options = ()) -> None:
        self._options, self._chosen = options, tuple(value)
        words = ", ".join(label for label, own in options if own in value)
        self.setText(literal(words) or "—")
        self.setToolTip(html.escape(words))

    def get(self) -> tuple[Any, ...]:
        return self._chosen


Input = TextInput | WholeInput | FlagInput | DirectionInput | ChoiceInput | ManyInput | FewInput
