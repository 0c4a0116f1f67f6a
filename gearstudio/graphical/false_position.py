"""Going on where the construction stalls: guess a further vector, and find the check that puts it right."""

import math

from gearstudio.graphical.picture import Draughtsman
from gearstudio.graphical.propagation import Propagation
from gearstudio.graphical.steps import Assume, Check, Close

MAX_OPEN_TRIALS = 5
"""Each trial that is open inside another triples the work."""
_CANDIDATES = 10
_ATTEMPTS = 600
# Lengths with no simple ratio between them, so that nothing cancels by chance while planning.
UNRELATED = [math.sqrt(2) ** (place % 3) + math.sin(place + 1) / 3 for place in range(300)]


def complete(state: Propagation) -> Propagation:
    """Extend a stalled plan as far as closures allow. A trial that nothing closes is a free motion, and is left out."""
    free: set[str] = set()
    attempts = 0
    while attempts < _ATTEMPTS and _candidates(state, free):
        draft, opened = state, list[int]()
        while len(opened) < MAX_OPEN_TRIALS and (options := _candidates(draft, free)):
            tried = []
            for option in options:
                attempts += 1
                tried.append(_try(draft, opened, option))
                if len(tried[-1][1]) <= len(opened):
                    break
            draft, opened = min(tried, key=lambda result: (len(result[1]), -len(result[0].slopes)))
            if not opened:
                break
        if opened:
            trial = draft.steps[opened[0]]
            assert isinstance(trial, Assume)
            free.add(trial.link or "")
        else:
            state = draft
    return state


def _candidates(state: Propagation, free: set[str]) -> list[Assume]:
    """One guess for each unknown link, those next to the newest known points first."""
    layout, age = state.layout, {name: place for place, name in enumerate(state.points)}
    ranked = []
    for link in layout.links:
        if link not in state.slopes and link not in free:
            names = layout.own_points(link)
            known = [name for name in names if name in age]
            heights = [layout.points[name].height for name in known]
            unknown = [n for n in names if heights and abs(layout.points[n].height - heights[0]) > 1e-6 * layout.size]
            ranked.append(
                (-max((age[name] for name in known), default=-1), Assume(unknown[0] if unknown else None, link, True))
            )
    return [step for _age, step in sorted(ranked, key=lambda entry: (entry[1].point is None, entry[0]))][:_CANDIDATES]


def _try(state: Propagation, opened: list[int], trial: Assume) -> tuple[Propagation, list[int]]:
    draft, opened, old = state.copy(), [*opened, len(state.steps)], len(state.checks)
    draft.assume(trial)
    for check in draft.checks[old:]:
        place = next((place for place in reversed(opened) if depends(draft, check, place)), None)
        if place is not None:
            opened.remove(place)
            draft.checks.remove(check)
            draft.steps.append(Close(place, check))
    return draft, opened


def depends(state: Propagation, check: Check, trial: int) -> bool:
    """Whether the check's miss changes with the trial's length."""
    draughtsman = Draughtsman(state.layout, state.steps, UNRELATED)
    draughtsman.draw()
    before = draughtsman.compare(check)
    draughtsman.picture.trials[trial] *= -1.7
    draughtsman.draw()
    after = draughtsman.compare(check)
    return abs((after[0] - after[1]) - (before[0] - before[1])) > 1e-9 * max(map(abs, (*before, *after)))
