"""From a file to TOML data."""

import hashlib
import re
import tomllib
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Any

from gearstudio.common.errors import InputError
from gearstudio.common.files import reason
from gearstudio.common.language import _
from gearstudio.scheme.typed import STRING_OR_COMMENT, mended

MAX_BYTES = 1_000_000
MAX_NESTING = 16


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as stream:
            data = stream.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(_("cannot be read: {reason}", reason=reason(error))) from error
    if len(data) > MAX_BYTES:
        raise InputError(_("the file is larger than the limit of 1 MB"))
    return data


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def digest_of(path: Path) -> str | None:
    """Of what the file holds now; None if it cannot be read. Times of change are too coarse, and clocks differ."""
    try:
        with path.open("rb") as stream:
            return digest(stream.read(MAX_BYTES + 1))
    except OSError:
        return None


def parse_toml(text: str) -> tuple[dict[str, Any], str]:
    """The file's data, with decimals kept exact; and its text, mended if it was not valid TOML."""
    try:
        return _parsed(text), text
    except tomllib.TOMLDecodeError:
        better = mended(text)
    try:
        return _parsed(better), better
    except tomllib.TOMLDecodeError as error:
        raise _syntax_error(text, better, str(error)) from error


def _parsed(text: str) -> dict[str, Any]:
    _refuse_deep_nesting(text)
    try:
        return tomllib.loads(text, parse_float=Decimal)
    except tomllib.TOMLDecodeError:
        raise
    except (ValueError, InvalidOperation) as error:
        raise InputError(_("the file holds a number that is too long")) from error


def _refuse_deep_nesting(text: str) -> None:
    """The TOML parser is recursive in brackets and quadratic in dotted keys, so count both first."""
    depth = dots = 0
    for sign in re.findall(r"[\[\]{}.,=\n]", STRING_OR_COMMENT.sub("", text)):
        depth += (sign in "[{") - (sign in "]}")
        dots = dots + 1 if sign == "." else 0
        if max(depth, dots) > MAX_NESTING:
            raise InputError(_("tables or lists are nested more than {limit} deep", limit=MAX_NESTING))


def _syntax_error(text: str, better: str, complaint: str) -> InputError:
    """The line is shown as it was typed, and the hint is about what mending has left."""
    lines = text.rstrip("\n").split("\n")
    place = re.search(r"at line (\d+)", complaint)
    row = min(int(place[1]), len(lines)) if place else len(lines)
    line = "".join(letter if letter.isprintable() else " " for letter in lines[row - 1].strip()[:300])
    if re.search("twice|overwrite|Duplicate|redefine|mutate", complaint):
        hint = _("This key or table is given twice.")
    else:
        hint = _hint(line, STRING_OR_COMMENT.sub('""', better.split("\n")[row - 1][:300]))
    return InputError(_("“{line}” is not valid TOML. {hint}", line=line[:70], hint=hint), _("line {row}", row=row))


def _hint(line: str, bare: str) -> str:
    """`bare` is the mended line with its strings emptied."""
    if sign := re.search("[“”„«»‘’]", bare):
        return _('The quotation mark {sign} has no partner. Use straight quotes: "…".', sign=sign[0])
    if found := re.search(r"=\s*([-+]?\d+),(\d+)\s*(?:[,}]|$)", bare):
        return _("In the file, write a decimal point: {right}.", right=f"{found[1]}.{found[2]}")
    if found := re.search(r"=\s*([-+]?\d{1,3}(?: \d{3})+)\b", bare):
        return _("Write the number without spaces: {right}.", right=found[1].replace(" ", ""))
    if found := re.search(r'=\s*([-+]?[\d.]+) +""', bare):
        return _("Write the number alone, without its unit: {right}.", right=found[1])
    if found := re.search(r"""[{,.\s](\w+)(?:"|”) *=""", line):
        return _("Type a double prime as two apostrophes: {right}.", right=f"\"{found[1]}''\"")
    if found := re.fullmatch(r"""([\w.]+ *=) *([^"'\[{#=][^"#=]*?) *(?:#.*)?""", line):
        return _("Text with spaces needs quotes: {right}.", right=f'{found[1]} "{found[2]}"')
    if found := re.fullmatch(r"""\[(\w+)\.([^"'\]]* [^"\]]*)\]""", line):
        return _("Text with spaces needs quotes: {right}.", right=f'[{found[1]}."{found[2]}"]')
    return _("Look for a missing quote, comma, bracket or equals sign, here or just above.")
