"""Tangential forces on teeth and pins, in newtons, for one of each group of alike planets."""

from dataclasses import dataclass

from gearstudio.graphical.placement import pitch_point
from gearstudio.scheme.contacts import Contact
from gearstudio.scheme.model import FRAME, Scheme
from gearstudio.scheme.structure import structure
from gearstudio.study.study import Study


@dataclass(frozen=True)
class ToothForce:
    contact: Contact
    at: complex
    """The pitch point in the end view, in mm."""
    on_first: complex
    """For one mesh of its kind. The second wheel takes the opposite."""


def copies(scheme: Scheme, link: str) -> int:
    if link == FRAME:
        return 1
    axis = structure(scheme).axis_of[link]
    return max(scheme.link[name].count for name in axis.links) * copies(scheme, axis.holder)


def _meshes_alike(scheme: Scheme, contact: Contact) -> int:
    return max(copies(scheme, link) for link in contact.links)


def tooth_forces(study: Study) -> list[ToothForce]:
    """T/(n·r) at the operating radius: of the central wheel, or on fixed axes of the driving one."""
    scheme, centre, found = study.scheme, study.layout.placement.centre, []
    built = structure(scheme)
    for pitch in study.layout.pitches:
        contact = pitch.contact
        if loaded := study.loads.couplings.get(("mesh", contact.index)):
            first, second = (centre[key] for key in contact.axes)
            at = pitch_point(contact, first, second)
            carried = [built.axes[key].holder == contact.reference != FRAME for key in contact.axes]
            side = min((carried[n], loaded.torques[n] * loaded.coupling.speeds[n], n) for n in (0, 1))[2]
            arm = (at - (first, second)[side]) / 1000
            force = float(loaded.torques[side]) * -1j / arm.conjugate() / _meshes_alike(scheme, contact)
            found.append(ToothForce(contact, at, -force if side else force))
    for cone in study.layout.cones:
        if loaded := study.loads.couplings.get(("mesh", cone.contact.index)):
            size = float(loaded.torques[0]) / (cone.across / 1000) / _meshes_alike(scheme, cone.contact)
            found.append(ToothForce(cone.contact, centre[cone.contact.axes[0]] + 1j * cone.across, size))
    return sorted(found, key=lambda force: force.contact.index)


def forces_on(link: str, forces: list[ToothForce]) -> list[tuple[ToothForce, complex]]:
    return [(f, f.on_first if f.contact.links[0] == link else -f.on_first) for f in forces if link in f.contact.links]


def pin_forces(study: Study, forces: list[ToothForce]) -> dict[str, complex]:
    """What the pin puts on each planet or idler whose meshes are all known."""
    scheme, built, found = study.scheme, structure(study.scheme), {}
    for link in scheme.links:
        own, axis = forces_on(link.name, forces), built.axis_of[link.name]
        meshes = sum(link.name in contact.links for contact in built.contacts)
        rides = axis.holder != FRAME or (link.on == FRAME and meshes > 1)
        if rides and link.name not in built.carriers and 0 < len(own) == meshes:
            # Alike planets round a wheel that itself rides on a carrier cancel each other's forces on its pin.
            alone = [force for f, force in own if _meshes_alike(scheme, f.contact) == copies(scheme, link.name)]
            found[link.name] = -sum(alone, 0j) + _friction_share(study, link.name, own)
    return found


def _friction_share(study: Study, link: str, own: list[tuple[ToothForce, complex]]) -> complex:
    """With losses the tooth forces leave a moment on the planet, which friction takes.

    It is passed to the pin, so that the pins together still give the carrier's torque.
    """
    axis, centre = structure(study.scheme).axis_of[link], study.layout.placement.centre
    if axis.holder == FRAME or axis.bevel or any(f.contact.reference != axis.holder for f, _force in own):
        return 0j
    moment = 0.0
    for f, force in own:
        torque = study.loads.couplings["mesh", f.contact.index].torques[f.contact.links.index(link)]
        moment += ((f.at - centre[axis.key]) * force.conjugate()).imag
        moment -= 1000 * float(torque) / _meshes_alike(study.scheme, f.contact)
    return 1j * moment / (centre[axis.key] - centre[axis.parent or ""]).conjugate()
