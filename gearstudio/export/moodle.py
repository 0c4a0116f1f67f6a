"""A set of variants as numerical questions in Moodle's XML format."""

import base64
import html
from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from gearstudio.analytic.entries import Remark, Table
from gearstudio.classroom.judge import need_ratio, usual_slips
from gearstudio.common.language import _
from gearstudio.common.notation import number, one_line
from gearstudio.drawing.kit.theme import LIGHT
from gearstudio.drawing.scheme.kinematic import section_figure
from gearstudio.export.given import given_data
from gearstudio.export.png import render_png
from gearstudio.study.study import Study

TOLERANCE = Fraction(1, 200)
_MOST_SLIPS = 12
_NO_UNITS = "3"


def render_moodle(studies: Sequence[Study]) -> bytes:
    quiz = Element("quiz")
    quiz.extend(map(_question, studies))
    indent(quiz)
    document: bytes = tostring(quiz, encoding="utf-8", xml_declaration=True)
    return document


def _escaped(words: str) -> str:
    """Moodle puts the answer's box in place of five underscores, and runs filters on what is in $$ or braces."""
    return "".join(f"&#{ord(c)};" if c in "_${}\\" else c for c in html.escape(one_line(words)))


def _html(parent: Element, tag: str, markup: str) -> Element:
    element = SubElement(parent, tag, format="html")
    SubElement(element, "text").text = markup
    return element


def _paragraph(words: str) -> str:
    return f"<p>{_escaped(words)}</p>"


def _given(study: Study) -> Iterator[str]:
    for block in given_data(study, for_drawing=False):
        if isinstance(block, Remark):
            yield _paragraph(block.text)
        elif isinstance(block, Table):
            rows = [("th", block.header), *(("td", row) for row in block.rows)]
            lines = ("".join(f"<{tag}>{_escaped(cell)}</{tag}>" for cell in row) for tag, row in rows)
            yield '<table border="1" cellpadding="4">' + "".join(f"<tr>{line}</tr>" for line in lines) + "</table>"


def _decimal(value: Fraction) -> str:
    return format(Decimal(f"{float(abs(value)):.10g}").copy_sign(Decimal(value.numerator)), "f")


def _question(study: Study) -> Element:
    case, exact, figure = study.case, need_ratio(study), section_figure(study.scheme, study.case)
    question = Element("question", type="numerical")
    SubElement(SubElement(question, "name"), "text").text = one_line(study.scheme.title)
    task = _(
        "Find the ratio from link {input} to link {output}, with its sign, to four significant figures.",
        input=case.input,
        output=case.output,
    )
    width = min(800, round(2.6 * (figure.box[1] - figure.box[0]).real))
    image = f'<p><img src="@@PLUGINFILE@@/scheme.png" width="{width}" alt="{_escaped(_("The kinematic scheme"))}"></p>'
    body = _html(question, "questiontext", "".join([image, *_given(study), _paragraph(task)]))
    picture = base64.b64encode(render_png(figure, LIGHT, 4.0)).decode()
    SubElement(body, "file", name="scheme.png", path="/", encoding="base64").text = picture
    _html(question, "generalfeedback", _paragraph(_("The ratio is {ratio}.", ratio=number(exact, 6))))
    SubElement(question, "defaultgrade").text = "1"
    # Moodle takes the first answer that matches.
    answers = {exact: _("Right.")}
    for slip in usual_slips(study.scheme, case, exact):
        if len(answers) <= _MOST_SLIPS and all(abs(slip.ratio / other - 1) > 2 * TOLERANCE for other in answers):
            answers[slip.ratio] = slip.text
    for value, words in (*answers.items(), (None, _("No usual slip gives this number."))):
        answer = SubElement(question, "answer", fraction="100" if value == exact else "0")
        SubElement(answer, "text").text = "*" if value is None else _decimal(value)
        _html(answer, "feedback", _paragraph(words))
        SubElement(answer, "tolerance").text = _decimal(abs(value or Fraction(0)) * TOLERANCE)
    SubElement(question, "unitgradingtype").text = "0"
    SubElement(question, "showunits").text = _NO_UNITS
    return question
