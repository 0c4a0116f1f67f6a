"""The frame and the main title block of GOST 2.104, form 1. Lengths are millimetres of paper."""

import itertools
from dataclasses import replace

from gearstudio.common.language import _
from gearstudio.common.notation import one_line
from gearstudio.common.records import record
from gearstudio.drawing.kit import text
from gearstudio.drawing.kit.primitives import Box, Label, Line, Primitive, Role, centred, moved, rectangle

WIDTH, HEIGHT = 185.0, 55.0
CORNER = 70 + 14j
"""The box in which the designation is repeated, turned."""
_UNBROKEN = "\N{NO-BREAK SPACE}"
_THICK = (
    *((complex(x, 0), complex(x, 55)) for x in (17, 40, 55, 65)),
    *((complex(x, 20), complex(x, 40)) for x in (150, 167)),
    (7 + 30j, 7 + 55j),
    (135 + 0j, 135 + 40j),
    (155 + 15j, 155 + 20j),
    *((complex(0, y), complex(65, y)) for y in (30, 35)),
    *((complex(65, y), complex(185, y)) for y in (15, 40)),
    *((complex(135, y), complex(185, y)) for y in (20, 35)),
)
_THIN = (
    *((complex(0, y), complex(65, y)) for y in (5, 10, 15, 20, 25, 40, 45, 50)),
    *((complex(x, 20), complex(x, 35)) for x in (140, 145)),
)


@record
class Signatures:
    """What the user fills in."""

    designation: str = ""
    author: str = ""
    checker: str = ""
    organisation: str = ""
    title: str = ""
    """In place of the figure's own."""


def frame_box(size: complex) -> Box:
    """The filing margin is on the left."""
    return 20 + 5j, size - (5 + 5j)


def draw_frame(size: complex, title: str, scale: str, signatures: Signatures) -> list[Primitive]:
    block: list[Primitive] = [rectangle(0j, complex(WIDTH, HEIGHT), Role.FRAME)]
    block += [Line(ends, Role.FRAME) for ends in _THICK] + [Line(ends, Role.STATION) for ends in _THIN]
    for words, left, right, bottom in (
        (_("Rev."), 0, 7, 30),
        (_("Sheet"), 7, 17, 30),
        (_("Doc. no."), 17, 40, 30),
        (_("Sign."), 40, 55, 30),
        (_("Date"), 55, 65, 30),
        (_("Drawn"), 0, 17, 25),
        (_("Checked"), 0, 17, 20),
        (_("Tech. ch."), 0, 17, 15),
        (_("Std. ch."), 0, 17, 5),
        (_("Approved"), 0, 17, 0),
        (signatures.author, 17, 40, 25),
        (signatures.checker, 17, 40, 20),
        (_("Letter"), 135, 150, 35),
        (_("Mass"), 150, 167, 35),
        (_("Scale"), 167, 185, 35),
        (_("Sheet"), 135, 155, 15),
        (_("Sheets") + " 1", 155, 185, 15),
    ):
        block += cell(words, complex(left, bottom), complex(right, bottom + 5), 3.0)
    block += cell(signatures.designation, 65 + 40j, 185 + 55j, 7.0)
    block += cell(signatures.title or title or _("Kinematic analysis of a gear train"), 65 + 15j, 135 + 40j, 5.0)
    block += cell(scale, 167 + 24j, 185 + 31j, 5.0)  # only one line high, so that a scale is never broken
    block += cell(signatures.organisation, 135 + 0j, 185 + 15j, 4.0)
    low, high = frame_box(size)
    block = [moved(part, complex(high.real - WIDTH, low.imag)) for part in block]
    return [rectangle(low, high, Role.FRAME), *block, *archive_boxes(low), *_corner(low, high, signatures.designation)]


def archive_boxes(low: complex) -> list[Primitive]:
    """The boxes of the archive, which run up the filing margin."""
    names = (
        _("Orig. inv. no."),
        _("Signature and date"),
        _("Replaces inv. no."),
        _("Dupl. inv. no."),
        _("Signature and date"),
    )
    drawn: list[Primitive] = []
    for name, (start, end) in zip(names, itertools.pairwise((0, 25, 60, 85, 110, 145)), strict=True):
        drawn += [
            rectangle(low + complex(x, start), low + complex(x + w, end), Role.FRAME) for x, w in ((-12, 5), (-7, 7))
        ]
        drawn += _turned(cell(name, complex(start, 7), complex(end, 12), 3.0), low, 1j)
    return drawn


def _corner(low: complex, high: complex, designation: str) -> list[Primitive]:
    corner = complex(low.real, high.imag)
    words = _turned(cell(designation, -CORNER.real + 0j, 1j * CORNER.imag, 5.0), corner, -1)
    return [rectangle(corner - 1j * CORNER.imag, corner + CORNER.real, Role.FRAME), *words]


def _turned(labels: list[Label], origin: complex, turn: complex) -> list[Label]:
    return [replace(label, at=origin + label.at * turn, turn=turn) for label in labels]


def cell(words: str, low: complex, high: complex, size: float) -> list[Label]:
    """The text in the middle of its cell, in smaller type if it would not fit."""
    margins = 1.2 if size <= 3 else size
    room, middle = high - low - complex(margins, 0.6), (low + high) / 2
    words = _UNBROKEN.join(map(one_line, words.split(_UNBROKEN)))[:300]
    while True:
        lines = [text.italic(line) for line in text.wrap(words, size, room.real) if line]
        if len(lines) * 1.2 * size <= room.imag and all(text.width(line, size) <= room.real for line in lines):
            break
        size *= 0.92
    top = middle + 1j * size * (0.6 * (len(lines) - 1) - 0.34)
    return [centred(line, top - 1.2j * size * row, size, Role.CAPTION) for row, line in enumerate(lines)]
