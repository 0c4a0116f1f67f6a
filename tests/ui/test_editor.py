import dataclasses
from dataclasses import replace
from fractions import Fraction

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel

from gearstudio.common.notation import number
from gearstudio.drawing.kit.primitives import Label
from gearstudio.scheme import stages
from gearstudio.scheme.duty import Material
from gearstudio.scheme.edits import change_gear
from gearstudio.scheme.examples import example_names
from gearstudio.scheme.kinds import TieKind
from gearstudio.scheme.model import Case, Element, Gear, Linear, Link, Mesh, Scheme, Tie, Variator
from gearstudio.scheme.reader import Document
from gearstudio.ui.editor.additions import Additions
from gearstudio.ui.shell.locale import use_language
from tests.trains import EXPECTED, chain, example, path_of, random_train
from tests.ui.hands import (
    CTRL,
    LEFT,
    answer,
    begin_a_sketch,
    choose,
    click,
    drag,
    enter,
    menu_named,
    open_dialog,
    page,
    press,
)


def click_wheel(window, gear):
    sheet = window.session.pictures.sheet
    body = next(wire for wire in sheet.section.strokes if wire.wheel == gear)
    click(window.workspace.sheet, sheet.scheme_origin + (body.start + body.end) / 2 * sheet.unit)
    return QApplication.activePopupWidget()


def test_the_wheel_motor_is_built_from_nothing_undone_and_redone(window):
    session = window.session
    begin_a_sketch(window)
    page(window, "sheet")
    assert session.scheme == Scheme()
    choose(window.train.add.menu(), "Add a stage")
    answer(window, teeth0=15, teeth1=33, teeth2=82, hold=False)
    assert "undetermined" in window.analytic.trouble.text()
    choose(window.train.add.menu(), "Add a closing chain")
    answer(window, first="H", second="3", start=26, idler=32, end=90)
    enter(window.train.form.inputs["module"], 8)
    choose(click_wheel(window, "3"), "Make it the output")
    built = session.scheme
    assert session.study.ratio.exact == Fraction(-5431, 195) and window.analytic.graphical.text() == "−27.8513"
    for _ in range(4):
        press(window, Qt.Key.Key_Z, CTRL)
    assert session.scheme == Scheme() and not session.modified
    for _ in range(4):
        press(window, Qt.Key.Key_Y, CTRL)
    assert session.scheme == built and "−5431/195" in window.analytic.title.text()


def test_teeth_module_ends_and_speed_each_update_everything(window):
    panel, form = window.analytic, window.train.form
    enter(window.train.wheels.inputs["1b", "teeth"][1], 22)
    assert (panel.graphical.text(), panel.analytic.text()) == ("−40", "−40") and "22·60" in panel.derivation.as_text()
    enter(form.inputs["module"], "2,5")
    assert window.session.study.layout.points["D"].height == 75
    enter(form.inputs["speeds.1"], "1450.5")
    panel.tabs.setCurrentWidget(panel.table)
    assert panel.table.item(4, 1).text() == "−36.2625"
    enter(form.inputs["output"], "4")
    enter(form.inputs["input"], "2")
    assert panel.title.text() == "Ratio from 2 to 4: u = 21/22"


def test_bad_input_is_explained_and_the_last_good_train_stays(window):
    before = window.session.scheme
    enter(window.train.form.inputs["module"], "two")
    assert "“two” is not a number" in window.workspace.banner.label.text()
    teeth = window.train.wheels.inputs["3a", "teeth"][1]
    enter(teeth, 10)
    assert "more teeth" in window.workspace.banner.label.text()
    assert window.session.scheme is before and teeth.value() == 60 and window.train.form.inputs["module"].text() == "2"


def test_dragging_a_pitch_circle_or_typing_a_diameter_changes_the_teeth(start):
    window = start(path_of("simple-planetary"))
    sheet = window.session.pictures.sheet
    drag(
        window.workspace.sheet,
        sheet.stations.origins[0] - 32j * sheet.k * 1j**0.5,
        sheet.stations.origins[0] - 40j * sheet.k * 1j**0.5,
    )
    assert window.session.scheme.gear["a"].teeth == 40
    enter(window.train.sizes, "Diameters")
    enter(window.train.wheels.inputs["b", "diameter"][1], "160,7")
    assert window.session.scheme.gear["b"].teeth == 80 and window.session.study.ratio.exact == Fraction(1, 3)


def test_links_are_renamed_held_and_reordered_from_the_scheme(window):
    choose(click_wheel(window, "1a"), "Move the stage left")
    assert "1a" in window.session.pictures.sheet.section.stages[0] and window.session.scheme.stages
    choose(click_wheel(window, "1a"), "Rename")
    assert "used twice" in answer(window, name="H").problem.text()
    answer(window, name="<b>sun")
    assert (
        window.analytic.title.text().startswith("Ratio from <b>sun")
        and window.analytic.title.textFormat() == Qt.TextFormat.PlainText
    )
    choose(click_wheel(window, "4"), "Hold it still")
    assert "locked" in window.analytic.trouble.text()


RECORDS = {
    "links": Link,
    "variators": Variator,
    "materials": Material,
    "gears": Gear,
    "meshes": Mesh,
    "ties": Tie,
    "linear": Linear,
    "elements": Element,
    "cases": Case,
}


def test_every_key_of_the_file_has_a_field(start):
    window = start(path_of("distributor"))
    press(window, Qt.Key.Key_D, CTRL)
    data = window.data
    offered = {
        Scheme: {*data.general.inputs, "stages", "work", "drawing", "sketch"},
        Gear: {"unknown", "chosen"},  # typed as "?" for the teeth; chosen on the Assignment page
        Tie: {"diameters", "teeth", "variator"},  # the two sizes; in no file
    }
    belt = Tie(("1", "H"), Fraction(2), kind=TieKind.BELT, diameters=(Fraction(100), Fraction(200)))
    screw, rv = Linear("nut", screw="H", lead=Fraction(5)), stages.STAGES[-1]
    trains = [example(name) for name in {file.removesuffix(".toml") for file in EXPECTED}]
    trains.append(example("rating/wind-planetary"))
    trains += [example(f"format-3/{name}") for name in ("compound-cycloid", "variator-closed", "freewheel-gearbox")]
    trains.append(replace(example("format-2/worm-hoist"), ties=(belt,), linear=(screw,)))
    trains.append(stages.add_stage(Scheme(), rv, [part.teeth for part in rv.parts], None, hold=True))
    for key, record in RECORDS.items():
        kind = data.records[key].kind
        found = (kind.fields(train, place) for train in trains for place in range(len(kind.names(train))))
        offered[record] = offered.get(record, set()) | {field.key for fields in found for field in fields}
    for record, keys in offered.items():
        reachable = (
            {key.split(".")[0].rstrip("01") for key in keys} | set(data.records) | {"efficiencies"}
        )  # in no file
        assert {field.name for field in dataclasses.fields(record)} <= reachable, record
    data.tabs.setCurrentWidget(data.records["ties"])
    enter(data.records["ties"].form.inputs["ratio"], "5,2")
    assert window.session.study.ratio.exact == Fraction(234, 5)
    QTest.mouseClick(data.records["ties"].remove, LEFT)
    assert window.session.scheme.ties == () and data.isVisible()


def test_the_gallery_shows_thumbnails_and_opens_a_train(qtbot, window):
    press(window, Qt.Key.Key_G, CTRL)
    gallery = open_dialog(window)
    qtbot.waitUntil(lambda: gallery.drawn > 3)
    pictures = [gallery.list.item(row).icon().pixmap(170, 125).toImage() for row in range(3)]
    assert pictures[0] != pictures[1] != pictures[2]
    QTest.mouseClick(
        gallery.list.viewport(),
        LEFT,
        pos=gallery.list.visualItemRect(gallery.list.item(example_names().index("wheel-motor"))).center(),
    )
    QTest.keyClick(gallery.list, Qt.Key.Key_Return)
    assert window.analytic.analytic.text() == "−27.8513"
    choose(menu_named(window, "Examples"), "3K")
    assert window.analytic.analytic.text() == "116"


def test_a_large_train_shows_its_new_numbers_at_once_and_no_old_ones_while_it_is_drawn(window, qtbot):
    def on_sheet():
        return " ".join(p.plain for p in window.workspace.sheet.live.primitives if isinstance(p, Label))

    window.session.open(Document(chain(11)))
    qtbot.waitUntil(lambda: number(5**11) in on_sheet())
    for teeth in (12, 24):
        window.session.edit("", lambda scheme, teeth=teeth: change_gear(scheme, "1", teeth=teeth))
    assert window.analytic.analytic.text() == str(4 * 5**10) and window.session.pictures.drafting
    assert not on_sheet() and not window.analytic.derivation.page.rows
    qtbot.waitUntil(lambda: number(4 * 5**10) in on_sheet() and bool(window.analytic.derivation.page.rows))
    window.session.undo_stack.undo()
    assert window.session.pictures.sheet.study.scheme.gear["1"].teeth == 12 and number(7 * 5**10) in on_sheet()


def test_where_every_mesh_has_its_own_module_those_are_offered_and_the_trains_says_that_it_is_idle(window):
    window.session.open(Document(example("faults/ring-without-allowable")))
    offered = {widget.accessibleName(): widget for widget in window.train.form.inputs.values()}
    assert "Module, mm" not in offered
    enter(offered["Module a1–g1"], "5")
    assert [mesh.module for mesh in window.session.scheme.meshes] == [5, 5, 1.5, 1.5]
    window.show_data()
    enter(window.data.general.inputs["module"], "7")
    assert "changes none of them" in window.data.banner.label.text()


def test_the_dialog_for_a_stage_has_room_for_its_russian_words(window):
    use_language("ru")
    question = Additions(window.session, window).stage()
    kinds = question.inputs["kind"]
    for row in range(kinds.count()):
        kinds.setCurrentIndex(row)
        kinds.activated.emit(row)
        QApplication.processEvents()
        assert kinds.width() > kinds.fontMetrics().horizontalAdvance(kinds.currentText()) + 20
        for label in (label for label in question.findChildren(QLabel) if label.isVisible()):
            assert label.width() >= label.sizeHint().width() and label.height() >= label.sizeHint().height()


def test_the_steps_of_a_stage_that_was_just_added_answer_the_keys(window, qtbot):
    window.train.add.setFocus()
    window.additions.stage()
    answer(window)
    window.activateWindow()
    qtbot.waitUntil(window.isActiveWindow)
    for key in (Qt.Key.Key_Home, Qt.Key.Key_Right):
        QTest.keyClick(QApplication.focusWidget(), key)
    assert window.session.pictures.beat == 1


def test_the_sheet_of_an_empty_train_says_how_to_begin(window):
    window.session.open(Document(Scheme()))
    window.workspace.go_to("sheet")
    sheet = window.workspace.sheet
    (label,) = (*sheet.still.primitives, *sheet.live.primitives)
    assert label.plain.startswith("Press Add")


def test_a_small_train_with_tangled_loops_is_drawn_in_the_background(window, qtbot):
    window.session.open(Document(random_train(245)))
    assert window.session.pictures.drafting
    qtbot.waitUntil(lambda: bool(window.workspace.sheet.live.primitives), timeout=60_000)
    window.session.open(Document(example("bevel-spur")))
    assert not window.session.pictures.drafting


def test_wheels_that_are_named_by_numbers_are_listed_by_them(window):
    links = (
        Link("1", (Gear("1", 20), Gear("3", 18))),
        Link("2", (Gear("2", 40),), on="frame"),
        Link("4", (Gear("4", 50),), on="frame"),
    )
    window.session.open(
        Document(Scheme(links=links, meshes=(Mesh(("1", "2")), Mesh(("3", "4"))), input="1", output="4"))
    )
    assert [gear for gear, _key in window.train.wheels.inputs] == ["1", "2", "3", "4"]
