"""A ruled table."""

import itertools

from gearstudio.drawing.kit import text
from gearstudio.drawing.kit.primitives import SMALL_SIZE, Line, Primitive, Role, centred, rectangle

ROW = 7.6
_PAD = 3.6


def draw_table(title: str, rows: list[list[str]], longest: int) -> list[Primitive]:
    """From its top left corner. A long one goes on in further columns."""
    header, body = rows[0], rows[1:]
    parts = [[header, *body[start : start + longest]] for start in range(0, len(body), longest)]
    columns = [list(column) for part in parts for column in zip(*part, strict=True)]
    widths = [max(text.width(text.upright(cell), SMALL_SIZE) for cell in column) + _PAD for column in columns]
    edges, height = [0.0, *itertools.accumulate(widths)], ROW * (min(len(body), longest) + 1)
    drawn: list[Primitive] = [rectangle(-1j * height, complex(edges[-1]), Role.VECTOR)]
    drawn += [Line((x + 0j, x - 1j * height), Role.STATION) for x in edges[1:-1]]
    drawn += [Line((-1j * ROW * n, edges[-1] - 1j * ROW * n), Role.STATION) for n in range(1, round(height / ROW))]
    for column, (left, right) in zip(columns, itertools.pairwise(edges), strict=True):
        for row, cell in enumerate(column, 1):
            drawn.append(
                centred(text.upright(cell), complex((left + right) / 2, 2.2 - ROW * row), SMALL_SIZE, Role.CAPTION)
            )
    return [*drawn, centred(text.upright(title), complex(edges[-1] / 2, 3), SMALL_SIZE, Role.CAPTION)]
