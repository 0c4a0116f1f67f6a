"""A figure as SVG, at its true size in millimetres, with text kept as text."""

import base64
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from gearstudio.common.habits import habits
from gearstudio.common.resources import RESOURCES
from gearstudio.drawing.kit.primitives import Circle, Figure, Label, Line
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
    SubElement(root, "rect", frame, fill=theme.paper)
    colours = theme.colours(figure.links)
    for primitive in figure.primitives:
        style = theme.style(primitive.role, colours.get(primitive.link or ""))
        if isinstance(primitive, Label):
            _label(root, primitive, style)
        elif isinstance(primitive, Circle):
            centre = primitive.centre
            SubElement(root, "circle", _paint(style), cx=_n(centre.real), cy=_n(-centre.imag), r=_n(primitive.radius))
        else:
            _line(root, primitive, style)
    indent(root)
    document: bytes = tostring(root, encoding="utf-8", xml_declaration=True)
    return document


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
        if span.italic:
            attributes["font-style"] = "italic"
        if span.text != span.text.strip():
            attributes["xml:space"] = "preserve"
        SubElement(root, "text", attributes).text = span.text
