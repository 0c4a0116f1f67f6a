"""The picture of an assignment that lies under the grid, to be traced. It is kept in no file."""

from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QMimeData, QRectF, QSize, Qt
from PySide6.QtGui import QImage, QImageReader, QPainter

from gearstudio.common.errors import InputError
from gearstudio.common.language import _

MOST_PIXELS, _KEPT_SIDE, _MOST_MEGABYTES = 110_000_000, 2400, 512


@dataclass
class Underlay:
    image: QImage
    centre: complex
    width: float
    """Both in sheet units."""
    opacity: float = 0.45

    def paint(self, painter: QPainter) -> None:
        """The painter maps sheet units, with y upwards."""
        height = self.width * self.image.height() / self.image.width()
        painter.save()
        painter.translate(self.centre.real, self.centre.imag)
        painter.scale(1, -1)
        painter.setOpacity(self.opacity)
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        painter.drawImage(QRectF(-self.width / 2, -height / 2, self.width, height), self.image)
        painter.restore()


def is_picture(path: Path) -> bool:
    return path.suffix.lower().removeprefix(".") in {
        *(name.toStdString() for name in QImageReader.supportedImageFormats()),
        "heic",
        "heif",
    }


def read_picture(path: Path) -> QImage:
    """Upright, as the camera was held, and no larger than the screen needs."""
    reader = QImageReader(str(path))
    reader.setAutoTransform(True)
    reader.setDecideFormatFromContent(True)
    reader.setAllocationLimit(_MOST_MEGABYTES)
    size = reader.size()
    if size.width() * size.height() > MOST_PIXELS:
        cause = _(
            "the picture is too large, {width} × {height}; crop it to the figure first",
            width=size.width(),
            height=size.height(),
        )
        raise InputError(cause, file=path.name)
    if max(size.width(), size.height()) > _KEPT_SIDE:
        reader.setScaledSize(_kept(size))
    if (image := reader.read()).isNull():
        raise InputError(_("this is not a picture that can be read; save it as PNG or JPEG"), file=path.name)
    return image


def picture_in(data: QMimeData) -> QImage | None:
    """What was pasted or dropped, if it is a picture or the file of one."""
    paths = [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]
    if paths:
        return read_picture(paths[0]) if is_picture(paths[0]) else None
    if not data.hasImage():
        return None
    if not isinstance(image := data.imageData(), QImage) or image.isNull():
        raise InputError(_("this is not a picture that can be read; save it as PNG or JPEG"))
    smooth = Qt.TransformationMode.SmoothTransformation
    return image if max(image.width(), image.height()) <= _KEPT_SIDE else image.scaled(_kept(image.size()), mode=smooth)


def _kept(size: QSize) -> QSize:
    return size.scaled(_KEPT_SIDE, _KEPT_SIDE, Qt.AspectRatioMode.KeepAspectRatio).expandedTo(QSize(1, 1))
