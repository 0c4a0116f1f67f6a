"""The names in a kinematic scheme: of wheels, links, brakes, clutches and linear ends."""

import cmath

from gearstudio.common.habits import habits
from gearstudio.diagram.parts import BANDS, ENDS, WHEELS, Section, Sign, Stroke, Symbol
from gearstudio.diagram.relays import shafts_of
from gearstudio.drawing.kit import text
from gearstudio.drawing.kit.labels import Placer
from gearstudio.drawing.kit.primitives import SMALL_SIZE
from gearstudio.scheme.elements import element_at, elements_of
from gearstudio.scheme.model import Scheme

_CROWDED, _OVER_DISCS = 3.0, 3.0


def letter(scheme: Scheme, section: Section, unit: float, placer: Placer) -> None:
    def put(
        spans: text.Spans, spots: list[complex], toward: complex, link: str | None = None, small: bool = False
    ) -> None:
        size = {"size": SMALL_SIZE} if small else {}
        placer.place(spans, [spot * unit for spot in spots], toward, link, beside_line=True, **size)

    webs: dict[str, list[Stroke]] = {}
    strokes: dict[str, list[Stroke]] = {}
    for stroke in section.strokes:
        (webs.setdefault(stroke.wheel, []) if stroke.wheel else strokes.setdefault(stroke.link, [])).append(stroke)
    packs = section.symbols(Sign.BRAKE, Sign.CLUTCH)
    for pack in packs:
        spots = [pack.place(p + 0.65j * (1 if p.imag >= 0 else -1) + side) for p in pack.joins for side in (0.6, -0.6)]
        element = element_at(scheme, frozenset({pack.link, pack.other} - {""}), bool(pack.variety))
        put(text.upright(element.name if element else ""), spots, _free_side(pack, packs), small=True)
    for wheel in section.symbols(*WHEELS):
        put(text.italic(wheel.name), _beside_wheel(wheel, webs.get(wheel.name, [])), 1, wheel.link)
    for link in scheme.links:
        if not any(gear.name.startswith(link.name) for gear in link.gears):
            ends = [
                end.place(end.joins[0] - 0.2)
                for end in section.symbols(*ENDS)
                if end.link == link.name and not end.name
            ]
            longest = sorted(strokes.get(link.name, []), key=lambda s: (s.start.imag < -0.1, -abs(s.end - s.start)))
            spots = _along(longest[:4], (0.5, 0.3, 0.7))
            if spots := (ends[:1] + spots if link.gears else spots + ends[:1]):
                put(text.italic(link.name), spots, 1j if ends and link.gears else 1, link.name)
    for end in section.symbols(Sign.RACK, Sign.DRUM, Sign.SCREW):
        beyond = {Sign.RACK: end.size + 0.6, Sign.DRUM: 0.6}.get(end.sign, 0.0)
        rim = end.meets[0] + 1j * beyond * (1 if end.meets[0].imag > 0 else -1)
        spots = [rim + 0.7, rim - 0.7] if end.sign is Sign.RACK else [rim, rim.conjugate()]
        put(text.upright(end.name), list(map(end.place, spots)), 1 if end.sign is Sign.RACK else 1j, small=True)
    for band in section.symbols(*BANDS):
        if spans := _band_name(scheme, section, band):
            put(spans, *_beside_band(section, band), small=True)


def _band_name(scheme: Scheme, section: Section, band: Symbol) -> text.Spans:
    """A plain coupling has none, and nor has the second belt of a drive."""
    if band.sign is Sign.FAR_CLUTCH:
        links = frozenset(tail.link for tail in section.symbols(Sign.FLANGE) if tail.name == band.other)
        return text.upright(", ".join(each.name for each in elements_of(scheme) if frozenset(each.links) == links))
    if not band.name or (band.sign is Sign.COUPLING and band.name == "1"):
        return ()
    if int(band.other) >= len(scheme.ties):
        return text.upright(band.name)
    return (*text.italic(habits().ratio), *text.upright(f" = {band.name}"))


def _beside_band(section: Section, band: Symbol) -> tuple[list[complex], complex]:
    """The spots, and the way from them. A ratio that two belts make together stands at the shaft between them."""
    ends, toward = [band.place(point) for point in band.meets], 1 + 0j
    relays = section.symbols(Sign.COUNTERSHAFT, Sign.ANGLE_DRIVE)
    shaft = next((each for each in relays if each.other == band.other), None)
    if shaft and shaft.sign is Sign.ANGLE_DRIVE:
        ends, toward = shafts_of(shaft)[:2], shaft.across
    elif shaft and not band.variety:
        lift = _OVER_DISCS * 1j if shaft.variety else 0j
        ends, toward = [shaft.place(rim.real + lift) for rim in shaft.meets], shaft.across
    elif band.bore:
        ends = [complex(end.real, band.bore) for end in ends]
    elif band.sign is Sign.REDUCER and band.size:
        ends, toward = [end + 0.7 * band.across for end in ends], 1j
    return [ends[0] + (ends[1] - ends[0]) * share for share in (0.5, 0.3, 0.7)], toward


def _free_side(pack: Symbol, packs: list[Symbol]) -> int:
    """The right, unless another pack stands so close there that the name could be taken for its own."""
    gaps = (other.place(other.joins[0]) - pack.place(pack.joins[0]) for other in packs)
    return -1 if any(0 < gap.real < _CROWDED and abs(gap.imag) < 1 for gap in gaps) else 1


def _along(strokes: list[Stroke], shares: tuple[float, ...]) -> list[complex]:
    return [stroke.start + (stroke.end - stroke.start) * share for share in shares for stroke in strokes]


def _beside_wheel(wheel: Symbol, webs: list[Stroke]) -> list[complex]:
    if wheel.sign is Sign.END_ON:
        return [wheel.at + cmath.rect(wheel.size, angle) for angle in (0.4, 2.7, -0.4, -2.7)]
    if wheel.sign is Sign.RING:
        rims = [(rim, 1j if rim.imag > 0 else -1j) for rim in wheel.joins]
        return [
            wheel.place(rim + side + rise * way)
            for rim, way in rims[:2]
            for rise in (0.2, 1.0, -0.5)
            for side in (0.8, -0.8)
        ]
    if wheel.sign is Sign.WORM:
        return [wheel.place(rim + side) for side in (0.0, 1.6, -1.6) for rim in wheel.meets]
    return _along(sorted(webs, key=lambda web: -web.end.imag)[:4], (0.55, 0.75, 0.35))
