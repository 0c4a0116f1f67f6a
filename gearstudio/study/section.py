"""The kinematic scheme of a case, at the sizes of its layout."""

from dataclasses import field, replace
from functools import lru_cache

from gearstudio.common.records import record
from gearstudio.diagram.arrange import draw_evenly
from gearstudio.diagram.arrangement import Arrangement
from gearstudio.diagram.demands import Demands, demands
from gearstudio.diagram.flattening import flattened
from gearstudio.diagram.parts import Section
from gearstudio.diagram.pulley_ends import arranged_for_belts
from gearstudio.diagram.relays import with_relays
from gearstudio.diagram.train import Sizes, Train
from gearstudio.diagram.varieties import with_varieties
from gearstudio.graphical.layout import lay_out
from gearstudio.scheme.model import Case, Scheme


@record
class _Request:
    shape: Scheme
    """Without what no drawing depends on."""
    wanted: Demands
    scheme: Scheme = field(compare=False)
    """Whole, since its layout is known already."""


def section_of(scheme: Scheme, case: Case, even: bool = False, whole: bool = False) -> Section:
    """To scale, or as a gearbox diagram. The gears of a gearbox share it, and differ only in what is engaged.

    An even drawing has only its upper half, unless it is to be `whole`.
    """
    section = plain_section_of(scheme, case, even, whole)
    return _with_relays(scheme, section) if scheme.ties or scheme.variators else section


@lru_cache(maxsize=8)
def _with_relays(scheme: Scheme, section: Section) -> Section:
    return with_relays(scheme, section)


def plain_section_of(scheme: Scheme, case: Case, even: bool = False, whole: bool = False) -> Section:
    """With no countershaft or guide pulley that the train itself does not have, as a sketch needs it."""
    shape = replace(scheme, title="", input=None, output=None, cases=(), shafts=(), work=None, sketch=())
    return with_varieties(scheme, _drawn(_Request(shape, demands(scheme, case), scheme), even, whole))


@lru_cache(maxsize=16)
def _drawn(request: _Request, even: bool, whole: bool) -> Section:
    train, arrangement, to_scale = _arranged(request)
    return draw_evenly(train, arrangement, whole) if even else to_scale


@lru_cache(maxsize=16)
def _arranged(request: _Request) -> tuple[Train, Arrangement, Section]:
    layout = lay_out(request.scheme)
    radii = {
        (gear.name, pitch.contact.index): radius
        for pitch in layout.pitches
        for gear, radius in zip(pitch.contact.gears, pitch.radii, strict=True)
    }
    bent = frozenset(pitch.contact.index for pitch in layout.pitches if layout.stations[pitch.station].pair)
    train = flattened(Train(request.scheme, request.wanted, Sizes(layout.placement.height, radii, bent)))
    return arranged_for_belts(train)


def can_lay_out(scheme: Scheme) -> bool:
    """With no crossing, and with every mesh touching."""
    section = section_of(scheme, scheme.runs[0])
    return not section.crossings and not section.apart
