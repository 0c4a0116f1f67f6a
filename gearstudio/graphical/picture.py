"""Carrying out a plan. Vectors are lengths in the scheme's own millimetres, so a slope is a pure number."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from gearstudio.common.records import record
from gearstudio.graphical.layout import Layout
from gearstudio.graphical.steps import Assume, Check, Close, Hold, Join, Parallel, Read, Step, Transfer, VectorPlan
from gearstudio.scheme.model import FRAME

_ROUNDING = 1e-13
_SECOND_TRIAL = -0.5


@record
class Tip:
    height: float
    velocity: float


@record
class DistributionLine:
    anchor: Tip
    slope: float

    def velocity_at(self, height: float) -> float:
        return _sum(self.anchor.velocity, self.slope * (height - self.anchor.height))


@record
class Interpolation:
    """Two trial lengths, how far each missed, and the length that doesn't miss."""

    trials: tuple[float, float]
    misses: tuple[float, float]
    answer: float


@dataclass
class Picture:
    vectors: dict[str, float] = field(default_factory=dict)
    slopes: dict[str, float] = field(default_factory=dict)
    lines: dict[tuple[str, int], DistributionLine] = field(default_factory=dict)
    interpolations: dict[int, Interpolation] = field(default_factory=dict)
    trials: dict[int, float] = field(default_factory=dict)

    def slope(self, link: str) -> float:
        return 0.0 if link == FRAME else self.slopes[link]


def _sum(first: float, second: float) -> float:
    """A sum in which what is left of two equal and opposite lengths is zero, not rounding noise."""
    total = first + second
    return total if abs(total) > _ROUNDING * abs(first) else 0.0


def line_through(first: Tip, second: Tip) -> DistributionLine:
    """Join two vector tips of one link; the slope is its angular speed."""
    slope = _sum(second.velocity, -first.velocity) / (second.height - first.height)
    return DistributionLine(min(first, second, key=lambda tip: abs(tip.velocity)), slope)


class Draughtsman:
    """Makes the moves of a plan one by one on a picture."""

    def __init__(self, layout: Layout, steps: Sequence[Step], assumed: Sequence[float]) -> None:
        self.layout, self.steps = layout, steps
        places = (place for place, step in enumerate(steps) if isinstance(step, Assume) and not step.trial)
        self._assumed = dict(zip(places, assumed, strict=False))
        self._guesses: dict[int, float] = {}
        self.picture = Picture({point.name: 0.0 for point in layout.points.values() if point.pivot})

    def draw(self, start: int = 0, stop: int | None = None) -> Picture:
        for place in range(start, len(self.steps) if stop is None else stop):
            self.move(place)
        return self.picture

    def move(self, place: int) -> None:
        step, picture = self.steps[place], self.picture
        match step:
            case Read(link, station, point):
                picture.vectors[point] = picture.lines[link, station].velocity_at(self.layout.points[point].height)
            case Join(link, station, first, second):
                picture.lines[link, station] = line = line_through(self._tip(first), self._tip(second))
                picture.slopes[link] = self.layout.sign(link) * line.slope
            case Parallel(link, station, point):
                picture.lines[link, station] = DistributionLine(
                    self._tip(point), self.layout.sign(link) * picture.slopes[link]
                )
            case Hold(link):
                picture.slopes[link] = 0.0
            case Assume(point, link, trial):
                if trial and place not in picture.trials:
                    picture.trials[place] = self._guesses[place] = self._guess(step)
                length = picture.trials[place] if trial else self._assumed[place]
                (picture.vectors if point else picture.slopes)[point or link or ""] = length
            case Transfer(link, source, factor):
                picture.slopes[link] = factor * picture.slopes[source]
            case VectorPlan():
                picture.slopes.update(self._triangle(step))
            case Close():
                self._close(place, step)

    def compare(self, check: Check) -> tuple[float, float]:
        """The two values that a check sets side by side."""
        picture = self.picture
        if isinstance(check, Read):
            line = picture.lines[check.link, check.station]
            return line.velocity_at(self.layout.points[check.point].height), picture.vectors[check.point]
        if isinstance(check, Transfer):
            return check.factor * picture.slopes[check.source], picture.slopes[check.link]
        return self._triangle(check)[check.links[0]], picture.slopes[check.links[0]]

    def miss(self, check: Check) -> float:
        found, known = self.compare(check)
        return found - known

    def _tip(self, point: str) -> Tip:
        return Tip(self.layout.points[point].height, self.picture.vectors[point])

    def _guess(self, step: Assume) -> float:
        """Of a size with the last line drawn, so that the trial is neither lost nor huge beside the rest."""
        slope = next((abs(slope) for slope in reversed(self.picture.slopes.values()) if slope), 1.0)
        return 0.37 * slope * (self.layout.size / 4 if step.point else 1.0)

    def _close(self, place: int, step: Close) -> None:
        trials = self.picture.trials
        first, first_miss = trials[step.trial], self.miss(step.check)
        second = trials[step.trial] = first * _SECOND_TRIAL or self._guesses[step.trial]
        self.draw(step.trial, place)
        second_miss = self.miss(step.check)
        correction = -first_miss * (second - first) / (second_miss - first_miss)
        answer = trials[step.trial] = first + correction if abs(first + correction) > 1e-11 * abs(first) else 0.0
        self.draw(step.trial, place)
        self.picture.interpolations[place] = Interpolation((first, second), (first_miss, second_miss), answer)

    def _triangle(self, step: VectorPlan) -> dict[str, float]:
        """Lay off the vectors that are known, and draw the mesh's line through their tip to cut off the others."""
        crossing, slope = step.crossings[0], self.picture.slope
        (first, second, holder), share = crossing.links, crossing.contact.shares[0]
        if len(step.crossings) == 2:
            # The lines through the tips of the two mates' vectors meet at the tip of the planet's.
            tips = [each.contact.shares[0] * slope(each.links[0]) for each in step.crossings]
            leans = [each.contact.shares[0] * each.lean for each in step.crossings]
            spin = _sum(tips[0], -tips[1]) / (leans[0] - leans[1])
            return {second: spin, holder: _sum(tips[0], -leans[0] * spin)}
        if step.links[0] == second:
            return {second: _sum(slope(first), -share * slope(holder)) / crossing.lean}
        if step.links[0] == first:
            return {first: _sum(share * slope(holder), crossing.lean * slope(second))}
        return {holder: share * _sum(slope(first), -crossing.lean * slope(second))}
