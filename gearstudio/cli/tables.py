"""Results as text for a terminal."""

from collections.abc import Sequence

from gearstudio.common.language import _
from gearstudio.common.notation import fraction, number_or_dash
from gearstudio.drawing.page.sheet import heading
from gearstudio.study.load_notes import efficiency_line, torque_table
from gearstudio.study.notes import notes
from gearstudio.study.study import Pair, Study


def aligned(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]).rstrip() for row in rows
    )


def _cells(pair: Pair) -> list[str]:
    values = [(pair.graphical, 10), (pair.exact, 10), (pair.difference, 1)]
    graphical, analytic, difference = (number_or_dash(value, digits) for value, digits in values)
    return [graphical, analytic, "—" if pair.exact is None else fraction(pair.exact), difference]


def cross_check(study: Study) -> str:
    case = study.case
    rows = [["", _("Graphical"), _("Analytic"), _("Exact"), _("Difference")]]
    if case.input and case.output:
        rows.append([f"u ({case.input} → {case.output})", *_cells(study.ratio)])
    rows += [
        [f"{'σ' if link.bevel else 'ω'} {link.name}", *_cells(study.speed(link.name))] for link in study.scheme.links
    ]
    units = _("Speeds are in rpm.") if case.speeds else _("Speeds are relative to the input’s.")
    lines = [heading(study), f"{_('Mobility: {mobility}.', mobility=study.analytic.mobility)} {units}", aligned(rows)]
    lines += [aligned(torque_table(study)) if study.loads.torques else "", efficiency_line(study)]
    return "\n".join(filter(None, lines + [f"* {note.text}" for note in notes(study)]))
