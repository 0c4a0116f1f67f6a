"""A figure as SVG, at its true size in millimetres, with text kept as text."""

import base64
import cmath
import math
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from gearstudio.common.habits import habits
from gearstudio.common.resources import RESOURCES
from gearstudio.drawing.kit.primitives import Box, Circle, Figure, Label, Line, box_of
from gearstudio.drawing.kit.text import DRAFTING_FONT, FONT
from gearstudio.drawing.kit.theme import Style, Theme


def _n(value: float) -> str:
    return f"{value + 0.0:.4f}".rstrip("0").rstrip(".")


def render_svg(figure: Figure, theme: Theme) -> bytes:
    low, high = figure.box
    size = high - low
    frame = {"x": _n(low.real), "y": _n(-high.imag), "width": _n(size.real), "height": _n(size.imag)}
    root = Element("svg", xmlns="http://www.w3.org/2000/svg", viewBox=" ".join(frame.values()))
    root.attrib |= {"width": f"{_n(size.real * figure.mm)}mm", "height": f"{_n(size.imag * figure.mm)}mm"}
    root.attrib |= {"font-family": f"'{FONT}', Arial, Helvetica, sans-serif", "stroke-linejoin": "round"}
    SubElement(root, "title").text = figure.title
    if habits().drafting:
        _embed_drafting_font(root)
    if figure.backdrop:
        SubElement(root, "rect", frame, fill=theme.paper)
    colours = theme.colours(figure.links)
    groups: dict[str, Element] = {}
    for primitive, view in zip(figure.primitives, _views(figure), strict=True):
        group = groups[view] if view in groups else groups.setdefault(view, SubElement(root, "g", id=view))
        style, before = theme.style(primitive.role, colours.get(primitive.link or "")), len(group)
        if isinstance(primitive, Label):
            _label(group, primitive, style)
        elif isinstance(primitive, Circle):
            centre = primitive.centre
            SubElement(group, "circle", _paint(style), cx=_n(centre.real), cy=_n(-centre.imag), r=_n(primitive.radius))
        else:
            _line(group, primitive, style)
        marks = {"data-link": primitive.link, "data-role": None if isinstance(primitive, Label) else primitive.tag}
        for element in group[before:]:
            element.attrib |= {key: value for key, value in marks.items() if value}
    indent(root)
    document: bytes = tostring(root, encoding="utf-8", xml_declaration=True)
    return document


def _views(figure: Figure) -> list[str]:
    """The view of each primitive: the one that holds it, or else the page. Views of one kind are numbered."""
    kinds = [name for name, _box in figure.views]
    names = [kind if kind not in kinds[:n] else f"{kind}-{kinds[: n + 1].count(kind)}" for n, kind in enumerate(kinds)]

    def holds(box: Box, part: Box) -> bool:
        return all(min(gap.real, gap.imag) >= 0 for gap in (part[0] - box[0], box[1] - part[1]))

    rest, places = "page" if names else "figure", list(zip(names, (box for _name, box in figure.views), strict=True))
    return [next((name for name, box in places if holds(box, part)), rest) for part in map(box_of, figure.primitives)]


def _embed_drafting_font(root: Element) -> None:
    """Few computers have it, and no other font has its widths."""
    data = base64.b64encode((RESOURCES / "fonts" / f"{DRAFTING_FONT}.ttf").read_bytes()).decode()
    SubElement(
        root, "style"
    ).text = f"@font-face {{font-family: {DRAFTING_FONT}; src: url(data:font/ttf;base64,{data})}}"
    root.attrib["font-family"] = f"{DRAFTING_FONT}, {root.attrib['font-family']}"


def _paint(style: Style, filled: bool = True) -> dict[str, str]:
    attributes = {"fill": style.fill if style.fill and filled else "none"}
    if style.opacity < 1:
        attributes["fill-opacity"] = _n(style.opacity)
    if style.stroke:
        attributes |= {"stroke": style.stroke, "stroke-width": _n(style.width)}
        attributes |= (
            {"stroke-dasharray": " ".join(map(_n, style.dashes))} if style.dashes else {"stroke-linecap": "round"}
        )
    return attributes


def _line(root: Element, line: Line, style: Style) -> None:
    points = " ".join(f"{_n(point.real)},{_n(-point.imag)}" for point in line.points)
    SubElement(root, "polygon" if line.closed else "polyline", _paint(style, line.closed), points=points)


def _label(root: Element, label: Label, style: Style) -> None:
    """Each span is placed outright, since viewers disagree about shifted baselines."""
    for span, at in label.runs():
        attributes = {"x": _n(at.real), "y": _n(-at.imag), "font-size": _n(label.size * span.size)}
        attributes["fill"] = style.fill or style.stroke or ""
        if label.turn != 1:
            attributes["transform"] = (
                f"rotate({_n(-math.degrees(cmath.phase(label.turn)))} {_n(at.real)} {_n(-at.imag)})"
            )
        if span.italic:
            attributes["font-style"] = "italic"
        if span.text != span.text.strip():
            attributes["xml:space"] = "preserve"
        SubElement(root, "text", attributes).text = span.text
