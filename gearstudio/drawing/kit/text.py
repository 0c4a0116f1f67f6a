"""Text with subscripts, measured in the bundled font. Arial has the same widths, so an SVG keeps its layout."""

import json
import re
from functools import cache, lru_cache
from typing import NamedTuple

from gearstudio.common import mathml
from gearstudio.common.habits import habits
from gearstudio.common.resources import RESOURCES

FONT, DRAFTING_FONT = "Liberation Sans", "osifont"
SCRIPT_SIZE = 0.72
SUBSCRIPT_DROP = 0.2
ASCENT, DESCENT = 0.76, 0.2
_UNKNOWN_WIDTH = 1.05
_BRACKETS = {"⟨": 0.39, "⟩": 0.39}
"""From the spare font, since the main one has none."""


class Span(NamedTuple):
    text: str
    italic: bool = False
    subscript: bool = False

    @property
    def size(self) -> float:
        return SCRIPT_SIZE if self.subscript else 1.0


Spans = tuple[Span, ...]


def upright(text: str) -> Spans:
    return (Span(text),)


def italic(text: str) -> Spans:
    return (Span(text, italic=True),)


def indexed(letter: str, index: str) -> Spans:
    return Span(letter, italic=True), Span(index, subscript=True)


def inline(formula: str) -> Spans:
    """A MathML formula on one line."""
    return tuple(Span(text, text.isalpha() and not script, bool(script)) for text, script in mathml.runs(formula))


@cache
def _widths(style: str) -> dict[str, float]:
    table = json.loads((RESOURCES / "fonts" / "widths.json").read_text(encoding="utf-8"))[style]
    own = {letter: width / 1000 for letter, width in zip(table["letters"], table["widths"], strict=True)}
    own["\N{NO-BREAK SPACE}"] = own[" "]
    return (_widths("regular") if style == "drafting" else _BRACKETS) | own


def span_width(span: Span) -> float:
    """At a type size of 1."""
    return _span_width(span, habits().drafting)


@lru_cache(maxsize=4096)
def _span_width(span: Span, drafting: bool) -> float:
    widths = _widths("drafting" if drafting else "italic" if span.italic else "regular")
    return span.size * sum(widths.get(letter, _UNKNOWN_WIDTH) for letter in span.text)


def width(spans: Spans, size: float) -> float:
    return size * _width(spans, habits().drafting)


@lru_cache(maxsize=4096)
def _width(spans: Spans, drafting: bool) -> float:
    return sum(_span_width(span, drafting) for span in spans)


def wrap(text: str, size: float, room: float) -> list[str]:
    """Break at spaces into lines that fit."""
    lines = [""]
    for word in re.findall(r"[\S\u00a0]+", text):
        longer = f"{lines[-1]} {word}".lstrip()
        if lines[-1] and width(upright(longer), size) > room:
            lines.append(word)
        else:
            lines[-1] = longer
    return lines
