"""Mending TOML that was typed by hand or passed through a word processor, where its meaning is plain."""

import re

# The closing quotes are optional so that an unclosed string is passed once, not tried again at every later quote.
STRING_OR_COMMENT = re.compile(
    r'"""(?:\\.|(?!""")[^\\])*+"{0,5}|\'\'\'(?:(?!\'\'\').)*+\'{0,5}|"(?:\\[^\n]|[^"\\\n])*+"?|\'[^\'\n]*+\'?|#[^\n]*+',
    re.DOTALL,
)
_ODD_SPACE = re.compile(r"[^\S \t\n]")
_INVISIBLE = re.compile("[\u200b-\u200f\u2060\ufeff\u00ad]")
_ENDS = r"(?=[^\S\n]*+(?:[,\]}=.#]|$))"
_TYPOGRAPHIC = re.compile(
    rf"""[“”„«]([^\n"]{{0,500}}?)[“”»"]{_ENDS}|"([^\n"]{{0,500}}?)[“”»]{_ENDS}|[‘’‚]([^\n]{{0,500}}?)[‘’']{_ENDS}""",
    re.MULTILINE,
)
_STRAIGHT = re.compile(rf'"(?:\\[^\n]|[^"\\\n])*+"(?:{_ENDS}|")', re.MULTILINE)
_KEY = re.compile(r"""[^\s\[\]{}=,.#"'“”„«»‘’][^\s\[\]{}=,.#"“”„«»]*+""")
_VALUE = re.compile(r"""[^\s\[\]{}=,#"'“”„«»‘’][^\s\[\]{}=,#"“”„«»]*+""")
_GOOD_KEY = re.compile(r"[A-Za-z0-9_-]+")
_GOOD_VALUE = re.compile(r"true|false|[-+]?(?:[0-9][0-9_]*(?:\.[0-9_]+)?(?:[eE][-+]?[0-9]+)?|inf|nan)")


def mended(text: str) -> str:
    """With straight quotes, ordinary spaces, and quotes round bare names. Strings, comments and line numbers stay."""
    pieces, place = [], 0
    opened: list[str] = []
    """The lists and inline tables that this place is inside."""
    in_value = False
    while place < len(text):
        piece, end = _token(text, place, in_value)
        pieces.append(piece)
        if piece == "{" or (piece == "[" and in_value):
            opened.append(piece)
            in_value = piece == "["
        elif piece in ("]", "}") and opened:
            opened.pop()
            in_value = True
        elif piece == "=":
            in_value = True
        elif (piece == "," and opened[-1:] == ["{"]) or (piece == "\n" and not opened):
            in_value = False
        place = end
    return "".join(pieces)


def _token(text: str, place: int, in_value: bool) -> tuple[str, int]:
    """What to write for the token that starts here, and where the next one starts."""
    if _INVISIBLE.match(text, place):
        return "", place + 1
    if _ODD_SPACE.match(text, place):
        return " ", place + 1
    if not _STRAIGHT.match(text, place) and (found := _TYPOGRAPHIC.match(text, place)):
        return _quoted(found[found.lastindex or 0]), found.end()
    if found := STRING_OR_COMMENT.match(text, place):
        return found[0], found.end()
    if found := (_VALUE if in_value else _KEY).match(text, place):
        word = _INVISIBLE.sub("", found[0])
        return word if (_GOOD_VALUE if in_value else _GOOD_KEY).fullmatch(word) else _quoted(word), found.end()
    return text[place], place + 1


def _quoted(words: str) -> str:
    return '"' + words.replace("\\", "\\\\").replace('"', '\\"') + '"'
