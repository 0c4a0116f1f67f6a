"""A question with named answers."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget

from gearstudio.common.language import _


class Choice(QMessageBox):
    """`answers` has the words on each button. Esc gives no answer, and so does Enter if there is no default."""

    def __init__(
        self, parent: QWidget, question: str, answers: Mapping[str, str], default: str | None, refusal: str = ""
    ) -> None:
        super().__init__(QMessageBox.Icon.Question, "Gear Studio", "", parent=parent)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setText(question)
        self.answers = {key: self.addButton(words, self.ButtonRole.AcceptRole) for key, words in answers.items()}
        self.refusal = self.addButton(refusal or _("Cancel"), self.ButtonRole.RejectRole)
        self.setEscapeButton(self.refusal)
        self.setDefaultButton(self.answers[default] if default else self.refusal)

    @property
    def answer(self) -> str | None:
        return next((key for key, button in self.answers.items() if button is self.clickedButton()), None)

    def then(self, act: Callable[[str | None], object]) -> None:
        """Ask without holding up the caller."""
        self.finished.connect(lambda: act(self.answer))
        self.finished.connect(self.deleteLater)
        self.open()


def choose(parent: QWidget, question: str, answers: Mapping[str, str], default: str | None) -> str | None:
    choice = Choice(parent, question, answers, default)
    choice.exec()
    choice.deleteLater()
    return choice.answer
