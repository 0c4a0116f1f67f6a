"""The orders of planes that are worth routing, likeliest first."""

import itertools
from collections.abc import Callable

from gearstudio.diagram.family import Train
from gearstudio.diagram.planes import Plane
from gearstudio.scheme.axes import MAIN
from gearstudio.scheme.model import FRAME

_ALL_ORDERS_UP_TO = 6
_IMPROVE_UP_TO = 16


def candidate_orders(train: Train) -> list[list[Plane]]:
    natural = _natural(train)
    estimate = _estimator(train, natural)
    if len(natural) <= _ALL_ORDERS_UP_TO:
        orders = [list(order) for order in itertools.permutations(natural)]
    else:
        best = min(natural, natural[::-1], key=estimate)
        orders = [best]
        while len(natural) <= _IMPROVE_UP_TO:
            orders = [best, best[::-1], *_neighbours(best)]
            best = min(orders, key=estimate)
            if best is orders[0]:
                break
    unique = {tuple(map(id, order)): order for order in (_as_asked(train, order) for order in orders)}
    return sorted(unique.values(), key=estimate)


def stage_name(plane: Plane, planes: list[Plane]) -> str | None:
    """A wheel that stands in this plane and no other, by which a file can name it."""
    return next((name for name in plane.names if sum(name in other.names for other in planes) == 1), None)


def _as_asked(train: Train, order: list[Plane]) -> list[Plane]:
    """Put the planes that the file's `stages` names into that order, in the places that they hold."""
    asked = list(dict.fromkeys(plane for name in train.scheme.stages for plane in train.planes if name in plane.names))
    queue = iter(asked)
    return [next(queue) if plane in asked else plane for plane in order]


def _neighbours(order: list[Plane]) -> list[list[Plane]]:
    """One plane moved elsewhere, or a run of planes turned round."""
    found = []
    for start, stop in itertools.combinations(range(len(order)), 2):
        head, run, tail = order[:start], order[start : stop + 1], order[stop + 1 :]
        found += [head + run[::-1] + tail, head + run[1:] + run[:1] + tail, head + run[-1:] + run[:-1] + tail]
    return found


def _nets(train: Train) -> dict[str, list[Plane]]:
    """The planes that each link has to reach."""
    nets: dict[str, list[Plane]] = {}
    for plane in train.planes:
        links = [wheel.link for wheel in plane.wheels] + [link for cone in plane.cones for link in cone.links]
        links += [train.built.axes[key].holder for own in train.own_axes(plane) for key in train.lineage(own)]
        for link in dict.fromkeys([*links, plane.web, plane.shaft, plane.bevel]):
            if link and link != FRAME:
                nets.setdefault(link, []).append(plane)
    return nets


def _natural(train: Train) -> list[Plane]:
    """The planes as the motion reaches them from the input, those of one planet kept together."""
    nets = _nets(train)
    inputs = [plane for link, side in train.demands.exits if side < 0 for plane in nets.get(link, [])]
    # A link that is in many planes, such as a common housing, says little about what comes next.
    groups = [planes for key, planes in train.planes_of.items() if key != MAIN] + sorted(nets.values(), key=len)
    order: list[Plane] = []
    waiting = [*inputs[:1], *train.planes][::-1]
    while waiting:
        plane = waiting.pop()
        if plane not in order:
            order.append(plane)
            waiting += [other for group in groups if plane in group for other in group][::-1]
    return order


def _estimator(train: Train, natural: list[Plane]) -> Callable[[list[Plane]], float]:
    """Roughly how long the links would be, with a heavy price on parting the planes of one planet."""
    nets = _nets(train)
    groups = [(1.0, planes) for planes in nets.values()]
    groups += [(0.5, nets.get(a, []) + nets.get(b, [])) for a, b in train.demands.clutches]
    groups += [(20.0, planes) for key, planes in train.planes_of.items() if key != MAIN]
    for web in (plane for plane in natural if plane.web):
        groups += [
            (20.0, [web, plane]) for plane in natural if any(w.link == web.web and w.internal for w in plane.wheels)
        ]
    for pitch in train.layout.pitches:
        if pitch.station:
            groups.append(
                (2.0, [plane for plane in natural if not set(plane.names).isdisjoint(pitch.contact.mesh.gears)])
            )
    groups = [(weight, planes) for weight, planes in groups if len(planes) > 1]
    exits = [(side, nets[link]) for link, side in train.demands.exits if side and link in nets]

    def estimate(order: list[Plane]) -> float:
        place = {plane: index for index, plane in enumerate(order)}.__getitem__
        total = sum(weight * (max(map(place, planes)) - min(map(place, planes))) for weight, planes in groups)
        total += sum(
            min(map(place, planes)) if side < 0 else len(order) - 1 - max(map(place, planes)) for side, planes in exits
        )
        return total + 0.001 * sum(abs(place(plane) - index) for index, plane in enumerate(natural))

    return estimate
