"""A written document as DOCX, with equations that Word can edit."""

import io
from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Any
from xml.etree.ElementTree import tostring

import docx
import mathml2omml
from docx.enum.section import WD_ORIENT
from docx.enum.table import WD_TABLE_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt, RGBColor

from gearstudio.analytic.entries import Formula, Heading, Remark, Table
from gearstudio.common import mathml
from gearstudio.common.language import language
from gearstudio.common.notation import Indexed
from gearstudio.drawing.kit.theme import Theme
from gearstudio.export.blocks import MARGIN, PAGE, WIDE_ROOM, Block, Chapter, Illustration, Title
from gearstudio.export.png import render_png

_DOTS_PER_MM = 9
_LINE = 95
"""Characters of a formula's plain form that go on one line; not every editor breaks an equation by itself."""


def render_docx(blocks: Sequence[Block], theme: Theme) -> bytes:
    document = _blank(next((block.text for block in blocks if isinstance(block, Title)), ""))
    fresh = True
    for block, following in zip(blocks, [*blocks[1:], None], strict=True):
        match block:
            case Title(words):
                document.add_paragraph(words, "Title").paragraph_format.page_break_before = not fresh
            case Chapter(words):
                document.add_heading(words, 1)
            case Heading(words):
                document.add_heading(words, 2)
            case Remark(words):
                document.add_paragraph(words).paragraph_format.keep_with_next = isinstance(following, Formula | Table)
            case Formula(pieces):
                _formula(document, pieces)
            case Table():
                _table(document, block)
            case Illustration():
                _illustration(document, block, theme, last=following is None)
        fresh = isinstance(block, Illustration) and block.wide
    stream = io.BytesIO()
    document.save(stream)
    return stream.getvalue()


def _blank(title: str) -> Any:
    document = docx.Document()
    facts = document.core_properties
    facts.title, facts.author, facts.comments, facts.last_modified_by = title[:250], "", "", ""
    facts.created = facts.modified = datetime.now(UTC)
    for name, points in (("Normal", 12), ("Title", 16), ("Heading 1", 14), ("Heading 2", 12), ("Caption", 11)):
        style = document.styles[name]
        for old in style.element.xpath(".//w:rFonts | .//w:pBdr | .//w:rPr/w:spacing"):
            old.getparent().remove(old)
        style.font.name, style.font.size, style.font.color.rgb = "Times New Roman", Pt(points), RGBColor(0, 0, 0)
        style.font.bold = name not in ("Normal", "Caption")
        style.paragraph_format.space_after, style.paragraph_format.line_spacing = Pt(5), 1.05
        if name.startswith("Heading"):
            style.paragraph_format.space_before = Pt(points - 3)
    for name in ("Title", "Caption"):
        document.styles[name].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.CENTER
    for tongue in document.styles.element.xpath(".//w:lang"):
        tongue.set(qn("w:val"), "ru-RU" if language() == "ru" else "en-GB")
    _set_page(document.sections[0], wide=False)
    footer = document.sections[0].footer.paragraphs[0]
    footer.alignment = WD_ALIGN_PARAGRAPH.CENTER
    footer._p.append(parse_xml(f'<w:fldSimple {nsdecls("w")} w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>'))
    return document


def _set_page(section: Any, wide: bool) -> None:
    section.orientation = WD_ORIENT.LANDSCAPE if wide else WD_ORIENT.PORTRAIT
    section.page_width, section.page_height = map(Mm, (PAGE.imag, PAGE.real) if wide else (PAGE.real, PAGE.imag))
    section.left_margin = section.right_margin = Mm((PAGE.imag - WIDE_ROOM.real) / 2 - 1 if wide else MARGIN)
    section.top_margin = section.bottom_margin = Mm(12 if wide else MARGIN)
    section.footer_distance = Mm(6 if wide else 10)


def _formula(document: Any, pieces: Sequence[str]) -> None:
    lines = [""]
    for piece in pieces:
        if lines[-1] and len(mathml.plain(lines[-1] + piece)) > _LINE:
            lines.append(mathml.text("\u200b"))  # a line that begins with a sign needs something before it
        lines[-1] += piece
    for line in lines:
        source = tostring(mathml.document(line.replace(mathml.THIN, "")), encoding="unicode")
        equation = parse_xml(f"<m:oMathPara {nsdecls('m', 'w')}>{mathml2omml.convert(source)}</m:oMathPara>")
        for box in list(equation.iter(qn("m:box"))):  # the converter boxes every row, which hinders editing
            for part in list(box[0]):
                box.addprevious(part)
            box.getparent().remove(box)
        document.add_paragraph()._p.append(equation)


def _table(document: Any, block: Table) -> None:
    table = document.add_table(0, len(block.header), "Table Grid")
    table.alignment = WD_TABLE_ALIGNMENT.CENTER
    for place, words in enumerate((block.header, *block.rows)):
        row = table.add_row()
        if place == 0:
            row._tr.get_or_add_trPr().append(OxmlElement("w:tblHeader"))
        for cell, word in zip(row.cells, words, strict=True):
            paragraph = cell.paragraphs[0]
            if isinstance(word, Indexed):
                paragraph.add_run(word.letter).italic = True
                paragraph.add_run(word.below).font.subscript = True
            else:
                paragraph.add_run(word)
            for run in paragraph.runs:
                run.font.size, run.bold = Pt(11), place == 0
            paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER
            paragraph.paragraph_format.space_after = Pt(1)
            paragraph.paragraph_format.keep_with_next = place < min(len(block.rows), 12)
    document.add_paragraph().paragraph_format.line_spacing = Pt(4)


def _illustration(document: Any, block: Illustration, theme: Theme, last: bool) -> None:
    if block.wide:
        _set_page(document.add_section(), wide=True)
    density = _DOTS_PER_MM * block.size.real / (block.figure.box[1] - block.figure.box[0]).real
    paragraph = document.add_paragraph()
    paragraph.alignment, paragraph.paragraph_format.keep_with_next = WD_ALIGN_PARAGRAPH.CENTER, True
    paragraph.add_run().add_picture(io.BytesIO(render_png(block.figure, theme, density)), Mm(block.size.real))
    document.add_paragraph(block.caption, "Caption")
    if block.wide and not last:
        _set_page(document.add_section(), wide=False)
