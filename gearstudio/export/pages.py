"""A written document laid out on A4 pages, as PDF."""

import itertools
from collections.abc import Iterator, Sequence
from typing import cast

from PySide6.QtCore import QRectF
from PySide6.QtGui import QFont, QPagedPaintDevice, QPainter

from gearstudio.analytic.entries import Entry
from gearstudio.drawing.kit.theme import Theme
from gearstudio.export.blocks import MARGIN, PAGE, TEXT_WIDTH, Block, Chapter, Illustration, Title
from gearstudio.export.formulas import Row, lay_out, text_row
from gearstudio.export.painting import font, paint_figure
from gearstudio.export.pdf import page_layout, pdf_bytes

_UNIT = 10
"""Painter units to a millimetre."""
_WIDTH = TEXT_WIDTH * _UNIT
_WIDE = complex(PAGE.imag, PAGE.real)


def render_pages(blocks: Sequence[Block], theme: Theme) -> bytes:
    def draw(device: QPagedPaintDevice) -> None:
        painter = QPainter()
        for place, (size, rows) in enumerate(_pages(blocks, theme), 1):
            device.setPageLayout(page_layout(size))
            device.newPage() if painter.isActive() else painter.begin(device)
            painter.resetTransform()
            painter.scale(*[device.logicalDpiX() / 25.4 / _UNIT] * 2)
            painter.translate((size.real - TEXT_WIDTH) / 2 * _UNIT, 0)
            top = MARGIN * _UNIT if size == PAGE else (size.imag * _UNIT - sum(row.height for row in rows)) / 2
            for row in rows:
                row.paint(painter, top)
                top += row.height
            text_row(str(place), _type(3.4), _WIDTH, theme.ink, centred=True).paint(painter, (size.imag - 13) * _UNIT)
        painter.end()

    return pdf_bytes(next((block.text for block in blocks if isinstance(block, Title)), ""), draw)


def _type(millimetres: float) -> QFont:
    face = QFont(font(False))
    face.setPixelSize(round(millimetres * _UNIT))
    return face


def _pages(blocks: Sequence[Block], theme: Theme) -> Iterator[tuple[complex, list[Row]]]:
    """A wide figure waits for the end of the page that mentions it, so that no page is left half empty."""
    page: list[Row] = []
    waiting: list[tuple[complex, list[Row]]] = []
    for block, rows in _rows(blocks, theme):
        if isinstance(block, Illustration) and block.wide:
            waiting.append((_WIDE, rows))
            continue
        for row in rows:
            new = isinstance(block, Title)
            if page and (new or sum(r.height for r in (*page, row)) > (PAGE.imag - 2 * MARGIN) * _UNIT):
                cut = len(page) if new else max((n + 1 for n, r in enumerate(page) if not r.keep_with_next), default=0)
                yield PAGE, page[: cut or None]
                yield from waiting
                page, waiting = page[cut:] if cut else [], []
                if header := (*page, row)[0].header:
                    page.insert(0, header)
            page.append(row)
    yield PAGE, page
    yield from waiting


def _rows(blocks: Sequence[Block], theme: Theme) -> Iterator[tuple[Block, list[Row]]]:
    for running, group in itertools.groupby(blocks, lambda block: isinstance(block, Entry)):
        if running:
            entries = cast(list[Entry], list(group))
            yield entries[0], list(lay_out(entries, _type(3.8), _WIDTH, theme.ink, least_shrink=0.0))
            continue
        for block in group:
            match block:
                case Title(words):
                    yield block, [text_row(words, _type(5.4), _WIDTH, theme.ink, bold=True, leads=True, centred=True)]
                case Chapter(words):
                    yield block, [text_row(words, _type(4.6), _WIDTH, theme.ink, bold=True, leads=True)]
                case Illustration():
                    caption = text_row(block.caption, _type(3.6), _WIDTH, theme.ink, centred=True)
                    yield block, [_picture(block, theme), caption]


def _picture(block: Illustration, theme: Theme) -> Row:
    size = block.size * _UNIT

    def paint(painter: QPainter, top: float) -> None:
        paint_figure(painter, block.figure, theme, QRectF((_WIDTH - size.real) / 2, top + _UNIT, size.real, size.imag))

    return Row(size.imag + _UNIT, _WIDTH, paint, keep_with_next=True)
