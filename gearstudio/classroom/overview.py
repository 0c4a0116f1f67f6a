"""A class at a glance: where it went wrong most, and who has not handed in."""

from collections import Counter
from collections.abc import Sequence

from gearstudio.classroom.marks import Mark
from gearstudio.classroom.roster import Student
from gearstudio.classroom.slips import slip_names, step_names
from gearstudio.common.language import _
from gearstudio.common.notation import listed, one_line
from gearstudio.common.records import record
from gearstudio.scheme.work import HINT


@record
class Trouble:
    step: str
    slip: str | None
    students: int
    times: int

    def told(self) -> str:
        step = step_names().get(self.step) or one_line(self.step)[:30]
        what = f"{step}, {slip_names().get(self.slip) or one_line(self.slip)[:30]}" if self.slip else step
        return f"{what} ({self.students})"


@record
class Overview:
    steps: list[Trouble]
    """Those with wrong tries or hints, by the number of students."""
    slips: list[Trouble]
    missing: list[str]

    def told(self, most: int = 5) -> list[str]:
        steps, slips = ("; ".join(each.told() for each in found[:most]) for found in (self.steps, self.slips))
        return [
            *[_("The hardest steps, with the number of students: {steps}.", steps=steps)] * bool(steps),
            *[_("The commonest slips: {slips}.", slips=slips)] * bool(slips),
            *[_("Not handed in: {names}.", names=listed(self.missing, len(self.missing)))] * bool(self.missing),
        ]


def overview(marks: Sequence[Mark], roster: Sequence[Student]) -> Overview:
    logs = [[(step, slip) for step, _colon, slip in (entry.partition(":") for entry in mark.log)] for mark in marks]
    steps = _counted([[(step, None) for step, _slip in log] for log in logs])
    return Overview(steps, _counted([[e for e in log if e[1] != HINT] for log in logs]), _missing(marks, roster))


def _counted(logs: Sequence[Sequence[tuple[str, str | None]]]) -> list[Trouble]:
    times, students = Counter(e for log in logs for e in log), Counter(e for log in logs for e in set(log))
    found = [Trouble(step, slip, students[step, slip], count) for (step, slip), count in times.items()]
    return sorted(found, key=lambda each: (-each.students, -each.times))


def _words(name: str) -> tuple[str, ...]:
    return tuple(sorted(name.casefold().replace("ё", "е").replace(".", " ").replace(",", " ").split()))


def _missing(marks: Sequence[Mark], roster: Sequence[Student]) -> list[str]:
    """A variant that nobody has touched is not handed in, and names its student even with no list."""
    begun = [mark for mark in marks if mark.status != "not-started" or mark.log]
    untouched = [Student(m.student, m.variant) for m in marks if m not in begun and (m.student or m.variant)]
    variants, names = {mark.variant for mark in begun}, Counter(_words(mark.student) for mark in begun)
    missing = []
    for student in roster or dict.fromkeys(untouched):
        if student.variant and student.variant in variants:
            continue
        if not student.variant and names[_words(student.name)]:
            names[_words(student.name)] -= 1
        else:
            missing.append(one_line(student.name) or _("Variant {number}", number=student.variant))
    return missing
