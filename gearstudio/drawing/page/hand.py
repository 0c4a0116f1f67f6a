"""The pictures as far as a student has drawn them."""

from dataclasses import replace

from gearstudio.classroom.hand import Hand
from gearstudio.common.records import record
from gearstudio.drawing.kit.primitives import Primitive
from gearstudio.drawing.page.sheet import Sheet
from gearstudio.graphical.construction import rate_of


@record
class HandDrawn:
    primitives: list[Primitive]
    pole: complex


def draw_hand(sheet: Sheet, hand: Hand) -> HandDrawn:
    picture, view = hand.picture, sheet.angular
    # In the middle, since its usual place would hint at the answer; and at once where all the rays will fit.
    natural, coming = hand.study.construction.picture, dict[str, float]()
    for step, length in hand.assumed[:1]:
        if known := natural.vectors.get(step.point or ""):
            coming = {link: slope * length / known for link, slope in natural.slopes.items()}
    slopes = coming | picture.slopes | hand.rays
    distance = min(40.0, (view.right - view.left - 12) / 2 / (max(map(abs, view.span(slopes))) or 1e-9))
    pole = view.pole_near(complex(view.middle, view.level - distance), slopes)
    # With no lengths written: those are for the student to measure.
    drawn = sheet.linear_pictures(picture, hand.state.steps) + view.rays(hand.rays, pole, sheet.memory)
    rate = rate_of(hand.study.case.drives, picture.slopes)
    drawn += sheet.scale_labels(replace(hand.study.construction, rate=rate), pole, bool(rate), bool(rate))
    return HandDrawn(drawn, pole)
