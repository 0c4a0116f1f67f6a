"""From a scheme file to a checked Scheme."""

from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import Any

from gearstudio.common.encodings import decode
from gearstudio.common.errors import InputError, in_file
from gearstudio.common.language import _
from gearstudio.scheme.check import checked
from gearstudio.scheme.fields import Table, flag, list_of, pair, real, table_of, text, whole
from gearstudio.scheme.model import DEFAULT_CASE, FORMAT, Case, Gear, Link, Mesh, Scheme, Tie
from gearstudio.scheme.primes import look_alikes, with_primes_matched
from gearstudio.scheme.source import digest, parse_toml, read_bytes
from gearstudio.scheme.work import MAX_MOVES, MOVES, Move, Work

FILE_KEYS = (
    "format",
    "title",
    "module",
    "efficiency",
    "input",
    "output",
    "shafts",
    "stages",
    "meshes",
    "ties",
    "links",
    "cases",
    "work",
)
LINK_KEYS = ("gears", "on", "axis", "count", "distance", "fixed", "bevel")
CASE_KEYS = ("name", "input", "output", "held", "joined", "speeds", "torques")


@dataclass(frozen=True)
class Document:
    """A scheme with the text it was read from, which holds the user's comments."""

    scheme: Scheme
    text: str = ""
    warnings: tuple[str, ...] = ()
    """What may have been misread."""
    digest: str = field(default="", compare=False)
    """Of the file's bytes, to notice a later change."""


def load(path: Path) -> Document:
    try:
        source = decode(stored := read_bytes(path))
        data, valid = parse_toml(source.text)
        scheme = _scheme(data)
    except InputError as error:
        raise in_file(error, path) from error
    return Document(scheme, valid, tuple(filter(None, (source.doubt, *look_alikes(scheme)))), digest(stored))


def loads(source: str) -> Scheme:
    return _scheme(parse_toml(source)[0])


def _scheme(data: dict[str, Any]) -> Scheme:
    _check_format(data)
    table = Table(data, "", FILE_KEYS)
    scheme = Scheme(
        title=table.get("title", text, ""),
        module=table.get("module", real, Fraction(2)),
        efficiency=table.get("efficiency", real, Fraction(1)),
        input=table.get("input", text, None),
        output=table.get("output", text, None),
        shafts=table.get("shafts", list_of(text), ()),
        meshes=table.get("meshes", list_of(_mesh), ()),
        ties=table.get("ties", list_of(_tie), ()),
        links=table.get("links", table_of(_link), ()),
        cases=table.get("cases", _cases, ()),
        stages=table.get("stages", list_of(text), ()),
        work=table.get("work", _work, None),
    )
    return checked(with_primes_matched(scheme))


def _check_format(data: dict[str, Any]) -> None:
    """Done before the other keys, since a later format may have keys unknown to this one."""
    if "format" not in data:
        Table(data, "", FILE_KEYS)
        raise InputError(_("this key is missing; a scheme file begins with format = 1"), "format")
    found = whole(data["format"], "format")
    if FORMAT < found < 10**9:
        cause = _(
            "the file has format {found}, and this Gear Studio reads format {known}. Open it in a later version.",
            found=found,
            known=FORMAT,
        )
        raise InputError(cause, "format")
    if found != FORMAT:
        raise InputError(_("must be {known}", known=FORMAT), "format")


def _misplaced(name: str) -> str:
    return _("It belongs at the top of the file, above the first [table].") if name in FILE_KEYS else ""


def _gear(name: str, value: Any, key: str) -> Gear:
    if not isinstance(value, dict):
        return Gear(name, whole(value, key))
    table = Table(value, key, ("teeth", "internal"))
    return Gear(name, table.need("teeth", whole), table.get("internal", flag, False))


def _link(name: str, value: Any, key: str) -> Link:
    table = Table(value, key, LINK_KEYS, _misplaced)
    return Link(
        name,
        gears=table.get("gears", table_of(_gear), ()),
        on=table.get("on", text, None),
        axis=table.get("axis", text, None),
        count=table.get("count", whole, 1),
        distance=table.get("distance", real, None),
        fixed=table.get("fixed", flag, False),
        bevel=table.get("bevel", flag, False),
    )


def _mesh(value: Any, key: str) -> Mesh:
    if not isinstance(value, dict):
        return Mesh(pair(value, key))
    table = Table(value, key, ("gears", "module", "efficiency", "side"))
    return Mesh(
        table.need("gears", pair),
        table.get("module", real, None),
        table.get("efficiency", real, None),
        table.get("side", text, None),
    )


def _tie(value: Any, key: str) -> Tie:
    table = Table(value, key, ("links", "ratio", "efficiency"))
    return Tie(table.need("links", pair), table.need("ratio", real), table.get("efficiency", real, None))


def _cases(value: Any, key: str) -> tuple[Case, ...]:
    tables = list_of(lambda item, path: Table(item, path, CASE_KEYS, _misplaced))(value, key)
    by_link = table_of(lambda name, item, path: (name, real(item, path)))
    return tuple(
        Case(
            name=table.get("name", text, DEFAULT_CASE if len(tables) == 1 else str(place)),
            input=table.get("input", text, None),
            output=table.get("output", text, None),
            held=table.get("held", list_of(text), ()),
            joined=table.get("joined", list_of(pair), ()),
            speeds=table.get("speeds", by_link, ()),
            torques=table.get("torques", by_link, ()),
        )
        for place, table in enumerate(tables, 1)
    )


def _count(value: Any, key: str) -> int:
    if not 0 <= (found := whole(value, key)) < 10**6:
        raise InputError(_("must be a whole number from 0 to {limit}", limit=10**6 - 1), key)
    return found


def _move(value: Any, key: str) -> Move:
    table = Table(value, key, ("do", "points", "link", "station", "value"))
    if (kind := table.need("do", text)) not in MOVES:
        raise InputError(_("must be one of {choices}", choices=", ".join(MOVES)), table.path("do"))
    return Move(
        kind,
        table.get("points", list_of(text), ()),
        table.get("link", text, None),
        table.get("station", _count, 0),
        table.get("value", real, None),
    )


def _work(value: Any, key: str) -> Work:
    """Whether the steps make sense is for the classroom to say, so that a wrong one never keeps a file shut."""
    table = Table(
        value, key, ("case", "student", "variant", "task", "mistakes", "hints", "revealed", "steps"), _misplaced
    )
    work = Work(
        table.get("case", text, DEFAULT_CASE),
        table.get("student", text, ""),
        table.get("variant", _count, 0),
        table.get("task", text, ""),
        table.get("mistakes", _count, 0),
        table.get("hints", _count, 0),
        table.get("revealed", flag, False),
        table.get("steps", list_of(_move), ()),
    )
    if len(work.steps) > MAX_MOVES:
        raise InputError(
            _("too many: {count}, and the limit is {limit}", count=len(work.steps), limit=MAX_MOVES),
            table.path("steps"),
        )
    return work
