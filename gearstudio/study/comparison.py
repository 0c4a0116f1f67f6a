"""The quantities that both methods give, named for a table."""

from gearstudio.common.habits import habits
from gearstudio.common.language import _
from gearstudio.common.notation import number
from gearstudio.scheme.structure import structure
from gearstudio.study.study import AGREEMENT, Pair, Study, linear_speed


def compared(study: Study) -> list[tuple[str, Pair, bool]]:
    """Each with whether its exact value is a fraction worth showing."""
    case, built = study.case, structure(study.scheme)
    rows = (
        [(f"{habits().ratio} ({case.input} → {case.output})", study.ratio, True)] if case.input and case.output else []
    )
    rows += [(f"{built.letter(link)} ({link})", study.speed(link), True) for link in study.scheme.link]
    return rows + [(name, pair, False) for name, pair in linear_rows(study)]


def linear_rows(study: Study) -> list[tuple[str, Pair]]:
    return [(f"v ({end.name}), {_('m/s')}", linear_speed(study, end)) for end in study.scheme.linear]


def difference_text(pair: Pair) -> str:
    """What is left of the rounding in the drawing's own arithmetic is no difference."""
    if (difference := pair.difference) is None:
        return "—"
    return _("they agree") if difference <= AGREEMENT else number(difference, 2)
