"""Choosing a file format by the file's name."""

from pathlib import Path

from gearstudio.common.errors import InputError
from gearstudio.common.files import write_atomically
from gearstudio.common.language import _
from gearstudio.common.notation import listed
from gearstudio.drawing.primitives import Figure
from gearstudio.drawing.theme import LIGHT, Theme

SUFFIXES = (".svg", ".png")


def write_figure(figure: Figure, path: Path, theme: Theme = LIGHT) -> None:
    """Each format is imported when it is first wanted, so that an SVG needs no Qt."""
    match path.suffix.lower():
        case ".svg":
            from gearstudio.export.svg import render_svg

            data = render_svg(figure, theme)
        case ".png":
            from gearstudio.export.png import render_png

            data = render_png(figure, theme)
        case _:
            raise InputError(_("the name must end in one of {endings}", endings=listed(SUFFIXES)), file=str(path))
    write_atomically(path, data)
