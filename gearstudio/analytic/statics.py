"""Torques in steady motion, with the losses of each mesh and tie."""

from collections import defaultdict
from dataclasses import field
from fractions import Fraction
from functools import cached_property

from gearstudio.analytic.speeds import Conflict, Speeds, constraints
from gearstudio.common.linear import System
from gearstudio.common.records import record
from gearstudio.scheme.contacts import Contact
from gearstudio.scheme.model import FRAME, Case, Scheme, Settled
from gearstudio.scheme.structure import structure

Key = tuple[str, int | str]
"""An unknown: the load of a 'mesh', 'tie' or 'clutch' by its place, or the torque on a 'shaft' by its link."""
_AGREEMENT = Fraction(1, 1000)
_SPARE_TRIALS = 24


@record
class Coupling:
    """A mesh, tie or clutch. A unit load puts `arms` on its two links, and the rest on the reference link."""

    key: Key
    links: tuple[str, str]
    arms: tuple[Fraction, Fraction]
    reference: str
    efficiencies: tuple[Fraction, Fraction]
    """With the first link driving, and with the second. A worm that locks has none above zero from its wheel."""
    speeds: tuple[Fraction, Fraction]
    """Of the two links, against the reference."""
    shares: tuple[int, int] = (1, 1)

    @property
    def reach(self) -> set[str]:
        return {*self.links, self.reference}

    def torques(self, driver: int | None) -> tuple[Fraction, Fraction, Fraction]:
        """On both links and the reference. The driven side gets η times the power that the driver puts in."""
        first, second = self.arms
        if driver == 0:
            second *= self.efficiencies[0]
        elif driver == 1:
            first *= self.efficiencies[1]
        if self.shares == (1, 1):
            return first, second, -(first + second)
        return first, second, -self.shares[0] * first - self.shares[1] * second

    @cached_property
    def loses(self) -> bool:
        return min(self.efficiencies) < 1

    @cached_property
    def lossless(self) -> dict[str, Fraction]:
        return self.on_links(None)

    def on_links(self, driver: int | None) -> dict[str, Fraction]:
        """The torques by link, but for the frame."""
        torques: dict[str, Fraction] = {}
        for link, torque in zip((*self.links, self.reference), self.torques(driver), strict=True):
            if link != FRAME:
                torques[link] = torques[link] + torque if link in torques else torque
        return torques

    def driver(self, load: Fraction | None) -> int | None:
        """The side whose motion the load opposes; None where no power passes, or none is lost."""
        work = load and self.loses and load * self.arms[0] * self.speeds[0]
        return None if not work else 0 if work < 0 else 1


@record
class Loaded:
    coupling: Coupling
    torques: tuple[Fraction, ...]
    """On its two links and on the reference, for all alike planets together."""

    @property
    def loss(self) -> Fraction:
        return -self.torques[0] * self.coupling.speeds[0] - self.torques[1] * self.coupling.speeds[1]


@record
class Loads:
    """Powers are in N·m times the unit of the speeds."""

    torques: dict[str, Fraction | None] = field(default_factory=dict)
    """From outside, on each shaft. Empty if the case gives none, or cannot run."""
    couplings: dict[Key, Loaded] = field(default_factory=dict)
    powers: dict[str, Fraction] = field(default_factory=dict)
    """Into the train at each shaft. Empty unless all are known."""
    self_locking: bool | None = None
    missing: int = 0
    conflict: Conflict | None = None
    idle: tuple[str, ...] = ()
    """Links that are given a power but stand still."""
    shared: bool = False
    """Some meshes work in parallel, and are taken as equally stiff."""
    free_split: bool = False
    """Loaded links have no definite speed, so the torques are known but not the way that the power takes."""
    accelerations: dict[str, Fraction] = field(default_factory=dict)
    """In rad/s², of a case that accelerates."""
    spent: dict[str, Fraction] = field(default_factory=dict)
    """The torque that each link spends on inertia."""
    stored: Fraction = Fraction(0)
    """The power that goes into kinetic energy."""
    massless: tuple[str, ...] = ()
    """Links that can move with nothing that has inertia, so that no acceleration can be found."""

    @property
    def power_in(self) -> Fraction:
        return sum((power for power in self.powers.values() if power > 0), Fraction(0))

    @property
    def efficiency(self) -> Fraction | None:
        if self.self_locking:
            return Fraction(0)
        supplied = self.power_in + max(-self.stored, Fraction(0))
        return 1 - (sum(self.powers.values()) - self.stored) / supplied if supplied else None


def shafts_of(scheme: Scheme, case: Case) -> list[str]:
    named = (case.input, case.output, *scheme.shafts, *dict(case.speeds), *case.loaded, *scheme.stopped(case))
    return [link for link in dict.fromkeys(named) if link]


def driving(link: str | None, speeds: Speeds) -> dict[str, Fraction]:
    """A torque of size 1 that drives this link."""
    speed = speeds.of.get(link or "")
    return {link: speed / abs(speed)} if link and speed else {}


def stated_torques(scheme: Scheme, case: Case, speeds: Speeds) -> dict[str, Fraction]:
    """Those that the case gives, as torques or as powers: T = P / ω."""
    powered = {link: 1000 * kw / (speed * scheme.radians) for link, kw in case.powers if (speed := speeds.of[link])}
    return dict(case.torques) | powered


def given_torques(scheme: Settled, case: Case, speeds: Speeds) -> dict[str, Fraction]:
    return stated_torques(scheme, case, speeds) or (
        driving(case.input or next(iter(case.drives), None), speeds) if speeds.driven == 1 else {}
    )


def _couplings(scheme: Settled, case: Case, speed: dict[str, Fraction]) -> list[Coupling]:
    found, one = [], Fraction(1)
    for contact in structure(scheme).contacts:
        arms = Fraction(contact.gears[0].teeth), Fraction(-contact.sense * contact.gears[1].teeth)
        first, second = speed[contact.links[0]], speed[contact.links[1]]
        if carried := speed[contact.reference]:
            first, second = first - contact.shares[0] * carried, second - contact.shares[1] * carried
        key, both = ("mesh", contact.index), _efficiencies(scheme, contact)
        found.append(Coupling(key, contact.links, arms, contact.reference, both, (first, second), contact.shares))
    pairs = [(("tie", n), tie.links, tie.ratio, tie.efficiency or one) for n, tie in enumerate(scheme.ties)]
    pairs += [(("clutch", n), links, one, one) for n, links in enumerate(case.joined)]
    return found + [
        Coupling(key, ends, (one, -u), FRAME, (e, e), (speed[ends[0]], speed[ends[1]])) for key, ends, u, e in pairs
    ]


def _efficiencies(scheme: Settled, contact: Contact) -> tuple[Fraction, Fraction]:
    """With each of its two wheels driving."""
    mesh = contact.mesh
    first, second = mesh.efficiencies or (mesh.efficiency or scheme.efficiency,) * 2
    return (first, second) if contact.gears[0].name == mesh.gears[0] else (second, first)


class Balance:
    """The equilibrium of every link."""

    def __init__(self, scheme: Settled, case: Case, speed: dict[str, Fraction]) -> None:
        self.couplings, self.shafts = _couplings(scheme, case, speed), shafts_of(scheme, case)
        # Constraints that repeat others leave a load that the links can put on each other with no help from outside.
        system: System[Key] = System()
        for link in scheme.stopped(case):
            system.add({("shaft", link): 1})
        self.sharing: list[dict[Key, int]] = []
        for coupling in self.couplings[::-1]:
            rest = system.add({("shaft", n): t for n, t in coupling.lossless.items()}, source=coupling.key)
            if not rest.terms and (meshes := {key: part for key, part in rest.sources.items() if key[0] == "mesh"}):
                self.sharing.append(meshes)

    def rows(self, drivers: tuple[int | None, ...]) -> dict[str, dict[Key, Fraction]]:
        """For each link, the torques on it."""
        rows: dict[str, dict[Key, Fraction]] = defaultdict(dict)
        for link in self.shafts:
            rows[link]["shaft", link] = Fraction(1)
        for coupling, driver in zip(self.couplings, drivers, strict=True):
            for link, torque in (coupling.lossless if driver is None else coupling.on_links(driver)).items():
                rows[link][coupling.key] = torque
        return rows

    def system(self, drivers: tuple[int | None, ...]) -> System[Key]:
        system: System[Key] = System()
        for row in self.rows(drivers).values():
            system.add(row)
        for shares in self.sharing:
            system.add(shares)
        return system

    def solve(self, drivers: tuple[int | None, ...], given: dict[str, Fraction]) -> dict[Key, Fraction] | None:
        system = self.system(drivers)
        rests = [system.add({("shaft", link): 1}, torque) for link, torque in given.items()]
        return system.solution() if all(rest.terms for rest in rests) else None

    def settle(
        self, start: dict[Key, Fraction], given: dict[str, Fraction]
    ) -> tuple[tuple[int | None, ...], dict[Key, Fraction]] | None:
        """Take the directions that the last solution shows, until they agree with their own solution.

        That usually takes one solution. If the directions go round in a circle, one is changed at a time.
        """
        drivers: tuple[int | None, ...] = (None,) * len(self.couplings)
        solution: dict[Key, Fraction] | None = start
        tried = {drivers}
        for _trial in range(_SPARE_TRIALS + len(self.couplings)):
            if solution is None:
                return None
            shown = tuple(coupling.driver(solution.get(coupling.key)) for coupling in self.couplings)
            wrong = [n for n, driver in enumerate(shown) if driver is not None and driver != drivers[n]]
            if not wrong:
                return drivers, solution
            options = (shown, *((*drivers[:n], shown[n], *drivers[n + 1 :]) for n in wrong))
            if (fresh := next((option for option in options if option not in tried), None)) is None:
                return None
            tried.add(drivers := fresh)
            solution = self.solve(drivers, given)
        return None

    def loaded(self, drivers: tuple[int | None, ...], solution: dict[Key, Fraction]) -> dict[Key, Loaded]:
        return {
            coupling.key: Loaded(
                coupling, tuple(solution[coupling.key] * torque for torque in coupling.torques(driver))
            )
            for coupling, driver in zip(self.couplings, drivers, strict=True)
            if coupling.key in solution
        }


def one_motion(scheme: Settled, case: Case, speeds: Speeds) -> dict[str, Fraction]:
    """The speeds, with one of the motions that are possible for links that idle."""
    known = {link: value for link, value in speeds.of.items() if value is not None}
    if speeds.missing:
        system = constraints(scheme, case)
        for link in (*known, *scheme.link):
            system.add({link: 1}, known.get(link, Fraction(0)))
        known = system.solution()
    return known | {FRAME: Fraction(0)}


def lacks_efficiency(scheme: Settled) -> bool:
    return any(mesh.efficiencies == () for mesh in scheme.meshes)


def solve_loads(scheme: Settled, case: Case, speeds: Speeds, given: dict[str, Fraction] | None = None) -> Loads:
    """`given` stands in for the case's own torques; its links must be shafts."""
    needed = (case.input, case.output, *case.loaded, *(given or ()))
    if (
        speeds.conflict
        or lacks_efficiency(scheme)
        or (speeds.missing and not speeds.driven)
        or any(speeds.of[link] is None for link in needed if link)
    ):
        return Loads()
    speed = one_motion(scheme, case, speeds)
    if given is None and (idle := tuple(link for link, power in case.powers if power and not speed[link])):
        return Loads(idle=idle)
    given = given_torques(scheme, case, speeds) if given is None else given
    balance = Balance(scheme, case, speed)
    ideal = balance.system((None,) * len(balance.couplings))
    rests = {link: ideal.add({("shaft", link): 1}, torque, ("shaft", link)) for link, torque in given.items()}
    start, free = ideal.solution(), {link: given[link] for link, rest in rests.items() if rest.terms}
    turning = [link for link in balance.shafts if speed[link]]
    missing = sum(bool(ideal.add({("shaft", link): 1}).terms) for link in turning)
    if not given:
        return Loads(missing=missing)
    # The motion that was picked for the idling links must have no say in the result.
    idling = {link for link, value in speeds.of.items() if value is None}
    touched = [each for each in balance.couplings if idling & each.reach and start.get(each.key) != 0]
    if any(each.loses for each in touched) or any(start.get(("shaft", n)) != 0 for n in idling & {*balance.shafts}):
        return Loads()
    settled = balance.settle(start, free)
    if settled is None:
        return Loads(self_locking=True)
    drivers, solution = settled
    torques = {link: solution.get(("shaft", link)) for link in balance.shafts}
    for link in (link for link in given if link not in free):
        forced = torques[link] or Fraction(0)
        if torques[link] is not None and abs(given[link] - forced) > _AGREEMENT * abs(forced):
            by = tuple(other for other in free if ("shaft", other) in rests[link].sources)
            return Loads(conflict=Conflict(link, given[link], forced, by))
    couplings = balance.loaded(drivers, solution)
    powers = {link: torque * speed[link] for link in turning if (torque := torques[link]) is not None}
    if len(powers) < len(turning):
        return Loads(torques, couplings, missing=missing, shared=bool(balance.sharing))
    locked = any(powers.values()) and all(power >= 0 for power in powers.values())
    if locked and len(free) == 1:  # the one torque cannot move the train, so the others found mean nothing
        return Loads(self_locking=True)
    return Loads(torques, couplings, powers, locked, shared=bool(balance.sharing), free_split=bool(touched))


def solve_backwards(scheme: Settled, case: Case, speeds: Speeds, forwards: Loads) -> Loads:
    """The same motion with the power flowing the other way."""
    if speeds.driven == 1 and len(forwards.powers) <= 2 and case.output:
        taker = next((link for link, power in forwards.powers.items() if power < 0), case.output)
        return solve_loads(scheme, case, speeds, driving(taker, speeds))
    count = len(forwards.powers) - speeds.driven
    taken = [link for link in sorted(forwards.powers, key=forwards.powers.__getitem__) if forwards.powers[link]][:count]
    return solve_loads(scheme, case, speeds, {link: -(forwards.torques[link] or Fraction(0)) for link in taken})


def bearing_torque(scheme: Scheme, loads: Loads) -> Fraction:
    """What the frame puts on the train about the main direction, through fixed axes and ties."""
    built = structure(scheme)
    return sum(
        (
            torque * built.about_main(link)
            for loaded in loads.couplings.values()
            if loaded.coupling.reference == FRAME
            for link, torque in zip(loaded.coupling.links, loaded.torques, strict=False)
        ),
        Fraction(0),
    )
