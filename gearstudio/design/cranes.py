"""The rack and pinion, the slewing ring and the supports of a drum. Lengths are in modules."""

import math
from collections.abc import Sequence

from gearstudio.teeth.geometry import LEAST_TIP, Wheel
from gearstudio.teeth.involute import PRESSURE_ANGLE, least_shift

STANDARD_FILLET = 0.38


def rack_contact_ratio(pinion: Wheel, rack_shortening: float = 0.0) -> float:
    sine = math.sin(PRESSURE_ANGLE)
    path = pinion.flank - pinion.teeth / 2 * sine + (1 - pinion.shift + rack_shortening) / sine
    return path / (math.pi * math.cos(PRESSURE_ANGLE))


def shift_window(teeth: int, shortening: float = 0.0) -> tuple[float, float]:
    """From no undercut to a tip of 0.3 m. There is no window if the first is the greater."""
    low, high = -0.5, 4.0
    for _halving in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if Wheel(teeth, middle, shortening).tip_thickness >= LEAST_TIP else (low, middle)
    return least_shift(teeth), low


def fillet_factor(radius: float, thickness: float = 1.0) -> float:
    """Linke's: how many times the root stress is that of a standard tooth. `thickness` is a share of the standard."""
    return math.cbrt(thickness * STANDARD_FILLET / radius)


def slewing_ring(teeth: int, shift: float, shortening: float, internal: bool, makers: bool) -> Wheel:
    """Makers count the shift towards the tips, which for internal teeth is the opposite of GOST 19274."""
    return Wheel(teeth, -shift if internal and makers else shift, shortening, internal)


def redundant_constraints(mobility: int, links: int, freedoms: Sequence[int]) -> int:
    """q = W − 6n + 5p₁ + 4p₂ + 3p₃ + 2p₄ + p₅, from the number of freedoms of each pair."""
    return mobility - 6 * links + sum(6 - count for count in freedoms)
