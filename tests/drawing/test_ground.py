import random

import numpy as np
from shapely import LineString, box

from gearstudio.drawing.kit import text
from gearstudio.drawing.kit.ground import Ground, covered
from gearstudio.drawing.kit.labels import Placer, obstacles
from gearstudio.drawing.kit.primitives import Line, Role, box_of


def rectangle(middle, half):
    return box(middle.real - half.real, middle.imag - half.imag, middle.real + half.real, middle.imag + half.imag)


def test_what_a_box_covers_is_what_shapely_finds():
    chance = random.Random(1)

    def spot():
        return complex(chance.uniform(0, 60), chance.uniform(0, 60))

    lines, labels = [(spot(), spot()) for _ in range(25)], [spot() for _ in range(60)]
    ground = Ground.of(obstacles(Line(ends, Role.PART) for ends in lines[:20]))
    for at in labels:
        ground.add_box((at - (3 + 2j), at + (3 + 2j)), 1000)
    for ends in lines[20:]:
        ground.add_line(*ends, 30)
    centres, half = [20 + 20j + spot() / 3 for _ in range(100)], 2 + 1j
    patch = ground.within(20 + 20j - half, 40 + 40j + half)
    boxes, hidden = np.divmod([covered(patch, centre, half, np.inf) for centre in centres], 1000)
    shapes = [LineString([(end.real, end.imag) for end in ends]) for ends in lines]
    assert hidden.tolist() == [30 * sum(map(rectangle(at, half).intersects, shapes)) for at in centres]
    assert boxes.tolist() == [
        sum(rectangle(at, half).intersects(rectangle(other, 3 + 2j)) for other in labels) for at in centres
    ]


def test_a_label_takes_the_last_anchor_when_only_that_one_is_clear():
    hatching = [Line((complex(-30, y), complex(30, y)), Role.PART) for y in range(-30, 31)]
    placer = Placer(obstacles(hatching))
    placer.place(text.italic("A"), [0j, 1j, 2j, 3j, 100 + 0j])
    (label,) = placer.placed
    assert 100 < box_of(label)[0].real < 103
