"""The routings of a bay that are worth drawing. They need no lengths, so they outlast a change of teeth."""

from collections.abc import Hashable
from dataclasses import field, replace
from functools import lru_cache

from gearstudio.common.records import record
from gearstudio.diagram.ordering import orders
from gearstudio.diagram.posing import Posing, UnfitOrderError
from gearstudio.diagram.routing import FAILED, Routed, route

GOOD = 20.0
"""Above this, an arrangement has walled in a part of the frame or the like, and is worth more effort."""
_ENOUGH = 160
"""The work after which the first good arrangement is taken; it is counted in tasks routed."""
_MOST_ORDERS, _KEPT = 300, 12
ATTEMPTS = 4
"""How many orders of its tasks are tried for each order of the planes."""
_POLISHED_ORDERS, _POLISH = 4, 40
_LEFT_OUT = 12
"""The cost of a task that is left out, while it may yet be fitted in."""
_BACKWARDS = 2.5
"""The cost of a stage that stands before the one that drives it; four times this in a gearbox."""


@record
class _Request:
    key: Hashable
    effort: int
    thorough: bool
    attempts: int
    posing: Posing = field(compare=False)


def candidates(posing: Posing, effort: int, thorough: bool = False, attempts: int = ATTEMPTS) -> tuple[Routed, ...]:
    """The cheapest first. Unless it is `thorough`, the search ends soon after it has found a good one."""
    return _search(_Request(posing.key, effort, thorough, attempts, posing))


@lru_cache(maxsize=256)
def _search(request: _Request) -> tuple[Routed, ...]:
    train, bay = request.posing.train, request.posing.bay
    links = {link for axis in bay.seats for link in train.built.axes[axis].links}
    gearbox = sum(pair[0] in links for pair in train.demands.clutches) > 1 and request.effort > 2 * _ENOUGH
    found: list[tuple[Routed, float]] = []
    best, work = float("inf"), 0
    for count, (planes, backwards) in enumerate(orders(train, bay)):
        try:
            routed = route(Posing(train, replace(bay, planes=planes)), request.attempts)
        except UnfitOrderError:
            work += 2
        else:
            found.append((routed, _BACKWARDS * backwards * (4 if gearbox else 1)))
            best, work = min(best, routed.cost + found[-1][1]), work + routed.work + 2
        good = best < GOOD + 3 * len(planes) and not (request.thorough or gearbox)
        if count >= _MOST_ORDERS or work > (
            min(_ENOUGH, request.effort) if good else request.effort // (1 if best >= FAILED else 3)
        ):
            break
    if gearbox:
        # A task that was left out may yet be fitted in, so an order is judged here by what the rest cost.
        found.sort(key=lambda entry: entry[0].cost - (FAILED - _LEFT_OUT) * entry[0].failures + entry[1])
        for place, (routed, more) in enumerate(found[:_POLISHED_ORDERS]):
            found[place] = route(Posing(train, replace(bay, planes=routed.bay.planes)), _POLISH), more
    return tuple(sorted((replace(r, cost=r.cost + more) for r, more in found), key=lambda r: r.cost)[:_KEPT])
