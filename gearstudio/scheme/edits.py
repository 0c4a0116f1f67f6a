"""Small changes to a scheme. Each returns a new one, which the caller then checks."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from typing import Any, TypeVar

from gearstudio.common.errors import InputError
from gearstudio.common.language import _
from gearstudio.scheme.axes import axis_key
from gearstudio.scheme.model import FRAME, Case, Gear, Mesh, Scheme, Values
from gearstudio.scheme.structure import structure

T = TypeVar("T")


def put(items: tuple[T, ...], place: int, item: T | None) -> tuple[T, ...]:
    """Replace one item, or with None drop it."""
    return (*items[:place], *([] if item is None else [item]), *items[place + 1 :])


def change_link(scheme: Scheme, name: str, /, **changes: Any) -> Scheme:
    return replace(
        scheme, links=tuple(replace(link, **changes) if link.name == name else link for link in scheme.links)
    )


def change_gear(scheme: Scheme, name: str, /, **changes: Any) -> Scheme:
    link = scheme.link[scheme.owner[name]]
    return change_link(
        scheme, link.name, gears=tuple(replace(g, **changes) if g.name == name else g for g in link.gears)
    )


def change_case(scheme: Scheme, place: int, /, **changes: Any) -> Scheme:
    """A train with no case of its own gets one as soon as there is something to say in it."""
    case = replace((scheme.cases or (Case(),))[place], **changes)
    cases = put(scheme.cases, place, case)
    return replace(scheme, cases=() if cases == (Case(),) else cases)


def set_end(scheme: Scheme, place: int, end: str, link: str | None) -> Scheme:
    """Choose the input or the output, where the file says it now: in the case, or for the whole train."""
    run, other = scheme.runs[place], "output" if end == "input" else "input"
    ends = {end: link} | ({other: getattr(run, end)} if link and getattr(run, other) == link else {})
    for key, value in ends.items():
        change: dict[str, Any] = {key: value}
        scheme = (
            change_case(scheme, place, **change)
            if scheme.cases and getattr(scheme.cases[place], key)
            else replace(scheme, **change)
        )
    new = scheme.runs[place].input
    if new and new != run.input and [name for name, _speed in run.speeds] == [run.input]:
        scheme = change_case(scheme, place, speeds=((new, run.speeds[0][1]),))
    return scheme


def with_value(values: Values, link: str, value: Fraction | None) -> Values:
    return tuple((name, v) for name, v in (dict(values) | {link: value}).items() if v is not None)


def set_held(scheme: Scheme, place: int, held: tuple[str, ...]) -> Scheme:
    """Make exactly these links stand still in a case. With only one case, that is to fix them."""
    for link in scheme.links:
        fixed = link.name in held and (link.fixed or (len(scheme.runs) == 1 and link.name not in scheme.runs[0].held))
        if link.fixed and not fixed:
            for other in set(range(len(scheme.cases))) - {place}:
                scheme = change_case(scheme, other, held=tuple(dict.fromkeys((*scheme.cases[other].held, link.name))))
        if fixed != link.fixed:
            scheme = change_link(scheme, link.name, fixed=fixed)
    return change_case(scheme, place, held=tuple(name for name in held if not scheme.link[name].fixed))


def set_bevel(scheme: Scheme, name: str, bevel: bool) -> Scheme:
    """Its meshes gain or lose their sides with it."""
    own = {gear.name for gear in scheme.link[name].gears}
    sides = iter(("left", "right") * len(scheme.meshes))
    meshes = tuple(
        mesh if own.isdisjoint(mesh.gears) else replace(mesh, side=next(sides) if bevel else None)
        for mesh in scheme.meshes
    )
    return change_link(replace(scheme, meshes=meshes), name, bevel=bevel)


def module_of_gear(scheme: Scheme, gear: str) -> Fraction:
    return next((scheme.module_of(mesh) for mesh in scheme.meshes if gear in mesh.gears), scheme.module)


def set_diameter(scheme: Scheme, gear: str, diameter: Fraction) -> Scheme:
    """The nearest whole number of teeth for a measured pitch diameter."""
    return change_gear(scheme, gear, teeth=int(diameter / module_of_gear(scheme, gear) + Fraction(1, 2)))


def map_links(scheme: Scheme, new: Callable[[str], str | None]) -> Scheme:
    """Rewrite every mention of a link. What names a link that is gone, or the same link twice, goes too."""

    def one(name: str | None) -> str | None:
        return name and new(name)

    def many(names: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(filter(None, map(new, names))))

    def values(pairs: Values) -> Values:
        return tuple({name: value for old, value in pairs if (name := new(old))}.items())

    cases = tuple(
        Case(
            c.name,
            one(c.input),
            one(c.output),
            many(c.held),
            tuple((ends[0], ends[1]) for ends in map(many, c.joined) if len(ends) == 2),
            values(c.speeds),
            values(c.torques),
        )
        for c in scheme.cases
    )
    ties = tuple(replace(tie, links=(ends[0], ends[1])) for tie in scheme.ties if len(ends := many(tie.links)) == 2)
    links = tuple(replace(link, on=link.on and (new(link.on) or FRAME)) for link in scheme.links)
    return replace(
        scheme,
        input=one(scheme.input),
        output=one(scheme.output),
        shafts=many(scheme.shafts),
        ties=ties,
        links=links,
        cases=cases,
        work=scheme.work and replace(scheme.work, steps=tuple(replace(m, link=one(m.link)) for m in scheme.work.steps)),
    )


def rename_link(scheme: Scheme, old: str, new: str) -> Scheme:
    """A link's only wheel, if it has the link's name, is renamed with it."""
    if [gear.name for gear in scheme.link[old].gears] == [old] and new not in scheme.gear:
        scheme = rename_gear(scheme, old, new)
    return change_link(map_links(scheme, lambda name: new if name == old else name), old, name=new)


def map_gears(scheme: Scheme, new: Callable[[str], str]) -> Scheme:
    """Rewrite every mention of a wheel."""
    meshes = tuple(replace(mesh, gears=(new(mesh.gears[0]), new(mesh.gears[1]))) for mesh in scheme.meshes)
    return replace(scheme, meshes=meshes, stages=tuple(map(new, scheme.stages)))


def rename_gear(scheme: Scheme, old: str, new: str) -> Scheme:
    return change_gear(map_gears(scheme, lambda name: new if name == old else name), old, name=new)


def move_gear(scheme: Scheme, name: str, link: str) -> Scheme:
    gear, source = scheme.gear[name], scheme.link[scheme.owner[name]]
    scheme = change_link(scheme, source.name, gears=tuple(other for other in source.gears if other != gear))
    return with_gear(scheme, link, gear)


def with_gear(scheme: Scheme, link: str, gear: Gear) -> Scheme:
    return change_link(scheme, link, gears=(*scheme.link[link].gears, gear))


def remove_gear(scheme: Scheme, name: str) -> Scheme:
    link = scheme.link[scheme.owner[name]]
    meshes, stages = (
        tuple(m for m in scheme.meshes if name not in m.gears),
        tuple(s for s in scheme.stages if s != name),
    )
    return change_link(
        replace(scheme, meshes=meshes, stages=stages), link.name, gears=tuple(g for g in link.gears if g.name != name)
    )


def remove_link(scheme: Scheme, name: str) -> Scheme:
    """With its wheels. What it carried stays, on axes in the frame."""
    for gear in scheme.link[name].gears:
        scheme = remove_gear(scheme, gear.name)
    scheme = _keep_axis(scheme, name)
    scheme = map_links(scheme, lambda link: None if link == name else link)
    scheme = replace(scheme, links=tuple(link for link in scheme.links if link.name != name))
    return replace(scheme, meshes=tuple(mesh for mesh in scheme.meshes if _can_mesh(scheme, mesh)))


def _can_mesh(scheme: Scheme, mesh: Mesh) -> bool:
    try:
        return bool(structure(replace(scheme, meshes=(mesh,))).contacts)
    except InputError:
        return False


def _keep_axis(scheme: Scheme, leaving: str) -> Scheme:
    """If the link that leaves is the one that says what holds its axis, another link of the axis takes that over."""
    link = scheme.link[leaving]
    heir = next((other for other in scheme.links if other is not link and link.axis and other.axis == link.axis), None)
    return (
        change_link(scheme, heir.name, on=heir.on or link.on, distance=heir.distance or link.distance)
        if heir
        else scheme
    )


def join_links(scheme: Scheme, kept: str, other: str) -> Scheme:
    """Make one rigid link of two."""
    first, second = scheme.link[kept], scheme.link[other]
    built = structure(scheme)
    own_axes = first.axis is None and second.axis is None and first.on == second.on
    if (
        kept == other
        or not (axis_key(first) == axis_key(second) or own_axes)
        or built.axis_of[kept].bevel != second.bevel
    ):
        raise InputError(_("only two different links on one axis, or two planets of one carrier, can be joined"))
    scheme = change_link(
        _keep_axis(scheme, other), kept, gears=first.gears + second.gears, fixed=first.fixed or second.fixed
    )
    scheme = replace(scheme, links=tuple(link for link in scheme.links if link.name != other))
    return map_links(scheme, lambda name: kept if name == other else name)
