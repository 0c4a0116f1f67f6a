"""The forces on teeth and pins, as rows of text."""

import math

from gearstudio.common.language import N_, _
from gearstudio.common.notation import listed, number
from gearstudio.scheme.model import FRAME
from gearstudio.study.forces import ToothForce, mean_share, pin_forces, tooth_forces
from gearstudio.study.study import Study


def force_table(study: Study) -> list[list[str]]:
    forces = tooth_forces(study)
    rows = [row for force in forces for row in (*_tangential_rows(force), *_part_rows(force))]
    for link, pin in pin_forces(study, forces).items():
        rows.append([_("Pin of {link}", link=link), _size(pin.whole)])
        if _size(pin.turning_back) != _size(pin.whole):
            rows.append([_("Pin of {link}, turning the other way", link=link), _size(pin.turning_back)])
    for end in study.scheme.linear:
        link, travel = study.scheme.driver_of(end), study.scheme.travel(end)
        inertial = float((end.mass or 0) * study.loads.accelerations.get(link, 0)) * travel
        if pull := float(study.loads.torques.get(link) or 0) / travel - inertial:
            rows.append([_("Pull of {name}", name=end.name), _size(pull)])
    return [[_("On one wheel"), _("Force, N")], *rows]


def force_remarks(study: Study) -> list[str]:
    """Where the forces are taken, which a checker needs to repeat them."""
    meshes = [force.contact for force in tooth_forces(study)]
    bevels = {contact.title: mean_share(study.scheme, contact) for contact in meshes if contact.traits.cones}
    remarks = [_("The first row of a mesh is its tangential force, and an arrow is the whole force.")] if meshes else []
    if any(contact.traits.cylindrical for contact in meshes):
        remarks.append(_("Between parallel axes the forces are at the operating circles. A pin takes them whole."))
    if any(link.mass and link.on not in (None, FRAME) for link in study.scheme.links):
        remarks.append(
            _("A pin also carries its planet’s mass round, with the centrifugal force.")
            if study.case.speeds
            else _("This case gives no speed in real units, so the pins are without the centrifugal force.")
        )
    if mean := [title for title, share in bevels.items() if share < 1]:
        remarks.append(_("In bevel mesh {meshes} the forces are at the mean radius.", meshes=listed(mean)))
    if outer := [title for title, share in bevels.items() if share == 1]:
        text = _(
            "In bevel mesh {meshes} the forces are at the outer radius, and so too small by about a sixth. Give a "
            "width to have them at the mean radius.",
            meshes=listed(outer),
        )
        remarks.append(text)
    return remarks


def _size(force: complex) -> str:
    return number(round(abs(force), 6), 4)


def _tangential_rows(force: ToothForce) -> list[list[str]]:
    title = _("Mesh {mesh}", mesh=force.contact.title)
    if force.on_second is None:
        return [[title, _size(force.on_first)]]
    sizes = zip(force.contact.gears, (force.on_first, force.on_second), strict=True)
    return [[f"{title}: {_('worm') if gear.worm else _('wheel')}", _size(size)] for gear, size in sizes]


def _part_rows(force: ToothForce) -> list[list[str]]:
    """The radial and axial parts; for each wheel, where they differ."""
    rows, contact = [], force.contact
    for name, sizes in ((N_("Mesh {mesh}, radial"), force.radial or (0, 0)), (N_("Mesh {mesh}, axial"), force.axial)):
        if math.isclose(*sizes):
            named = [(contact.title, sizes[0])]
        else:
            named = [(f"{contact.title} ({gear.name})", size) for gear, size in zip(contact.gears, sizes, strict=True)]
        rows += [[_(name, mesh=title), _size(size)] for title, size in named if abs(size) > 1e-9 * abs(force.on_first)]
    return rows
