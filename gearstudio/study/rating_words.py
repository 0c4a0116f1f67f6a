"""A rating as a table and as a written calculation, for the window, the terminal and the report alike."""

import math

from gearstudio.analytic.entries import Entry, Formula, Heading, Remark, Table, worked
from gearstudio.common import mathml as m
from gearstudio.common.language import N_, _
from gearstudio.common.notation import exact, listed, number, number_or_dash
from gearstudio.scheme.model import Scheme
from gearstudio.scheme.structure import structure
from gearstudio.scheme.words import case_name, treatment_names, unit_name
from gearstudio.strength.capacity import ROOT_ROUGHNESS
from gearstudio.strength.working import Origin, Working, symbol_of
from gearstudio.study.meshes import engagements
from gearstudio.study.rating import ASSUMED, BearingRating, MeshRating, Safety, TrainRating, of_duty, roughness_of
from gearstudio.study.rating_cautions import cautions, room_taken
from gearstudio.study.rating_loads import bearing_loads, force_entries

DUTY_NAMES = {
    "life": N_("Life, h"),
    "application_factor": N_("Application factor"),
    "viscosity": N_("Oil at 40 °C, mm²/s"),
    "grade": N_("Grade of ISO 1328"),
    "least_contact_safety": N_("Least safety in contact"),
    "least_root_safety": N_("Least safety at the root"),
}
_CURES = {
    "K_gamma": N_("let the sun float"),
    "K_v": N_("take a finer grade"),
    "K_Hbeta": N_("crown the teeth, or take a finer grade"),
    "K_Fbeta": N_("crown the teeth, or take a finer grade"),
    "K_Halpha": N_("take a finer grade"),
    "K_Falpha": N_("take a finer grade"),
    "Y_B": N_("take a smaller bore"),
    "Z_L": N_("take a thicker oil"),
    "Z_R": N_("finish the flanks more smoothly"),
    "Z_W": N_("finish the hard mate more smoothly"),
}
_OF_FLANK = "K_gamma", "K_v", "K_Hbeta", "K_Halpha", "Z_L", "Z_v", "Z_R", "Z_W", "Z_NT"
_OF_ROOT = "K_gamma", "K_v", "K_Fbeta", "K_Falpha", "Y_B", "Y_NT", "Y_delta", "Y_R", "Y_X", "Y_M"
_OPENINGS = {
    "w": N_("The load on a millimetre of the width:"),
    "q1": N_("The stiffness of one pair of teeth, and of the mesh:"),
    "fpb": N_(
        "The deviations of the pitch and of the profile at the grade Q, and what runs in of them. In these lines m and "
        "d are the geometric middles of the ranges of ISO 1328 that the module and the larger wheel lie in:"
    ),
    "m^*1": N_(
        "The dynamic factor, from how near the speed is to resonance; dm is midway between the tip and the root "
        "circles. Kv0 is that of this mesh alone, and Kv the largest among the meshes of its planet:"
    ),
    "wm": N_("The spread of the load across the width:"),
    "NF": N_("At the root it is less; t is the height of a tooth over the width, and at most 1/3:"),
    "Kα": N_("The spread of the load between the pairs of teeth:"),
    "KH": N_("All the load factors together, for the flank and for the root:"),
    "ZH": N_("The nominal contact stress:"),
    "v": N_(
        "The factors of the oil, the speed and the roughness. In these lines σHlim is that of the softer wheel, held "
        "within 850 … 1200 MPa:"
    ),
    "YX": N_("The factor of size; and YM, which is 0.7 for a tooth that is bent both ways:"),
    "sF": N_("Bending, with the sizes of the root measured on its true outline, in modules:"),
}
"""What is said before the line that has this symbol."""
_MARKS = {Origin.TYPED: N_("typed in"), Origin.ESTIMATED: N_("an estimate")}


def worst_factor(safety: Safety, side: int, flank: bool) -> tuple[str, float] | None:
    """The one that takes the most from this safety factor, with its value."""
    if safety.worst is None:
        return None
    known = safety.worst.loading.working.factors | safety.worst.wheels[side].working.factors
    values = {name: known[name].value for name in (_OF_FLANK if flank else _OF_ROOT) if name in known}

    def cost(name: str) -> float:
        raises_stress = name.startswith("K") or name == "Y_B"
        if not raises_stress:
            return 1 / values[name]
        return math.sqrt(values[name]) if flank else values[name]

    return (name := max(values, key=cost)), values[name]


def _shown(safety: Safety) -> str:
    """Rounded down, so that a safety factor that fails never shows as the least one."""
    return "—" if safety.value is None else number(math.floor(100 * safety.value + 1e-9) / 100, 6)


def _verdict(safety: Safety) -> str:
    if safety.value is None:
        return _("not known") if safety.reason else _("carries no load")
    return _("holds") if safety.holds else _("fails")


def _parts(mesh: MeshRating) -> list[tuple[int, bool, Safety]]:
    """The side, whether it is the flank, and the safety; with the wheels in the file's order."""
    sides = [mesh.gears.index(gear) for gear in mesh.contact.mesh.gears]
    return [(side, flank, (mesh.flanks if flank else mesh.roots)[side]) for side in sides for flank in (True, False)]


def rating_rows(rating: TrainRating) -> list[tuple[list[str], bool, MeshRating | BearingRating]]:
    """For each flank, root and bearing: its cells, whether it holds, and what it belongs to."""
    rows: list[tuple[list[str], bool, MeshRating | BearingRating]] = []
    for mesh in rating.meshes:
        for side, flank, safety in _parts(mesh):
            name = _(N_("Flank of {gear}") if flank else N_("Root of {gear}"), gear=mesh.gears[side])
            worst = worst_factor(safety, side, flank)
            factor = f"{symbol_of(worst[0]).replace('_', '')} = {number(worst[1], 3)}" if worst else ""
            rows.append(
                (
                    [mesh.contact.title, name, _shown(safety), number(safety.least), _verdict(safety), factor],
                    safety.holds,
                    mesh,
                )
            )
    for each in rating.bearings:
        cells = [
            "",
            _("Bearing of {link}", link=each.link),
            "—",
            "",
            _("not known") if each.reason else _("does not turn"),
            "",
        ]
        if each.found and each.found.life:
            lives = (
                _("{value} h", value=number(math.floor(v)))
                for v in (each.found.life.value, rating.scheme.duty.life or 0)
            )
            cells[2:5] = *lives, _("holds") if each.holds else _("fails")
        elif each.found:
            cells[4] = _("needs C = {value} N", value=number(math.ceil(each.found.needed.value)))
        rows.append((cells, each.holds, each))
    return rows


def rating_header() -> list[str]:
    return [_("Mesh"), _("Part"), _("Safety"), _("Least"), _("Result"), _("Worst factor")]


def verdict(rating: TrainRating) -> str:
    if not rating.meshes:
        return _("The train has no cylindrical involute mesh, so nothing is rated.")
    safeties = [safety for mesh in rating.meshes for _side, _flank, safety in _parts(mesh)]
    if any(each.value is not None and not each.holds for each in safeties) or any(
        b.found and not b.holds for b in rating.bearings
    ):
        return _("The train does not meet its duty.")
    return (
        _("All that is rated meets the duty.")
        if rating.holds
        else _("The rating is not complete, so the train is not shown to be safe.")
    )


def advice(rating: TrainRating) -> list[str]:
    """What is missing, what would mend each part that fails, and what else stands in the way."""
    lines, reasons = [], dict[str, list[str]]()
    for mesh in rating.meshes:
        for side, flank, safety in _parts(mesh):
            if safety.reason:
                reasons.setdefault(safety.reason, []).append(mesh.contact.title)
            elif not safety.holds:
                lines.append(_mending(mesh, side, flank, safety))
    for each in rating.bearings:
        if each.found and not each.holds:
            text = _("The bearing of {link} needs a capacity of {value} N.")
            lines.append(text.format(link=each.link, value=number(math.ceil(each.found.needed.value))))
        elif each.reason and each.reason not in reasons:
            lines.append(_("The bearing of {link} is not rated: {reason}.", link=each.link, reason=each.reason))
    text = _("No number for {meshes}: {reason}.")
    missing = [text.format(meshes=listed(dict.fromkeys(titles)), reason=reason) for reason, titles in reasons.items()]
    return missing + lines + cautions(rating)


def _mending(mesh: MeshRating, side: int, flank: bool, safety: Safety) -> str:
    assert safety.value and safety.worst
    short, material = safety.least / safety.value, safety.worst.loading.mesh.wheels[side].material
    names = {"gear": mesh.gears[side], "mesh": mesh.contact.title}
    if flank:
        text = _(
            "The flank of {gear} in mesh {mesh} needs a steel with σHlim of about {limit} MPa, or wheels about "
            "{times} "
            "times as wide.",
            limit=number(math.ceil(float(material.contact_limit) * short)),
            times=number(math.ceil(100 * short**2) / 100),
            **names,
        )
    else:
        text = _(
            "The root of {gear} in mesh {mesh} needs a steel with σFlim of about {limit} MPa, or a module about "
            "{times} "
            "times as large.",
            limit=number(math.ceil(float(material.root_limit) * short)),
            times=number(math.ceil(100 * math.sqrt(short)) / 100),
            **names,
        )
    worst = worst_factor(safety, side, flank)
    cure = _CURES.get(worst[0]) if worst else None
    return f"{text} {_('It would also help to {cure}.', cure=_(cure))}" if cure else text


def scope(rating: TrainRating) -> list[str]:
    scheme = rating.scheme
    lines = [
        _(
            "Pitting and bending by ISO 6336:2006, method B, for steel. Not rated: scuffing, micropitting, the rims of"
            " rings, shafts, bevels and worms."
        )
    ]
    if any(mesh.cases for mesh in rating.meshes):
        lines.append(room_taken(rating))
    if rating.not_rated:
        lines.append(_("These meshes are not rated: {meshes}.", meshes=listed(rating.not_rated)))
    if any("K_Hbeta" not in dict(mesh.contact.mesh.factors) for mesh in rating.meshes):
        lines.append(
            _("Where KHβ is not typed in it is an estimate, for a pinion midway between its bearings and no crowning.")
        )
    holders = {each.link: structure(scheme).axis_of[each.link].holder for each in rating.bearings}
    carried = [link for link, holder in holders.items() if holder in scheme.link and not scheme.link[holder].fixed]
    if light := [link for link in carried if scheme.link[link].mass is None]:
        lines.append(
            _("No mass is given for {links}, so the bearing is without the centrifugal force.", links=listed(light))
        )
    return lines


def _lines(working: Working) -> list[Entry]:
    entries: list[Entry] = []
    for line in working.lines:
        if opening := _OPENINGS.get(line.letter + line.index):
            entries.append(Remark(_(opening)))
        pieces = worked(line).pieces
        if mark := _MARKS.get(working.origins.get(line, Origin.COMPUTED)):
            pieces = (*pieces, m.text(f"\u00a0({_(mark)})"))
        if line.formula is None and entries and isinstance(last := entries[-1], Formula) and not last.numbered:
            entries[-1] = Formula(
                (*last.pieces[:-1], last.pieces[-1] + m.text(";\u00a0\u00a0"), "".join(pieces)), False
            )
        else:
            entries.append(Formula(pieces, line.formula is not None))
    return entries


def part_entries(rating: TrainRating, part: MeshRating | BearingRating) -> list[Entry]:
    """The working of one mesh or bearing."""
    if isinstance(part, BearingRating):
        entries: list[Entry] = [Heading(_("Bearing of {link}", link=part.link))]
        if part.found is None:
            return [*entries, Remark(_("No number: {reason}.", reason=part.reason or _("it does not turn under load")))]
        lines = filter(None, (part.found.force, part.found.speed, part.found.needed, part.found.life))
        words = _(
            "P is the force on the pin: the vector sum of the tooth forces and the centrifugal force. n is the speed "
            "against the carrier, in rpm. Where the cases have shares s of the life, n = Σ s·n, and P is the e-th root "
            "of the mean of its e-th powers, each weighted by s·n; otherwise the hardest case is taken."
        )
        return [*entries, Remark(words), bearing_loads(rating, part), *map(worked, lines)]
    entries = []
    for each in part.cases:
        title = _("Mesh {mesh}", mesh=part.contact.title)
        entries.append(Heading(f"{title}: {each.case.name}" if len(rating.cases) > 1 else title))
        words = _(
            "Index 1 is wheel {gear}. The force is that on one planet at the reference circle, and the speed is "
            "against the carrier.",
            gear=part.gears[0],
        )
        limits = _(
            "Kγ allows for planets that share the load unevenly. KHα and KFα are Kα, held between 1 and what one pair "
            "of teeth would bear alone."
        )
        entries += force_entries(each.study, part.contact)
        entries += [Remark(f"{words} {limits}"), *_lines(each.loading.working)]
        for gear, wheel in zip(part.gears, each.wheels, strict=True):
            entries += [Heading(_("Wheel {gear}", gear=gear)), Remark(_("Pitting:")), *_lines(wheel.working)]
    if len(part.cases) > 1 and any(case.share is not None for case in rating.cases):
        entries.append(
            Remark(
                _(
                    "These safety factors are for each case alone. The table has those of all the cases together, by "
                    "Miner’s rule."
                )
            )
        )
    reason = next((safety.reason for _side, _flank, safety in _parts(part) if safety.reason), "")
    if reason or not entries:
        entries.append(
            Remark(
                _("No number for {meshes}: {reason}.", meshes=part.contact.title, reason=reason or _("carries no load"))
            )
        )
    return entries


def _inputs(rating: TrainRating) -> list[Entry]:
    scheme, rows = rating.scheme, list[list[str]]()
    for key, name in DUTY_NAMES.items():
        given = getattr(scheme.duty, key)
        assumed = key in ASSUMED or key == "application_factor"
        value = (
            _("{value}, assumed", value=number(of_duty(scheme, key)))
            if assumed and given is None
            else number_or_dash(given, 8)
        )
        rows.append([_(name), value])
    for case in rating.cases:
        loads = [f"{scheme.speed_letter}({link}) = {exact(value)} {unit_name(scheme)}" for link, value in case.speeds]
        loads += [f"T({link}) = {exact(value)} {_('N·m')}" for link, value in case.torques]
        loads += [f"P({link}) = {exact(value)} {_('kW')}" for link, value in case.powers]
        loads += [] if case.share is None else [_("share of the life {share}", share=exact(case.share))]
        rows.append([_("Case “{case}”", case=case_name(case)), "; ".join(loads)])
    signs = _(
        "A ring’s shift is positive away from its axis, as in GOST 19274; ISO has the opposite sign. The roots are "
        "taken "
        "with Rz = {roughness} μm, and a ring’s root as a shaper of 36 teeth with a tip radius of 0.3m cuts it.",
        roughness=ROOT_ROUGHNESS,
    )
    return [Table([_("Quantity"), _("Value")], rows, title=_("The duty")), *_wheel_tables(scheme), Remark(signs)]


def _wheel_tables(scheme: Scheme) -> list[Entry]:
    cut = {
        gear: (mesh, wheel)
        for mesh in engagements(scheme)
        if not mesh.has_rack
        for gear, wheel in zip(mesh.gears, mesh.wheels, strict=True)
    }
    sizes, steels = [], []
    for gear, (mesh, wheel) in cut.items():
        values = (
            mesh.module,
            math.degrees(wheel.helix),
            round(wheel.shift, 4),
            wheel.tip * mesh.module,
            gear.width,
            gear.bore or 0,
        )
        sizes.append([gear.name, str(gear.teeth), *(number_or_dash(value, 6) for value in values)])
        if material := scheme.material_of(gear):
            limits = material.contact_limit, material.root_limit, material.hardness, roughness_of(gear, material)
            steels.append([gear.name, treatment_names()[material.kind], *map(number_or_dash, limits)])
    size_header = [_("Wheel"), "z", "m", "β, °", "x", _("Tip diameter"), _("Width"), _("Bore")]
    steel_header = [_("Wheel"), _("Steel"), "σHlim", "σFlim", "HB", "Rz"]
    tables: list[Entry] = [Table(size_header, sizes, title=_("The wheels, in mm"))]
    return [*tables, Table(steel_header, steels, title=_("Their steels, in MPa and μm"))] if steels else tables


def rating_entries(rating: TrainRating) -> list[Entry]:
    """The whole calculation: the inputs, then the result, which a checker looks for first, and then its working."""
    rows = [cells for cells, _holds, _part in rating_rows(rating)]
    entries: list[Entry] = [*map(Remark, scope(rating)), *_inputs(rating), Heading(_("Result"))]
    entries += [Table(rating_header(), rows, title=_("Safety factors and lives")), Remark(verdict(rating))]
    entries += map(Remark, advice(rating))
    parts: list[MeshRating | BearingRating] = [*rating.meshes, *rating.bearings]
    return entries + [entry for part in parts for entry in part_entries(rating, part)]
