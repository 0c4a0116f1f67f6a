import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gearstudio.drawing.kit.chart import Plot
from gearstudio.drawing.kit.primitives import Label, Role
from gearstudio.drawing.loads.power import power_figure
from gearstudio.scheme.examples import example_names
from gearstudio.scheme.model import Scheme
from gearstudio.scheme.reader import Document
from gearstudio.ui.widgets.figure_view import as_rect
from tests.diagram.test_masts import WRISTS
from tests.drawing.test_sheet import collisions, struck_through
from tests.trains import chain, example, path_of, study_of
from tests.ui.hands import drag, enter, page


@pytest.mark.parametrize("name", ["forces", "power", "sweep", "structure", "hand", "motion", "mesh"])
def test_every_tab_draws_every_example_and_an_empty_train(window, name):
    page(window, name)
    for scheme in [*map(example, example_names()), Scheme()]:
        window.session.open(Document(scheme))
        window.workspace.go_to(name)
        QApplication.processEvents()
        assert window.workspace.view().figure().primitives or not scheme.links


def test_a_typed_torque_and_efficiency_change_the_table_and_the_flow(window):
    tab = page(window, "power")
    assert "20 × the input goes round" in tab.trouble.text() and Role.LOOP in {
        p.role for p in tab.view.still.primitives
    }
    enter(tab.form.inputs["torques.1"], "2,5")
    assert tab.torques.item(1, 2).text() == "200"
    enter(tab.form.inputs["torques.H"], 7)
    assert "link H must take 200" in tab.trouble.text()


def test_sliders_and_the_operating_point_move_the_speeds_and_the_pictures(start):
    window = start(path_of("power-split"))
    tab, session = page(window, "control"), window.session
    assert "The machine on link “motor” runs as a generator" in tab.words.text()
    before = list(tab.pictures.live.primitives)
    tab.sliders[0].setFocus()
    QTest.keyClick(tab.sliders[0], Qt.Key.Key_PageUp)
    assert session.case.drives["engine"] == 2200 and tab.pictures.live.primitives != before
    drag(tab.plot, tab.plot.point, tab.plot.chart.at(complex(500, -3000)))
    assert session.case.drives["engine"] == pytest.approx(500, abs=50)
    assert session.study.analytic.of["generator"] == pytest.approx(-3000, abs=200)
    enter(tab.limit, 10)
    assert "engine: 36" in tab.words.text()
    speeds = session.study.analytic.of
    enter(tab.output, "engine")
    assert tab.control.output == "engine" and session.study.analytic.of == speeds and sum(tab.control.gains) == 1


def test_pointing_in_a_structure_view_lights_the_link_everywhere(window):
    page(window, "structure")
    view = window.workspace.view()
    dot = next(p for p in view.still.primitives if p.role is Role.POINT and p.link == "H")
    QTest.mouseMove(view.viewport(), view.to_screen(dot.centre))
    assert window.session.highlight == "H" and view.glow.primitives


def test_a_chart_gives_its_values_under_the_pointer_and_keeps_its_scales_when_zoomed(window):
    window.session.open(Document(chain(1)))
    view = page(window, "sweep").view
    plot = next(p for p in view.still.primitives if isinstance(p, Plot))

    def read():
        return [p.plain for p in view.reading.primitives if isinstance(p, Label)]

    spot = plot.at(complex(16, 1 + 72 / 16))
    QTest.mouseMove(view.viewport(), view.to_screen(spot) + QPoint(2, -2))
    assert read() == ["16;  5.5"]
    view.zoom(8)
    view.camera.setRange(as_rect((spot - 10 - 10j, spot + 10 + 10j)))
    QApplication.processEvents()
    assert {"15", "16", "17", "6"} <= set(read())


def test_brakes_go_by_their_names_and_no_row_keeps_the_colour_of_another_gear(window):
    window.session.open(Document(example("format-2/six-speed")))
    table, scheme = window.workspace.go_to("forces").torques, window.session.scheme
    for place, case in enumerate(scheme.runs):
        window.session.choose_case(place)
        names = [table.item(row, 0).text() for row in range(table.rowCount())]
        assert {name.split()[0] for name in names} >= set(case.engaged)
        coloured = [not table.item(row, 0).icon().isNull() for row in range(len(names))]
        assert coloured == [row < len(window.session.study.loads.torques) for row in range(len(names))]


def test_a_speed_and_a_power_are_typed_on_the_page_and_the_flow_is_in_kilowatts(window):
    tab = page(window, "power")
    enter(tab.form.inputs["speeds.1"], 1450)
    enter(tab.form.inputs["powers.1"], "5,5")
    assert tab.torques.horizontalHeaderItem(3).text() == "Power, kW" and tab.torques.item(1, 3).text() == "−5.5"
    words = {part.plain for part in tab.view.still.primitives if isinstance(part, Label)}
    assert {"5.5 kW", "110 kW"} <= words  # 20 times the input goes round


@pytest.mark.parametrize("name", example_names())
def test_the_labels_of_the_power_flow_lie_on_no_band_and_no_other_label(name):
    figure = power_figure(study_of(name))
    assert collisions(figure) == [] and struck_through(figure, (Role.FLOW, Role.LOOP, Role.PART)) == []


def test_the_frequencies_ask_for_a_speed_until_they_have_one(window):
    tab = page(window, "frequencies")
    assert tab.wanting.isVisible()
    enter(tab.form.inputs["speeds.1"], 1450)
    assert not tab.wanting.isVisible()


def test_a_train_with_no_torque_to_start_from_asks_for_one(window):
    window.session.open(Document(WRISTS[0]))
    tab = page(window, "power")
    assert tab.trouble.isVisible() and tab.trouble.text() == "Type a torque or a power above."
    enter(tab.form.inputs["torques.1"], 10)
    assert tab.trouble.text() != "Type a torque or a power above."
