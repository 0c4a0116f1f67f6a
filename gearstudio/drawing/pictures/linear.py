"""The linear picture: vectors and distribution lines on their stations."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from gearstudio.drawing.kit import text
from gearstudio.drawing.kit.labels import Floats, Memory
from gearstudio.drawing.kit.primitives import SMALL_SIZE, Circle, Line, Primitive, Role, arrow
from gearstudio.graphical.layout import Layout, name_parts, roman
from gearstudio.graphical.picture import Picture

SHORT_VECTOR = 3.2
"""In sheet units. A shorter one cannot show its arrow, and gets an inset."""


@dataclass(frozen=True)
class Stations:
    """Where the verticals stand on the sheet, and the sheet units to a millimetre."""

    layout: Layout
    x: Sequence[float]
    k: float

    def base(self, point: str, station: int | None = None) -> complex:
        marked = self.layout.points[point]
        return complex(self.x[marked.stations[0] if station is None else station], marked.height * self.k)

    def tip(self, point: str, picture: Picture, station: int | None = None) -> complex:
        return self.base(point, station) + picture.vectors[point] * self.k

    @cached_property
    def marks(self) -> list[Primitive]:
        """The points themselves, pitch points first so that a hinge is never hidden."""
        return [
            Circle(self.base(name, station), 1.3 if point.hinge else 0.85, Role.HINGE if point.hinge else Role.POINT)
            for name, point in sorted(self.layout.points.items(), key=lambda entry: entry[1].hinge)
            for station in point.stations
        ]


@lru_cache(maxsize=2048)
def point_spans(name: str, tip: bool = False) -> text.Spans:
    letter, index = name_parts(name)
    return text.indexed(letter + "′" * tip, index) if index else text.italic(letter + "′" * tip)


def draw_lines(stations: Stations, picture: Picture, on_trial: frozenset[tuple[str, int]]) -> list[Primitive]:
    layout, k = stations.layout, stations.k
    drawn: list[Primitive] = []
    for (link, station), line in picture.lines.items():
        heights = [layout.points[name].height for name in layout.bodies[link][station]]
        ends = tuple(stations.x[station] + k * complex(line.velocity_at(h), h) for h in (min(heights), max(heights)))
        if line.slope or line.anchor.velocity:
            drawn.append(Line(ends, Role.TRIAL if (link, station) in on_trial else Role.DISTRIBUTION, link))
    for name in picture.vectors:
        for station in layout.points[name].stations:
            drawn += arrow(stations.base(name, station), stations.tip(name, picture, station))
    return drawn


def draw_names(
    stations: Stations, picture: Picture, drawn: list[Primitive], fixed: Floats, memory: Memory
) -> list[Primitive]:
    """Letters for the points and the tips, and each line's link. `fixed` has the obstacles that never move."""
    layout = stations.layout
    spots = [(name, station) for name, point in layout.points.items() for station in point.stations]
    tips = {
        (name, station): stations.tip(name, picture, station)
        for name, station in spots
        if abs(picture.vectors.get(name, 0.0)) * stations.k >= SHORT_VECTOR
    }
    bases = [stations.base(*spot) for spot in spots]
    placer = memory.placer(drawn, fixed, [*bases, *tips.values()])
    for (name, _station), base in zip(spots, bases, strict=True):
        away = -1 if picture.vectors.get(name, 0.0) > 0 else 1
        placer.place(point_spans(name), [base], complex(away, 0.5) / 1.118)
    for (name, _station), tip in tips.items():
        placer.place(point_spans(name, tip=True), [tip], 1 if picture.vectors[name] > 0 else -1)
    for line in drawn:
        if isinstance(line, Line) and line.link and line.role in (Role.DISTRIBUTION, Role.TRIAL):
            far, near = sorted(line.points, key=lambda p: -min(abs(p.real - x) for x in stations.x))
            along = [far + (near - far) * share for share in (0.25, 0.38, 0.14, 0.62, 0.78)]
            placer.place(
                text.italic(line.link),
                along,
                1 if far.real > near.real else -1,
                line.link,
                SMALL_SIZE,
                beside_line=True,
            )
    origins = {station.view: x for station, x in zip(layout.stations, stations.x, strict=True) if station.whole}
    for number, station in enumerate(layout.stations):
        if station.pair:
            first, second = (origins[station.view] + layout.placement.centre[key] * stations.k for key in station.pair)
            spots_along = [first + (second - first) * share for share in (0.6, 0.4, 0.8)]
            placer.place(text.upright(roman(number)), spots_along, 1j, size=SMALL_SIZE, beside_line=True)
    for name, point in layout.points.items():
        centre = stations.x[point.stations[0]] + layout.placement.centre[point.axis] * stations.k
        if point.hinge and layout.stations[point.stations[0]].whole and abs(centre - stations.base(name)) > 1e-6:
            placer.place(text.italic(f"({name})"), [centre], 1, size=SMALL_SIZE)
    return placer.placed
