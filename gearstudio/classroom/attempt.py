"""A student's whole work: the construction, the measuring, the analytic half, and the comparison of the two results."""

from contextlib import suppress
from fractions import Fraction

from gearstudio.classroom.hand import Hand
from gearstudio.classroom.measuring import Measuring, number_in
from gearstudio.classroom.slips import PART_OF, WrongStep
from gearstudio.classroom.solution import Solution
from gearstudio.common.errors import InputError
from gearstudio.common.language import _
from gearstudio.scheme.work import Answer, Work
from gearstudio.study.study import Study


class Attempt:
    """The saved answers are checked again. Those that no longer hold, as after a step is redrawn, are left out."""

    def __init__(self, study: Study, work: Work) -> None:
        self.study, self.work, self.hand = study, work, Hand(study, work.steps)
        self.asked = work.rules.weights if work.rules else {"construction": 1}
        self.measuring, self.solution = Measuring(self.hand), Solution(study)
        self.difference: Fraction | None = None
        self.answers: list[Answer] = []
        for answer in work.answers:
            with suppress(WrongStep, InputError):
                self.take(answer)

    def take(self, answer: Answer) -> None:
        """Raises WrongStep or InputError, and then changes nothing."""
        if (part := PART_OF[answer.ask]) not in self.asked:
            raise InputError(_("This is not asked."))
        if answer.ask != "equation" and self.answer_to(answer.ask, answer.about):
            raise InputError(_("This is answered already."))
        {"analytic": self.solution.take, "measuring": self.measuring.take, "comparison": self._compare}[part](answer)
        self.answers.append(answer)

    def answer_to(self, ask: str, about: tuple[str, ...] = ()) -> Answer | None:
        return next((answer for answer in self.answers if (answer.ask, answer.about) == (ask, about)), None)

    def _compare(self, answer: Answer) -> None:
        drawn, computed = self.measuring.ratio, self.solution.ratio
        if drawn is None or not computed:
            raise InputError(_("Find the ratio by both methods first."))
        value, percent = abs(number_in(answer)), 100 * abs(drawn / computed - 1)
        if abs(value - percent) <= max(Fraction(6, 100), percent / 10):
            self.difference = value
        elif any(abs(value - other) <= other / 10 for other in (percent / 100, abs(drawn - computed))):
            raise WrongStep(
                _("Give it in per cent: divide the difference by the analytic ratio, and multiply by 100."),
                "not-per-cent",
            )
        else:
            raise WrongStep(
                _("That is not the difference of your two ratios. Give it to a tenth of a per cent."), "unexplained"
            )

    @property
    def finished(self) -> bool:
        done = {
            "construction": self.hand.finished,
            "measuring": self.measuring.ratio is not None,
            "analytic": "analytic" in self.asked and self.solution.share == 1,
            "comparison": self.difference is not None,
        }
        return all(done.get(part, True) for part in self.asked)
