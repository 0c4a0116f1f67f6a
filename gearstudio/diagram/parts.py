"""What a drawing of a train consists of: straight strokes and standard symbols. Lengths are in steps."""

from dataclasses import replace
from enum import auto
from functools import cached_property
from typing import overload

from gearstudio.common.records import Tag, record


class Sign(Tag):
    SPUR = auto()
    RING = auto()
    BEVEL = auto()
    WORM = auto()
    WORM_WHEEL = auto()
    END_ON = auto()
    """A worm or its wheel, seen along its axis."""
    BEARING = auto()
    """A shaft in the frame."""
    PIVOT = auto()
    """The same, seen along its axis."""
    BUSH = auto()
    """A hub on a pin, or on another link's shaft."""
    GROUND = auto()
    BRAKE = auto()
    CLUTCH = auto()
    GENERATOR = auto()
    CRANK = auto()
    CARDAN = auto()
    """Takes a planet's turning to a shaft on its carrier's axis."""
    RIM = auto()
    """A short flange, where a hollow shaft or a bare one ends."""
    INPUT = auto()
    OUTPUT = auto()
    SHAFT_END = auto()
    RACK = auto()
    DRUM = auto()
    SCREW = auto()
    PULLEY = auto()
    FLANGE = auto()
    BELT = auto()
    CHAIN = auto()
    COUPLING = auto()
    REDUCER = auto()
    COUNTERSHAFT = auto()
    """With two pulleys and its bearings, between two belts that run in different planes."""
    GUIDE = auto()
    """The pulleys on which a belt turns from one plane into another."""
    ANGLE_DRIVE = auto()
    """Two countershafts in a mitre pair, between belts or chains whose axes are at an angle."""
    FAR_CLUTCH = auto()
    FAR_MESH = auto()
    """A dashed line between the rims of wheels that are drawn apart."""
    FAR_PIN = auto()
    """A dashed line from a carrier to a pin that is drawn apart."""
    CENTRE_LINE = auto()
    CONE = auto()


WHEELS = frozenset({Sign.SPUR, Sign.RING, Sign.BEVEL, Sign.WORM, Sign.WORM_WHEEL, Sign.END_ON})
PAIRS = frozenset({Sign.BEARING, Sign.PIVOT, Sign.BUSH})
BANDS = frozenset({Sign.BELT, Sign.CHAIN, Sign.COUPLING, Sign.REDUCER, Sign.FAR_CLUTCH})
RELAYS = frozenset({Sign.COUNTERSHAFT, Sign.GUIDE, Sign.ANGLE_DRIVE})
ENDS = frozenset({Sign.INPUT, Sign.OUTPUT, Sign.SHAFT_END})
RIM_GAP = 0.22
"""Between the rims of a mesh, so that they show as two lines."""
HUG = 0.36
"""Between a hub and its pin."""


@record
class Stroke:
    """A straight piece of a link: a shaft, a web, a drum or an arm."""

    link: str
    start: complex
    end: complex
    wheel: str = ""
    """If it is the web of one."""


@record
class Symbol:
    """It has a frame of its own, with x along the axis. A round part has both its halves in one symbol."""

    sign: Sign
    link: str
    at: complex
    joins: tuple[complex, ...] = ()
    """Where the strokes of its link reach it, in its own frame."""
    meets: tuple[complex, ...] = ()
    """Where it meets something else: a mate's rim, the shaft in a hub, the other half of a clutch."""
    name: str = ""
    other: str = ""
    """The link that it meets."""
    size: float = 0.0
    """A radius, a length, or a bevel rim's slope: see `outlines`."""
    along: complex = 1
    across: complex = 1j
    bore: float = 0.0
    """The radius of a wheel's hollow shaft; or the height at which a variator's pipes or cable go over the train."""
    slants: tuple[tuple[complex, complex], ...] = ()
    """Those of a spur wheel's or a ring's `meets` that a bevel wheel meets, each with the direction of that rim."""
    variety: str = ""
    """See `varieties`."""

    @property
    def is_dish(self) -> bool:
        """Whether it has bevel teeth on a lip, which runs along the axis from its `joins` to its `meets`."""
        if self.sign not in (Sign.RING, Sign.BEVEL) or len(self.joins) != len(self.meets):
            return False
        return all(abs(join.real - rim.real) > 0.1 for join, rim in zip(self.joins, self.meets, strict=True))

    @property
    def is_conical(self) -> bool:
        """Whether `size` is the angle of its cone."""
        return self.sign is Sign.BEVEL or self.is_dish

    def place(self, point: complex) -> complex:
        return self.at + point.real * self.along + point.imag * self.across


Part = Stroke | Symbol


@record
class Pose:
    """Where a bay stands in the drawing."""

    at: complex = 0j
    along: complex = 1
    across: complex = 1j

    def turn(self, vector: complex) -> complex:
        return vector.real * self.along + vector.imag * self.across

    @overload
    def put(self, part: Symbol) -> Symbol: ...
    @overload
    def put(self, part: Part) -> Part: ...
    def put(self, part: Part) -> Part:
        if (self.at, self.along, self.across) == (0, 1, 1j):
            return part
        if isinstance(part, Stroke):
            return Stroke(part.link, self.at + self.turn(part.start), self.at + self.turn(part.end), part.wheel)
        return replace(
            part, at=self.at + self.turn(part.at), along=self.turn(part.along), across=self.turn(part.across)
        )


@record
class Crossing:
    at: complex
    links: tuple[str, str]


@record
class Section:
    step: float
    """In mm of the train."""
    parts: tuple[Part, ...] = ()
    crossings: tuple[Crossing, ...] = ()
    stages: tuple[tuple[str, ...], ...] = ()
    """The wheels of each plane from left to right, beginning with one that can name the plane."""
    view: str = ""
    """The view whose axes stand level, at their true heights."""
    to_scale: bool = True

    @property
    def apart(self) -> list[Symbol]:
        """The dashed lines that stand for meshes, pins and belts whose parts could not be brought together."""
        belts = self.symbols(Sign.BELT, Sign.CHAIN)
        return self.symbols(Sign.FAR_MESH, Sign.FAR_PIN) + [belt for belt in belts if not belt.size]

    @cached_property
    def strokes(self) -> list[Stroke]:
        return [part for part in self.parts if isinstance(part, Stroke)]

    def symbols(self, *signs: Sign) -> list[Symbol]:
        return [symbol for symbol in self._symbols if not signs or symbol.sign in signs]

    @cached_property
    def _symbols(self) -> list[Symbol]:
        return [part for part in self.parts if isinstance(part, Symbol)]
