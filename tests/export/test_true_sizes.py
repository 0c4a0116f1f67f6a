"""Scales are those of GOST 2.302, and paper sizes those of ISO 216."""

import io

import pypdf
import pytest
from PySide6.QtGui import QImage

from gearstudio.drawing.kit.primitives import Circle, Figure, Role
from gearstudio.drawing.kit.theme import LIGHT
from gearstudio.drawing.page.paper import Paper, figure_on_paper
from gearstudio.drawing.page.scales import Factors, scale_name, standard_scale
from gearstudio.drawing.page.title_block import Signatures
from gearstudio.export.blocks import Illustration
from gearstudio.export.pdf import render_pdf
from gearstudio.export.png import render_png

REDUCING = [1000, 800, 500, 400, 200, 100, 75, 50, 40, 25, 20, 15, 10, 5, 4, 2.5, 2, 1]
ENLARGING = [2, 2.5, 4, 5, 10, 20, 40, 50, 100]


def disc(size, mm=1.0):
    """A dot in the middle of a box that does not start at the origin."""
    low, radius = 30 - 20j, min(size.real, size.imag) / 4
    return Figure((Circle(low + size / 2, radius, Role.SOLID),), (low, low + size), (), mm)


def test_the_scales_are_those_of_the_standard_and_no_others():
    found = sorted({standard_scale(10 ** (step / 200)) for step in range(-599, 599)})
    assert [scale_name(scale) for scale in found] == [f"1 : {n}" for n in REDUCING] + [f"{n} : 1" for n in ENLARGING]


@pytest.mark.parametrize(
    ("most", "scale"),
    [
        (0.4, 0.4),
        (0.399, 0.25),
        (1.99, 1),
        (0.3 - 0.1, 0.2),
        (0.001, 0.001),
        (0.0009, 1e-4),
        (1000, 1000),
        (34567, 1e4),
    ],
)
def test_the_scale_is_the_largest_that_fits_and_beyond_the_standard_a_power_of_ten(most, scale):
    assert standard_scale(most) == pytest.approx(scale)


def test_a_scale_of_ones_own_is_named_with_its_unit_on_the_smaller_side():
    assert [scale_name(scale) for scale in (1.5, 1, 0.8)] == ["1.5 : 1", "1 : 1", "1 : 1.25"]


def test_the_three_scale_factors():
    # At 1 : 4 a millimetre is 0.004 m; a slope of 1 is 50 rad/s; μ_ω = μ_v/(μ_l·ab).
    assert ["".join(span.text for span in line) for line in Factors.of(0.25, -50, 30).lines()] == [
        "μl = 0.004 m/mm",
        "μv = 0.2 (m/s)/mm",
        "μω = 1.67 (rad/s)/mm",
    ]


@pytest.mark.parametrize("portrait", [False, True])
@pytest.mark.parametrize(
    ("name", "sides"), [("A4", (297, 210)), ("A3", (420, 297)), ("A2", (594, 420)), ("A1", (841, 594))]
)
def test_a_page_has_the_size_of_its_paper(qapp, name, sides, portrait):
    page = figure_on_paper(disc(100 + 50j), Paper(name, portrait))
    box = pypdf.PdfReader(io.BytesIO(render_pdf(page, LIGHT))).pages[0].mediabox
    size = [float(side) * 25.4 / 72 for side in (box.width, box.height)]
    assert size == pytest.approx(sides[:: -1 if portrait else 1], abs=0.3)


@pytest.mark.parametrize(
    ("size", "frame", "centre", "radius"),
    [
        (100 + 20j, None, 210 + 148.5j, 400 / 20),
        (20 + 100j, None, 210 + 148.5j, 277 / 20),
        # The frame runs from (20, 5) to (415, 292). The title block takes 55 mm, and the corner box 14.
        (100 + 20j, Signatures(), 217.5 + 169j, 395 / 20),
        (20 + 100j, Signatures(), 217.5 + 169j, 218 / 20),
    ],
)
def test_a_figure_with_no_scale_fills_the_field_of_the_page(size, frame, centre, radius):
    page = figure_on_paper(disc(size), Paper("A3", frame=frame))
    dot = page.primitives[0]
    assert (dot.centre * page.mm, dot.radius * page.mm) == pytest.approx((centre, radius))


@pytest.mark.parametrize("density", [2, 10])
def test_a_png_has_the_asked_density_and_prints_at_true_size(qapp, density):
    image = QImage.fromData(render_png(disc(100 + 40j, mm=0.5), LIGHT, density))
    assert (image.width(), image.height()) == (100 * density, 40 * density)
    assert (image.dotsPerMeterX(), image.dotsPerMeterY()) == (2000 * density, 2000 * density)
    across = [x for x in range(image.width()) if image.pixelColor(x, 20 * density).lightness() < 128]
    down = [y for y in range(image.height()) if image.pixelColor(50 * density, y).lightness() < 128]
    edges = [pixel / density for pixel in (across[0], across[-1] + 1, down[0], down[-1] + 1)]
    assert edges == pytest.approx([40, 60, 10, 30], abs=0.3)


@pytest.mark.parametrize("size", [50_000 + 50j, 50 + 50_000j])
def test_a_very_long_png_is_coarser_and_still_prints_at_true_size(qapp, size):
    image = QImage.fromData(render_png(disc(size), LIGHT))
    longest = max(image.width(), image.height())
    assert 10_000 < longest < 2**15 and 1000 * longest / image.dotsPerMeterX() == pytest.approx(50_000, rel=2e-3)


def test_an_illustration_keeps_its_shape_within_the_margins_of_a4():
    assert Illustration(disc(1000 + 100j), "").size == pytest.approx(170 + 17j)
    tall, small = (Illustration(disc(size), "").size for size in (100 + 1000j, 20 + 10j))
    assert tall.imag == pytest.approx(10 * tall.real) and 50 < tall.imag < 257 and 10 < small.real <= 20
    assert Illustration(disc(400 + 200j, mm=0.5), "", wide=True).size == 200 + 100j
