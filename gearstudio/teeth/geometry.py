"""The geometry of involute wheels and pairs, and of a planetary set with a shifted sun. Lengths are in modules."""

import math
from dataclasses import dataclass

from gearstudio.common.errors import InputError
from gearstudio.common.language import _
from gearstudio.teeth.involute import PRESSURE_ANGLE, RING_ADDENDUM, involute, least_shift, shift_for

_COS, _TAN = math.cos(PRESSURE_ANGLE), math.tan(PRESSURE_ANGLE)
LEAST_TIP, LEAST_CONTACT = 0.3, 1.2
HARDENED_BELOW = 2.25
"""A ring with a smaller p needs surface hardening."""


@dataclass(frozen=True)
class Wheel:
    teeth: int
    shift: float = 0.0
    """Positive away from the axis, for a ring too, as in GOST 19274."""
    shortening: float = 0.0
    """k ≤ 0, added to the addendum."""
    internal: bool = False

    @property
    def tip(self) -> float:
        """The diameter."""
        return self.teeth + 2 * (self.shift + (-1 if self.internal else 1) * (1 + self.shortening))

    @property
    def root(self) -> float:
        return self.teeth + 2 * (self.shift + (1.25 if self.internal else -1.25))

    @property
    def base(self) -> float:
        return self.teeth * _COS

    @property
    def undercut(self) -> bool:
        return not self.internal and self.shift < least_shift(self.teeth) - 1e-9

    def half_angle(self, diameter: float) -> float:
        """Half the angle of a tooth, or of a ring's gap, on this circle; the flank is radial inside the base circle."""
        on_pitch = (math.pi / 2 + 2 * self.shift * _TAN) / self.teeth + involute(PRESSURE_ANGLE)
        return on_pitch - involute(math.acos(min(1.0, self.base / diameter)))

    @property
    def tip_thickness(self) -> float:
        return self.tip * self.half_angle(self.tip)

    @property
    def flank(self) -> float:
        """Along the line of action from the base circle to the tip."""
        if self.tip <= self.base or self.root <= 0:
            raise InputError(_("the wheel of {teeth} teeth has no involute flank with these values", teeth=self.teeth))
        return math.sqrt(self.tip**2 - self.base**2) / 2


@dataclass(frozen=True)
class Pair:
    """In mesh without backlash. The second may be a ring."""

    first: Wheel
    second: Wheel

    @property
    def _sign(self) -> int:
        return -1 if self.second.internal else 1

    @property
    def span(self) -> int:
        return self.second.teeth + self._sign * self.first.teeth

    @property
    def angle(self) -> float:
        """The working pressure angle."""
        if self.span <= 0:
            raise InputError(_("a ring needs more teeth than the wheel inside it"))
        wanted = involute(PRESSURE_ANGLE) + 2 * _TAN * (self.second.shift + self._sign * self.first.shift) / self.span
        if not 0 < wanted < involute(1.2):
            raise InputError(_("no centre distance suits these shifts"))
        angle = min(1.2, (3 * wanted) ** (1 / 3))
        for _newton in range(30):
            angle -= (involute(angle) - wanted) / math.tan(angle) ** 2
        return angle

    @property
    def distance(self) -> float:
        return self.span / 2 * _COS / math.cos(self.angle)

    @property
    def contact_ratio(self) -> float:
        along = self.distance * math.sin(self.angle)
        return (self.first.flank + self._sign * (self.second.flank - along)) / (math.pi * _COS)

    @property
    def clearance(self) -> float:
        """The lesser of the two radial clearances."""
        gaps = (self.second.tip + self._sign * self.first.root, self.second.root + self._sign * self.first.tip)
        return min(self._sign * (self.distance - gap / 2) for gap in gaps)

    @property
    def interferes(self) -> bool:
        """Whether the second wheel's tips reach below the first one's involute."""
        return self._sign * (self.distance * math.sin(self.angle) - self.second.flank) < 0


def shifted_set(sun: int, planet: int, ring: int) -> tuple[Pair, Pair]:
    """The external and the internal pair. The internal one stays unshifted, and the sun takes all the shift.

    The external wheels' tips are shortened as far as the standard radial clearance needs.
    """
    cosine = (sun + planet) / max(ring - planet, 1e-9) * _COS
    if not math.cos(math.radians(35)) <= cosine <= math.cos(math.radians(10)):
        cause = _("profile shift cannot make this set coaxial; the planet needs about {teeth} teeth")
        raise InputError(cause.format(teeth=max(1, (ring - sun) // 2)))
    shift = shift_for(math.acos(cosine), sun + planet)
    shortening = (ring - 2 * planet - sun) / 2 - shift
    middle = Wheel(planet, 0.0, shortening)
    return Pair(Wheel(sun, shift, shortening), middle), Pair(middle, Wheel(ring, 0.0, RING_ADDENDUM - 1, True))


def neighbour_limit(planets: int, sun: int) -> float:
    """The largest p at which the planets clear each other."""
    sine = math.sin(math.pi / planets)
    return (1 + sine - 4 / sun) / (1 - sine) if planets > 2 else math.inf


def ring_hardness(p: float, rockwell: float) -> float:
    """The least HB of the ring, for external wheels of this HRC."""
    return 0.45 * 23 * rockwell / math.sqrt(p) - 35


def capacity_ratio(p: float, contact_ratios: tuple[float, float], load_factors: float, stresses: float) -> float:
    """The internal mesh's over the external's. `load_factors` is K_Ha/K_Hb, and `stresses` is σ_HPb/σ_HPa."""
    return p * (4 - contact_ratios[0]) / (4 - contact_ratios[1]) * load_factors * stresses**2
