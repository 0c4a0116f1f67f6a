"""The kinematic scheme as primitives, with its lettering."""

from collections.abc import Mapping, Sequence

from gearstudio.diagram.parts import ENDS, WHEELS, Part, Section, Sign, Symbol
from gearstudio.drawing.kit.labels import Placer, obstacles
from gearstudio.drawing.kit.primitives import Circle, Figure, Primitive, Role, bounds
from gearstudio.drawing.scheme.lettering import letter
from gearstudio.drawing.scheme.rotation import sense_arrows
from gearstudio.drawing.scheme.symbols import draw_part, helix_marks
from gearstudio.scheme.elements import is_lit
from gearstudio.scheme.model import Case, Scheme
from gearstudio.study.section import section_of

UNIT = 4.8
"""Sheet units to a step, in a figure that has no other scale to keep."""
PREVIEW_UNIT = 2.6
"""The same for a small pane, where the lettering must be larger beside the train."""


def draw_section(
    scheme: Scheme,
    case: Case,
    section: Section,
    unit: float,
    speeds: Mapping[str, float] | None = None,
    arrows: bool = True,
    clear_of: Sequence[Primitive] = (),
) -> list[Primitive]:
    """`unit` is sheet units to a step. With `speeds`, arrows show how the wheels turn where axes cross."""
    drawn = _lines(scheme, case, section, unit, arrows) + helix_marks(scheme, section, unit)
    drawn += sense_arrows(scheme, section, unit, speeds or {}, drawn)
    placer = Placer(obstacles([*drawn, *clear_of]))
    letter(scheme, section, unit, placer)
    return drawn + placer.placed


def _lines(scheme: Scheme, case: Case, section: Section, unit: float, arrows: bool) -> list[Primitive]:
    def engaged(part: Part) -> bool:
        if isinstance(part, Symbol) and part.sign in (Sign.BRAKE, Sign.CLUTCH):
            return is_lit(scheme, case, frozenset({part.link, part.other} - {""}), bool(part.variety))
        return False

    shown = (part for part in section.parts if arrows or not isinstance(part, Symbol) or part.sign not in ENDS)
    drawn = [primitive for part in shown for primitive in draw_part(part, unit, engaged(part))]
    drawn.sort(key=lambda primitive: primitive.role not in (Role.LIT, Role.CENTRE_LINE, Role.GUIDE))
    return drawn + [Circle(crossing.at * unit, 0.55 * unit, Role.WARNING) for crossing in section.crossings]


def section_figure(scheme: Scheme, case: Case, unit: float = UNIT) -> Figure:
    drawn = draw_section(scheme, case, section_of(scheme, case), unit)
    return Figure(tuple(drawn), bounds(drawn, 4), tuple(scheme.link), title=scheme.title)


def thumbnail(scheme: Scheme, even: bool = False) -> Figure:
    """With no lettering, and with lines heavy enough to show at a small size."""
    drawn = _lines(scheme, scheme.runs[0], section_of(scheme, scheme.runs[0], even, whole=even), 2.6, arrows=False)
    return Figure(tuple(drawn), bounds(drawn, 3), tuple(scheme.link))


def wheel_near(section: Section, link: str, point: complex) -> str:
    """The wheel of a link whose plane is within two steps of a point, if there is one."""
    wheels = [wheel for wheel in section.symbols(*WHEELS) if wheel.link == link]
    apart = {
        wheel.name: (
            min(abs(((point - wheel.place(rim)) / wheel.along).real) for rim in wheel.meets)
            if wheel.sign is not Sign.END_ON
            else 0.0
        )
        for wheel in wheels
    }
    return min((name for name in apart if apart[name] < 2), key=apart.__getitem__, default="")
