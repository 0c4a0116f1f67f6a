"""A plan carried out for a case, and the speeds measured from the angular picture."""

import math
from collections.abc import Mapping
from fractions import Fraction

from gearstudio.common.records import record
from gearstudio.graphical.layout import Layout
from gearstudio.graphical.picture import Draughtsman, Picture
from gearstudio.graphical.planner import agrees
from gearstudio.graphical.steps import Assume, Plan
from gearstudio.scheme.model import Case


@record
class Construction:
    layout: Layout
    plan: Plan
    assumed: tuple[float, ...]
    """The length of each assumed vector in the scheme's mm, or the slope of an assumed ray."""
    picture: Picture
    rate: float
    """The speed that a slope of 1 stands for."""
    speeds: dict[str, float]
    """Of the links that the construction reaches; empty if its lines contradict each other."""
    ratio: float | None
    scale: float
    """The size that was chosen for the assumed vectors."""

    def after(self, steps: int) -> Picture:
        """The picture as it stands part of the way through."""
        if steps >= len(self.plan.steps):
            return self.picture
        return Draughtsman(self.layout, self.plan.steps, self.assumed).draw(stop=steps)


def arm(layout: Layout, step: Assume) -> float:
    """From the driven link's axis to its assumed vector; 1 for a ray, whose slope is assumed directly."""
    if step.point is None or step.link is None:
        return 1.0
    pivot = next(layout.points[name] for name in layout.own_points(step.link) if layout.points[name].pivot)
    return layout.sign(step.link) * (layout.points[step.point].height - pivot.height)


def construct(layout: Layout, plan: Plan, case: Case, scale: float = 1.0) -> Construction:
    """Assume vectors in proportion to the given speeds. `scale` sets their size, which is the draughtsman's choice."""
    drives = {link: float(speed) for link, speed in case.drives.items()}
    several = len(plan.assumptions) > 1
    assumed = tuple(
        scale * arm(layout, step) * (drives[step.link or ""] if several else 1.0) for step in plan.assumptions
    )
    draughtsman = Draughtsman(layout, plan.steps, assumed)
    picture = draughtsman.draw()
    rate = 1 / scale if several else rate_of(drives, picture.slopes)
    if not agrees(draughtsman, plan) or not _obeys(drives, picture.slopes, rate):
        return Construction(layout, plan, assumed, picture, rate, {}, None, scale)
    speeds = {link: rate * slope + 0.0 for link, slope in picture.slopes.items()}
    driving, driven = speeds.get(case.input or ""), speeds.get(case.output or "")
    ratio = driving / driven + 0.0 if driving is not None and driven else None
    return Construction(layout, plan, assumed, picture, rate, speeds, ratio, scale)


def rate_of(drives: Mapping[str, float | Fraction], slopes: Mapping[str, float]) -> float:
    """The speed that a slope of 1 stands for; 0 while no driven link has a slope."""
    return next((float(speed) / slopes[link] for link, speed in drives.items() if slopes.get(link)), 0.0)


def _obeys(drives: dict[str, float], slopes: dict[str, float], rate: float) -> bool:
    slack = 1e-7 * max(map(abs, drives.values()), default=0.0)
    return all(abs(rate * slopes[link] - speed) <= slack for link, speed in drives.items() if link in slopes)


def natural_scale(layout: Layout, plan: Plan, case: Case, reach: float) -> float:
    """The scale at which the longest vector is `reach` mm, and positive speeds lean to the right."""
    unit = construct(layout, plan, case)
    longest = max(map(abs, unit.picture.vectors.values()), default=0.0)
    longest = longest or reach * max(map(abs, unit.picture.slopes.values()), default=0.0)
    if not longest:
        return 1.0
    # Lines that lie too flat would squeeze the angular picture, so shorten the vectors somewhat for them.
    steepest = max((abs(line.slope) for line in unit.picture.lines.values()), default=0.0) * reach / longest
    return math.copysign(reach / longest * max(0.6, 1.7 / max(steepest, 1.7)), unit.rate)
