import pytest

from gearstudio.drawing.kit.primitives import Label, bounds
from gearstudio.drawing.page.scales import STANDARD, scale_name
from gearstudio.drawing.page.title_block import Signatures, cell, draw_frame


@pytest.mark.parametrize("title", ["Winch with a self-locking worm", "Лебёдка с самотормозящимся червяком"])
def test_a_title_keeps_two_millimetres_from_the_sides_of_its_cell(title):
    low, high = bounds(cell(title, 65 + 15j, 135 + 40j, 5.0), 0)
    assert low.real >= 67 and high.real <= 133


@pytest.mark.parametrize("letters", range(1, 25, 3))
def test_a_setting_in_the_title_is_never_broken_over_two_lines(letters):
    setting = "v(V)\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}0.4"
    lines = cell(f"A {'m' * letters}; {setting}", 65 + 15j, 135 + 40j, 5.0)
    assert any(setting in line.plain for line in lines)


@pytest.mark.parametrize("scale", [scale_name(scale) for scale in STANDARD])
def test_every_standard_scale_stands_on_one_line_in_type_that_can_be_read(scale):
    frame = draw_frame(420 + 297j, "Reducer", scale, Signatures())
    (label,) = [part for part in frame if isinstance(part, Label) and ":" in part.plain]
    assert label.plain == scale and label.size >= 3


def test_a_line_with_unbroken_spaces_is_centred_like_any_other():
    plain, unbroken = (cell(f"v{gap}={gap}2", 0j, 70 + 25j, 5.0) for gap in (" ", "\N{NO-BREAK SPACE}"))
    assert bounds(unbroken, 0) == bounds(plain, 0)
