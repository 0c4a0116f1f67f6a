"""Wrong steps, by kind."""

from gearstudio.common.language import _
from gearstudio.scheme.work import MOVES

PART_OF = dict.fromkeys(MOVES, "construction") | {
    **dict.fromkeys(("mobility", "teeth", "equation", "ratio"), "analytic"),
    **dict.fromkeys(("segment", "drawn-ratio"), "measuring"),
    "difference": "comparison",
}


class WrongStep(Exception):
    """Says why, in words for the student. The code is kept in the work, for the teacher."""

    def __init__(self, why: str, code: str = "out-of-turn") -> None:
        super().__init__(why)
        self.code = code


def part_names() -> dict[str, str]:
    return {
        "construction": _("Construction"),
        "accuracy": _("Accuracy of the drawing"),
        "measuring": _("Measuring"),
        "analytic": _("Analytic method"),
        "comparison": _("Comparison"),
    }


def step_names() -> dict[str, str]:
    return {
        "assume": _("Assuming a vector"),
        "join": _("Drawing a link’s line"),
        "read": _("Reading a velocity"),
        "parallel": _("Carrying a parallel"),
        "ray": _("Drawing a ray"),
        "compute": _("A computed step"),
        "mobility": _("Mobility"),
        "teeth": _("Unknown teeth"),
        "equation": _("An equation"),
        "ratio": _("The ratio by formula"),
        "segment": _("Measuring a segment"),
        "drawn-ratio": _("The ratio from the drawing"),
        "difference": _("The difference"),
    }


def slip_names() -> dict[str, str]:
    return {
        "out-of-turn": _("a step that is not due"),
        "other-link": _("a point of another link"),
        "not-known": _("a velocity not yet known"),
        "off-line": _("drawn off its place"),
        "held-links": _("held links counted as moving"),
        "alike-planets": _("alike planets counted one by one"),
        "repeated-constraints": _("repeated constraints counted"),
        "coaxial-sign": _("a sign in the coaxiality condition"),
        "planet-once": _("the planet counted once"),
        "modules": _("the modules left out"),
        "wrong-carrier": _("the wrong link stopped"),
        "wrong-wheels": _("the wrong wheels"),
        "carrier-moving": _("the true ratio for that with the carrier stopped"),
        "sign-lost": _("the sign"),
        "inverted": _("the ratio inverted"),
        "inverted-and-sign": _("the ratio inverted, and its sign"),
        "mesh-inverted": _("one mesh inverted"),
        "mesh-sign": _("the sign of one mesh"),
        "carrier-stopped": _("the ratio with the carrier stopped for the true one"),
        "wrong-link-held": _("the wrong link held"),
        "other-case": _("another case"),
        "other-segment": _("the other segment"),
        "loupe": _("the loupe’s scale"),
        "misread": _("the ruler misread"),
        "not-per-cent": _("not in per cent"),
        "unexplained": _("no usual slip"),
    }
