"""The sheet in a window."""

from gearstudio.common.errors import InputError
from gearstudio.common.language import _
from gearstudio.common.notation import number
from gearstudio.drawing.kit.primitives import SMALL_SIZE
from gearstudio.drawing.page.scales import Typed
from gearstudio.drawing.page.sheet import Page, Sheet
from gearstudio.study.study import Study

LEAST_TYPE = 12.0
"""In pixels."""
_LEAST_HEIGHT = 84.0
_MOST_CHANGE = 20.0
"""How many times larger or smaller than the sheet's own choice a typed scale factor may be."""


def type_size(sheet: Sheet, room: complex) -> float:
    """Of the smallest lettering, in pixels, when the whole sheet is in sight."""
    size = sheet.box[1] - sheet.box[0]
    return SMALL_SIZE * min(room.real / size.real, room.imag / size.imag)


def sheet_for_screen(study: Study, typed: Typed, room: complex, height: float) -> Sheet:
    """Where the lettering would be too small, the train is drawn smaller beside it, as far as that helps."""
    sheet = Sheet(study, _usable(study, typed), Page(room, height))
    share = type_size(sheet, room) / LEAST_TYPE
    if not 0.7 < share < 1:
        return sheet
    # About half of a sheet's size is lettering, which does not shrink with the train.
    return Sheet(study, _usable(study, typed), Page(room, max(_LEAST_HEIGHT, height * (2.1 * share - 1.13))))


def _usable(study: Study, typed: Typed) -> Typed:
    """An edit can leave typed factors far from anything that shows the new train."""
    try:
        if typed.velocity or typed.angular:
            check_scales(study, typed)
    except InputError:
        return Typed(typed.scale)
    return typed


def check_scales(study: Study, typed: Typed) -> None:
    own = Sheet(study, Typed(typed.scale))
    usual = own.factors(own.study.construction, own.default_pole)
    for given, wanted in ((typed.velocity, usual.velocity), (typed.angular, usual.angular)):
        if given is not None and wanted and not wanted / _MOST_CHANGE <= given <= wanted * _MOST_CHANGE:
            cause = _(
                "at a scale factor of {value} the picture could not be drawn; give one from {least} to {most}",
                value=number(given),
                least=number(wanted / _MOST_CHANGE, 2),
                most=number(wanted * _MOST_CHANGE, 2),
            )
            raise InputError(cause)
