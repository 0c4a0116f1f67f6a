"""A field for every key of the scheme file."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from gearstudio.common.language import _
from gearstudio.scheme import edits
from gearstudio.scheme.check import MAX_COUNT, MAX_TEETH
from gearstudio.scheme.model import FRAME, Case, Scheme
from gearstudio.ui.widgets.forms import Field
from gearstudio.ui.widgets.inputs import (
    ChoiceInput,
    FlagInput,
    Input,
    ManyInput,
    NumberInput,
    Options,
    TextInput,
    WholeInput,
    named,
)

_Maker = Callable[[], Input]
_Lister = Callable[[Scheme], Options]


def _nothing(_scheme: Scheme) -> Options:
    return ()


def links(scheme: Scheme) -> Options:
    return named(scheme.link)


def links_or_none(scheme: Scheme) -> Options:
    return named(scheme.link, "—")


def _binder(record: Callable[[Scheme], Any], change: Callable[..., Scheme]) -> Callable[..., Field]:
    """Makes fields for the attributes of one record."""

    def bind(key: str, label: str, make: _Maker, options: _Lister = _nothing) -> Field:
        return Field(
            key, label, make, lambda s: getattr(record(s), key), lambda s, value: change(s, **{key: value}), options
        )

    return bind


def train_fields() -> list[Field]:
    bind = _binder(lambda scheme: scheme, replace)
    return [
        bind("title", _("Title"), TextInput),
        bind("module", _("Module, mm"), NumberInput),
        bind("efficiency", _("Mesh efficiency"), NumberInput),
        bind("input", _("Input"), ChoiceInput, links_or_none),
        bind("output", _("Output"), ChoiceInput, links_or_none),
        bind("shafts", _("Further shafts"), ManyInput, links),
    ]


def link_fields(scheme: Scheme, place: int) -> list[Field]:
    name = scheme.links[place].name
    bind = _binder(lambda s: s.link[name], lambda s, **changes: edits.change_link(s, name, **changes))

    def holders(s: Scheme) -> Options:
        return [("—", None), (_("the frame"), FRAME), *named([link for link in s.link if link != name])]

    return [
        replace(bind("name", _("Name"), TextInput), write=lambda s, new: edits.rename_link(s, name, new)),
        bind("on", _("Own axis held by"), ChoiceInput, holders),
        replace(
            bind("axis", _("Shared axis"), partial(TextInput, _("none"))),
            write=lambda s, axis: edits.change_link(s, name, axis=axis or None),
        ),
        bind("count", _("How many alike"), partial(WholeInput, MAX_COUNT)),
        bind("distance", _("Centre distance, mm"), partial(NumberInput, _("from the teeth"))),
        bind("fixed", _("Fixed"), FlagInput),
        replace(bind("bevel", _("Bevel link"), FlagInput), write=lambda s, on: edits.set_bevel(s, name, on)),
    ]


def size_fields(name: str) -> list[Field]:
    return [
        Field(
            "teeth",
            _("Teeth"),
            partial(WholeInput, MAX_TEETH),
            lambda s: s.gear[name].teeth,
            lambda s, z: edits.change_gear(s, name, teeth=z),
        ),
        Field(
            "diameter",
            _("Diameter, mm"),
            NumberInput,
            lambda s: s.gear[name].teeth * edits.module_of_gear(s, name),
            lambda s, d: edits.set_diameter(s, name, d),
        ),
    ]


def gear_fields(scheme: Scheme, place: int) -> list[Field]:
    name = list(scheme.gear)[place]
    return [
        Field("name", _("Name"), TextInput, lambda _s: name, lambda s, new: edits.rename_gear(s, name, new)),
        Field(
            "link",
            _("Link"),
            ChoiceInput,
            lambda s: s.owner[name],
            lambda s, link: edits.move_gear(s, name, link),
            links,
        ),
        *size_fields(name),
        Field(
            "internal",
            _("Internal teeth"),
            FlagInput,
            lambda s: s.gear[name].internal,
            lambda s, on: edits.change_gear(s, name, internal=on),
        ),
    ]


def _listed(group: str, place: int) -> tuple[Callable[[Scheme], Any], Callable[..., Scheme]]:
    def record(scheme: Scheme) -> Any:
        return getattr(scheme, group)[place]

    def change(scheme: Scheme, **changes: Any) -> Scheme:
        whole: dict[str, Any] = {group: edits.put(getattr(scheme, group), place, replace(record(scheme), **changes))}
        return replace(scheme, **whole)

    return record, change


def _ends(whole: Field, labels: tuple[str, str]) -> list[Field]:
    """A pair of names as two fields."""

    def end(place: int) -> Field:
        return Field(
            f"{whole.key}{place}",
            labels[place],
            ChoiceInput,
            lambda s: whole.read(s)[place],
            lambda s, name: whole.write(s, edits.put(whole.read(s), place, name)),
            whole.options,
        )

    return [end(0), end(1)]


def mesh_fields(_scheme: Scheme, place: int) -> list[Field]:
    bind, inherited = _binder(*_listed("meshes", place)), partial(NumberInput, _("as for the train"))
    return [
        *_ends(bind("gears", "", ChoiceInput, lambda s: named(s.gear)), (_("First wheel"), _("Second wheel"))),
        bind("module", _("Module, mm"), inherited),
        bind("efficiency", _("Efficiency"), inherited),
        bind(
            "side",
            _("Side of a bevel mesh"),
            ChoiceInput,
            lambda _s: [("—", None), (_("left"), "left"), (_("right"), "right")],
        ),
    ]


def tie_fields(_scheme: Scheme, place: int) -> list[Field]:
    bind = _binder(*_listed("ties", place))
    return [
        *_ends(bind("links", "", ChoiceInput, links), (_("First link"), _("Second link"))),
        bind("ratio", _("Ratio, first to second"), NumberInput),
        bind("efficiency", _("Efficiency"), partial(NumberInput, "1")),
    ]


def train_field(key: str) -> Field:
    return next(field for field in train_fields() if field.key == key)


def value_field(place: int, part: str, link: str, label: str) -> Field:
    """The given speed or torque of one link in one case."""
    return Field(
        f"{part}.{link}",
        label,
        partial(NumberInput, _("not given")),
        lambda s: dict(getattr(s.runs[place], part)).get(link),
        lambda s, value: edits.change_case(
            s, place, **{part: edits.with_value(getattr(s.runs[place], part), link, value)}
        ),
    )


def case_fields(scheme: Scheme, place: int) -> list[Field]:
    bind = _binder(lambda s: (s.cases or (Case(),))[place], lambda s, **changes: edits.change_case(s, place, **changes))

    def ends(s: Scheme) -> Options:
        return named(s.link, _("as for the train"))

    def clutches(s: Scheme) -> Options:
        known = dict.fromkeys(pair for case in s.runs for pair in case.joined)
        return [(" + ".join(pair), pair) for pair in known]

    return [
        bind("name", _("Name"), TextInput),
        bind("input", _("Input"), ChoiceInput, ends),
        bind("output", _("Output"), ChoiceInput, ends),
        bind("held", _("Held by brakes"), ManyInput, links),
        bind("joined", _("Joined by clutches"), ManyInput, clutches),
        *(value_field(place, "speeds", link, _("Speed of {link}, rpm", link=link)) for link in scheme.link),
        *(value_field(place, "torques", link, _("Torque on {link}, N·m", link=link)) for link in scheme.link),
    ]
