"""A view of a sheet, any of whose views can take the whole canvas and give it back."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent

from gearstudio.common.language import _
from gearstudio.drawing.kit import text
from gearstudio.drawing.kit.primitives import SMALL_SIZE, Line, Primitive, Role
from gearstudio.drawing.page.flow import Cell
from gearstudio.drawing.page.sheet import Sheet
from gearstudio.drawing.page.views import CAPTION_LINE, Key, View
from gearstudio.ui.session import Session
from gearstudio.ui.widgets.figure_view import FigureView, Layer

_CORNER = 2.1
"""Half the size of a view's button, in sheet units."""


class ViewsView(FigureView):
    status = Signal(str)

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.corners: dict[Key, complex] = {}
        """Where the button of each view is."""
        self._buttons, self._focused, self._views = Layer(4), False, list[Key]()
        self.camera.addItem(self._buttons, ignoreBounds=True)

    def choose_view(self, key: Key | None) -> None:
        """None gives the canvas back."""
        raise NotImplementedError

    def turn_view(self, way: int) -> None:
        raise NotImplementedError

    def show_sheet(self, sheet: Sheet) -> None:
        self._focused, views = sheet.page.focus is not None, [view.key for view, _cell in sheet.views]
        self.show_still(sheet.fixed, sheet.box, list(sheet.study.scheme.link))
        if views != self._views:
            self._views = views
            self.fit()
        placed = [pair for pair in sheet.views if not sheet.page.focus or pair[0].key == sheet.page.focus.main]
        self.corners = {view.key: _corner(view, cell) for view, cell in placed}
        signs = [line for at in self.corners.values() for line in _sign(at, outwards=not self._focused)]
        self._buttons.put(signs, self.pens, self.box)

    def hide_buttons(self) -> None:
        self.corners = {}
        self._buttons.put([], self.pens, self.box)

    def button_at(self, spot: complex) -> Key | None:
        return next((key for key, at in self.corners.items() if abs(at - spot) <= 1.5 * _CORNER + self.reach()), None)

    def pressed_button(self, event: QMouseEvent) -> bool:
        """Whether the press was on a view's button, which has then acted."""
        key = self.button_at(self.to_sheet(event.position())) if event.button() == Qt.MouseButton.LeftButton else None
        if key:
            self.choose_view(None if self._focused else key)
        return key is not None

    def button_hint(self) -> str:
        return _("Click to see the whole sheet (Esc).") if self._focused else _("Click to enlarge this view (F3).")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self._focused:
            self.choose_view(None)
        else:
            event.ignore()


def _corner(view: View, cell: Cell) -> complex:
    """Beside the title of the view."""
    half = text.width(text.upright(view.captions[0] if view.captions else ""), SMALL_SIZE) / 2
    return view.caption_top(cell) + complex(half + _CORNER + 2.4, 1.6 - CAPTION_LINE)


def _sign(at: complex, outwards: bool) -> list[Primitive]:
    """Four corners that point out, or in."""
    corner = (0.35 + 1j, 1 + 1j, 1 + 0.35j) if outwards else (0.35 + 1j, 0.35 + 0.35j, 1 + 0.35j)
    return [Line(tuple(at + _CORNER * turn * point for point in corner), Role.BUTTON) for turn in (1, 1j, -1, -1j)]
