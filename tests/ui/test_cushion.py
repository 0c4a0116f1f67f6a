from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QApplication, QLabel, QVBoxLayout, QWidget

from gearstudio.ui.widgets.cushion import Cushion


class Layouts(QObject):
    count = 0

    def eventFilter(self, watched, event):
        self.count += event.type() == QEvent.Type.LayoutRequest
        return False


def settle():
    for _round in range(5):
        QApplication.processEvents()


def test_a_new_text_lays_the_window_out_only_when_it_needs_another_line(qtbot):
    window, label = QWidget(), QLabel("u = 21.25", wordWrap=True)
    column = QVBoxLayout(window)
    column.addWidget(Cushion(label))
    column.addStretch()
    qtbot.addWidget(window)
    window.setFixedSize(200, 400)
    window.show()
    settle()
    one_line = label.height()
    window.installEventFilter(layouts := Layouts())
    label.setText("u = 22.5")
    settle()
    assert layouts.count == 0
    label.setText("a ratio with a long name " * 4)
    settle()
    assert label.height() >= label.heightForWidth(label.width()) > 2 * one_line
