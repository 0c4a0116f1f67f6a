"""What an axial section consists of. Lengths are the scheme's mm; x runs along the axes."""

from dataclasses import dataclass, field
from enum import Enum, auto


@dataclass(frozen=True)
class Wire:
    """A straight piece of a link: a shaft, a web, a drum or an arm. It is level or upright."""

    link: str
    start: complex
    end: complex
    gear: str = ""
    """The wheel, if this is the body of one."""


class Symbol(Enum):
    TEETH = auto()
    RING_TEETH = auto()
    BEVEL_TEETH = auto()
    BEARING = auto()
    GROUND = auto()
    BRAKE = auto()
    CLUTCH = auto()
    END = auto()
    TIE = auto()


@dataclass(frozen=True)
class Mark:
    symbol: Symbol
    link: str
    at: complex
    facing: complex
    """A unit vector: away from the wheel's axis, along a shaft, or towards the frame."""
    name: str = ""
    """The wheel, the other link of a clutch, or the ratio of a tie."""
    size: float = 0.0
    """The radius of the shaft in a bearing or at an end."""
    engaged: bool = False


@dataclass
class Section:
    step: float
    """The spacing of parallel parts, which also sizes the symbols."""
    wires: list[Wire] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    centre_lines: list[tuple[complex, complex]] = field(default_factory=list)
    dashes: list[tuple[complex, ...]] = field(default_factory=list)
    """Ties, and meshes whose wheels are drawn apart."""
    crossings: list[tuple[complex, str, str]] = field(default_factory=list)
    stages: list[tuple[str, ...]] = field(default_factory=list)
    """The wheels of each plane, from left to right."""

    def wire(self, link: str, start: complex, end: complex, gear: str = "") -> None:
        if abs(end - start) > 1e-9 * self.step:
            self.wires.append(Wire(link, start, end, gear))

    def bounds(self) -> tuple[complex, complex]:
        spots = [p for wire in self.wires for p in (wire.start, wire.end)] + [mark.at for mark in self.marks]
        spots += [p for line in self.dashes for p in line]
        xs, ys = [p.real for p in spots] or [0.0], [p.imag for p in spots] or [0.0]
        return complex(min(xs), min(ys)), complex(max(xs), max(ys))
