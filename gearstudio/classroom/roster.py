"""A class list, as a spreadsheet or a text editor saves it."""

import csv
import io
import re
from pathlib import Path

from gearstudio.common.encodings import decode
from gearstudio.common.errors import InputError, in_file
from gearstudio.common.language import _
from gearstudio.common.notation import listed, one_line
from gearstudio.common.records import record
from gearstudio.scheme.source import read_bytes

_LONGEST_NAME = 200
_NAME_HEADING = re.compile(
    r"(ф\.? ?и\.? ?о\.?|фамилия|имя|отчество|полное|и\.? ?о\.?|студента?|студенты|обучающ\w+ся|учащ\w+ся|слушател[ья]"
    r"|(sur|fore|first|last|full|nick)?names?|first|last|middle|family|given|full|student['’]?s?|pupils?|learners?"
    r"|и|and|of|the|[\s,_/()-])+:?",
    re.IGNORECASE,
)
_NUMBERING = re.compile(r"^\d{1,3}(?:[.)]\s*|\s+|$)")
_NOT_A_NAME = re.compile(
    r"(список|группа|ведомость|итого|всего|преподаватель|list|roster|group|class|total|teacher)\b|.*:$|sep=",
    re.IGNORECASE,
)
_Row = list[str]


@record
class Student:
    name: str
    variant: int | None = None


@record
class Roster:
    students: tuple[Student, ...]
    warnings: tuple[str, ...] = ()
    """Of the encoding, and of every line that was not taken for a student."""

    @property
    def names(self) -> list[str]:
        return [student.name for student in self.students]


def read_roster(path: Path) -> Roster:
    try:
        if (data := read_bytes(path)).startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
            raise InputError(_("this is a workbook; save the list from the spreadsheet as CSV"))
        source = decode(data)
        students, left = _students(_rows(source.text))
        if not any(student.name for student in students):
            raise InputError(_("no names were found; give one student to a line"))
    except InputError as error:
        raise in_file(error, path) from error
    skipped = _("Not taken for students: {lines}.", lines=listed((line[:60] for line in left), 20))
    return Roster(tuple(students), tuple(filter(None, (source.doubt, skipped * bool(left)))))


def _rows(text: str) -> list[_Row]:
    """By the separator that the most lines have."""

    def split(separator: str) -> list[_Row]:
        try:
            rows = list(csv.reader(io.StringIO(text.replace("\0", "")), delimiter=separator, skipinitialspace=True))
        except csv.Error as error:
            raise InputError(_("this is not a list that a spreadsheet saved: {reason}", reason=error)) from error
        return [cells for row in rows if any(cells := [one_line(cell) for cell in row])]

    readings = [split(separator) for separator in "\t;,|"]
    divided = [sum(len(row) > 1 for row in rows) for rows in readings]
    # A comma also stands inside names, so it counts only where no other separator divides half of the lines.
    return next((rows for rows, count in zip(readings, divided, strict=True) if 2 * count > len(rows)), readings[0])


def _has_letters(cell: str) -> bool:
    return any(letter.isalpha() for letter in cell)


def _heads(row: _Row) -> list[int]:
    """The columns that a row of headings gives to the name."""
    return [place for place, cell in enumerate(row) if _has_letters(cell) and _NAME_HEADING.fullmatch(cell)]


def _students(rows: list[_Row]) -> tuple[list[Student], list[str]]:
    """And the other lines that have words in them."""
    headings = [place for place, row in enumerate(rows[:30]) if _heads(row)]
    # A title may read like a heading, so of several in a row the last is the one.
    start = next((place + 1 for place in headings if place + 1 not in headings), 0)
    header = rows[start - 1] if start else []
    columns = _heads(header) or _name_columns(rows)
    variants = next((place for place, cell in enumerate(header) if cell.lower() in ("variant", "вариант")), None)
    numbered = [bool(_NUMBERING.match(next(filter(None, row)))) for row in rows]
    in_order = 2 * sum(numbered[start:]) > len(rows) - start
    names = [" ".join(row[place] for place in columns if place < len(row) and row[place]) for row in rows]
    names = [_NUMBERING.sub("", name) for name in names] if in_order else names
    first = start or (numbered.index(True) if in_order else int(_is_title(rows, names)))
    students, left = [], []
    for place, (row, name) in enumerate(zip(rows, names, strict=True)):
        is_remark = _NOT_A_NAME.match(name) and not numbered[place]
        if place >= first and name and not is_remark and (_has_letters(name) or header):
            variant = row[variants] if variants is not None and variants < len(row) else ""
            students.append(
                Student(name[:_LONGEST_NAME], int(variant) if re.fullmatch("[0-9]{1,5}", variant) else None)
            )
        elif row is not header and any(map(_has_letters, row)) and not row[0].startswith("sep="):
            left.append(" ".join(filter(None, row)))
    return students, left


def _is_title(rows: list[_Row], names: list[str]) -> bool:
    """Whether the first line has figures where no name has, or one cell where every other line has more."""
    figures, alone = [bool(re.search(r"\d", name)) for name in names], [sum(map(bool, row)) == 1 for row in rows]
    return len(rows) > 2 and any(marks[0] and not any(marks[1:]) for marks in (figures, alone))


def _name_columns(rows: list[_Row]) -> list[int]:
    """With no heading: the first column of words, and up to two after it that each hold one more part of the name."""

    def cells(column: int) -> list[str]:
        return [_NUMBERING.sub("", row[column]) for row in rows if column < len(row) and row[column]]

    def mostly(column: int, pattern: str) -> bool:
        return 2 * sum(bool(re.fullmatch(pattern, cell)) for cell in cells(column)) > len(rows)

    width, word = max(map(len, rows), default=0), r"[^\W\d]+([-'’.][^\W\d]*)*"
    first = next((n for n in range(width) if mostly(n, rf"{word}( {word})*")), None)
    if first is None:
        return [next((n for n in range(width) if any(map(_has_letters, cells(n)))), 0)]
    columns = [first]
    while len(columns) < 3 and mostly(columns[-1], word) and mostly(columns[-1] + 1, rf"{word}( {word})?"):
        columns.append(columns[-1] + 1)
    return columns
