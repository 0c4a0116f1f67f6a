"""Marking saved work. Only the steps are trusted: everything else is recomputed from them."""

import hashlib
from dataclasses import dataclass
from fractions import Fraction

from gearstudio.classroom.accuracy import error_band
from gearstudio.classroom.hand import Hand, case_of_work
from gearstudio.classroom.judge import need_ratio
from gearstudio.common.language import _
from gearstudio.common.notation import number_or_dash, one_line
from gearstudio.scheme.formats import format_of
from gearstudio.scheme.model import Scheme
from gearstudio.scheme.structure import structure
from gearstudio.study.study import examine

COLUMNS = ("file", "student", "variant", "status", "ratio", "exact", "error_percent", "mistakes", "hints", "mark")


@dataclass(frozen=True)
class Mark:
    file: str
    status: str
    student: str = ""
    variant: int | None = None
    ratio: float | None = None
    exact: Fraction | None = None
    error_percent: float | None = None
    mistakes: int | None = None
    hints: int | None = None
    mark: int | None = None
    """Out of 100."""
    remark: str = ""


def fingerprint(scheme: Scheme) -> str:
    """Of what decides the answer, so that a changed task is noticed. It gives the answer away no more than they do."""
    case = case_of_work(scheme)
    facts = (
        sorted((name, scheme.owner[name], gear.teeth, gear.internal) for name, gear in scheme.gear.items()),
        sorted(sorted(mesh.gears) for mesh in scheme.meshes),
        [(*tie.links, str(tie.ratio)) for tie in scheme.ties],
        (case.input, case.output, sorted(scheme.stopped(case)), sorted(case.joined)),
    )
    # Tasks set in format 1 keep the fingerprints that they were given.
    senses = sorted((c.mesh.gears, c.kind.name, c.reference, c.sense) for c in structure(scheme).contacts)
    return hashlib.sha256(ascii(facts if format_of(scheme) == 1 else (facts, senses)).encode()).hexdigest()[:12]


def grade(name: str, scheme: Scheme) -> Mark:
    """60 for the lines and rays, 40 for accuracy; each wrong step costs 3 and each hint 2, up to 30 in all."""
    work = scheme.work
    if work is None:
        return Mark(name, "not-started", mark=0, remark=_("The file holds no construction."))
    study = examine(scheme, case_of_work(scheme))
    exact, hand = need_ratio(study), Hand(study, work.steps)
    needed = study.construction.plan.known - {link for link, speed in study.analytic.of.items() if not speed}
    done = (len(needed & hand.state.slopes.keys()) + len(hand.rays.keys() & set(hand.ends))) / (len(needed) + 2)
    points, error = 60.0 if hand.finished else 60 * done, None
    if hand.ratio is not None and (band := error_band(study)):
        error = 100 * abs(hand.ratio / float(exact) - 1)
        points += 40 * min(1.0, max(0.0, (3 - band.miss(hand.ratio) / band.share) / 2)) * (hand.ratio * exact > 0)
    points -= min(30, 3 * work.mistakes + 2 * work.hints)
    status, remark = ("finished", "") if hand.finished else ("unfinished", _("The construction is not finished."))
    if work.task and work.task != fingerprint(scheme):
        status, points, remark = "changed", 0, _("The train is not the one that was set.")
    elif hand.fault:
        status = "wrong-step"
        remark = _("Step {number} does not hold. {why}", number=len(hand.moves) + 1, why=hand.fault)
    elif not work.steps:
        status, remark = "not-started", _("The file holds no construction.")
    if work.revealed:
        points, remark = points / 2, f"{remark} {_('The solution was looked at before the end.')}".strip()
    mark = max(0, round(points))
    return Mark(
        name,
        status,
        work.student,
        work.variant or None,
        hand.ratio,
        exact,
        error,
        work.mistakes,
        work.hints,
        mark,
        remark,
    )


def marks_table(marks: list[Mark]) -> list[list[str]]:
    """As text, under a row of headings."""
    header = [
        _("File"),
        _("Student"),
        _("Variant"),
        _("Drawn ratio"),
        _("Exact"),
        _("Error, %"),
        _("Wrong steps"),
        _("Hints"),
        _("Mark"),
        _("Remark"),
    ]
    rows = []
    for m in marks:
        values = (
            (m.variant, 6),
            (m.ratio, 5),
            (m.exact, 5),
            (m.error_percent and round(m.error_percent, 4), 2),
            (m.mistakes, 6),
            (m.hints, 6),
            (m.mark, 3),
        )
        shown = (number_or_dash(value, digits) for value, digits in values)
        rows.append([one_line(m.file), one_line(m.student), *shown, m.remark])
    return [header, *rows]
