"""The two ratios side by side, over the derivation, the speeds and the notes."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QFrame,
    QGridLayout,
    QHeaderView,
    QLabel,
    QPlainTextEdit,
    QSizePolicy,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from gearstudio.common.habits import habits
from gearstudio.common.language import _
from gearstudio.common.notation import fraction, number_or_dash
from gearstudio.scheme.model import FRAME
from gearstudio.scheme.structure import structure
from gearstudio.scheme.words import unit_name
from gearstudio.study.comparison import difference_text, linear_rows, percent_text
from gearstudio.study.note import Level
from gearstudio.study.readings import MEASURED_DIGITS
from gearstudio.study.study import Pair
from gearstudio.ui.analytic.derivation_view import DerivationView
from gearstudio.ui.session import Session
from gearstudio.ui.widgets.basic import plain_label, tint
from gearstudio.ui.widgets.cushion import Cushion
from gearstudio.ui.widgets.grid import LinkGrid

_COUNTING_MS = 100
_RATIO_SIZE, _ROOM_FOR_LETTERS = 1.55, 7.5


def _shown(pair: Pair) -> list[str]:
    return [number_or_dash(pair.graphical, 6), number_or_dash(pair.exact, 6)]


class AnalyticPanel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self._before_slide: int | None = None
        self.title, self.trouble = plain_label(wrap=True), plain_label(wrap=True)
        tint(self.trouble, "note")
        self.graphical, self.analytic = self._large(_RATIO_SIZE), self._large(_RATIO_SIZE)
        self.difference = self._large(1.1)
        card = QFrame()
        card.setFrameShape(QFrame.Shape.StyledPanel)
        card.setBackgroundRole(self.palette().ColorRole.Base)
        card.setAutoFillBackground(True)
        top = QGridLayout(card)
        top.setContentsMargins(6, 4, 6, 2)
        top.setVerticalSpacing(0)
        top.addWidget(self.title, 0, 0, 1, 3)
        values = {_("Graphical"): self.graphical, _("Analytic"): self.analytic, _("Difference"): self.difference}
        for place, (heading, value) in enumerate(values.items()):
            top.addWidget(label := plain_label(heading), 1, place, Qt.AlignmentFlag.AlignCenter)
            label.setForegroundRole(self.palette().ColorRole.PlaceholderText)
            top.addWidget(value, 2, place)
            top.setColumnStretch(place, 4 if place < 2 else 3)
        self.table = LinkGrid(session)
        self.table.setAccessibleName(_("Speeds"))
        self.table.horizontalHeader().setStretchLastSection(False)
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.derivation = DerivationView(session, _("Derivation"), lambda: session.pictures.derivation)
        self.tabulation = DerivationView(session, _("Tabular method"), lambda: session.study.tabulation)
        self.notes, self.tabs = QPlainTextEdit(), QTabWidget()
        self.notes.setReadOnly(True)
        self.notes.setFrameShape(QFrame.Shape.NoFrame)
        self.tabs.setElideMode(Qt.TextElideMode.ElideRight)
        self.tabs.setUsesScrollButtons(False)
        self.tabs.tabBar().setStyleSheet("QTabBar::tab { padding: 4px 6px; }")
        for widget, name in ((self.derivation, _("Derivation")), (self.notes, ""), (self.table, _("Speeds"))):
            self.tabs.addTab(widget, name)
        self.tabs.addTab(self.tabulation, _("Tabular"))

        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        for part in (Cushion(card), self.trouble, self.tabs):
            column.addWidget(part, part is self.tabs)
        self._counting = QTimer(self, singleShot=True, interval=_COUNTING_MS)
        self._counting.timeout.connect(self._show_advice)
        self.tabs.currentChanged.connect(self._show_notes)
        session.changed.connect(self.refresh)
        session.pictures.drafted.connect(self._show_notes)
        session.pictures.redrawn.connect(self._numbers)
        session.pictures.reshaped.connect(self._numbers)
        self.tabs.currentChanged.connect(self._show_speeds)

    def _large(self, factor: float) -> QLabel:
        label, font = plain_label(), self.font()
        font.setPointSizeF(font.pointSizeF() * factor)
        font.setBold(factor > 1.5)
        label.setFont(font)
        label.setMinimumHeight(label.fontMetrics().height())  # so that the card keeps its height in smaller type
        label.setAlignment(Qt.AlignmentFlag.AlignCenter)
        label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        return label

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()
        # Qt does not measure a tab whose text changed while it was hidden.
        QTimer.singleShot(0, self, lambda: self.tabs.setTabText(1, self.tabs.tabText(1)))

    def _show_notes(self) -> None:
        """While the advice is out of sight, it is counted only after the pictures are painted."""
        if not self.isVisible():
            return
        found = [] if self.session.pictures.drafting else self.session.pictures.troubles
        self.trouble.setText("\n".join(note.text for note in found))
        self.trouble.setVisible(bool(found))
        if self.tabs.currentWidget() is self.notes:
            self._show_advice()
        else:
            self._counting.start()

    def _show_advice(self) -> None:
        waiting = self.session.pictures.drafting
        advice = [] if waiting else [note.text for note in self.session.pictures.notes if note.level is Level.ADVICE]
        if self.tabs.currentWidget() is self.notes:
            self.notes.setPlainText("…" if waiting else self._advice_text(advice))
        if (title := _("Notes") + (f" ({len(advice)})" if advice else "")) != self.tabs.tabText(1):
            self.tabs.setTabText(1, title)

    def _advice_text(self, advice: list[str]) -> str:
        from gearstudio.study.conditions import train_conditions
        from gearstudio.study.written import holding_text

        holding = holding_text(train_conditions(self.session.scheme, self.session.case))
        paragraphs = advice or [_("Nothing stands in the way of building this train.")]
        return "\n\n".join([*paragraphs, _("These conditions hold:"), *holding] if holding else paragraphs)

    def refresh(self) -> None:
        if not self.isVisible():
            return
        self._show_notes()
        carried = any(contact.reference != FRAME for contact in structure(self.session.scheme).contacts)
        if carried != self.tabs.isTabVisible(3):
            self.tabs.setTabVisible(3, carried)
        self._numbers()

    def _numbers(self) -> None:
        study, case = self.session.study, self.session.case
        pictures = self.session.pictures
        lone = pictures.dragging and not pictures.sliding and len(case.drives) == 1
        if not self.isVisible() or (lone and not pictures.by_ruler):
            return  # the length of a lone vector changes no result
        self._follow_slide()
        title = _("Ratio")
        if case.input and case.output:
            title = _("Ratio from {input} to {output}", input=case.input, output=case.output)
        exact = study.ratio.exact
        self.title.setText(
            f"{title}: {habits().ratio} = {fraction(exact)}" if exact is not None and len(str(exact)) < 40 else title
        )
        texts = (*_shown(study.ratio), difference_text(study.ratio))
        if readings := pictures.readings:
            texts = (number_or_dash(readings.ratio.graphical, MEASURED_DIGITS), texts[1], percent_text(readings.ratio))
        for label, text in zip((self.graphical, self.analytic, self.difference), texts, strict=True):
            label.setText(text)
        self._fit_ratios(max(map(len, texts[:2])))
        self._show_speeds()

    def _fit_ratios(self, letters: int) -> None:
        """Long numbers get smaller type, or the two would run into each other."""
        size = self.font().pointSizeF() * _RATIO_SIZE * min(1.0, _ROOM_FOR_LETTERS / max(letters, 1))
        for label in (self.graphical, self.analytic):
            if (font := label.font()).pointSizeF() != size:
                font.setPointSizeF(size)
                label.setFont(font)

    def _follow_slide(self) -> None:
        """While a setting slides, the speeds are shown, since the derivation and the notes would be of the old one."""
        sliding = self.session.pictures.sliding
        if sliding and self._before_slide is None:
            self._before_slide = self.tabs.currentIndex()
            self.tabs.setCurrentWidget(self.table)
            self.trouble.hide()
        elif not sliding and self._before_slide is not None:
            place, self._before_slide = self._before_slide, None
            self.tabs.setCurrentIndex(place)
        self.tabs.tabBar().setEnabled(not sliding)

    def _show_speeds(self) -> None:
        """Where the two methods differ, a note says so."""
        if self.tabs.currentWidget() is not self.table:
            return
        study, spins = self.session.study, structure(self.session.scheme).spins
        unit = f"ω, {unit_name(study.scheme)}" if study.case.speeds else _("ω, relative")
        readings = self.session.pictures.readings
        rows = [(link + (" (σ)" if spins(link) else ""), (readings or study).speed(link)) for link in study.scheme.link]
        rows += linear_rows(study, readings)
        self.table.fill([unit, _("Graphical"), _("Analytic")], [[name, *_shown(pair)] for name, pair in rows])
        self.table.name_rows(list(study.scheme.link))
