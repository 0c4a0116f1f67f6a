"""The quantities that both methods give, named for a table."""

from gearstudio.common.language import _
from gearstudio.scheme.structure import structure
from gearstudio.study.study import Pair, Study, linear_speed


def compared(study: Study) -> list[tuple[str, Pair, bool]]:
    """Each with whether its exact value is a fraction worth showing."""
    case, built = study.case, structure(study.scheme)
    rows = [(f"u ({case.input} → {case.output})", study.ratio, True)] if case.input and case.output else []
    rows += [(f"{built.letter(link)} ({link})", study.speed(link), True) for link in study.scheme.link]
    return rows + [(name, pair, False) for name, pair in linear_rows(study)]


def linear_rows(study: Study) -> list[tuple[str, Pair]]:
    return [(f"v ({end.name}), {_('m/s')}", linear_speed(study, end)) for end in study.scheme.linear]
