from dataclasses import replace
from xml.etree import ElementTree

import pytest
from PySide6.QtGui import QFontMetricsF, QImage

from gearstudio.common import mathml
from gearstudio.drawing.kit import text
from gearstudio.drawing.kit.theme import LIGHT
from gearstudio.drawing.page.sheet import Sheet
from gearstudio.export.formats import write_figure
from gearstudio.export.painting import font
from gearstudio.export.typeset import typeset
from gearstudio.scheme import edits
from tests.trains import example, study_of

HOSTILE = r"<b>&amp;$\frac{x}</b>"


def test_svg_keeps_users_text_as_text_and_circles_at_the_stated_scale(tmp_path):
    scheme = replace(edits.rename_link(example("wheel-motor"), "H", HOSTILE), title="<script>\x07</script>")
    write_figure(Sheet(study_of(scheme)).figure(), tmp_path / "s.svg")
    root = ElementTree.parse(tmp_path / "s.svg").getroot()
    assert {HOSTILE, "<script> </script>", "scale 1 : 5"} <= {node.text for node in root.findall(".//{*}text")}
    mm = float(root.get("width").removesuffix("mm")) / float(root.get("viewBox").split()[2])
    assert max(float(node.get("r")) for node in root.findall(".//{*}circle")) * mm == pytest.approx(360 / 5, rel=1e-4)


def test_png_shows_each_link_in_its_colour(qapp, tmp_path):
    write_figure(Sheet(study_of("wolfrom")).figure(), tmp_path / "s.png")
    image = QImage(str(tmp_path / "s.png"))
    seen = {image.pixelColor(x, y).name() for x in range(0, image.width() // 3, 2) for y in range(0, image.height(), 7)}
    assert seen >= set(LIGHT.palette[:5])


def test_the_width_table_agrees_with_the_font(qapp):
    sample = "Водило ω′ μ −80,5 H2"
    for spans in (text.upright(sample), text.italic(sample)):
        assert text.width(spans, 100) == pytest.approx(
            QFontMetricsF(font(spans[0].italic)).horizontalAdvance(sample), rel=0.01
        )


def test_a_name_in_a_formula_is_typeset_letter_for_letter(qapp):
    assert mathml.plain(mathml.symbol("ω", HOSTILE)) == f"ω_{HOSTILE}"
    assert typeset(mathml.symbol("ω", HOSTILE)).width > 4 * typeset(mathml.symbol("ω", "x")).width
