"""The page of the reduced inertia and of acceleration."""

from PySide6.QtGui import QShowEvent

from gearstudio.common.language import _
from gearstudio.study.inertia import inertia_entries
from gearstudio.study.notes import load_notes
from gearstudio.ui.analytic.derivation_view import DerivationView
from gearstudio.ui.desk import Desk
from gearstudio.ui.editor import job_fields
from gearstudio.ui.editor.case_fields import accelerating_field
from gearstudio.ui.widgets.basic import plain_label, tint
from gearstudio.ui.widgets.forms import Form
from gearstudio.ui.widgets.sided import SidedPage, panel, title_label

_MOST_FIELDS = 60


class InertiaTab(SidedPage):
    needs_side = True

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        session = self.session = desk.session
        self.working = DerivationView(session, _("Inertia"), lambda: inertia_entries(session.study))
        self.masses, self.loads, self.flag = Form(session, 2), Form(session, 2), Form(session)
        self.trouble = plain_label(wrap=True)
        tint(self.trouble, "note")
        about = plain_label(
            _("Give the torques that act, with their signs. The weight of a mass is not added for you."), wrap=True
        )
        titles = title_label(_("Inertias and masses")), title_label(_("Acceleration"))
        self.set_parts(
            self.working, panel(titles[0], self.masses, titles[1], about, self.loads, self.flag, self.trouble), 390
        )
        session.changed.connect(self.refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def refresh(self) -> None:
        if not self.isVisible():
            return
        study, place = self.session.study, self.session.state.case
        self.masses.show_fields(job_fields.inertia_fields(study.scheme)[:_MOST_FIELDS])
        self.loads.show_fields([*job_fields.load_fields(study, place), *job_fields.speed_fields(study, place)])
        self.flag.show_fields([accelerating_field(place)])
        self.trouble.setText(" ".join(note.text for note in load_notes(study) if note.level))
        self.trouble.setVisible(bool(self.trouble.text()))
