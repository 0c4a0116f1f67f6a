"""From a file to TOML data."""

import re
import tomllib
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Any

from gearstudio.common.errors import InputError
from gearstudio.common.files import reason
from gearstudio.common.language import _

MAX_BYTES = 1_000_000
MAX_NESTING = 16

# The closing quotes are optional so that an unclosed string is passed once, not tried again at every later quote.
STRING_OR_COMMENT = re.compile(
    r'"""(?:\\.|(?!""")[^\\])*+"{0,5}|\'\'\'(?:(?!\'\'\').)*+\'{0,5}|"(?:\\[^\n]|[^"\\\n])*+"?|\'[^\'\n]*+\'?|#[^\n]*+',
    re.DOTALL,
)


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as stream:
            data = stream.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(_("cannot be read: {reason}", reason=reason(error))) from error
    if len(data) > MAX_BYTES:
        raise InputError(_("the file is larger than the limit of 1 MB"))
    return data


def parse_toml(text: str) -> dict[str, Any]:
    """The file's data, with decimals kept exact."""
    _refuse_deep_nesting(text)
    try:
        return tomllib.loads(text, parse_float=Decimal)
    except tomllib.TOMLDecodeError as error:
        raise _syntax_error(text, str(error)) from error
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


def _syntax_error(text: str, complaint: str) -> InputError:
    lines = text.rstrip("\n").split("\n")
    place = re.search(r"at line (\d+)", complaint)
    row = min(int(place[1]), len(lines)) if place else len(lines)
    line = lines[row - 1].strip(" \t")
    bare = STRING_OR_COMMENT.sub('""', line)
    if re.search("twice|overwrite|Duplicate|redefine|mutate", complaint):
        hint = _("This key or table is given twice.")
    elif re.search("[“”„«»‘’]", bare):
        hint = _('Use straight quotes: "…".')
    elif re.search(r"[^\S \t]|[\u200b\ufeff]", bare):
        hint = _("The line holds an invisible character, such as a no-break space.")
    elif re.search(r"=\s*[-+]?\d+,\d", bare):
        hint = _("In the file, write a decimal point: 2.5.")
    elif re.search(r"[^\W\x00-\x7f]", bare):
        hint = _('A name with letters other than Latin needs quotes: "водило".')
    elif re.search(r"=\s*(?!true|false)[A-Za-z]", bare):
        hint = _('Names and text need quotes: "H".')
    else:
        hint = _("Look for a missing quote, comma, bracket or equals sign, here or just above.")
    shown = "".join(letter if letter.isprintable() else " " for letter in line[:70])
    return InputError(_("“{line}” is not valid TOML. {hint}", line=shown, hint=hint), _("line {row}", row=row))
