"""The tables that a sheet can carry: the wheels, and the two methods side by side."""

from enum import Enum, auto

from gearstudio.analytic.statics import shafts_of
from gearstudio.common.language import _
from gearstudio.common.notation import exact, number, number_or_dash
from gearstudio.drawing.kit.primitives import Primitive
from gearstudio.drawing.kit.table import draw_table
from gearstudio.scheme.structure import structure
from gearstudio.scheme.words import unit_name, wheels_in_order
from gearstudio.study.comparison import compared, difference_text, percent_text
from gearstudio.study.readings import MEASURED_DIGITS, Readings
from gearstudio.study.study import Study

_MOST_ROWS, _MOST_LYING, _MOST_SHAFTS = 12, 16, 4


class Tables(Enum):
    NONE = auto()
    SHORT = auto()
    """That of the wheels lying on its side, and of the comparison only the ratio and the shafts."""
    FULL = auto()


def draw_tables(study: Study, which: Tables, readings: Readings | None = None) -> dict[str, list[Primitive]]:
    if which is Tables.NONE or not study.scheme.gear:
        return {}
    wheels = _wheel_rows(study)
    if which is Tables.FULL:
        return {
            "wheels": draw_table(_("Wheels"), wheels, _MOST_ROWS),
            "comparison": _comparison(study, _MOST_ROWS, readings),
        }
    lying = draw_table(_("Wheels"), [list(row) for row in zip(*wheels[: _MOST_LYING + 1], strict=True)], 3)
    upright = draw_table(_("Wheels"), wheels, _MOST_ROWS)
    turning = sum(bool(study.analytic.of[link]) for link in shafts_of(study.scheme, study.case))
    return {
        "wheels": lying if len(wheels) <= _MOST_LYING + 1 else upright,
        "comparison": _comparison(study, 1 + min(max(turning, 2), _MOST_SHAFTS), readings),
    }


def _wheel_rows(study: Study) -> list[list[str]]:
    scheme = study.scheme
    rows = [[_("Wheel"), "z", "m, " + _("mm"), "d, " + _("mm")]]
    for name in wheels_in_order(scheme):
        gear, module = scheme.gear[name], scheme.cutter_module(name)
        rows.append(
            [
                name,
                str(gear.teeth),
                exact(module) if module.denominator < 1000 else number(module),
                number(scheme.module_of_gear(name) * gear.size),
            ]
        )
    return rows


def _comparison(study: Study, most: int, readings: Readings | None) -> list[Primitive]:
    """The ratio first; and where not all the speeds have room, those of the shafts."""
    every, letter = compared(study, readings), structure(study.scheme).letter
    shafts = {f"{letter(link)} ({link})" for link in shafts_of(study.scheme, study.case) if study.analytic.of[link]}
    if len(every) > most:
        every[1:] = sorted(every[1:], key=lambda row: row[0] not in shafts)
    digits, difference = (MEASURED_DIGITS, percent_text) if readings else (5, difference_text)
    rows = [[_("Quantity"), _("Graphical"), _("Analytic"), _("Difference")]]
    drawn = {name for name, pair, _rational in compared(study) if pair.graphical is not None}
    for name, pair, _rational in every[:most]:
        unread = name in drawn and pair.graphical is None
        graphical = _("too short") if unread else number_or_dash(pair.graphical, digits)
        rows.append([name, graphical, number_or_dash(pair.exact), difference(pair)])
    if study.case.speeds:
        return draw_table(_("The two methods (speeds in {unit})", unit=unit_name(study.scheme)), rows, most)
    return draw_table(_("The two methods (relative speeds)"), rows, most)
