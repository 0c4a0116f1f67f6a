"""What would trouble the teeth of a train whose file says how they are cut."""

import math
from collections.abc import Iterator

from gearstudio.common.language import _
from gearstudio.common.notation import number
from gearstudio.scheme.contacts import Contact
from gearstudio.scheme.model import Scheme
from gearstudio.study.meshes import Engagement, engagements
from gearstudio.study.note import Note
from gearstudio.teeth.geometry import LEAST_TIP
from gearstudio.teeth.shifts import shifted_distance

_SHIFT_TOLERANCE = 0.005
"""Published shifts are rounded."""
_LEAST_CONTACT = 1.05


def tooth_notes(scheme: Scheme) -> Iterator[Note]:
    thin: dict[str, float] = {}
    for mesh in engagements(scheme) if scheme.has_tooth_data else ():
        yield from _contradiction(scheme, mesh)
        if mesh.fault:
            yield Note("teeth", _("Mesh {mesh} cannot work: {reason}.", mesh=mesh.title, reason=mesh.fault))
            continue
        if mesh.pair.contact_ratio < _LEAST_CONTACT and not mesh.pair.first.helix:
            text = _(
                "Mesh {mesh} has a contact ratio of only {ratio}.",
                mesh=mesh.title,
                ratio=number(mesh.pair.contact_ratio, 3),
            )
            yield Note("contact-ratio", text)
        if min(mesh.pair.margins) < -1e-6:
            yield Note(
                "interference",
                _("Interference: with these shifts and tips the teeth of mesh {mesh} would foul.", mesh=mesh.title),
            )
        thin |= {
            g.name: w.tip_thickness for g, w in zip(mesh.gears, mesh.wheels, strict=True) if w.tip_thickness < LEAST_TIP
        }
    for gear, thickness in thin.items():
        text = _(
            "The teeth of wheel {gear} are {thickness} of a module thick at the tip; {least} is the usual least.",
            gear=gear,
            thickness=number(max(thickness, 0), 2),
            least=number(LEAST_TIP),
        )
        yield Note("thin-tip", text)


def _contradiction(scheme: Scheme, mesh: Engagement) -> Iterator[Note]:
    """Between a mesh's centre distance and its shifts, whether they are given or follow from other meshes."""
    pair = mesh.pair
    if not isinstance(mesh.source, Contact) or mesh.fault:
        return
    given = pair.second.shift + pair.second.sign * pair.first.shift
    if math.isclose(given, pair.shift_sum, abs_tol=_SHIFT_TOLERANCE):
        return
    text = _(
        "Mesh {mesh} works at {distance} mm, which needs {sum} = {needed}, but the shifts make it {given}.",
        mesh=mesh.title,
        distance=number(pair.distance * mesh.module, 6),
        sum="x₂ − x₁" if pair.second.internal else "x₁ + x₂",
        needed=number(round(pair.shift_sum, 4), 4),
        given=number(round(given, 4), 4),
    )
    if own := shifted_distance(scheme, mesh.source):
        text += " " + _("They would mesh without backlash at {distance} mm.", distance=number(own, 6))
    yield Note("shift-conflict", text)
