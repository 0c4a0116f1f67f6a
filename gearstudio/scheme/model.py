"""What a train is. Nothing here says where to draw it or how fast it turns."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from gearstudio.scheme.work import Work

FORMAT = 1
FRAME = "frame"
DEFAULT_CASE = "default"

Values = tuple[tuple[str, Fraction], ...]


@dataclass(frozen=True)
class Gear:
    name: str
    teeth: int
    internal: bool = False


@dataclass(frozen=True)
class Link:
    """A rigid body."""

    name: str
    gears: tuple[Gear, ...] = ()
    on: str | None = None
    axis: str | None = None
    count: int = 1
    distance: Fraction | None = None
    fixed: bool = False
    bevel: bool = False


@dataclass(frozen=True)
class Mesh:
    gears: tuple[str, str]
    module: Fraction | None = None
    efficiency: Fraction | None = None
    side: str | None = None


@dataclass(frozen=True)
class Tie:
    """A belt, chain, worm or bought-in reducer: ω(links[0]) = ratio · ω(links[1])."""

    links: tuple[str, str]
    ratio: Fraction
    efficiency: Fraction | None = None


@dataclass(frozen=True)
class Case:
    """One way to run the train."""

    name: str = DEFAULT_CASE
    input: str | None = None
    output: str | None = None
    held: tuple[str, ...] = ()
    joined: tuple[tuple[str, str], ...] = ()
    speeds: Values = ()
    torques: Values = ()

    @property
    def drives(self) -> dict[str, Fraction]:
        """The speeds imposed from outside: those given, or else the input turning at 1."""
        if self.speeds:
            return dict(self.speeds)
        return {self.input: Fraction(1)} if self.input else {}


@dataclass(frozen=True)
class Scheme:
    title: str = ""
    module: Fraction = Fraction(2)
    efficiency: Fraction = Fraction(1)
    input: str | None = None
    output: str | None = None
    shafts: tuple[str, ...] = ()
    meshes: tuple[Mesh, ...] = ()
    ties: tuple[Tie, ...] = ()
    links: tuple[Link, ...] = ()
    cases: tuple[Case, ...] = ()
    stages: tuple[str, ...] = ()
    work: Work | None = None

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        """A scheme is the key of several caches, and hashing all its parts each time would cost more than they save."""
        return hash((self.links, self.meshes))

    @cached_property
    def link(self) -> dict[str, Link]:
        return {link.name: link for link in self.links}

    @cached_property
    def gear(self) -> dict[str, Gear]:
        return {gear.name: gear for link in self.links for gear in link.gears}

    @cached_property
    def owner(self) -> dict[str, str]:
        """The link of each gear."""
        return {gear.name: link.name for link in self.links for gear in link.gears}

    @cached_property
    def runs(self) -> tuple[Case, ...]:
        """The cases with the file's input and output filled in. There is always at least one."""
        return tuple(
            replace(case, input=case.input or self.input, output=case.output or self.output)
            for case in self.cases or (Case(),)
        )

    def stopped(self, case: Case) -> list[str]:
        """The links that are fixed, or held in this case."""
        return [link.name for link in self.links if link.fixed or link.name in case.held]

    def module_of(self, mesh: Mesh) -> Fraction:
        return mesh.module or self.module
