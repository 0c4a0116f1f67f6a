"""Painting for the frames of a drag. It is true to within a pixel, and the frame at rest is painted in full."""

import math
from collections.abc import Iterable

from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QPainter, QPen, QPixmap

from gearstudio.drawing.kit.primitives import Circle, Line, Primitive, Role, box_of, moved
from gearstudio.export.painting import Pens, paint

_MOST_SPRITES, _LARGEST_SPRITE = 400, 600
_BORDER = 1.5 + 1.5j
_Stamps = list[tuple[complex, QPixmap]]


class QuickPainter:
    """Letters and circles are stamped from small pictures, and straight lines lose their round ends."""

    def __init__(self) -> None:
        self._made_for: tuple[Pens, float] | None = None
        self._seen: set[object] = set()
        self._sprites: dict[object, tuple[QPixmap, complex]] = {}
        self._pens: dict[tuple[Role, str | None], QPen] = {}

    def paint(self, painter: QPainter, primitives: Iterable[Primitive], pens: Pens) -> None:
        view, ratio = painter.worldTransform(), painter.device().devicePixelRatioF()
        scale, origin = view.m11(), complex(view.dx(), view.dy())
        if self._made_for != (pens, scale * ratio) or len(self._sprites) > _MOST_SPRITES:
            self._made_for, self._sprites, self._pens = (pens, scale * ratio), {}, {}
        lines: dict[tuple[Role, str | None], list[QLineF]] = {}
        rest: list[Primitive] = []
        stamps: tuple[_Stamps, _Stamps] = [], []
        before, self._seen = self._seen, set()
        for primitive in primitives:
            if isinstance(primitive, Line):
                if len(primitive.points) == 2:
                    start, end = primitive.points
                    lines.setdefault((primitive.role, primitive.link), []).append(
                        QLineF(start.real, start.imag, end.real, end.imag)
                    )
                else:
                    rest.append(primitive)
                continue
            key: object
            if isinstance(primitive, Circle):
                at, key = primitive.centre, (primitive.radius, primitive.role, primitive.link)
                stamped = primitive.radius * scale < _LARGEST_SPRITE / 2
            else:
                at, key = primitive.at, (primitive.spans, primitive.size, primitive.role, primitive.link)
                # A number that changes with every frame is not worth a picture.
                stamped = key in before and primitive.size * scale < _LARGEST_SPRITE / 8
                self._seen.add(key)
            if not stamped:
                rest.append(primitive)
                continue
            if (sprite := self._sprites.get(key)) is None:
                sprite = self._sprites[key] = _sprite(moved(primitive, -at), pens, scale, ratio)
            under = primitive.role is Role.BOX  # it is filled, and holds lines
            stamps[under].append((origin + scale * at.conjugate() + sprite[1], sprite[0]))
        _stamp(painter, stamps[True])
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for look, segments in lines.items():
            if look not in self._pens:
                self._pens[look] = QPen(pens.of(*look)[0])
                self._pens[look].setCapStyle(
                    Qt.PenCapStyle.FlatCap
                )  # which Qt fills directly, with no outline to build
            painter.setPen(self._pens[look])
            painter.drawLines(segments)
        paint(painter, rest, pens)
        _stamp(painter, stamps[False])


def _stamp(painter: QPainter, stamps: _Stamps) -> None:
    painter.save()
    painter.resetTransform()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    for spot, pixmap in stamps:
        painter.drawPixmap(QPointF(spot.real, spot.imag), pixmap)
    painter.restore()


def _sprite(primitive: Primitive, pens: Pens, scale: float, ratio: float) -> tuple[QPixmap, complex]:
    """The picture, and its corner in pixels from the primitive's own origin."""
    low, high = box_of(primitive)
    corner = complex(math.floor((low.real - _BORDER.real) * scale), math.floor((-high.imag - _BORDER.imag) * scale))
    size = (high - low + 2 * _BORDER) * scale * ratio
    pixmap = QPixmap(math.ceil(size.real) + 1, math.ceil(size.imag) + 1)
    pixmap.setDevicePixelRatio(ratio)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.translate(-corner.real, -corner.imag)
        painter.scale(scale, -scale)
        paint(painter, [primitive], pens)
    return pixmap, corner
