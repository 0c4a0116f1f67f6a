"""Everything that makes a scheme unfit to solve, whether it came from a file or from the editor."""

from collections.abc import Collection, Iterable
from fractions import Fraction

from gearstudio.common.errors import InputError
from gearstudio.common.language import _
from gearstudio.common.notation import number, one_line
from gearstudio.scheme.model import FRAME, Case, Link, Scheme
from gearstudio.scheme.spelling import suggestion
from gearstudio.scheme.structure import structure

MAX_LINKS = 300
MAX_TEETH = 5000
MAX_ITEMS = 600
MAX_CASES = 100
MAX_COUNT = 100
MAX_NAME = 60
SMALLEST, LARGEST = Fraction(1, 10**9), Fraction(10**12)


def checked(scheme: Scheme) -> Scheme:
    """Return the scheme, or raise an InputError that names the key and the cause."""
    _limit(len(scheme.links), MAX_LINKS, "links")
    _limit(sum(len(link.gears) for link in scheme.links), MAX_ITEMS, "links.*.gears")
    _limit(len(scheme.meshes), MAX_ITEMS, "meshes")
    _limit(len(scheme.ties), MAX_ITEMS, "ties")
    _limit(len(scheme.cases), MAX_CASES, "cases")
    _positive(scheme.module, "module")
    _efficiency(scheme.efficiency, "efficiency")
    _unique((link.name for link in scheme.links), "links")
    _unique((gear.name for link in scheme.links for gear in link.gears), "links.*.gears")
    _unique((case.name for case in scheme.cases), "cases")
    for link in scheme.links:
        _link(scheme, link)
    for key, names in (("input", [scheme.input]), ("output", [scheme.output]), ("shafts", scheme.shafts)):
        _links_exist(scheme, names, key)
    _gears_exist(scheme, scheme.stages, "stages")
    _meshes(scheme)
    for place, tie in enumerate(scheme.ties, 1):
        _pair(scheme, tie.links, f"ties[{place}].links")
        if tie.ratio == 0:
            raise InputError(_("must not be zero"), f"ties[{place}].ratio")
        _size(tie.ratio, f"ties[{place}].ratio")
        _efficiency(tie.efficiency, f"ties[{place}].efficiency")
    for place, case in enumerate(scheme.cases, 1):
        _case(scheme, case, f"cases[{place}]")
    structure(scheme)
    return scheme


def find_case(scheme: Scheme, name: str | None) -> Case:
    """The case of that name, or the first one."""
    cases = {case.name: case for case in scheme.runs}
    if name is not None and name not in cases:
        raise InputError(f"{_('there is no case “{name}”.', name=name)} {suggestion(name, cases)}", "cases")
    return scheme.runs[0] if name is None else cases[name]


def _link(scheme: Scheme, link: Link) -> None:
    key = f"links.{link.name}"
    _name(link.name, "links")
    if link.name == FRAME:
        raise InputError(_("the name “frame” is reserved; to stop a link, set fixed = true"), key)
    if link.on not in (None, FRAME):
        _exist([link.on], [*scheme.link, FRAME], f"{key}.on", _("there is no link “{name}”."))
    if link.axis is not None:
        _name(link.axis, f"{key}.axis")
    _whole(link.count, MAX_COUNT, f"{key}.count")
    _positive(link.distance, f"{key}.distance")
    for option, used in (("bevel", link.bevel), ("distance", link.distance), ("count", link.count > 1)):
        if used and link.on is None and link.axis is None:
            raise InputError(_("this is for a link off the main axis; say what holds it with “on”"), f"{key}.{option}")
    for gear in link.gears:
        _name(gear.name, f"{key}.gears")
        _whole(gear.teeth, MAX_TEETH, f"{key}.gears.{gear.name}")


def _meshes(scheme: Scheme) -> None:
    seen = set()
    for place, mesh in enumerate(scheme.meshes, 1):
        key = f"meshes[{place}]"
        _gears_exist(scheme, mesh.gears, key)
        _positive(mesh.module, f"{key}.module")
        _efficiency(mesh.efficiency, f"{key}.efficiency")
        if mesh.side not in (None, "left", "right"):
            raise InputError(_("must be “left” or “right”"), f"{key}.side")
        if frozenset(mesh.gears) in seen:
            raise InputError(_("the mesh {mesh} is listed twice", mesh="–".join(mesh.gears)), key)
        seen.add(frozenset(mesh.gears))


def _case(scheme: Scheme, case: Case, key: str) -> None:
    _name(case.name, f"{key}.name")
    for part, names in (("input", [case.input]), ("output", [case.output]), ("held", case.held)):
        _links_exist(scheme, names, f"{key}.{part}")
    _limit(len(case.joined), MAX_LINKS, f"{key}.joined")
    for pair in case.joined:
        _pair(scheme, pair, f"{key}.joined")
    for part, values in (("speeds", case.speeds), ("torques", case.torques)):
        _links_exist(scheme, dict(values), f"{key}.{part}")
        for name, value in values:
            _size(value, f"{key}.{part}.{name}")


def _pair(scheme: Scheme, pair: tuple[str, str], key: str) -> None:
    _links_exist(scheme, pair, key)
    if pair[0] == pair[1]:
        raise InputError(_("needs two different links, but names {link} twice", link=pair[0]), key)


def _links_exist(scheme: Scheme, names: Iterable[str | None], key: str) -> None:
    _exist(names, scheme.link, key, _("there is no link “{name}”."))


def _gears_exist(scheme: Scheme, names: Iterable[str], key: str) -> None:
    _exist(names, scheme.gear, key, _("there is no wheel “{name}”."))


def _exist(names: Iterable[str | None], known: Collection[str], key: str, complaint: str) -> None:
    for name in names:
        if name is not None and name not in known:
            raise InputError(
                f"{complaint.format(name=one_line(name)[:MAX_NAME])} {suggestion(name, known)}".strip(), key
            )


def _unique(names: Iterable[str], key: str) -> None:
    seen = set()
    for name in names:
        if name in seen:
            raise InputError(_("the name “{name}” is used twice", name=name), key)
        seen.add(name)


def _name(name: str, key: str) -> None:
    if not name.strip() or len(name) > MAX_NAME or not name.replace("\u00a0", " ").isprintable():
        cause = _(
            "a name must be 1 to {limit} printable characters, unlike “{name}”",
            limit=MAX_NAME,
            name=one_line(name)[:MAX_NAME],
        )
        raise InputError(cause, key)


def _limit(count: int, limit: int, key: str) -> None:
    if count > limit:
        raise InputError(_("too many: {count}, and the limit is {limit}", count=count, limit=limit), key)


def _whole(value: int, limit: int, key: str) -> None:
    if not 1 <= value <= limit:
        raise InputError(_("must be a whole number from 1 to {limit}", limit=limit), key)


def _size(value: Fraction, key: str) -> None:
    if value and not SMALLEST <= abs(value) <= LARGEST:
        raise InputError(
            _("its size must be from {least} to {most}", least=number(SMALLEST), most=number(LARGEST)), key
        )


def _positive(value: Fraction | None, key: str) -> None:
    if value is not None:
        if value <= 0:
            raise InputError(_("must be greater than zero"), key)
        _size(value, key)


def _efficiency(value: Fraction | None, key: str) -> None:
    if value is not None and not SMALLEST <= value <= 1:
        raise InputError(_("must be greater than 0 and at most 1"), key)
