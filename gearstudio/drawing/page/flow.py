"""Setting views out in rows, to suit the shape of a window or a page."""

import itertools
from collections.abc import Sequence
from dataclasses import replace

from gearstudio.common.records import record

GAP = 7.0
_MOST_GAP = 30.0
"""In a window. On paper the views spread as far as the page lets them."""
_LEAST_HEIGHT = 0.74
"""Of the room, below which a page with a single row looks empty."""


@record
class Block:
    size: complex
    caption: float
    """The height of the lines under it."""
    level: float | None = None
    """How far above its foot is the height that it shares with its neighbours, if it does."""
    clings: float = 0.0
    """What share of the scale is worth giving up to keep it beside the block before."""
    grows: float = 0.0
    """How much more width it could use."""
    parts: tuple["Block", ...] = ()
    """If it is a column of others."""


@record
class Cell:
    """The place of a block. It is as tall as its row, less the captions, which hang below it."""

    low: complex
    high: complex
    level: float
    row: int

    @property
    def middle(self) -> complex:
        return (self.low + self.high) / 2


def _height(row: Sequence[Block]) -> tuple[float, float, float]:
    """Of the views of a row, of those among them that share a level, and of their captions."""
    level = [(block.level, block.size.imag - block.level) for block in row if block.level is not None]
    shared = sum(max(side) for side in zip(*level, strict=True))
    return max(shared, *(block.size.imag for block in row)), shared, max(block.caption for block in row)


def _width(row: Sequence[Block]) -> float:
    return sum(block.size.real for block in row) + GAP * (len(row) - 1)


def _size(rows: list[list[Block]]) -> complex:
    heights = [views + captions for views, _shared, captions in map(_height, rows)]
    return complex(max(map(_width, rows)), sum(heights) + GAP * (len(rows) - 1))


def _ways(blocks: Sequence[Block]) -> list[list[list[Block]]]:
    """Every way to break a few blocks into rows; for many, rows of each width."""
    if len(blocks) <= 7:
        cuts = (c for n in range(len(blocks)) for c in itertools.combinations(range(1, len(blocks)), n))
        return [[list(blocks[a:b]) for a, b in itertools.pairwise((0, *cut, len(blocks)))] for cut in cuts]
    ways = []
    for count in range(1, len(blocks) + 1):
        rows: list[list[Block]] = [[]]
        for block in blocks:
            rows += [[]] if rows[-1] and _width([*rows[-1], block]) > _width(blocks[:count]) + 1e-6 else []
            rows[-1].append(block)
        ways.append(rows)
    return ways


def _in_columns(blocks: Sequence[Block], height: float) -> tuple[Block, ...]:
    """With those that share no level put one under another, in columns up to this height."""
    found: list[Block] = []
    for block in blocks:
        last = found[-1] if found and found[-1].level is None and block.level is None else None
        tall = last.size.imag + last.caption + GAP + block.size.imag if last else height + 1
        if last and len(found) > 1 and tall + block.caption <= height:
            size, parts = complex(max(last.size.real, block.size.real), tall), (*(last.parts or (last,)), block)
            found[-1] = Block(size, block.caption, None, last.clings, max(last.grows, block.grows), parts)
        else:
            found.append(block)
    return tuple(found)


def _parted(block: Block, cell: Cell) -> list[Cell]:
    """The cells of a column's parts, which share what height is to spare."""
    more, top, cells = (cell.high.imag - cell.low.imag - block.size.imag) / max(1, len(block.parts)), cell.high.imag, []
    for part in block.parts:
        bottom = top - part.size.imag - more
        cells.append(replace(cell, low=complex(cell.low.real, bottom), high=complex(cell.high.real, top)))
        top = bottom - part.caption - GAP
    return cells or [cell]


def set_out(blocks: Sequence[Block], room: complex, spread: float) -> list[Cell]:
    """A window scales what it is given, so only its shape counts. On paper the views `spread` over that share of it."""
    paper = spread > 0

    def overflow(rows: list[list[Block]]) -> float:
        return max(_size(rows).real / room.real, _size(rows).imag / room.imag)

    def cost(rows: list[list[Block]]) -> tuple[bool, bool, float, float]:
        parted, fits = 1 + sum(row[0].clings for row in rows[1:]), paper and overflow(rows) <= 1
        empty = len(rows) == 1 and _size(rows).imag < _LEAST_HEIGHT * room.imag
        return not fits, fits and empty, parted * fits, overflow(rows) * parted * (1 + 0.03 * len(rows))

    tallest = max((block.size.imag + block.caption for block in blocks if block.level is not None), default=0.0)
    lists = dict.fromkeys(_in_columns(blocks, height) for height in (0.0, tallest, 1.3 * tallest, room.imag * paper))
    rows = min((rows for each in lists for rows in _ways(each)), key=cost)
    size, full = _size(rows), room * max(spread, overflow(rows))
    spare, top, cells = full.imag - size.imag, 0.0, list[Cell]()
    growing = next((row for row in rows if any(block.grows for block in row)), None)
    taller = min(spare, 60.0) if growing and all(block.level is None for block in growing) else 0.0
    between = GAP + min((spare - taller) / max(1, len(rows) - 1), 1e9 if paper else _MOST_GAP / 2)
    for number, row in enumerate(rows):
        views, shared, captions = _height(row)
        views += taller * (row is growing)
        below = max((block.level for block in row if block.level is not None), default=0.0) + (views - shared) / 2
        for block, (left, right) in zip(row, _spans(row, full.real, paper and _width(row) == size.real), strict=True):
            cells += _parted(block, Cell(complex(left, top - views), complex(right, top), top - views + below, number))
        top -= views + captions + between
    return cells


def _spans(row: list[Block], width: float, justified: bool) -> list[tuple[float, float]]:
    spare, widths = width - _width(row), [block.size.real for block in row]
    for place, block in enumerate(row):
        more = min(0.7 * spare, block.grows)
        widths[place], spare = widths[place] + more, spare - more
    gap = min(spare / max(1, len(row) - 1), 1e9 if justified else _MOST_GAP) * (len(row) > 1)
    lefts = itertools.accumulate((w + GAP + gap for w in widths), initial=(spare - gap * (len(row) - 1)) / 2)
    return [(left, left + w) for left, w in zip(lefts, widths, strict=False)]
