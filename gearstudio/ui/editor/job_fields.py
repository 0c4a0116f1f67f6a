"""The fields that pages share, each for what some job needs typed."""

import html
from dataclasses import replace
from fractions import Fraction
from functools import partial

from gearstudio.analytic.statics import shafts_of
from gearstudio.common.language import _
from gearstudio.scheme import edits
from gearstudio.scheme.check import MAX_COUNT
from gearstudio.scheme.model import FRAME, Scheme
from gearstudio.scheme.structure import structure
from gearstudio.scheme.words import unit_name
from gearstudio.study.assembled import stages_of
from gearstudio.study.study import Study
from gearstudio.ui.editor.binding import links, links_or_none
from gearstudio.ui.editor.case_fields import power_field, setting_field, speed_field, torque_field
from gearstudio.ui.editor.fields import linear_fields, mass_fields, train_field
from gearstudio.ui.widgets.forms import Field
from gearstudio.ui.widgets.inputs import ChoiceInput, FewInput, NumberInput, WholeInput


def short(name: str) -> str:
    return name if len(name) < 9 else name[:7] + "…"


def end_fields(place: int) -> list[Field]:
    def end(key: str, label: str) -> Field:
        return Field(
            key,
            label,
            ChoiceInput,
            lambda s: getattr(s.runs[place], key),
            lambda s, link: edits.set_end(s, place, key, link),
            links_or_none,
        )

    return [end("input", _("Input")), end("output", _("Output"))]


def held_field(place: int) -> Field:
    return Field(
        "held",
        _("Held"),
        FewInput,
        lambda s: s.stopped(s.runs[place]),
        lambda s, held: edits.set_held(s, place, held),
        links,
    )


def speed_fields(study: Study, place: int) -> list[Field]:
    """Those that are given, and one for each speed that could be a missing one."""
    driven = list(study.case.drives) or list(filter(None, [study.case.input]))
    if study.analytic.missing:
        driven += [link.name for link in study.scheme.links if study.analytic.of[link.name] is None and not link.on][:6]
    letter, unit = study.scheme.speed_letter, unit_name(study.scheme)
    return [_brief(speed_field(study.scheme, place, link), letter, link, unit) for link in dict.fromkeys(driven)]


def load_fields(study: Study, place: int) -> list[Field]:
    """A torque and a power for each shaft that turns."""
    case, found = study.case, []
    for link in shafts_of(study.scheme, case):
        if study.analytic.of[link] or link in case.drives or link in case.loaded:
            found.append(_brief(torque_field(place, link), "T", link, _("N·m")))
            found.append(_brief(power_field(place, link), "P", link, _("kW")))
    return found


def _brief(field: Field, letter: str, link: str, unit: str) -> Field:
    symbol = f"<i>{letter}</i><sub>{html.escape(short(link))}</sub>, {unit}"
    return replace(field, make=partial(NumberInput, "—"), symbol=symbol)


def planet_fields(scheme: Scheme) -> list[Field]:
    """How many planets each carrier has."""
    carried: dict[str, list[str]] = {}
    for link, axis in structure(scheme).axis_of.items():
        if axis.holder != FRAME:
            carried.setdefault(axis.holder, []).append(link)
    return [_planets(carrier, own, len(carried) > 1) for carrier, own in carried.items()]


def _planets(carrier: str, planets: list[str], named: bool) -> Field:
    def write(scheme: Scheme, count: int) -> Scheme:
        return replace(scheme, links=tuple(replace(n, count=count) if n.name in planets else n for n in scheme.links))

    label = _("Planets on {link}", link=short(carrier)) if named else _("Planets")
    return Field(
        f"count.{carrier}",
        label,
        partial(WholeInput, MAX_COUNT),
        lambda s: max(s.link[n].count for n in planets),
        write,
    )


def module_fields(scheme: Scheme) -> list[Field]:
    """The train's module if any mesh uses it, and one for the meshes of each stage that have the same of their own."""
    stages = stages_of(scheme) if any(mesh.module for mesh in scheme.meshes) else []
    stage_of = {gear: number for number, wheels in enumerate(stages) for gear in wheels}
    groups: dict[tuple[int, Fraction], list[int]] = {}
    for place, mesh in enumerate(scheme.meshes):
        if mesh.module:
            groups.setdefault((stage_of[mesh.gears[0]], mesh.module), []).append(place)
    own = [_own_module(scheme, places) for places in groups.values()]
    common = train_field("pitch" if scheme.pitch else "module")
    return own if common.overruled(scheme) else [common, *own]


def _own_module(scheme: Scheme, places: list[int]) -> Field:
    def write(s: Scheme, module: Fraction) -> Scheme:
        meshes = (replace(m, module=module, pitch=None) if n in places else m for n, m in enumerate(s.meshes))
        return replace(s, meshes=tuple(meshes))

    label = _("Module {mesh}", mesh="–".join(name[:6] for name in scheme.meshes[places[0]].gears))
    return Field(
        ".".join(("module", *map(str, places))), label, NumberInput, lambda s: s.meshes[places[0]].module, write
    )


def module_field(scheme: Scheme, mesh: int) -> Field:
    """The one of `module_fields` that sets the module of this mesh."""
    own = [
        field
        for field in module_fields(scheme)
        if field.key.startswith("module.") and str(mesh) in field.key.split(".")
    ]
    return replace(own[0], label=_("Module, mm")) if own else train_field("pitch" if scheme.pitch else "module")


def inertia_fields(scheme: Scheme) -> list[Field]:
    """An inertia for each link that can turn, and a mass for each that is carried and each linear end."""
    found, axis_of = [], structure(scheme).axis_of
    for link in (link.name for link in scheme.links if not link.fixed):
        inertia, mass = (
            replace(field, key=f"{field.key}.{link}", label=f"{link}: {field.label}") for field in mass_fields(link)
        )
        found.append(_brief(inertia, "J", link, _("kg·m²")))
        if axis_of[link].holder != FRAME:
            found.append(_brief(mass, "m", link, _("kg")))
    for place, end in enumerate(scheme.linear):
        mass = linear_fields(scheme, place)[-1]
        found.append(
            _brief(replace(mass, key=f"linear.{place}", label=f"{end.name}: {mass.label}"), "m", end.name, _("kg"))
        )
    return found


def setting_fields(scheme: Scheme, place: int) -> list[Field]:
    return [setting_field(place, variator.name) for variator in scheme.variators]
