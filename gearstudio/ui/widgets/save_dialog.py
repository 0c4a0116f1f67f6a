"""Asking where to save."""

import os
from collections.abc import Collection
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from gearstudio.common.language import _
from gearstudio.ui.widgets.choice import choose


def with_ending(path: Path, chosen: str, allowed: Collection[str]) -> Path:
    """What follows the dot in “lab 1.2” or “Иванов И.И.” is no ending."""
    return path if path.suffix.lower() in allowed else path.with_name(path.name + chosen)


def ask_path(parent: QWidget, title: str, start: Path, filters: dict[str, str]) -> Path | None:
    """`filters` has a description for each ending. A name typed without one gets that of the chosen filter."""
    dialog = QFileDialog(parent, title, str(start))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setOption(QFileDialog.Option.DontConfirmOverwrite)  # it would ask about the name without its ending
    endings = {f"{text} (*{ending})": ending for ending, text in filters.items()}
    dialog.setNameFilters(list(endings))
    try:
        while dialog.exec():
            ending = endings.get(dialog.selectedNameFilter(), next(iter(filters)))
            path = with_ending(Path(dialog.selectedFiles()[0]), ending, filters)
            question = _("{file} already exists. Replace it?", file=path.name)
            if not os.path.lexists(path) or choose(parent, question, {"replace": _("Replace")}, default=None):
                return path
        return None
    finally:
        dialog.deleteLater()
