"""Tables for a spreadsheet, in the dialect of the current language."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from fractions import Fraction

from gearstudio.common.language import language

Cell = str | int | float | Fraction | None
_MISREAD = re.compile(r"\s*[=+\-@]|[\t\r]|\d+([-/.:]\d+)+$")
"""Text that a spreadsheet would run as a formula, or turn into a date."""


def render_csv(rows: Iterable[Sequence[Cell]]) -> bytes:
    russian = language() == "ru"

    def shown(cell: Cell) -> str:
        if isinstance(cell, str):
            return f"'{cell}" if _MISREAD.match(cell) else cell
        if cell is None or isinstance(cell, int):
            return "" if cell is None else str(cell)
        return f"{float(cell):.15g}".replace(".", "," if russian else ".")

    stream = io.StringIO()
    csv.writer(stream, delimiter=";" if russian else ",").writerows(map(shown, row) for row in rows)
    text = stream.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig")  # Excel knows UTF-8 only by its mark
