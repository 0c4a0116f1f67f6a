"""The small figures beside the pictures: magnified vectors, false position, and the plan of a bevel link."""

import math

from gearstudio.common.language import _
from gearstudio.common.notation import number
from gearstudio.drawing.kit import text
from gearstudio.drawing.kit.labels import Placer, obstacles
from gearstudio.drawing.kit.primitives import SMALL_SIZE, Circle, Line, Primitive, Role, arrow, centred
from gearstudio.drawing.pictures.linear import point_spans
from gearstudio.graphical.layout import Cone
from gearstudio.graphical.picture import Interpolation, Picture
from gearstudio.scheme.model import FRAME

INSET_RADIUS = 12.0


def magnification(length: float) -> float:
    """The largest of 1, 2, 5, 10 … that keeps a vector within an inset."""
    most = 1.2 * INSET_RADIUS / abs(length)
    decade = 10.0 ** math.floor(math.log10(most))
    return max(factor * decade for factor in (1, 2, 5) if factor * decade <= most * (1 + 1e-9))


def draw_inset(point: str, length: float, centre: complex) -> list[Primitive]:
    factor = magnification(length)
    way = math.copysign(1, length)
    base = centre - way * 0.45 * INSET_RADIUS - 1.5j
    tip = base + length * factor
    size = SMALL_SIZE if len(point) == 1 else 0.8 * SMALL_SIZE
    return [
        Circle(centre, INSET_RADIUS, Role.BOX),
        Line((base - 7j, base + 10j), Role.STATION),
        *arrow(base, tip, head=2.8),
        Circle(base, 0.85, Role.POINT),
        centred(point_spans(point), base + complex(way * 3.4, -5.6), size),
        centred(point_spans(point, tip=True), tip + complex(-way * 1.2, 2.2), size),
        centred(text.upright(f"× {number(factor)}"), centre - 1j * (INSET_RADIUS + 5.2), SMALL_SIZE),
    ]


def draw_interpolation(found: Interpolation, centre: complex) -> list[Primitive]:
    """The miss against the trial length, with the two trials and the length that misses by nothing."""
    lengths = (*found.trials, found.answer)
    span, tallest = max(lengths) - min(lengths), max(map(abs, found.misses))
    if not span or not tallest:
        return []
    middle = (max(lengths) + min(lengths)) / 2
    spots = [
        centre + complex(22 * (x - middle) / span, 9 * miss / tallest)
        for x, miss in zip(lengths, (*found.misses, 0.0), strict=True)
    ]
    ends = sorted(spots, key=lambda spot: spot.real)
    drawn: list[Primitive] = [
        *arrow(centre - 14, centre + 16, Role.STATION, head=2.2),
        Line((ends[0], ends[-1]), Role.RAY),
    ]
    for spot in spots[:2]:
        drawn += [Line((complex(spot.real, centre.imag), spot), Role.DASHED), Circle(spot, 0.8, Role.POINT)]
    drawn += [
        Circle(spots[2], 1.1, Role.HINGE),
        centred(text.upright(_("false position")), centre - 1j * (INSET_RADIUS + 5.2), 4.2),
    ]
    placer = Placer(obstacles(drawn))
    placer.keep_clear(drawn[-1])
    for index, spot in zip(("1", "2"), spots, strict=False):
        placer.place(text.indexed("Δ", index), [spot], 1j if spot.imag > centre.imag else 1, size=4.2)
    return drawn + placer.placed


def draw_vector_plan(cones: list[Cone], picture: Picture, centre: complex, room: complex) -> list[Primitive]:
    """One bevel link: its vector is its holder's plus the spin, and each cone element joins it to a mate's."""
    _mate, bevel, holder = cones[0].links
    if bevel not in picture.slopes or (holder != FRAME and holder not in picture.slopes):
        return []
    along = {
        link: picture.slope(link) for link in (holder, *(cone.links[0] for cone in cones)) if link in picture.slopes
    }
    top = complex(picture.slope(holder), picture.slopes[bevel])
    least, most = min(0.0, top.real, *along.values()), max(0.0, top.real, *along.values())
    if not (size := max((most - least) / room.real, abs(top.imag) / room.imag)):
        return []
    origin = centre - complex((least + most) / 2, top.imag / 2) / size
    apex, root = origin + top / size, origin + top.real / size
    drawn: list[Primitive] = [Line((origin + least / size - 5, origin + most / size + 5), Role.CENTRE_LINE)]
    drawn += [Line((origin + along[c.links[0]] / size, apex), Role.DASHED) for c in cones if c.links[0] in along]
    for link, slope in sorted(along.items(), key=lambda entry: -abs(entry[1])):
        drawn += arrow(origin, origin + slope / size, Role.RAY, link)
    drawn += arrow(root, apex, Role.RAY, bevel) + (arrow(origin, apex, Role.RAY, bevel) if top.real else [])
    drawn.append(Circle(origin, 0.85, Role.POINT))
    placer = Placer(obstacles(drawn))
    outward = -1j if top.imag > 0 else 1j
    for link, slope in along.items():
        placer.place(text.indexed("ω", link), [origin + slope / size], outward, link, beside_line=True)
    placer.place(text.indexed("σ", bevel), [(root + apex) / 2, apex], 1, bevel, beside_line=True)
    if top.real and top.imag:
        placer.place(text.indexed("ω", bevel), [(origin + apex) / 2], -outward, bevel, beside_line=True)
    return drawn + placer.placed
