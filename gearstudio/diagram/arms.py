"""Leaving out the mirror image of a carrier's arm, on the side where it would hold no pin."""

from dataclasses import replace

from gearstudio.diagram.parts import Part, Sign, Stroke, Symbol

IDLE_ARM = "idle"
"""The name of the symbol that marks where such an arm ends. Its `size` is the radius of the carrier's hollow shaft."""
_CLOSE = 1e-4


def without_idle_arms(parts: list[Part]) -> list[Part]:
    """Each is cut back to where something else joins it. A hollow shaft stays whole, and ends in a short flange."""
    marks = [part for part in parts if isinstance(part, Symbol) and part.sign is Sign.RIM and part.name == IDLE_ARM]
    parts = [part for part in parts if isinstance(part, Stroke) or part.name != IDLE_ARM or part.sign is not Sign.RIM]
    for mark in marks:
        _cut_back(parts, mark)
    return parts


def _cut_back(parts: list[Part], mark: Symbol) -> None:
    end = mark.place(mark.joins[0])
    while stroke := _only_stroke_at(parts, mark.link, end):
        others, height = [part for part in parts if part is not stroke], end.imag - mark.at.imag
        far = max(stroke.start, stroke.end, key=lambda point: abs(point - end))
        joined = [point for point in _points(others, mark.link) if _lies_on(stroke, point)]
        stop = min(joined, key=lambda point: abs(point - end), default=far)
        whole = abs(stop - far) < _CLOSE
        is_shaft = abs((far - end).imag) < _CLOSE and abs(height) < mark.size + _CLOSE
        bared = [] if not whole or _strokes_at(others, mark.link, far) else _symbols_at(others, far)
        if is_shaft or any(symbol.sign is not Sign.GROUND or len(symbol.joins) < 2 for symbol in bared):
            if abs(height) > _CLOSE:
                parts.append(Symbol(Sign.RIM, mark.link, complex(end.real, mark.at.imag), (1j * height,)))
            return
        parts[:] = others if whole else [*others, replace(stroke, start=far, end=stop)]
        for wall in bared:
            kept = tuple(point for point in wall.joins if abs(wall.place(point) - far) > _CLOSE)
            parts[parts.index(wall)] = replace(wall, joins=kept)
        end = stop


def _strokes_at(parts: list[Part], link: str, point: complex) -> list[Stroke]:
    return [part for part in parts if isinstance(part, Stroke) and part.link == link and _lies_on(part, point)]


def _symbols_at(parts: list[Part], point: complex) -> list[Symbol]:
    symbols = (part for part in parts if isinstance(part, Symbol))
    return [s for s in symbols if any(abs(s.place(own) - point) < _CLOSE for own in (*s.joins, *s.meets))]


def _lies_on(stroke: Stroke, point: complex) -> bool:
    run = stroke.end - stroke.start
    local = (point - stroke.start) * abs(run) / run
    return abs(local.imag) < _CLOSE and -_CLOSE < local.real < abs(run) + _CLOSE


def _seats(parts: list[Part], link: str) -> list[complex]:
    """Where symbols sit on a link."""
    symbols = (part for part in parts if isinstance(part, Symbol) and link in (part.link, part.other))
    return [symbol.place(point) for symbol in symbols for point in (*symbol.joins, *symbol.meets)]


def _points(parts: list[Part], link: str) -> list[complex]:
    strokes = (part for part in parts if isinstance(part, Stroke) and part.link == link)
    return _seats(parts, link) + [end for stroke in strokes for end in (stroke.start, stroke.end)]


def _only_stroke_at(parts: list[Part], link: str, point: complex) -> Stroke | None:
    """The one that ends here, if nothing else of its link does or passes."""
    there = _strokes_at(parts, link, point)
    if len(there) != 1 or any(abs(seat - point) < _CLOSE for seat in _seats(parts, link)):
        return None
    return there[0] if min(abs(there[0].start - point), abs(there[0].end - point)) < _CLOSE else None
