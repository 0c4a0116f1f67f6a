"""The angular picture: the pole, a ray for each link, the segments that they cut, and what those measure."""

import math
from collections.abc import Mapping

from gearstudio.common.habits import habits
from gearstudio.common.language import _
from gearstudio.common.mathml import pair_index
from gearstudio.common.notation import number
from gearstudio.common.records import record
from gearstudio.drawing.kit import text
from gearstudio.drawing.kit.chart import round_factor
from gearstudio.drawing.kit.labels import Memory, spread
from gearstudio.drawing.kit.primitives import (
    LABEL_SIZE,
    SMALL_SIZE,
    Circle,
    Label,
    Line,
    Primitive,
    Role,
    arrow,
    centred,
)
from gearstudio.drawing.kit.text import Span, Spans
from gearstudio.scheme.letters import pole_letters
from gearstudio.scheme.model import Case, Scheme
from gearstudio.scheme.structure import structure
from gearstudio.study.readings import MEASURED_DIGITS, Segment, measured_ratio

SHORTEST_SEGMENT = 10.0
"""In mm of paper. A shorter one cannot be measured well, and is shown again magnified."""
FLATTEST = 5.0
"""The slope beyond which a ray lies too flat to reach the line, and its segment is shown reduced."""
ABOVE, UNDER_POLE, LINE = 19.0, 13.0, 7.5
"""In sheet units: room for the names of the segments, for that of the pole, and for a line of readings."""
_LEAST_DISTANCE, _GAUGE, _FAR_RAY = 3.0, 40.0, 30.0


def speed_symbol(scheme: Scheme, link: str) -> Spans:
    return text.indexed(structure(scheme).letter(link), link)


def segment_symbol(scheme: Scheme, link: str) -> Spans:
    """The length that stands for a speed."""
    return Span("⟨"), *speed_symbol(scheme, link), Span("⟩")


def millimetres(length: float, digits: int = 0) -> str:
    return _("{value} mm", value=number(length, digits or 3 + (abs(length) >= 100)))


def readings(
    scheme: Scheme, case: Case, lengths: Mapping[str, float], ratio: float, by_ruler: bool = False
) -> list[Spans]:
    """The two segments, in mm of paper, and their quotient."""
    links = case.input or "", case.output or ""
    first, second = (segment_symbol(scheme, link) for link in links)
    sizes = [millimetres(lengths[link], 6 if by_ruler else 0) for link in links]
    digits = MEASURED_DIGITS if by_ruler else 5
    symbol = text.indexed(habits().ratio, pair_index(*links))
    return [
        (*first, Span(f" = {sizes[0]};  "), *second, Span(f" = {sizes[1]}")),
        (*symbol, Span(" = "), *first, Span(" / "), *second, Span(f" = {number(ratio, digits)}")),
    ]


@record
class AngularView:
    scheme: Scheme
    left: float
    right: float
    level: float
    """The height of the line that the rays cut."""
    deepest: float
    """The longest pole distance that there is room for."""
    far: frozenset[str]
    gauges: int
    """How many segments there is room to show again, magnified or reduced."""
    mm: float
    beside: complex | None = None
    """The middle of the first line of readings, if they are not under the picture."""

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2

    def span(self, slopes: Mapping[str, float]) -> tuple[float, float]:
        near = [0.0, *(slope for link, slope in slopes.items() if link not in self.far)]
        return min(near), max(near)

    def centred_pole(self, distance: float, slopes: Mapping[str, float]) -> complex:
        return self.pole_between(distance, *self.span(slopes))

    def pole_between(self, distance: float, least: float, most: float) -> complex:
        """With the rays of these two slopes equally far from the middle."""
        return complex(self.middle - (least + most) / 2 * distance, self.level - distance)

    def pole_near(self, wanted: complex, slopes: Mapping[str, float]) -> complex:
        """The nearest pole that keeps every segment in the view."""
        (least, most), left, right = self.span(slopes), self.left + 2, self.right - 2
        distance = min(max(self.level - wanted.imag, min(_LEAST_DISTANCE, self.deepest)), self.deepest)
        distance = min(distance, (right - left) / (most - least)) if most > least else distance
        return complex(min(max(wanted.real, left - least * distance), right - most * distance), self.level - distance)

    def lengths(self, slopes: Mapping[str, float], pole: complex) -> dict[str, float]:
        """Of the segments, in mm of paper."""
        return {link: slope * (self.level - pole.imag) * self.mm for link, slope in slopes.items()}

    def rays(self, slopes: Mapping[str, float], pole: complex, memory: Memory) -> list[Primitive]:
        foot, distance = complex(pole.real, self.level), self.level - pole.imag
        cuts = sorted((pole.real + s * distance, link) for link, s in slopes.items() if s and link not in self.far)
        xs = [x for x, _link in cuts] + [pole.real]
        drawn: list[Primitive] = [
            Line((complex(min(xs) - 7, self.level), complex(max(xs) + 7, self.level)), Role.STATION),
            Line((pole, foot), Role.STATION),
        ]
        drawn += [Line((pole, complex(x, self.level)), Role.RAY, link) for x, link in cuts]
        drawn += [Circle(complex(x, self.level), 0.85, Role.POINT, link) for x, link in cuts]
        tips = {link: self._far_tip(slopes[link], pole) for link in self._far_among(slopes)}
        drawn += [part for link, tip in tips.items() for part in arrow(pole, tip, Role.RAY, link)]
        drawn += [Circle(pole, 0.85, Role.POINT), Circle(foot, 0.6, Role.POINT), *self._names(cuts)]
        placer, letters = memory.placer(drawn), pole_letters(self.scheme)
        for label in (label for label in drawn if label.role is Role.NAME):
            placer.keep_clear(label)
        placer.place(text.italic(letters["pole"]), [pole - 1.2j], -1j)
        placer.place(text.italic(letters["foot"]), [foot], (1 - 1j) / 1.414)
        for link, tip in tips.items():
            placer.place(speed_symbol(self.scheme, link), [tip], math.copysign(1, slopes[link]), link)
        return drawn + placer.placed

    def _far_among(self, slopes: Mapping[str, float]) -> list[str]:
        """A link that is far at one setting of a variator may stand at another."""
        return sorted(link for link in self.far if slopes.get(link))

    def _far_tip(self, slope: float, pole: complex) -> complex:
        room = (self.right - pole.real if slope > 0 else pole.real - self.left) - 10
        return pole + complex(slope, 1) / abs(complex(slope, 1)) * max(8.0, min(_FAR_RAY, room))

    def _names(self, cuts: list[tuple[float, str]]) -> list[Primitive]:
        names = [speed_symbol(self.scheme, link) for _x, link in cuts]
        widths = [text.width(name, LABEL_SIZE) + 1.6 for name in names]
        places = spread([x for x, _link in cuts], widths, (self.left, self.right))
        shift = max((abs(place - x) for place, (x, _link) in zip(places, cuts, strict=True)), default=0.0)
        rise = 3.4 if shift < 2.5 else min(14.0, 6.5 + 0.2 * shift)
        drawn: list[Primitive] = []
        for name, place, (x, link) in zip(names, places, cuts, strict=True):
            drawn.append(centred(name, complex(place, self.level + rise), link=link))
            if shift >= 2.5:
                drawn.append(Line((complex(x, self.level), complex(place, self.level + rise - 2.2)), Role.LEADER, link))
        return drawn

    def _shown_again(self, case: Case, lengths: Mapping[str, float]) -> list[str]:
        """The links whose segments are too short or too long to measure in the picture."""
        short = [
            link for link in (case.input, case.output) if 0 < abs(lengths.get(link or "", 0)) < SHORTEST_SEGMENT - 1e-6
        ]
        again = sorted(map(str, short), key=lambda link: abs(lengths[link])) + self._far_among(lengths)
        again.sort(key=lambda link: link not in (case.input, case.output))
        return list(dict.fromkeys(again))[: self.gauges]

    def segments(self, case: Case, lengths: Mapping[str, float]) -> dict[str, Segment]:
        again, gauge = self._shown_again(case, lengths), max(_GAUGE * self.mm, 2.5 * SHORTEST_SEGMENT)
        return {
            link: Segment(length, round_factor(gauge / abs(length)) if link in again else 1.0)
            for link, length in lengths.items()
        }

    def measures(
        self, case: Case, lengths: Mapping[str, float], ratio: float | None, by_ruler: bool = False
    ) -> list[Primitive]:
        """Under the picture or beside it: each segment that is shown again, and then the ratio."""
        segments = self.segments(case, lengths)
        under, drawn = complex(self.middle, self.level - self.deepest - UNDER_POLE - 3), list[Primitive]()
        top = under if self.beside is None else self.beside
        for row, link in enumerate(self._shown_again(case, lengths)):
            drawn += self._gauge(link, segments[link], top - 1j * LINE * row, by_ruler)
        if by_ruler:
            lengths = {link: segment.measured for link, segment in segments.items()}
            ratio = ratio and measured_ratio(segments, (case.input, case.output))
        lines = readings(self.scheme, case, lengths, ratio, by_ruler) if ratio else []
        for row, spans in enumerate(lines, self.gauges):
            drawn.append(centred(spans, top - 1j * LINE * row, SMALL_SIZE, Role.CAPTION))
        return drawn

    def _gauge(self, link: str, segment: Segment, middle: complex, by_ruler: bool) -> list[Primitive]:
        length, factor = segment.length, segment.factor
        sign = f" × {number(factor)}" if factor >= 1 else f" : {number(1 / factor)}"
        spans = (
            *segment_symbol(self.scheme, link),
            Span(f"{sign} = {millimetres(segment.reading if by_ruler else length * factor)}"),
        )
        bar = abs(length) * factor / self.mm
        start = middle - (bar + 3 + text.width(spans, SMALL_SIZE)) / 2 + 1.6j
        return [
            Line((start, start + bar), Role.VECTOR, link, tag="gauge"),
            *(Line((end - 1.4j, end + 1.4j), Role.STATION, link) for end in (start, start + bar)),
            Label(spans, start + bar + 3 - 1.6j, SMALL_SIZE, Role.NAME, link),
        ]
