"""A draughtsman whose pencil errs."""

from collections.abc import Sequence
from dataclasses import replace

from gearstudio.graphical.layout import Layout
from gearstudio.graphical.picture import Draughtsman
from gearstudio.graphical.steps import Assume, Parallel, Read, Step


class Pencil(Draughtsman):
    def __init__(self, layout: Layout, steps: Sequence[Step], assumed: Sequence[float] = ()) -> None:
        super().__init__(layout, steps, assumed)
        self.errors: dict[int, float] = {}
        """By the place of a step: added to the length that it reads, or to the slope of the parallel that it draws."""

    def move(self, place: int) -> None:
        super().move(place)
        step, error, picture = self.steps[place], self.errors.get(place, 0.0), self.picture
        if error and isinstance(step, Read):
            picture.vectors[step.point] += error
        elif error and isinstance(step, Parallel):
            line = picture.lines[step.link, step.station]
            picture.lines[step.link, step.station] = replace(line, slope=line.slope + error)

    def add(self, step: Step, value: float = 0.0) -> None:
        """Make one more step. `value` is the length of an assumption, or else the error."""
        place = len(self.steps)
        self.steps = [*self.steps, step]
        if not isinstance(step, Assume):
            self.errors[place] = value
        elif step.trial:
            self.picture.trials[place] = self._guesses[place] = value or self._guess(step)
        else:
            self._assumed[place] = value
        self.move(place)
