"""Choosing the shifts of one mesh without putting the rest of the train out of mesh."""

from contextlib import suppress
from fractions import Fraction

from gearstudio.common.errors import InputError
from gearstudio.scheme.check import checked
from gearstudio.scheme.edits import change_gear
from gearstudio.scheme.model import Scheme
from gearstudio.study.meshes import Engagement, engagements, wheels_as_cut
from gearstudio.study.tooth_notes import tooth_notes


def with_shifts(scheme: Scheme, mesh: Engagement, shifts: complex) -> Scheme:
    """x₁ + i·x₂ if the centre distance is free to follow; otherwise the nearest shifts that keep it."""
    first, second = (gear.name for gear in mesh.gears)
    with suppress(InputError):
        free = change_gear(scheme, first, shift=_rounded(shifts.real, 2))
        free = checked(change_gear(free, second, shift=_rounded(shifts.imag, 2)))
        if not _conflicts(free):
            return free
    pair = mesh.pair
    along = (shifts.real + pair.second.sign * (pair.shift_sum - shifts.imag)) / 2
    wheels, change = wheels_as_cut(scheme), float(_rounded(along, 2)) - pair.first.shift
    for name, share in _following(scheme, first).items():
        if name == first or scheme.gear[name].shift is not None:
            shift = wheels[name].shift + share * change
            if name == second:  # which also mends a contradiction that was there
                shift = pair.shift_sum - pair.second.sign * (pair.first.shift + change)
            scheme = change_gear(scheme, name, shift=_rounded(shift, 4))
    return scheme


def _rounded(value: float, decimals: int) -> Fraction:
    return Fraction(round(value * 10**decimals), 10**decimals)


def _conflicts(scheme: Scheme) -> bool:
    return any(note.code == "shift-conflict" for note in tooth_notes(scheme))


def _following(scheme: Scheme, gear: str) -> dict[str, int]:
    """How each wheel's shift must change with this one's for every centre distance to stay."""
    shares = {gear: 1}
    for name in (waiting := [gear]):
        for mesh in (mesh for mesh in engagements(scheme) if not mesh.has_rack):
            names = [each.name for each in mesh.gears]
            if name in names and (mate := names[names[0] == name]) not in shares:
                shares[mate] = -mesh.pair.second.sign * shares[name]
                waiting.append(mate)
    return shares
