"""The ruler and its loupe."""

from PySide6.QtWidgets import QVBoxLayout, QWidget

from gearstudio.classroom.measuring import LOUPES, Measuring
from gearstudio.common.language import _
from gearstudio.drawing.kit.chart import figure_of
from gearstudio.drawing.pictures.ruler import draw_measuring
from gearstudio.ui.session import Session
from gearstudio.ui.widgets.basic import labelled_row
from gearstudio.ui.widgets.figure_view import FigureView
from gearstudio.ui.widgets.inputs import ChoiceInput, named


class RulerPage(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self.view, self.link, self.loupe = (
            session,
            FigureView(session, linked=False),
            ChoiceInput(),
            ChoiceInput(),
        )
        self.view.shows_answer = False
        self._loupes: dict[str, int] = {}
        """The last that was used on each segment."""
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.view, 1)
        column.addWidget(labelled_row((_("Segment of link"), self.link), (_("Loupe"), self.loupe)))
        self.link.entered.connect(self._draw)
        self.loupe.entered.connect(self._magnify)

    def loupe_of(self, link: str) -> int:
        return self._loupes.get(link, 1)

    def show_measuring(self, measuring: Measuring, link: str | None = None) -> None:
        self._measuring = measuring
        self.link.put(link or self.link.get(), named(measuring.links))
        self._draw()

    def _magnify(self) -> None:
        self._loupes[self.link.get()] = self.loupe.get()
        self._draw()

    def _draw(self) -> None:
        link, scheme = self.link.get(), self.session.scheme
        self.loupe.put(self.loupe_of(link), [(f"× {loupe}", loupe) for loupe in LOUPES])
        self.view.show_figure(
            figure_of(draw_measuring(scheme, self._measuring, link, self.loupe_of(link)), scheme.link)
        )
