"""A holder for a widget whose text changes with every edit."""

from PySide6.QtCore import QEvent, QSize
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QWidget


class Cushion(QWidget):
    """Qt lays the whole window out again when a label's text changes. Here that happens only if it needs other room."""

    def __init__(self, inner: QWidget) -> None:
        super().__init__()
        self._inner, self._needed = inner, (0, 0)
        inner.setParent(self)
        self.setSizePolicy(inner.sizePolicy())

    def sizeHint(self) -> QSize:
        return self._inner.sizeHint()

    def minimumSizeHint(self) -> QSize:
        return self._inner.minimumSizeHint()

    def hasHeightForWidth(self) -> bool:
        return self._inner.hasHeightForWidth()

    def heightForWidth(self, width: int) -> int:
        return self._inner.heightForWidth(width)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._inner.resize(event.size())
        self._needed = self._room()

    def _room(self) -> tuple[int, int]:
        """The least width, unless that is to be ignored, and the height."""
        inner, policy = self._inner, self.sizePolicy()
        width = 0 if policy.horizontalPolicy() == policy.Policy.Ignored else inner.minimumSizeHint().width()
        if policy.verticalPolicy() == policy.Policy.Ignored:
            return width, 0
        height = inner.heightForWidth(self.width()) if inner.hasHeightForWidth() else inner.sizeHint().height()
        return (width if width > self.width() else 0), height

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.LayoutRequest and (room := self._room()) != self._needed:
            self._needed = room
            self.updateGeometry()
        return super().event(event)
