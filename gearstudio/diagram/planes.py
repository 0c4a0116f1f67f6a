"""Which wheels stand in one plane."""

from dataclasses import dataclass, field

from gearstudio.graphical.layout import Layout, Pitch, is_bare
from gearstudio.scheme.axes import MAIN
from gearstudio.scheme.contacts import Contact
from gearstudio.scheme.model import FRAME, Scheme
from gearstudio.scheme.structure import Structure, structure


@dataclass(frozen=True)
class Cone:
    contact: Contact
    along: float
    across: float
    side: int

    @property
    def links(self) -> tuple[str, str, str]:
        return (*self.contact.links, self.contact.reference)


@dataclass
class Wheel:
    gear: str
    link: str
    axis: str
    internal: bool
    centre: float
    radii: dict[int, float]
    """The operating radius above (+1) and below (−1) the axis."""
    taken: set[int] = field(default_factory=set)

    @property
    def radius(self) -> float:
        return max(self.radii.values())

    def rim(self, side: int) -> float:
        return self.centre + side * self.radii[side]

    def overlaps(self, other: "Wheel") -> bool:
        inner, outer = sorted((self, other), key=lambda wheel: (wheel.internal, wheel.radius))
        if inner.rim(1) < outer.rim(-1) or inner.rim(-1) > outer.rim(1):
            return False
        return inner.internal or not outer.internal or inner.rim(1) > outer.rim(1) or inner.rim(-1) < outer.rim(-1)


@dataclass(eq=False)
class Plane:
    wheels: list[Wheel] = field(default_factory=list)
    web: str | None = None
    """The planet or idler whose ring is joined to its hub here."""
    bevel: str | None = None
    cones: list[Cone] = field(default_factory=list)
    axis: str = MAIN
    """For a bevel link, the axis of its mates."""
    shaft: str | None = None
    """A link with no wheel, which still needs a place."""
    names: tuple[str, ...] = ()


def is_family(scheme: Scheme, built: Structure, key: str) -> bool:
    """Whether an axis needs routing of its own, rather than being one wheel or cluster on a pin."""
    links = built.axes[key].links
    mated = any(contact.crossing and contact.axes[0] == key for contact in built.contacts)
    return key == MAIN or len(links) > 1 or links[0] in built.carriers or mated


def stands_apart(scheme: Scheme, built: Structure, key: str) -> bool:
    """A bare shaft in the frame is drawn beside the train, where its tie leads."""
    return key != MAIN and built.axes[key].holder == FRAME and is_bare(scheme, built, built.axes[key])


def find_planes(scheme: Scheme, layout: Layout) -> list[Plane]:
    built = structure(scheme)
    planes = _meshing_planes(built, layout) + _bevel_planes(scheme, built, layout)
    placed = {name for plane in planes for name in plane.names}
    radii = {g.name: r for pitch in layout.pitches for g, r in zip(pitch.contact.gears, pitch.radii, strict=True)}
    for link in scheme.links:
        axis = built.axis_of[link.name]
        if axis.leans or stands_apart(scheme, built, axis.key):
            continue
        for gear in link.gears:
            if gear.name not in placed:
                radius = radii.get(gear.name, float(scheme.module) * gear.teeth / 2)
                centre = layout.placement.height[axis.key]
                wheel = Wheel(gear.name, link.name, axis.key, gear.internal, centre, {1: radius, -1: radius})
                planes.append(Plane([wheel], names=(gear.name,)))
        if not link.gears and link.name not in built.carriers:
            planes.append(Plane(shaft=link.name))
        if any(gear.internal for gear in link.gears) and not is_family(scheme, built, axis.key):
            planes.append(Plane(web=link.name))
    return planes


def _meshing_planes(built: Structure, layout: Layout) -> list[Plane]:
    """Chains of wheels along the vertical. A wheel that meshes twice on one side stands in two planes."""
    waiting = [pitch for pitch in layout.pitches if pitch.station == 0]
    planes = []
    while waiting:
        plane = Plane()
        while fitting := next((pitch for pitch in waiting if _add(plane, pitch, built, layout)), None):
            waiting.remove(fitting)
        plane.names = tuple(wheel.gear for wheel in plane.wheels)
        planes.append(plane)
    return planes


def _add(plane: Plane, pitch: Pitch, built: Structure, layout: Layout) -> bool:
    contact = pitch.contact
    present = {wheel.gear: wheel for wheel in plane.wheels}
    if present and not any(gear.name in present for gear in contact.gears):
        return False
    claims = []
    for gear, link, axis, radius in zip(contact.gears, contact.links, contact.axes, pitch.radii, strict=True):
        centre = layout.placement.height[axis]
        side = 1 if layout.points[pitch.point].height > centre else -1
        # A planet sweeps all round its central wheel, which leaves no side free.
        swept = contact.reference != FRAME and built.axis_of[contact.reference].key == axis
        wheel = present.get(gear.name) or Wheel(gear.name, link, axis, gear.internal, centre, {1: radius, -1: radius})
        claims.append((wheel, side, {1, -1} if swept else {side}, radius))
    others = [wheel for wheel in plane.wheels if all(wheel is not claim[0] for claim in claims)]
    for wheel, _side, sides, _radius in claims:
        if wheel.taken & sides or (wheel.gear not in present and any(wheel.overlaps(other) for other in others)):
            return False
    for wheel, side, sides, radius in claims:
        wheel.taken |= sides
        wheel.radii[side] = radius
        if wheel.gear not in present:
            plane.wheels.append(wheel)
    return True


def _bevel_planes(scheme: Scheme, built: Structure, layout: Layout) -> list[Plane]:
    planes = []
    for link in scheme.links:
        axis = built.axis_of[link.name]
        if axis.leans and not stands_apart(scheme, built, axis.key):
            cones = [
                Cone(c.contact, c.contact.ends[0] * c.radii[1], c.radii[0], c.side)
                for c in layout.crossings
                if c.links[1] == link.name
            ]
            for key in dict.fromkeys(cone.contact.axes[0] for cone in cones) or [axis.parent or MAIN]:
                here = [cone for cone in cones if cone.contact.axes[0] == key]
                names = dict.fromkeys([gear.name for gear in link.gears] + [c.contact.gears[0].name for c in here])
                planes.append(Plane(bevel=link.name, cones=here, axis=key, names=tuple(names)))
    return planes
