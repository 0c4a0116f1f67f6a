"""From the arrangement of one bay to its drawing, to scale or evenly spaced."""

from dataclasses import replace

from gearstudio.common.records import record
from gearstudio.diagram.arms import without_idle_arms
from gearstudio.diagram.arrangement import Bay, Layer, Plane
from gearstudio.diagram.heights import Heights, Stacker
from gearstudio.diagram.meetings import with_slants
from gearstudio.diagram.parts import RIM_GAP, Part, Sign, Stroke, Symbol
from gearstudio.diagram.tracing import Spaced, Tracer
from gearstudio.diagram.wheels import wheels_of
from gearstudio.diagram.widths import Ruler
from gearstudio.diagram.wishes import Wishes

_PASSES = 5
_GRAIN = 100_000
"""Heights to a step that are told apart."""


@record
class Drawn:
    """A bay about its own root axis."""

    bay: Bay
    parts: list[Part]
    conflicts: int
    """How many distances could not be kept."""
    growth: float
    unfolded: bool


def draw_bay(wishes: Wishes, bay: Bay, half: bool = False) -> Drawn:
    wishes = replace(wishes, raised={}, enlarged={}, shrunk={})
    if half:
        seats = {key: replace(seat, side=1) for key, seat in bay.seats.items()}
        bay = replace(bay, seats=seats, families=bay.families | ({bay.root: bay.bare} if bay.bare else {}))
    wishes.unfold(bay)
    for _pass in range(_PASSES):
        asked = replace(wishes, raised=dict(wishes.raised), enlarged=dict(wishes.enlarged))
        heights: dict[str, Heights] = {}
        for axis in reversed(bay.seats):
            heights[axis] = Stacker(wishes, bay, axis, heights, half).solve()
        if settled := asked == wishes:
            break
    spaced = Spaced(asked, bay, heights, Ruler(asked, bay, heights), half)
    parts: list[Part] = []
    for axis in bay.seats:
        own = [*Tracer(spaced, axis).trace(), *wheels_of(spaced, axis)]
        parts += own + _centre_line(spaced, axis, own)
    growth = max(*(own.growth for own in heights.values()), *wishes.enlarged.values(), 1.0)
    conflicts = sum(own.conflicts for own in heights.values()) + (not settled)
    unfolded = bool(wishes.shrunk) or any(_is_untrue(wishes, p) for p in bay.planes if p.layer is Layer.NEST)
    return Drawn(bay, with_slants(wishes.train, without_idle_arms(_merged(parts))), conflicts, growth, unfolded)


def _is_untrue(wishes: Wishes, plane: Plane) -> bool:
    """Whether a nest has long teeth, or a mate that had to take another size to meet its planet."""
    nest = wishes.nest(plane)
    sizes = ((rim.imag, wishes.train.radius(mate) / wishes.step) for mate, rim in nest.mates.items())
    return bool(nest.heels) or any(abs(drawn - true) > RIM_GAP + 0.1 * true for drawn, true in sizes)


def _centre_line(spaced: Spaced, axis: str, parts: list[Part]) -> list[Part]:
    xs = [end.real for part in parts if isinstance(part, Stroke) for end in (part.start, part.end)]
    seat = spaced.bay.seats[axis]
    if not xs or (seat.pinned and not spaced.bay.children(axis)):
        return []
    return [Symbol(Sign.CENTRE_LINE, "", 1j * spaced.level(axis), (), (min(xs) - 0.5, max(xs) + 0.5))]


def _merged(parts: list[Part]) -> list[Part]:
    """Level strokes of one link that continue one another become one."""
    rows: dict[tuple[str, int], list[tuple[float, float]]] = {}
    kept: list[Part] = []
    for part in parts:
        if isinstance(part, Stroke) and abs(part.start.imag - part.end.imag) < 1e-6 and not part.wheel:
            first, second = part.start.real, part.end.real
            span = (first, second) if first < second else (second, first)
            rows.setdefault((part.link, round(part.start.imag * _GRAIN)), []).append(span)
        else:
            kept.append(part)
    kept = list(dict.fromkeys(kept))
    for (link, level), spans in rows.items():
        y = level / _GRAIN
        runs: list[list[float]] = []
        for low, high in sorted(spans):
            if runs and low < runs[-1][1] + 1e-6:
                runs[-1][1] = max(runs[-1][1], high)
            else:
                runs.append([low, high])
        kept += [Stroke(link, complex(low, y), complex(high, y)) for low, high in runs]
    return kept
