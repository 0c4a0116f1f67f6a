"""The mesh on paper at a standard scale, alone or beside the train; and a wheel's outline at its true size."""

from dataclasses import replace

from gearstudio.common.errors import InputError
from gearstudio.common.language import _
from gearstudio.common.notation import number
from gearstudio.drawing.kit.primitives import Figure, Line, Role, bounds, moved, scaled
from gearstudio.drawing.page.paper import LEAST_UNIT, Paper, Pictures, finished, fit_sheet, mounted, usual_unit
from gearstudio.drawing.page.scales import Typed, scale_name, standard_scale
from gearstudio.drawing.page.sheet import heading
from gearstudio.drawing.teeth.sheet import MeshPage, largest_module
from gearstudio.scheme.model import Scheme
from gearstudio.study.meshes import Engagement, wheel_to_cut
from gearstudio.study.study import Study
from gearstudio.teeth.profile import outline

_MARGIN = 4 + 4j
_LEAST_MODULE = 6.0
"""In sheet units. With smaller teeth the labels would not fit."""
_OUTLINE_POINTS = 24
"""To a curve of a flank, which keeps its chords within a thousandth of a module of it."""


def fit_mesh(
    scheme: Scheme,
    mesh: Engagement,
    room: complex,
    scale: float | None = None,
    tables: bool = True,
    unit: float | None = None,
    rolled: float = 0.0,
) -> tuple[Figure, float]:
    """Within so many millimetres; and its scale. `unit` is the millimetres to a sheet unit, if they are set."""
    mesh.refuse_fault()
    unit = unit or usual_unit(room)
    page = MeshPage(mesh, room / unit - 2 * _MARGIN, tables)
    if tables and largest_module(mesh, page.picture_room) < 1.5 * _LEAST_MODULE:
        page = replace(page, tables=False)
    largest = standard_scale(largest_module(mesh, page.picture_room) * unit / mesh.module)
    if scale and scale > largest:
        cause = _(
            "at {scale} the sheet does not fit this paper; take larger paper, or the scale {most}",
            scale=scale_name(scale),
            most=scale_name(largest),
        )
        raise InputError(cause)
    if scale and scale < largest and scale * mesh.module / unit < _LEAST_MODULE:
        cause = _("at {scale} the teeth are too small to letter; take the scale {most}")
        raise InputError(cause.format(scale=scale_name(scale), most=scale_name(largest)))
    scale, title = scale or largest, _("Mesh {mesh}", mesh=mesh.title)
    drawn = page.draw(scale * mesh.module / unit, f"{title} ({scale_name(scale)})", rolled)
    box = bounds(drawn, _MARGIN.real)
    return Figure(tuple(drawn), box, tuple(scheme.link), unit, title, (("mesh", box),)), scale


def mesh_on_paper(scheme: Scheme, mesh: Engagement, paper: Paper, rolled: float = 0.0) -> Figure:
    figure, scale = fit_mesh(scheme, mesh, paper.field[1] - paper.field[0], paper.scale, paper.tables, rolled=rolled)
    return mounted(figure, paper, scale_name(scale))


def both_on_paper(
    study: Study, mesh: Engagement, paper: Paper, pictures: Pictures = finished, typed: Typed | None = None
) -> Figure:
    """The gear sheet of a course project. The paper's scale is the train's, and the mesh states its own."""
    if paper.size not in ("A1", "A2"):
        raise InputError(_("the train and the mesh on one sheet need A1 or A2"))
    room, typed = paper.field[1] - paper.field[0], replace(typed or Typed(), scale=paper.scale)
    step = complex(room.real / 2) if room.real > room.imag else -1j * room.imag / 2
    half = room - complex(abs(step.real), abs(step.imag))
    train, scale = fit_sheet(study, half, typed, pictures, paper.frame is None, paper.tables)
    unit = max(LEAST_UNIT, min(train.mm, usual_unit(half)))
    teeth = fit_mesh(study.scheme, mesh, half, tables=paper.tables, unit=unit)[0]
    drawn, views = [], []
    for figure, middle in ((teeth, -step / 2), (train, step / 2)):
        factor = figure.mm / unit
        shift = middle / unit - sum(figure.box) / 2 * factor
        drawn += [moved(scaled(primitive, factor), shift) for primitive in figure.primitives]
        views += [(name, (low * factor + shift, high * factor + shift)) for name, (low, high) in figure.views]
    whole = Figure(tuple(drawn), (-room / unit / 2, room / unit / 2), train.links, unit, heading(study), tuple(views))
    return mounted(whole, paper, scale_name(scale))


def outline_figure(scheme: Scheme, gear: str | None, backlash: float = 0.0) -> Figure:
    """One closed curve at 1 : 1. `backlash` is that of the pair, in mm along the reference circle."""
    name, wheel, module = wheel_to_cut(scheme, gear)
    if not 0 <= backlash <= module:
        raise InputError(_("the backlash must be from 0 to the module, {module} mm", module=number(module)))
    curve = Line(
        tuple((outline(wheel, _OUTLINE_POINTS, backlash / module) * module).tolist()), Role.LEADER, closed=True
    )
    half = (max(wheel.tip, wheel.root) / 2 * module + 1) * (1 + 1j)
    return Figure((curve,), (-half, half), (), title=_("Wheel {gear}", gear=name), backdrop=False)
