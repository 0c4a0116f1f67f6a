"""The tables that a sheet can carry: the wheels, and the two methods side by side."""

from enum import Enum, auto

from gearstudio.common.language import _
from gearstudio.common.notation import exact, number, number_or_dash
from gearstudio.drawing.kit.primitives import Primitive
from gearstudio.drawing.kit.table import draw_table
from gearstudio.scheme.words import unit_name
from gearstudio.study.comparison import compared, difference_text
from gearstudio.study.study import Study

_MOST_ROWS = 12


class Tables(Enum):
    NONE = auto()
    STRIP = auto()
    """Only that of the wheels, lying on its side."""
    BOTH = auto()


def draw_tables(study: Study, which: Tables) -> dict[str, list[Primitive]]:
    if which is Tables.NONE or not study.scheme.gear:
        return {}
    if which is Tables.STRIP:
        return {"wheels": draw_table(_("Wheels"), [list(row) for row in zip(*_wheel_rows(study), strict=True)], 3)}
    return {"wheels": draw_table(_("Wheels"), _wheel_rows(study), _MOST_ROWS), "comparison": _comparison(study)}


def _wheel_rows(study: Study) -> list[list[str]]:
    scheme = study.scheme
    rows = [[_("Wheel"), "z", "m, " + _("mm"), "d, " + _("mm")]]
    for name, gear in scheme.gear.items():
        module = scheme.cutter_module(name)
        rows.append(
            [
                name,
                str(gear.teeth),
                exact(module) if module.denominator < 1000 else number(module),
                number(scheme.module_of_gear(name) * gear.size),
            ]
        )
    return rows


def _comparison(study: Study) -> list[Primitive]:
    rows = [[_("Quantity"), _("Graphical"), _("Analytic"), _("Difference")]]
    rows += [
        [name, number_or_dash(pair.graphical), number_or_dash(pair.exact), difference_text(pair)]
        for name, pair, _rational in compared(study)
    ]
    unit = unit_name(study.scheme) if study.case.speeds else _("relative")
    return draw_table(_("The two methods (speeds: {unit})", unit=unit), rows[: _MOST_ROWS + 1], _MOST_ROWS)
