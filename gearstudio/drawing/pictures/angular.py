"""The angular picture: the pole, a ray for each link, and the segments that they cut."""

from collections.abc import Collection

from gearstudio.drawing.kit import text
from gearstudio.drawing.kit.labels import Memory, spread
from gearstudio.drawing.kit.primitives import LABEL_SIZE, Circle, Line, Primitive, Role, arrow, centred


def speed_symbol(link: str, spins: Collection[str]) -> text.Spans:
    """A bevel link's speed is its spin σ."""
    return text.indexed("σ" if link in spins else "ω", link)


def draw_far_ray(
    link: str, slope: float, pole: complex, level: float, row: int, spins: Collection[str], length: str
) -> list[Primitive]:
    """A ray whose segment is too long for the sheet ends in an arrow, with the segment's length in writing."""
    end = pole + complex(slope, 1) / abs(complex(slope, 1)) * 30
    spans = (*speed_symbol(link, spins), text.Span(f": {length}"))
    at = complex(end.real, min(pole.imag, level - 8) - 7 - 6 * row) + (1 if slope > 0 else -1) * max(
        0.0, text.width(spans, 4.4) / 2 - 25
    )
    return [*arrow(pole, end, Role.RAY, link), centred(spans, at, 4.4, link=link)]


def draw_angular(
    slopes: dict[str, float], pole: complex, level: float, spins: Collection[str], memory: Memory
) -> list[Primitive]:
    """`level` is the height of the line through b."""
    foot, distance = complex(pole.real, level), level - pole.imag
    cuts = sorted((pole.real + slope * distance, link) for link, slope in slopes.items() if slope)
    xs = [x for x, _link in cuts] + [pole.real]
    drawn: list[Primitive] = [
        Line((complex(min(xs) - 7, level), complex(max(xs) + 7, level)), Role.STATION),
        Line((pole, foot), Role.STATION),
    ]
    drawn += [Line((pole, complex(x, level)), Role.RAY, link) for x, link in cuts]
    drawn += [Circle(complex(x, level), 0.85, Role.POINT, link) for x, link in cuts]
    drawn += [Circle(pole, 0.85, Role.POINT), Circle(foot, 0.6, Role.POINT)]
    names = [speed_symbol(link, spins) for _x, link in cuts]
    places = spread([x for x, _link in cuts], [text.width(name, LABEL_SIZE) + 1.6 for name in names])
    shift = max((abs(place - x) for place, (x, _link) in zip(places, cuts, strict=True)), default=0.0)
    rise = 3.4 if shift < 2.5 else min(14.0, 6.5 + 0.2 * shift)
    for name, place, (x, link) in zip(names, places, cuts, strict=True):
        drawn.append(centred(name, complex(place, level + rise), link=link))
        if shift >= 2.5:
            drawn.append(Line((complex(x, level), complex(place, level + rise - 2.2)), Role.LEADER, link))
    placer = memory.placer(drawn)
    for label in drawn:
        if label.role is Role.NAME:
            placer.keep_clear(label)
    placer.place(text.italic("a"), [pole - 1.2j], -1j)
    placer.place(text.italic("b"), [foot], (1 - 1j) / 1.414)
    return drawn + placer.placed
