"""The pictures as far as a student has drawn them."""

from dataclasses import dataclass

from gearstudio.classroom.hand import Hand
from gearstudio.drawing.linear import draw_lines, draw_names
from gearstudio.drawing.primitives import Primitive
from gearstudio.drawing.sheet import Sheet, on_trial


@dataclass(frozen=True)
class HandDrawn:
    primitives: list[Primitive]
    pole: complex


def draw_hand(sheet: Sheet, hand: Hand) -> HandDrawn:
    stations, picture = sheet.stations, hand.picture
    lines, details = draw_lines(stations, picture, on_trial(hand.state.steps)), sheet.details(picture)
    # The pole starts in the middle: its usual place would hint at the answer.
    pole = sheet.pole_for(complex(sum(sheet.angular) / 2, sheet.level - 40), picture.slopes | hand.rays)
    drawn = lines + stations.marks() + details + draw_names(stations, picture, lines + details, sheet.obstacles)
    drawn += sheet.rays(hand.rays, pole)
    return HandDrawn(drawn, pole)
