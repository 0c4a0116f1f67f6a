"""Choosing and remembering the department's notation."""

from collections.abc import Callable
from dataclasses import asdict

from PySide6.QtCore import QSettings

from gearstudio.common.habits import CHOICES, Habits, habits, set_habits
from gearstudio.common.language import _
from gearstudio.scheme.edits import with_carrier_letter
from gearstudio.ui.desk import Desk
from gearstudio.ui.widgets.inputs import ChoiceInput, FlagInput
from gearstudio.ui.widgets.question import Answers, Ask, Question


def recall_notation(settings: QSettings) -> None:
    stored = {key: str(settings.value(f"notation/{key}", "")) for key in (*CHOICES, "drafting", "tabular")}
    ratio, speed, carrier = (stored[key] if stored[key] in letters else None for key, letters in CHOICES.items())
    set_habits(
        Habits(ratio or "u", speed or "ω", carrier, *(stored[key].lower() == "true" for key in ("drafting", "tabular")))
    )


def ask_notation(desk: Desk, redraw: Callable[[], None]) -> None:
    now, session = habits(), desk.session
    options = {key: [(letter, letter) for letter in letters] for key, letters in CHOICES.items()}
    asks = [
        Ask("ratio", _("Ratio"), ChoiceInput(), now.ratio, options["ratio"]),
        Ask("speed", _("Speed in rpm"), ChoiceInput(), now.speed, options["speed"]),
        Ask("carrier", _("Carrier"), ChoiceInput(), now.carrier, [(_("As named"), None), *options["carrier"]]),
        Ask("drafting", _("Drafting lettering (ISO 3098)"), FlagInput(), now.drafting),
        Ask("tabular", _("The tabular method in reports"), FlagInput(), now.tabular),
    ]

    def apply(answers: Answers) -> None:
        set_habits(chosen := Habits(**answers))
        for key, value in asdict(chosen).items():
            desk.documents.settings.setValue(f"notation/{key}", value or "")
        if (letter := chosen.carrier) and letter != now.carrier and not session.scheme.work:
            session.edit(_("Rename the link"), lambda scheme: with_carrier_letter(scheme, letter))
        session.show(session.state)
        redraw()

    Question(desk.window, _("Notation"), asks, apply)
