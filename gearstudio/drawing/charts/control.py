"""The control view's two figures: the family of output lines, and the block diagram."""

from fractions import Fraction

from gearstudio.analytic.control import Control
from gearstudio.common.language import _
from gearstudio.common.notation import number
from gearstudio.drawing.kit import text
from gearstudio.drawing.kit.chart import Chart, figure_of, paragraph, ticks
from gearstudio.drawing.kit.primitives import (
    SMALL_SIZE,
    Circle,
    Figure,
    Label,
    Line,
    Primitive,
    Role,
    arrow,
    centred,
    rectangle,
)
from gearstudio.drawing.kit.text import Span


def family_chart(control: Control, speeds: tuple[float, float], reach: tuple[float, float], unit_name: str) -> Chart:
    """The output against the first drive, for several speeds of the second. `reach` is the size of each one's range."""
    (first, second), unit = control.drives, Span(", " + unit_name)
    height = abs(control.output_at(reach[0], 0)) + 0.6 * abs(control.output_at(0, reach[1]))
    height = max(height, 1.05 * abs(control.output_at(*speeds)))
    names = (*text.indexed("ω", first), unit), (*text.indexed("ω", control.output), unit)
    chart = Chart((-reach[0], reach[0]), (-height, height), names, 118 + 118j)
    crossing, start = control.reversal(speeds[1]), control.output_at(0, speeds[1])
    if crossing and abs(crossing) < reach[0]:
        edge = complex(reach[0] if crossing > 0 else -reach[0], height)
        chart.drawn.append(rectangle(chart.at(complex(crossing, -height)), chart.at(edge), Role.SHADE))

    def line(speed: float, role: Role, link: str) -> list[Line]:
        return chart.curve([complex(x, control.output_at(x, speed)) for x in chart.xs], role, link)

    family = [(speed, line(speed, Role.LEADER, second)) for speed in ticks((-reach[1], reach[1]), 6)]
    line(speeds[1], Role.CARRIER, control.output)
    marks = {"A": complex(0, start), "B": complex(crossing)}
    marks = {name: chart.at(value) for name, value in marks.items() if chart.holds(value)}
    chart.drawn += [Circle(spot, 1.3, Role.HINGE) for spot in marks.values()]
    point = chart.at(complex(speeds[0], control.output_at(*speeds)))
    chart.drawn += [Circle(point, 1.3, Role.POINT, control.output), Circle(point, 2.8, Role.WARNING)]
    placer = chart.placer()
    for name, spot in marks.items():
        placer.place(text.italic(name), [spot], 1j)
    for speed, lines in family:
        for ends in (drawn.points for drawn in lines if abs(drawn.points[1] - drawn.points[0]) > 35):
            along = [ends[0] + (ends[1] - ends[0]) * share for share in (0.15, 0.25, 0.85, 0.35, 0.75)]
            placer.place(text.upright(number(speed)), along, 1j, second, 3.8, beside_line=True)
    words = _(
        "Thin lines: other speeds of {second}. At A, {first} stands still; at B, the output does. Beyond B (shaded) "
        "it reverses.",
        first=first,
        second=second,
    )
    chart.drawn += placer.placed + paragraph(words, -10 - 19j, 130, 4.0)
    return chart


def _gain(at: complex, value: Fraction) -> list[Primitive]:
    return [
        rectangle(at - (12 + 4.5j), at + 12 + 4.5j, Role.BOX),
        centred(text.upright(number(value, 4)), at - 1.6j, 4.6),
    ]


def block_diagram(control: Control, links: list[str]) -> Figure:
    drawn: list[Primitive] = [
        Label(text.upright(_("Speed summer")), 17j, 4.4, Role.CAPTION),
        Label(text.upright(_("Torque splitter, without losses")), -23j, 4.4, Role.CAPTION),
    ]

    def name(letter: str, link: str, at: complex, before: bool) -> Label:
        spans = text.indexed(letter, link)
        return Label(spans, at - 1.4j + (-text.width(spans, 5.6) - 1.5 if before else 1.5), link=link)

    for link, gain, y in zip(control.drives, control.gains, (8j, -8j), strict=True):
        drawn += [name("ω", link, y, True), *arrow(y, y + 12, Role.RAY, link), *_gain(y + 24, gain)]
        drawn += [Line((y + 36, y + 54), Role.RAY, link), *arrow(y + 54, 54 + y * 0.45, Role.RAY, link)]
        fork, branch = 14 - 40j, y - 40j
        drawn += [
            Line((fork, branch + 14), Role.RAY, control.output),
            *arrow(branch + 14, branch + 30, Role.RAY, control.output),
        ]
        drawn += [
            *_gain(branch + 42, -gain),
            *arrow(branch + 54, branch + 70, Role.RAY, link),
            name("T", link, branch + 70, False),
        ]
    drawn += [Circle(54 + 0j, 3.6, Role.BOX), centred(text.upright("+"), 54 - 1.7j, SMALL_SIZE)]
    drawn += [*arrow(57.6 + 0j, 70 + 0j, Role.RAY, control.output), name("ω", control.output, 70 + 0j, False)]
    drawn += [name("T", control.output, -40j, True), Line((-40j, 14 - 40j), Role.RAY, control.output)]
    drawn.append(Circle(14 - 40j, 1.0, Role.POINT, control.output))
    return figure_of(drawn, links, _("Block diagram"))
