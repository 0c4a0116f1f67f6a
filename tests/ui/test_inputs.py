from gearstudio.ui.widgets.inputs import ChoiceInput

LONG = "case-hardened: 18CrNiMo7-6, 20MnCr5 and their like"


def test_a_choice_too_long_for_its_box_is_cut_with_an_ellipsis_and_is_whole_in_the_list(qtbot):
    qtbot.addWidget(box := ChoiceInput())
    box.put(1, [("short", 0), (LONG, 1)])
    box.setFixedWidth(120)
    box.show()
    assert box.look().currentText.endswith("…") and box.currentText() == LONG
    box.showPopup()
    assert box.view().viewport().width() >= box.fontMetrics().horizontalAdvance(LONG)
    box.hidePopup()
    box.setCurrentIndex(0)
    assert box.look().currentText == "short"
