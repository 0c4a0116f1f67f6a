"""Numbers of teeth, as they are typed on a wheel or pasted from an assignment."""

import re
from collections.abc import Container
from dataclasses import replace
from typing import Any

from gearstudio.common.errors import InputError
from gearstudio.common.language import _
from gearstudio.common.notation import listed, one_line
from gearstudio.scheme.coaxiality import MAX_TEETH
from gearstudio.scheme.primes import plain_primes
from gearstudio.sketch.marks import Sketch
from gearstudio.sketch.understanding import understand

_INDICES = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789", "_{}()")
_CHAIN = re.compile(r"((?:[^\s=;,]+\s*=\s*)+)([^\s=;,]+)")
_MOST_TEXT, _LONGEST_NAME = 5000, 60


def _count(text: str) -> str:
    text = text.strip().rstrip(".")
    if text not in ("", "?") and not (
        text.isascii() and text.isdigit() and len(text) < 6 and 1 <= int(text) <= MAX_TEETH
    ):
        cause = _(
            "“{text}” is no number of teeth: type a whole number from 1 to {limit}, or “?” if it is unknown",
            text=one_line(text)[:20],
            limit=MAX_TEETH,
        )
        raise InputError(cause)
    return text.lstrip("0")


def _name(text: str) -> str:
    return plain_primes(text.strip()).translate(_INDICES)


def _set(sketch: Sketch, wheel: int, **changes: Any) -> Sketch:
    return (*sketch[:wheel], replace(sketch[wheel], **changes), *sketch[wheel + 1 :])


def with_typed(sketch: Sketch, wheel: int, text: str) -> Sketch:
    """A number or "?"; or "z3=20", which also gives the wheel the number that it has in the assignment."""
    if text.count("=") > 1 or ("=" not in text and len(text.split()) > 1):
        return with_pasted(sketch, text)
    name, _sign, count = text.rpartition("=")
    if name := _name(name)[:_LONGEST_NAME]:
        name = name[1:] if name[0] in "zZ" and name[1:] else name
        freed = tuple(replace(mark, name="") if mark.name == name and mark.sign != "line" else mark for mark in sketch)
        sketch = _set(freed, wheel, name=one_line(name))
    return _set(sketch, wheel, teeth=_count(count))


def with_pasted(sketch: Sketch, text: str) -> Sketch:
    """A line such as "z1=18; z2=z3=27; z2'=?", or bare numbers in the order of the wheels."""
    text, wheels = text[:_MOST_TEXT], understand(sketch).wheels
    if "=" not in text:
        counts = [word for word in re.split(r"[\s;,]+", text) if word]
        if len(counts) != len(wheels):
            raise InputError(
                _("numbers pasted: {given}; wheels in the sketch: {count}", given=len(counts), count=len(wheels))
            )
        given = dict(zip(wheels, counts, strict=True))
    else:
        by_name = {_name(name): wheel for wheel, name in wheels.items()}
        named = _named_counts(text, by_name)
        if _numbers_every_wheel(named, sketch, wheels):
            by_name = {str(number): wheel for number, wheel in enumerate(wheels, 1)}
            for name, wheel in by_name.items():
                sketch = _set(sketch, wheel, name=name)
        if strange := [name for name in named if name not in by_name]:
            cause = _(
                "the sketch has no wheel {gear}; its wheels are {gears}",
                gear=one_line(strange[0])[:20],
                gears=listed(wheels.values()),
            )
            raise InputError(cause)
        given = {by_name[name]: count for name, count in named.items()}
    if not given:
        raise InputError(_("no numbers of teeth were found; write them as z1=18; z2=27"))
    for wheel, count in given.items():
        sketch = _set(sketch, wheel, teeth=_count(count))
    return sketch


def _named_counts(text: str, known: Container[str]) -> dict[str, str]:
    """By the wheel's name. The module, a speed and the like are passed over."""
    return {
        written if written in known else written[1:]: count
        for names, count in _CHAIN.findall(text)
        for written in filter(None, map(_name, names.split("=")))
        if written[0] in "zZ" or written in known
    }


def _numbers_every_wheel(named: dict[str, str], sketch: Sketch, wheels: dict[int, str]) -> bool:
    """Whether the assignment counts 1, 2, 3 where the sketch, with no name of the user's, has 1, 2, 2′."""
    in_a_row = {str(number) for number in range(1, len(wheels) + 1)}
    return set(named) == in_a_row != set(wheels.values()) and not any(sketch[wheel].name for wheel in wheels)
