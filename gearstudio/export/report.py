"""The written calculation of one case: data, scheme, steps, derivation, comparison."""

import math

from gearstudio.analytic.derivation import Remark
from gearstudio.common.language import _
from gearstudio.common.notation import exact, fraction, listed, number, number_or_dash
from gearstudio.drawing.loads.power import power_figure
from gearstudio.drawing.page.paper import fit_sheet
from gearstudio.drawing.page.sheet import heading
from gearstudio.export.blocks import WIDE_ROOM, Block, Chapter, Illustration, Table, Title
from gearstudio.export.csv import Cell
from gearstudio.graphical.placement import reference_distance
from gearstudio.scheme.edits import module_of_gear
from gearstudio.study.load_notes import balances, efficiency_line, force_table, torque_table
from gearstudio.study.narration import narrate
from gearstudio.study.notes import notes
from gearstudio.study.study import Study


def report(study: Study, loads: bool = True) -> list[Block]:
    sheet = fit_sheet(study, WIDE_ROOM, titled=False)[0]
    steps = [Remark(f"{place}. {beat.text}") for place, beat in enumerate(narrate(study), 1)]
    chapters: list[tuple[str, list[Block]]] = [
        (_("Given data"), given_data(study)),
        (
            _("Graphical method"),
            [
                Remark(_("The scheme and both velocity pictures are in figure 1, which is drawn to the stated scale.")),
                *steps,
                Illustration(sheet, _("Figure 1. The kinematic scheme and the velocity pictures"), wide=True),
            ],
        ),
        (_("Analytic method"), [*study.derivation]),
        (_("Comparison"), _comparison(study)),
        (_("Torques, power and efficiency"), _loads(study) if loads else []),
        (_("Notes"), [Remark(note.text) for note in notes(study)]),
    ]
    blocks: list[Block] = [Title(heading(study) or _("Kinematic analysis of a gear train"))]
    for place, (name, content) in enumerate((chapter for chapter in chapters if chapter[1]), 1):
        blocks += [Chapter(f"{place}. {name}"), *content]
    return blocks


def given_data(study: Study) -> list[Block]:
    scheme, case = study.scheme, study.case
    wheels = [
        [
            name,
            scheme.owner[name],
            _("internal teeth") if gear.internal else _("external teeth"),
            str(gear.teeth),
            exact(module_of_gear(scheme, name)),
            str(scheme.link[scheme.owner[name]].count),
        ]
        for name, gear in scheme.gear.items()
    ]
    facts = [
        (_("Meshes"), listed(("–".join(mesh.gears) for mesh in scheme.meshes), 600)),
        (_("Ties"), "; ".join(f"ω({t.links[0]}) = {exact(t.ratio)} · ω({t.links[1]})" for t in scheme.ties)),
        (_("Input"), case.input),
        (_("Output"), case.output),
        (_("Held links"), listed(scheme.stopped(case), 300)),
        (_("Joined by clutches"), "; ".join(map(listed, case.joined))),
        (_("Speeds, rpm"), "; ".join(f"n({link}) = {exact(value)}" for link, value in case.speeds)),
        (_("Torques, N·m"), "; ".join(f"T({link}) = {exact(value)}" for link, value in case.torques)),
    ]
    header = [_("Wheel"), _("Link"), _("Toothing"), "z", _("Module, mm"), _("How many")]
    blocks: list[Block] = [
        Table(header, wheels),
        Remark(" ".join(f"{name}: {value}." for name, value in facts if value)),
    ]
    for pitch in study.layout.pitches:
        if not math.isclose(pitch.distance, reference_distance(scheme, pitch.contact)):
            first, second = (number(radius) for radius in pitch.radii)
            text = _(
                "Mesh {mesh} is off its reference distance. Draw it with centres {distance} mm apart and operating "
                "radii of {first} and {second} mm.",
                mesh=pitch.contact.title,
                distance=number(pitch.distance),
                first=first,
                second=second,
            )
            blocks.append(Remark(text))
    return blocks


def _comparison(study: Study) -> list[Block]:
    case = study.case
    pairs = [(f"u ({case.input} → {case.output})", study.ratio)] if case.input and case.output else []
    pairs += [(f"{'σ' if link.bevel else 'ω'} ({link.name})", study.speed(link.name)) for link in study.scheme.links]
    rows = [
        [
            name,
            number_or_dash(pair.graphical, 6),
            number_or_dash(pair.exact, 6),
            "—" if pair.exact is None or len(str(pair.exact)) > 24 else fraction(pair.exact),
            number_or_dash(pair.difference, 1),
        ]
        for name, pair in pairs
    ]
    units = _("Speeds are in rpm.") if case.speeds else _("Speeds are relative to the input’s.")
    return [Remark(units), Table([_("Quantity"), _("Graphical"), _("Analytic"), _("Exact"), _("Difference")], rows)]


def _loads(study: Study) -> list[Block]:
    blocks: list[Block] = []
    for (header, *rows), lines in (
        (torque_table(study), [*balances(study), efficiency_line(study)]),
        (force_table(study), []),
    ):
        blocks += [Table(header, rows)] * bool(rows) + [Remark(line) for line in lines if line]
    if study.loads.power_in:
        blocks.append(Illustration(power_figure(study), _("Figure 2. The flow of power")))
    return blocks


def speed_rows(study: Study) -> list[list[Cell]]:
    """The results as a table of numbers."""
    case, loads = study.case, study.loads
    rows: list[list[Cell]] = [[_("Link"), _("Graphical"), _("Analytic"), _("Torque, N·m")]]
    rows += [[n, study.speed(n).graphical, study.speed(n).exact, loads.torques.get(n)] for n in study.scheme.link]
    if study.ratio.exact is not None:
        rows.append([f"u ({case.input} → {case.output})", study.ratio.graphical, study.ratio.exact, None])
    if loads.efficiency is not None:
        rows.append([_("Efficiency"), None, loads.efficiency, None])
    return rows
