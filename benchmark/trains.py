"""Trains that several measurements use."""

from gearstudio.scheme import stages
from gearstudio.scheme.model import Scheme


def chain_of(sets: int) -> Scheme:
    scheme = Scheme()
    for _set in range(sets):
        scheme = stages.add_stage(scheme, stages.STAGES[0], (18, 27, 72), scheme.output, hold=True)
    return scheme
