"""The sheet in a window: the whole of it, or one view that takes the room."""

from collections.abc import Sequence
from dataclasses import replace

from gearstudio.common.errors import InputError
from gearstudio.common.language import _
from gearstudio.common.notation import number
from gearstudio.common.records import record
from gearstudio.drawing.kit.primitives import SMALL_SIZE
from gearstudio.drawing.page.scales import Typed
from gearstudio.drawing.page.setting import TRAIN_HEIGHT, Focus, Page, Parts
from gearstudio.drawing.page.sheet import MARGIN, Sheet
from gearstudio.drawing.page.views import ANGULAR, SCHEME, Crop
from gearstudio.graphical.steps import Assume, Join, Parallel, Read, Step, VectorPlan
from gearstudio.study.study import Study

LEAST_TYPE, USUAL_TYPE = 12.0, 13.0
"""Of the smallest lettering, in pixels."""
_HEIGHTS = 84.0, 330.0
"""Of the train, in sheet units. A smaller one would leave no room for its labels."""
_TYPE_SHARE = 1.45
"""About a third of a sheet's size is lettering, which does not grow with the train."""
_FILLING, _WORTH_IT = 0.6, 1.08
"""A train lower than this share of the room tries the low angular picture, and must gain so much by it."""
_FEW_VIEWS = 6
"""With more, the angular picture shares its row anyway."""
_MOST_CHANGE = 20.0
"""How many times larger or smaller than the sheet's own choice a typed scale factor may be."""


@record
class Screen:
    room: complex = 890 + 590j
    """In pixels."""
    lettering: float = 1.0
    """How many times the usual size it is to have."""
    own_scales: bool = True
    by_ruler: bool = False

    @property
    def units(self) -> complex:
        """The room in sheet units, at the usual size of type."""
        return self.room * SMALL_SIZE / (USUAL_TYPE * self.lettering)


def type_size(sheet: Sheet, room: complex) -> float:
    """Of the smallest lettering, in pixels, when the whole sheet is in sight."""
    size = sheet.box[1] - sheet.box[0]
    return SMALL_SIZE * min(room.real / size.real, room.imag / size.imag)


def sheet_for_screen(study: Study, typed: Typed, screen: Screen, like: Page | None = None) -> Sheet:
    """With the train as large as leaves the lettering its size. After an edit, the page before usually still suits."""
    typed = _usable(study, typed)
    parts = Parts.of(study, typed, screen.own_scales, steady=True)
    page = Page(
        screen.room, 1.3 * TRAIN_HEIGHT, crop=Crop.SIDES, own_scales=screen.own_scales, by_ruler=screen.by_ruler
    )
    if like:
        return _fitted(parts, typed, screen, replace(page, height=like.height, readings_aside=like.readings_aside))
    sheet = _fitted(parts, typed, screen, page)
    if len(parts.keys) > _FEW_VIEWS or _train_pixels(sheet, screen) > _FILLING * screen.room.imag:
        return sheet
    other = _fitted(parts, typed, screen, replace(page, height=1.2 * sheet.page.height, readings_aside=True))
    return other if _train_pixels(other, screen) > _WORTH_IT * _train_pixels(sheet, screen) else sheet


def _train_pixels(sheet: Sheet, screen: Screen) -> float:
    """Its height, if the lettering were of the usual size."""
    spare = type_size(sheet, screen.room) / screen.lettering / USUAL_TYPE
    return float(sheet.page.height * spare**_TYPE_SHARE * screen.room.imag / screen.units.imag)


def _fitted(parts: Parts, typed: Typed, screen: Screen, page: Page) -> Sheet:
    sheet = Sheet(parts.study, typed, page, parts)
    for _attempt in range(3):
        size, height = type_size(sheet, screen.room) / screen.lettering, sheet.page.height
        wanted = min(max(height * (size / USUAL_TYPE) ** _TYPE_SHARE, _HEIGHTS[0]), _HEIGHTS[1])
        if LEAST_TYPE <= size <= 1.12 * USUAL_TYPE or wanted == height:
            break
        sheet = Sheet(parts.study, typed, replace(page, height=wanted), parts)
    return sheet


def focused(whole: Sheet, screen: Screen, focus: Focus) -> Sheet:
    """A part of the whole sheet, magnified. Its millimetres are those of the whole."""
    page = replace(whole.page, room=screen.units / 1.08 - 2 * MARGIN * (1 + 1j), focus=focus)
    return Sheet(whole.study, None, page, whole.parts)


def focus_of_steps(parts: Parts, steps: Sequence[Step]) -> Focus | None:
    """Where these steps of a construction are made, with what they are made from beside it."""
    for step in steps:
        if isinstance(step, VectorPlan):
            number = next(n for n, own in enumerate(parts.triangles) if step.crossings[0] in own)
            return Focus(("triangle", number), SCHEME)
    named = {name for step in steps for name in _points_of(step)}
    counts = [len(named.intersection(panel.points)) for panel in parts.panels]
    return Focus(("linear", counts.index(max(counts))), SCHEME) if any(counts) else None


def focus_of_ray(parts: Parts, link: str | None) -> Focus:
    """The angular picture, beside the linear one that has the link's line."""
    points = parts.study.layout.points
    counts = [sum(link in points[name].links for name in panel.points) for panel in parts.panels]
    return Focus(ANGULAR, ("linear", counts.index(max(counts))) if counts else SCHEME)


def _points_of(step: Step) -> list[str | None]:
    if isinstance(step, Join):
        return [step.first, step.second]
    return [step.point] if isinstance(step, Assume | Parallel | Read) else []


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
    usual = own.factors(own.study.construction, own.pole_distance(own.default_pole))
    for given, wanted in ((typed.velocity, usual.velocity), (typed.angular, usual.angular)):
        if given is not None and wanted and not wanted / _MOST_CHANGE <= given <= wanted * _MOST_CHANGE:
            cause = _(
                "at a scale factor of {value} the picture could not be drawn; give one from {least} to {most}",
                value=number(given),
                least=number(wanted / _MOST_CHANGE, 2),
                most=number(wanted * _MOST_CHANGE, 2),
            )
            raise InputError(cause)
