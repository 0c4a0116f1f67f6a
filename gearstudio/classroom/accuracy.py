"""The error to expect of a hand drawing, from how the ratio responds to a pencil error at each constructed point."""

import math
from dataclasses import replace

from gearstudio.common.language import _
from gearstudio.common.notation import number
from gearstudio.common.records import record
from gearstudio.graphical.layout import Layout, extent
from gearstudio.graphical.pencil import Pencil
from gearstudio.graphical.steps import Read
from gearstudio.study.study import Study

PENCIL_MM = 0.25
USUAL_HEIGHT_MM = 150.0
"""The height of the train on paper, where no scale is chosen."""
MEANINGFUL = 0.25
"""The widest error to expect at which a drawing still says something of the ratio."""
_SEGMENTS_SHARE = 0.8
"""The spread of the segments in the angular picture, as a share of the train's height."""


@record
class Source:
    what: str
    share: float
    """The relative error of the ratio that this one pencil error causes."""


@record
class Band:
    ratio: float
    sources: tuple[Source, ...]
    """The worst first."""

    @property
    def share(self) -> float:
        """The errors are independent, so they add as the root of the sum of squares."""
        return math.hypot(*(source.share for source in self.sources))

    @property
    def limits(self) -> tuple[float, float]:
        """The error lies in the shorter segment. If that is the divisor and may vanish, one limit is infinite."""
        if abs(self.ratio) < 1:
            return self.ratio * (1 - self.share), self.ratio * (1 + self.share)
        far = self.ratio / (1 - self.share) if self.share < 1 else math.copysign(math.inf, self.ratio)
        return self.ratio / (1 + self.share), far

    def miss(self, value: float) -> float:
        """How far a drawn ratio is off, in the measure of `share`."""
        if abs(self.ratio) < 1:
            return abs(value / self.ratio - 1)
        return abs(self.ratio / value - 1) if value else math.inf

    def told(self) -> str:
        near, far = self.limits
        if math.isinf(far):
            text = _(
                "A careful drawing may give anything from {near} to infinity, or even the wrong sign: the output’s "
                "segment is shorter than its own error."
            )
            return text.format(near=number(near, 3))
        digits = 3 if self.share > 0.02 else 5
        return _(
            "A careful drawing should give between {near} and {far} (±{share} %).",
            near=number(near, digits),
            far=number(far, digits),
            share=number(100 * self.share, 2),
        )


def usual_scale(study: Study) -> float:
    low, high = extent(study.scheme, study.layout)
    return USUAL_HEIGHT_MM / (high - low)


def is_vague(study: Study) -> bool:
    """Whether a drawing on paper cannot give a meaningful ratio."""
    return (band := error_band(study)) is None or band.share > MEANINGFUL


def error_band(study: Study, scale: float | None = None, pencil: float = PENCIL_MM) -> Band | None:
    """`scale` is mm of paper to a mm of the train, and `pencil` is in mm of paper. None if no ratio is drawn."""
    construction, layout, case = study.construction, study.layout, study.case
    if not construction.ratio or not case.input or not case.output:
        return None
    low, high = extent(study.scheme, layout)
    error = pencil / (scale or usual_scale(study))
    ends, slopes = (case.input, case.output), construction.picture.slopes
    nudge = 1e-6 * layout.size

    def response(moved: Layout, errors: dict[int, float]) -> float:
        draughtsman = Pencil(moved, construction.plan.steps, construction.assumed)
        draughtsman.errors = errors
        drawn = draughtsman.draw().slopes
        return abs(drawn[ends[0]] / slopes[ends[0]] - drawn[ends[1]] / slopes[ends[1]]) * error / nudge

    sources = [
        Source(
            _("reading {vector} off the line of link {link}", vector=f"{step.point}{step.point}′", link=step.link),
            response(layout, {place: nudge}),
        )
        for place, step in enumerate(construction.plan.steps)
        if isinstance(step, Read) and place >= construction.plan.resting
    ]
    for name, point in layout.points.items():
        moved = replace(layout, points=layout.points | {name: replace(point, height=point.height + nudge)})
        sources.append(Source(_("marking point {point}", point=name), response(moved, {})))
    drawn = [0.0, *(line.slope for line in construction.picture.lines.values()), *(slopes[link] for link in ends)]
    pole_distance = _SEGMENTS_SHARE * (high - low) / (max(drawn) - min(drawn))
    sources += [
        Source(_("measuring the segment of link {link}", link=link), error / abs(slopes[link] * pole_distance))
        for link in ends
    ]
    kept = sorted((source for source in sources if source.share > 1e-7), key=lambda source: -source.share)
    return Band(construction.ratio, tuple(kept))
