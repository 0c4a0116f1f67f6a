"""The pictures of the design tools."""

from collections.abc import Sequence

from gearstudio.analytic.network import network
from gearstudio.common.language import _
from gearstudio.common.notation import number
from gearstudio.design.cranes import shift_window
from gearstudio.design.load_laws import Law
from gearstudio.drawing.charts.networks import bipartite_graph
from gearstudio.drawing.kit import text
from gearstudio.drawing.kit.chart import Chart, figure_of, padded
from gearstudio.drawing.kit.primitives import Circle, Figure, Line, Primitive, Role, bounds, centred, moved, rectangle
from gearstudio.drawing.scheme.kinematic import PREVIEW_UNIT, section_figure
from gearstudio.drawing.scheme.symbols import ground
from gearstudio.drawing.teeth.outlines import draw_rack
from gearstudio.scheme.model import Scheme
from gearstudio.study.settling import settle
from gearstudio.teeth.geometry import Wheel

WHEELS = ("pinion", "mate", "ring")


def trade_off_figure(points: Sequence[complex], chosen: complex | None) -> Figure:
    """Each point is a size and an efficiency."""
    names = text.upright(_("Size, mm")), text.upright(_("Efficiency"))
    chart = Chart(padded(p.real for p in points), padded(p.imag for p in points), names, 150 + 70j)
    chart.drawn += [Circle(chart.at(point), 0.8, Role.POINT, "set") for point in points]
    chart.drawn += [] if chosen is None else [Circle(chart.at(chosen), 2.4, Role.WARNING)]
    return figure_of(chart.drawn, ["set"])


def scheme_and_graph(scheme: Scheme) -> Figure:
    section, case = section_figure(scheme, scheme.runs[0], PREVIEW_UNIT), scheme.runs[0]
    graph = bipartite_graph(network(settle(scheme, case), case), case)
    low, high = bounds(graph)
    by = complex(section.box[1].real + 10 - low.real, (sum(section.box) - low - high).imag / 2)
    return figure_of([*section.primitives, *(moved(part, by) for part in graph)], scheme.link, scheme.title)


def rack_figure(pinion: Wheel, rack_shortening: float) -> Figure:
    """The mesh, over the chart of allowed shift against teeth."""
    counts = range(min(8, pinion.teeth), max(26, pinion.teeth + 2))
    windows = {z: shift_window(z, pinion.shortening) for z in counts}
    ys = padded([pinion.shift, *(end for window in windows.values() for end in window)])
    chart = Chart(
        (counts[0], counts[-1]), ys, (text.italic("z"), text.upright(_("Allowed shift x"))), 140 + 72j, -70 - 120j, True
    )
    edges = [[complex(z, window[side]) for z, window in windows.items()] for side in (0, 1)]
    inside = [[point for point in edge if windows[int(point.real)][0] <= windows[int(point.real)][1]] for edge in edges]
    if inside[0]:
        chart.drawn.append(Line(tuple(map(chart.at, (*inside[0], *inside[1][::-1]))), Role.SHADE, "mate", True))
    lines = [chart.curve(edge, link="pinion")[0] for edge in edges]
    spot = chart.at(complex(pinion.teeth, pinion.shift))
    chart.drawn += [Circle(spot, 1.2, Role.POINT), Circle(spot, 2.6, Role.WARNING)]
    placer = chart.placer()
    for line, name, way in zip(lines, (_("undercut"), _("tip under 0.3 m")), (-1j, 1j), strict=True):
        anchors = [line.points[len(line.points) * part // 6] + 4 * way for part in (3, 2, 4)]
        placer.place(text.upright(name), anchors, way, size=4.2, beside_line=True)
    return figure_of(
        [*draw_rack(pinion, rack_shortening, 140), *chart.drawn, *placer.placed], WHEELS, _("Rack and pinion")
    )


def law_figure(law: Law, equivalent: float) -> Figure:
    curve = [complex(n / 200, law.density(n / 200)) for n in range(201)]
    names = (*text.italic("x = S / "), *text.indexed("S", "p")), text.italic("f(x)")
    chart = Chart((0, 1.1), (0, 1.25 * max(point.imag for point in curve)), names)
    chart.drawn.append(Line(tuple(map(chart.at, (0j, *curve, 1 + 0j))), Role.SHADE, "pinion", True))
    chart.curve(curve, link="pinion")
    marks = ((equivalent, _("equivalent, {x}", x=number(equivalent, 3))), (1.0, _("design load")))
    for x, _name in marks:
        chart.curve([complex(x, y) for y in chart.ys], Role.TRIAL, "ring")
    placer = chart.placer()
    for row, (x, name) in enumerate(marks):
        spot = chart.at(complex(x, chart.ys[1])) - 1j * (6 + 9 * row)
        placer.place(text.upright(name), [spot], 1 if x < 0.6 else -1, "ring", 4.2, beside_line=True)
    return figure_of(chart.drawn + placer.placed, WHEELS, _("Load laws"))


def supports_figure(freedoms: Sequence[int]) -> Figure:
    """A drum on its supports. A ball can tilt, and a gap above the ground lets a support slide."""
    drawn: list[Primitive] = [
        Line((-78 + 0j, 78 + 0j), Role.CENTRE_LINE),
        rectangle(-34 - 20j, 34 + 20j, Role.TINT, "pinion"),
        Line((-74 + 0j, 74 + 0j), Role.CARRIER, "pinion"),
    ]
    for x, count in zip((-46, 46, 66), freedoms, strict=False):
        tilts, slides = count >= 3, count in (2, 4, 5)
        drawn.append(Circle(complex(x), 3.6, Role.HINGE) if tilts else rectangle(x - 5 - 3j, x + 5 + 3j, Role.BOX))
        drawn.append(Line((x - (3.6j if tilts else 3j), x - 6 - 15j, x + 6 - 15j), Role.VECTOR, None, True))
        drawn += [Circle(complex(x + dx, -16.6), 1.5, Role.HINGE) for dx in (-3.5, 3.5) if slides]
        drawn += ground(complex(x, -18.2 if slides else -15), 10)
        drawn.append(centred(text.indexed("p", str(count)), complex(x, 8)))
    return figure_of(drawn, WHEELS, _("Supports of a drum"))
