"""Keeping track of a construction that someone else makes, in an order of their own."""

from gearstudio.graphical.false_position import depends
from gearstudio.graphical.propagation import Propagation
from gearstudio.graphical.steps import (
    Assume,
    Check,
    Close,
    Join,
    Parallel,
    Read,
    Step,
    Transfer,
    VectorPlan,
    open_trials,
)


class Following(Propagation):
    def follow(self, step: Step) -> None:
        """Record a step, and draw no conclusion from it."""
        self.steps.append(step)
        match step:
            case Assume(point=str(point)) | Read(point=point):
                self.points[point] = None
            case Assume(link=str(link)) | Transfer(link=link):
                self.slopes[link] = None
            case Join(link, station) | Parallel(link, station):
                self.slopes[link] = None
                self._lines.add((link, station))
            case VectorPlan(links):
                self.slopes.update(dict.fromkeys(links))

    def ahead(self) -> Propagation:
        """All that can still be found with no further assumption."""
        twin = self.copy()
        for link, station in sorted(self._lines):
            for name in self.layout.bodies[link][station]:
                if name not in twin.points:
                    twin.steps.append(Read(link, station, name))
                    twin._mark(name)
        twin._queue.extend(self.layout.links)
        twin._run()
        return twin

    def crossing(self) -> Step | None:
        """A tie, clutch or crossing mesh that can be crossed now."""
        return next(iter(self._crossed().steps[len(self.steps) :]), None)

    def _crossed(self) -> Propagation:
        twin = self.copy()
        twin.checks = []
        for link in self.slopes:
            twin._cross_couplings(link)
            for crossing in self._crossings[link]:
                twin._cross_mesh(crossing)
        return twin

    def closing(self) -> Close | None:
        """A trial that can be put right now, because something that depends on it has been found twice."""
        if not (trials := open_trials(self.steps)) or self.crossing():
            return None
        checks: list[Check] = [
            Read(link, station, name)
            for link, station in sorted(self._lines)
            for name in self.layout.bodies[link][station]
            if name in self.points
        ]
        checks += self._crossed().checks
        return next((Close(n, check) for n in reversed(trials) for check in checks if depends(self, check, n)), None)
