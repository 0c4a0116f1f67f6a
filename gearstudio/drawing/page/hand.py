"""The pictures as far as a student has drawn them."""

from dataclasses import dataclass, replace

from gearstudio.classroom.hand import Hand
from gearstudio.drawing.kit.primitives import Primitive
from gearstudio.drawing.page.sheet import Sheet, on_trial
from gearstudio.drawing.pictures.linear import draw_lines, draw_names
from gearstudio.graphical.construction import rate_of


@dataclass(frozen=True)
class HandDrawn:
    primitives: list[Primitive]
    pole: complex


def draw_hand(sheet: Sheet, hand: Hand) -> HandDrawn:
    stations, picture = sheet.stations, hand.picture
    lines, details = draw_lines(stations, picture, on_trial(hand.state.steps)), sheet.details(picture)
    # In the middle, since its usual place would hint at the answer; and at once where all the rays will fit.
    natural, coming = hand.study.construction.picture, dict[str, float]()
    for step, length in hand.assumed[:1]:
        if known := natural.vectors.get(step.point or ""):
            coming = {link: slope * length / known for link, slope in natural.slopes.items()}
    slopes = coming | picture.slopes | hand.rays
    steepest = max(map(abs, sheet.span(slopes)))
    distance = min(40.0, (sheet.angular[1] - sheet.angular[0] - 12) / 2 / (steepest or 1e-9))
    pole = sheet.pole_for(complex(sum(sheet.angular) / 2, sheet.level - distance), slopes)
    drawn = (
        lines + stations.marks + details + draw_names(stations, picture, lines + details, sheet.obstacles, sheet.memory)
    )
    drawn += sheet.rays(hand.rays, pole)
    rate = rate_of(hand.study.case.drives, picture.slopes)
    drawn += sheet.scale_labels(replace(hand.study.construction, rate=rate), pole, bool(rate), bool(rate))
    return HandDrawn(drawn, pole)
