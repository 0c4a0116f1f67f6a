import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLineEdit, QTableView

from gearstudio.drawing.kit.primitives import Role, bounds
from gearstudio.scheme.examples import example_names
from gearstudio.scheme.reader import Document
from gearstudio.scheme.writer import save
from gearstudio.ui.shell.locale import use_language
from gearstudio.ui.shell.pages import PAGES
from tests.trains import example, path_of, with_teeth
from tests.ui.hands import CTRL, LEFT, click, enter, open_dialog, page, press


def views(window):
    return [view.name for view, _cell in window.session.pictures.sheet.views]


def size_on_screen(view, primitives):
    low, high = map(view.to_screen, bounds(primitives))
    return max(abs(high.x() - low.x()), abs(high.y() - low.y()))


def test_on_a_small_laptop_every_linear_picture_is_400_pixels_while_it_is_constructed(window):
    window.resize(1366, 700)  # what a task bar and a title leave of 768
    view, pictures, small = window.workspace.sheet, window.session.pictures, {}
    for name in example_names():
        window.session.open(Document(example(name)))
        steps = 0
        for beat in range(1, len(pictures.beats) - 1):
            pictures.go_to(beat)
            QApplication.processEvents()
            if views(window) == ["scheme", "linear"]:
                steps += 1
                finished = pictures.sheet.linear_pictures(pictures.study.construction.picture, ())
                drawn = [part for part in finished if part.role in (Role.VECTOR, Role.POINT, Role.DISTRIBUTION)]
                drawn += [part for part in view.still.primitives if part.role in (Role.STATION, Role.PITCH_CIRCLE)]
                if (size := size_on_screen(view, drawn)) < 400:
                    small[name, beat] = size
        assert steps, name
    assert not small


def test_the_canvas_follows_the_steps_until_it_is_told_not_to(window):
    seen = []
    press(window, Qt.Key.Key_Home)
    for _ in window.session.pictures.beats:
        seen += [views(window)] if seen[-1:] != [views(window)] else []
        press(window, Qt.Key.Key_Right)
    whole = ["scheme", "linear", "angular"]
    assert seen == [whole, ["scheme", "linear"], ["linear", "angular"], whole]
    QTest.mouseClick(window.workspace.steps.follow, LEFT)
    press(window, Qt.Key.Key_Left)
    assert views(window) == whole


def test_a_view_takes_the_canvas_with_one_click_or_key_and_gives_it_back(window):
    view = window.workspace.sheet

    def rays():
        QApplication.processEvents()
        return size_on_screen(view, [part for part in view.live.primitives if part.role is Role.RAY])

    def lengths():
        return {
            part.plain for part in view.live.primitives if "⟨" in getattr(part, "plain", "") and "×" not in part.plain
        }

    small, written = rays(), lengths()
    click(view, view.corners["angular", 0])
    assert views(window) == ["angular"] and rays() > 2.5 * small and lengths() == written
    press(window, Qt.Key.Key_Escape)
    assert rays() == small
    seen = []
    for _ in range(4):
        press(window, Qt.Key.Key_F3)
        seen.append(views(window))
    assert seen == [["scheme"], ["linear"], ["angular"], ["scheme", "linear", "angular"]]


def test_every_page_is_in_sight_with_an_icon_and_f6_goes_round_them(start):
    window = start(path_of("eight-speed"))
    navigator, seen = window.workspace.navigator, []
    for _ in window.workspace.enabled:
        QTest.keyClick(window, Qt.Key.Key_F6)
        seen.append(window.workspace.current)
    assert set(seen) == set(PAGES) - {"control", "range", "cycloid"} and seen[-1] == "sheet"
    assert navigator.verticalScrollBar().maximum() == 0
    assert all(not item.icon().isNull() for item in navigator.entries.values())


@pytest.mark.parametrize("language", ["en", "ru"])
def test_on_no_page_is_a_placeholder_clipped_or_a_table_without_copying(start, language):
    use_language(language)
    window, clipped = start(path_of("power-split")), []
    for key in window.workspace.enabled:
        shown = page(window, key)
        assert window.width() == 1366, key
        for field in (field for field in shown.findChildren(QLineEdit) if field.isVisible()):
            if field.fontMetrics().horizontalAdvance(field.placeholderText()) > field.width() - 8:
                clipped.append((key, field.placeholderText()))
        assert all(len(table.actions()) == 2 for table in shown.findChildren(QTableView)), key
    assert not clipped


def test_a_table_copies_whole_or_as_selected_for_a_spreadsheet(window):
    table = page(window, "forces").torques
    table.setFocus()
    QTest.keyClick(table, Qt.Key.Key_C, CTRL)
    whole = QApplication.clipboard().text().splitlines()
    table.selectRow(1)
    QTest.keyClick(table, Qt.Key.Key_C, CTRL)
    assert len(whole) == 4 and QApplication.clipboard().text().splitlines() == [whole[0], "H\tis driven\t80\t-1"]
    QApplication.clipboard().clear()


def test_the_page_the_case_and_the_mesh_come_back_with_the_file(start, tmp_path):
    save(file := tmp_path / "box.toml", example("simpson"))
    window, written = start(file), file.read_bytes()
    window.session.choose_case(2)
    meshes = page(window, "cutting").meshes
    enter(meshes, chosen := meshes.itemText(2))
    window.close()
    again = start(file)
    assert (again.workspace.current, again.session.state.case) == ("cutting", 2)
    assert again.workspace.page.meshes.currentText() == chosen and file.read_bytes() == written


def test_new_offers_the_recent_files(window, tmp_path):
    window.documents.save_to(tmp_path / "mine.toml")
    window.documents.start_from(example("wolfrom"))
    press(window, Qt.Key.Key_N, CTRL)
    recent = open_dialog(window).recent
    QTest.mouseClick(recent.viewport(), LEFT, pos=recent.visualItemRect(recent.item(0)).center())
    assert window.windowTitle().startswith("mine.toml") and window.analytic.analytic.text() == "−80"


def test_an_edit_on_another_page_sets_out_no_sheet(window):
    tab = page(window, "mesh")
    enter(tab.forms[0].inputs["teeth"], 22)
    assert window.session.scheme.gear["1a"].teeth == 22 and not window.session.pictures.framing.is_set_out


def test_long_ratios_keep_apart_in_their_card(window):
    window.session.open(Document(with_teeth("two-suns", **{"1": 7})))
    QApplication.processEvents()
    label = window.analytic.analytic
    assert len(label.text()) > 8
    assert label.fontMetrics().horizontalAdvance(label.text()) < label.width() - 6
