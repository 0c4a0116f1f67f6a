"""The angular picture's place on a sheet."""

from collections.abc import Sequence
from dataclasses import replace

from gearstudio.drawing.kit import text
from gearstudio.drawing.kit.primitives import LABEL_SIZE, SMALL_SIZE, Box
from gearstudio.drawing.page.flow import Cell
from gearstudio.drawing.page.scales import Factors, Typed, round_up
from gearstudio.drawing.page.views import View
from gearstudio.drawing.pictures import angular
from gearstudio.drawing.pictures.angular import AngularView
from gearstudio.study.sliding import slopes_over
from gearstudio.study.study import Study, radians_per_second

DETAILS = 36.0
"""The height of the row of insets above the angular picture."""
_ANGULAR_WIDTH, _POLE_DISTANCES = 92.0, (26.0, 170.0)
_USUAL_DISTANCE = 110.0
_POLE_TRAVEL = 1.15
_ASIDE, _DEEPER_IF_LOW = 104.0, 1.3


class AngularPlan:
    """How much room the angular picture needs, and what it makes of the room that it gets."""

    def __init__(
        self,
        studies: Sequence[Study],
        k: float,
        scale: float,
        typed: Typed,
        caption: str,
        roomy: bool,
        short_vectors: bool,
    ) -> None:
        """It asks for more if it is `roomy`, so that tables never squeeze it. Short vectors get insets above it.

        It has room for the rays of all the `studies`, which are of one case at several settings.
        """
        study, rays = studies[0], slopes_over(studies)
        self.study, self.mm, picture = study, scale / k, study.construction.picture
        lined = max((abs(line.slope) for line in picture.lines.values()), default=0.0)
        limit = angular.FLATTEST if lined else float("inf")
        self.slopes, self.far = picture.slopes, frozenset(link for link, slope in rays if abs(slope) > limit)
        near = [0.0, *(slope for link, slope in rays if link not in self.far)]
        self.span, self._outermost = max(near) - min(near), (min(near), max(near))
        rate = study.construction.rate * radians_per_second(study)
        self.product = Factors.of(scale, rate, self.mm, study.scheme.speed_letter == "n").angular
        """The scale factor times the pole distance in sheet units."""
        self.typed = self.product / typed.angular if typed.angular and self.product else None
        least = self.typed or _POLE_DISTANCES[0] * (1.7 if roomy else 1)
        ends = [abs(self.slopes.get(link or "", 0.0)) for link in (study.case.input, study.case.output)]
        short = sum(0 < slope * 0.75 * least * self.mm < angular.SHORTEST_SEGMENT for slope in ends)
        self.depth = self.aside = 0.0
        self.gauges = max(1, min(len(self.far), 4) + short)
        self.details = bool(picture.interpolations) or short_vectors
        self.fixed = angular.ABOVE + angular.UNDER_POLE + angular.LINE * (self.gauges + 2)
        size = complex(
            max(_ANGULAR_WIDTH, self._names_width(), self._readings_width(), self.span * least + 20),
            self.fixed + least + self._above,
        )
        self.view = View(
            "angular",
            (0j, size),
            (caption,),
            lines=2,
            grows=max(0.1, self.span * _USUAL_DISTANCE + 20 - size.real),
        )

    def put_readings_aside(self) -> None:
        """The insets, the readings and the captions go into a column at the right, so that it takes a low row."""
        least, readings = self.typed or _POLE_DISTANCES[0] * _DEEPER_IF_LOW, angular.LINE * (self.gauges + 2)
        self.aside, self.fixed = max(_ASIDE, self._readings_width()), angular.ABOVE + angular.UNDER_POLE
        column = (DETAILS if self.details else 0.0) + readings + self.view.caption_height + 3
        size = complex(max(self._names_width(), self.span * least + 20) + self.aside, max(self.fixed + least, column))
        self.view = replace(self.view, box=(0j, size), aside=self.aside, grows=max(0.1, 0.4 * self.span * least))

    def make_room(self, rays: complex) -> None:
        """For rays of this width and depth, in mm of paper, whatever its own would take."""
        self.depth, size = rays.imag / self.mm, self.view.box[1]
        height = self.fixed + self.depth + (DETAILS if self.details else 0.0)
        self.view = replace(
            self.view, box=(0j, complex(max(size.real, rays.real / self.mm + 24), max(size.imag, height)))
        )

    @property
    def _above(self) -> float:
        """The height of the insets over the rays."""
        return DETAILS if self.details and not self.aside else 0.0

    def _names_width(self) -> float:
        turning = [link for link, slope in self.slopes.items() if slope and link not in self.far]
        return 4 + sum(text.width(angular.speed_symbol(self.study.scheme, link), LABEL_SIZE) + 1.6 for link in turning)

    def _readings_width(self) -> float:
        scheme, case, ratio = self.study.scheme, self.study.case, self.study.construction.ratio
        lines = angular.readings(scheme, case, dict.fromkeys(self.slopes, -0.0888), ratio) if ratio else []
        return max((text.width(line, SMALL_SIZE) + 4 for line in lines), default=0.0)

    def distance_in(self, cell: Cell) -> float:
        """The greatest pole distance that it has room for."""
        size = cell.high - cell.low
        widest = (size.real - self.aside - 18) / self.span if self.span else 40.0
        return min(size.imag - self.fixed - self._above, widest, _POLE_DISTANCES[1])

    def placed(
        self, cell: Cell, dragged: bool, paper_distance: float | None
    ) -> tuple[AngularView, complex, Box | None]:
        """The view, its pole, and the two ends of the row of insets if there is room for one.

        With a `paper_distance` the picture is only magnified to fill its cell: its millimetres stay those of the sheet.
        """
        size = cell.high - cell.low
        most = size.imag - self.fixed - self._above
        wanted = self.distance_in(cell) / (_POLE_TRAVEL if dragged else 1)
        distance = self.typed or (self.product / round_up(self.product / wanted) if self.product else wanted)
        distance = wanted if paper_distance else distance
        mm = paper_distance / distance if paper_distance else self.mm
        deepest = max(self.depth, min(most, distance * (_POLE_TRAVEL**2 if dragged else 1)))
        details = not self.aside and (self.details or most - deepest >= DETAILS)
        spare = size.imag - self.fixed - deepest - (DETAILS if details else 0.0)
        level = cell.high.imag - spare / 2 - (DETAILS if details else 0.0) - angular.ABOVE
        left, right = cell.low.real, cell.high.real - self.aside
        view = AngularView(self.study.scheme, left, right, level, deepest, self.far, self.gauges, mm)
        foot = level + angular.ABOVE  # of the insets
        if self.aside:
            readings = self.view.caption_top(cell) + 1j * (angular.LINE * (self.gauges + 1) + 3)
            view, left, right, foot = (
                replace(view, beside=readings),
                right,
                cell.high.real,
                readings.imag + angular.LINE,
            )
            details = cell.high.imag - foot > DETAILS - 1
        row = complex(left, foot + DETAILS - 14), complex(right, foot + DETAILS - 14)
        return view, view.pole_between(distance, *self._outermost), row if details else None
