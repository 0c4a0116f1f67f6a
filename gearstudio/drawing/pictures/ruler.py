"""A student's two rays under a ruler, and the end of one segment under a loupe. No length is written."""

import math

from gearstudio.classroom.measuring import Measuring
from gearstudio.common.language import _
from gearstudio.common.notation import number
from gearstudio.drawing.kit import text
from gearstudio.drawing.kit.clipping import runs_within
from gearstudio.drawing.kit.labels import spread
from gearstudio.drawing.kit.primitives import LABEL_SIZE, SMALL_SIZE, Circle, Line, Primitive, Role, centred, rectangle
from gearstudio.drawing.kit.text import Span
from gearstudio.drawing.pictures.angular import speed_symbol
from gearstudio.scheme.letters import pole_letters
from gearstudio.scheme.model import Scheme

_MM, _DIVISION = 2.0, 4.0
"""Sheet units to a millimetre, and to a division under the loupe."""
_DEEPEST, _HEIGHT, _IN_LOUPE = 64.0, 14.0, 30


def _ruler(origin: complex, marks: range, step: float, loupe: int) -> list[Primitive]:
    """Standing on the line. `origin` is where its zero is, or would be."""
    low, high = origin + step * marks[0] - 5, origin + step * marks[-1] + 5 + 1j * _HEIGHT
    drawn: list[Primitive] = [rectangle(low, high, Role.SHADE), Line((low, complex(high.real, low.imag)), Role.STATION)]
    for mark in marks:
        foot = origin + step * mark
        drawn.append(Line((foot, foot + (6.5j if mark % 10 == 0 else 4.8j if mark % 5 == 0 else 3j)), Role.LEADER))
        if mark % 10 == 0:
            drawn.append(centred(text.upright(number(abs(mark) / loupe, 12)), foot + 8j, 4.2, Role.CAPTION))
    return drawn


def draw_measuring(scheme: Scheme, measuring: Measuring, link: str, loupe: int) -> list[Primitive]:
    lengths, pole, letters = measuring.lengths, -1j * measuring.distance * _MM, pole_letters(scheme)
    least, most = (min(0, *lengths.values()), max(0, *lengths.values()))
    marks = range(10 * math.floor(least / 10 - 0.1), 10 * math.ceil(most / 10 + 0.1) + 1)
    drawn, box = _ruler(0j, marks, _MM, 1), (complex(-1e3, -_DEEPEST), 1e3 + 1j)
    drawn += [Line(run, Role.STATION) for run in runs_within([pole, 0j], box)]
    if pole.imag >= -_DEEPEST:
        drawn += [Circle(pole, 0.85, Role.POINT), centred(text.italic(letters["pole"]), pole - 6j)]
    cuts = sorted((length * _MM, name) for name, length in lengths.items())
    names = [speed_symbol(scheme, name) for _x, name in cuts]
    places = spread([x for x, _name in cuts], [text.width(name, LABEL_SIZE) + 2 for name in names])
    for (x, name), symbol, place in zip(cuts, names, places, strict=True):
        drawn += [Line(run, Role.RAY, name) for run in runs_within([pole, complex(x)], box)]
        drawn += [
            Line((complex(x), complex(x, _HEIGHT + 1)), Role.LEADER, name),
            centred(symbol, complex(place, _HEIGHT + 4), link=name),
        ]
    middle = complex((marks[0] + marks[-1]) * _MM / 2, max(pole.imag, -_DEEPEST) - 38)
    return drawn + _under_loupe(scheme, lengths[link], measuring.distance, link, loupe, middle)


def _under_loupe(
    scheme: Scheme, length: float, distance: float, link: str, loupe: int, middle: complex
) -> list[Primitive]:
    nearest = 10 * round(length * loupe / 10)
    origin, half = middle - nearest * _DIVISION, _IN_LOUPE * _DIVISION + 5
    box, end = (middle - half - 16j, middle + half + 1j * _HEIGHT), origin + length * loupe * _DIVISION
    drawn = _ruler(origin, range(nearest - _IN_LOUPE, nearest + _IN_LOUPE + 1), _DIVISION, loupe)
    ray = complex(length, distance) / abs(complex(length, distance))
    drawn += [Line(run, Role.RAY, link) for run in runs_within([end - 1e3 * ray, end], box)]
    drawn += [Line(run, Role.STATION) for run in runs_within([origin - 20j, origin], box)]
    drawn += [Circle(end, 0.7, Role.POINT, link), rectangle(*box, Role.GUIDE)]
    words = _("under the loupe × {times}; a division is {division} mm", times=loupe, division=number(1 / loupe))
    return [*drawn, centred((*speed_symbol(scheme, link), Span(f" {words}")), middle - 22j, SMALL_SIZE, Role.CAPTION)]
