"""A typeset formula as a widget."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QSize
from PySide6.QtGui import QFontInfo, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from gearstudio.common import mathml
from gearstudio.export.typeset import typeset

_LEAST_PIXELS = 8


class FormulaLabel(QWidget):
    """It shrinks its type to fit its width. A `rigid` one asks for all the width it needs."""

    def __init__(self, rigid: bool = False) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Fixed if rigid else QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._size = round(1.15 * QFontInfo(self.font()).pixelSize())
        self.put([])

    def put(self, pieces: Sequence[str]) -> None:
        self._set = typeset("".join(pieces))
        self.setAccessibleName(mathml.plain("".join(pieces)))
        self.updateGeometry()
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(
            math.ceil(self._set.width * self._size) + 2,
            math.ceil((self._set.ascent + self._set.descent + 0.4) * self._size),
        )

    def paintEvent(self, event: QPaintEvent) -> None:
        size = max(_LEAST_PIXELS, min(self._size, int(self.width() / (self._set.width or 1))))
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._set.paint(
                painter, 1j * round((self._set.ascent + 0.2) * self._size), size, self.palette().text().color()
            )
