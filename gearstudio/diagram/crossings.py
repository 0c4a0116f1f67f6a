"""Where one link is drawn through another."""

import numpy as np

from gearstudio.diagram.parts import Wire


def find_crossings(wires: list[Wire], slack: float) -> list[tuple[complex, str, str]]:
    """Every wire is level or upright, so two meet exactly where their boxes do."""
    if not wires:
        return []
    ends = np.array([(w.start.real, w.start.imag, w.end.real, w.end.imag) for w in wires])
    low, high = np.minimum(ends[:, :2], ends[:, 2:]), np.maximum(ends[:, :2], ends[:, 2:])
    order = np.argsort(low[:, 0])
    low, high = low[order], high[order]
    links = [wires[index].link for index in order]
    stops = np.searchsorted(low[:, 0], high[:, 0] + slack)
    found: dict[tuple[int, int], tuple[complex, str, str]] = {}
    for one, stop in enumerate(stops):
        near = slice(one + 1, stop)
        meets = (low[near, 1] <= high[one, 1] + slack) & (high[near, 1] >= low[one, 1] - slack)
        for other in np.flatnonzero(meets) + one + 1:
            if links[one] != links[other]:
                x, y = (np.maximum(low[one], low[other]) + np.minimum(high[one], high[other])) / 2
                found[round(x / slack / 20), round(y / slack / 20)] = complex(x, y), links[one], links[other]
    return list(found.values())
