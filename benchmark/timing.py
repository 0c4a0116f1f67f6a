"""What the measurements share."""

import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Row:
    what: str
    ours: float
    baseline: float
    unit: str
    most: float | None
    """The target for ours over the baseline."""

    def __str__(self) -> str:
        def told(ratio: float) -> str:
            return (
                f"{float(f'{1 / ratio:.3g}'):g}× faster" if self.unit == "ms" and 0 < ratio < 0.3 else f"{ratio:.2f}×"
            )

        ratio = self.ours / self.baseline
        target = "" if self.most is None else f"{told(self.most)}, {'met' if ratio <= self.most else 'MISSED'}"
        cells = (
            self.what,
            f"{float(f'{self.ours:.3g}'):g} {self.unit}",
            f"{float(f'{self.baseline:.3g}'):g} {self.unit}",
            told(ratio),
            target,
        )
        return f"| {' | '.join(cells)} |"


def milliseconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return 1000 * (time.perf_counter() - start)


def in_turn(ours: Callable[[], float], baseline: Callable[[], float], times: int) -> tuple[float, float]:
    """The medians of alternating runs, so that a drifting machine affects both alike. Each follows one to warm up."""
    pairs = [[(work(), work())[1] for work in (ours, baseline)] for _run in range(times)]
    return statistics.median(pair[0] for pair in pairs), statistics.median(pair[1] for pair in pairs)
