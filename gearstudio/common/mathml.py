"""Formulas as MathML. Names go in as escaped text, so nothing a user types is read as markup."""

import re
from fractions import Fraction
from functools import lru_cache
from xml.etree import ElementTree

from gearstudio.common.notation import decimal_text, local

_TAGS = re.compile("<[^>]*>")


def _leaf(tag: str, content: str, attributes: str = "") -> str:
    escaped = content.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return f"<{tag}{attributes}>{escaped}</{tag}>"


def text(content: str) -> str:
    return _leaf("mtext", content)


def digits(content: object) -> str:
    return _leaf("mn", str(content))


def operator(sign: str) -> str:
    return _leaf("mo", sign, ' form="infix"')


EQUALS, ABOUT, PLUS, MINUS, TIMES = map(operator, "=≈+−·")
COMMA = text(",\u00a0\u00a0")
NEGATIVE = '<mo form="prefix" lspace="0" rspace="0">−</mo>'


def row(*parts: str) -> str:
    return f"<mrow>{''.join(parts)}</mrow>"


@lru_cache(maxsize=1024)
def symbol(letter: str, below: str = "", above: str = "") -> str:
    base = _leaf("mi", letter)
    if above and not below:
        return f"<msup>{base}{text(above)}</msup>"
    if above:
        return f"<msubsup>{base}{text(below)}{text(above)}</msubsup>"
    return f"<msub>{base}{text(below)}</msub>" if below else base


def over(top: str, bottom: str) -> str:
    return f"<mfrac>{row(top)}{row(bottom)}</mfrac>"


def power(base: str, exponent: str) -> str:
    return f"<msup>{row(base)}{row(exponent)}</msup>"


def root(inside: str) -> str:
    return f"<msqrt>{row(inside)}</msqrt>"


def size_of(inside: str) -> str:
    return row('<mo stretchy="true">|</mo>', inside, '<mo stretchy="true">|</mo>')


def bracket(inside: str) -> str:
    return row('<mo stretchy="true">(</mo>', inside, '<mo stretchy="true">)</mo>')


def exact(value: Fraction, decimal: bool = False) -> str:
    """A rational number; with `decimal`, as a decimal if one holds it exactly."""
    if value.denominator == 1 and value.numerator >= 0:  # as every tooth number is
        return digits(value.numerator)
    size = abs(value)
    short = decimal_text(size) if decimal or size.denominator == 1 else None
    body = digits(local(short)) if short else over(digits(size.numerator), digits(size.denominator))
    return row(NEGATIVE, body) if value < 0 else body


def document(fragment: str) -> ElementTree.Element:
    return ElementTree.fromstring(f'<math display="block">{row(fragment)}</math>')


def runs(fragment: str) -> list[tuple[str, str]]:
    """The formula on one line, as pieces of text, each with "" or with "_" or "^" for a script."""

    def grouped(node: ElementTree.Element) -> list[tuple[str, str]]:
        inside = walk(node)
        compound = any(sign in "".join(text for text, _script in inside)[1:] for sign in "+−·/ ")
        return [("(", ""), *inside, (")", "")] if compound else inside

    def walk(node: ElementTree.Element) -> list[tuple[str, str]]:
        if node.tag == "mfrac":
            return [*grouped(node[0]), ("/", ""), *grouped(node[1])]
        if node.tag == "msup":
            return [*grouped(node[0]), ("".join(text for text, _script in grouped(node[1])), "^")]
        if node.tag in ("msub", "msubsup"):
            return walk(node[0]) + [(part.text or "", mark) for mark, part in zip("_^", node[1:], strict=False)]
        if node.tag == "msqrt":
            return [("√", ""), *grouped(node[0])]
        if node.tag == "mspace":
            return [("·", "")]
        if node.get("form") == "infix" and node.text != "·":
            return [(f" {node.text} ", "")]
        return [(node.text, "")] if node.text else [run for child in node for run in walk(child)]

    return walk(document(fragment))


@lru_cache(maxsize=256)
def skeleton(fragment: str) -> str:
    """Alike for two fragments that read alike, and much quicker to make than `plain`."""
    return _TAGS.sub("", fragment.replace("</mrow><mrow>", "/").replace(THIN, "·"))


def plain(fragment: str) -> str:
    """The formula as text, for copying and for screen readers."""
    return "".join(script + text for text, script in runs(fragment)).strip()


THIN = '<mspace width="0.1em"/>'
"""Stands between letters that are multiplied."""


def pair_index(first: str, second: str) -> str:
    """The subscript of a ratio: 1H, or motor,B1 when the names would run together."""
    return first + second if len(first) == len(second) == 1 else f"{first},{second}"
