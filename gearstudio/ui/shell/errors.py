"""An unexpected error goes to a log and is shown, and the user's work is kept."""

import contextlib
import platform
import traceback
from datetime import datetime
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal, qVersion
from PySide6.QtWidgets import QMessageBox

from gearstudio.common.language import _
from gearstudio.ui.shell.window import MainWindow
from gearstudio.version import __version__

_LARGEST_LOG = 500_000


class ErrorReporter(QObject):
    """`report` is made to be sys.excepthook."""

    _happened = Signal(str)

    def __init__(self, folder: Path) -> None:
        super().__init__()
        self.log = folder / "errors.log"
        self.window: MainWindow | None = None
        self.box: QMessageBox | None = None
        # Queued, since the error may come from inside a paint event or from another thread.
        self._happened.connect(self.show, Qt.ConnectionType.QueuedConnection)

    def write(self, error: BaseException) -> str:
        details = "".join(traceback.format_exception(error))
        heading = (
            f"{datetime.now():%Y-%m-%d %H:%M:%S}  Gear Studio {__version__}, Qt {qVersion()}, {platform.platform()}"
        )
        with contextlib.suppress(OSError):  # the dialog has the details too
            self.log.parent.mkdir(parents=True, exist_ok=True)
            if self.log.exists() and self.log.stat().st_size > _LARGEST_LOG:
                self.log.replace(self.log.with_suffix(".old.log"))
            with self.log.open("a", encoding="utf-8", errors="replace") as stream:
                stream.write(f"{heading}\n{details}\n")
        return details

    def report(self, _kind: type[BaseException], error: BaseException, _trace: TracebackType | None) -> None:
        self._happened.emit(self.write(error))

    def show(self, details: str) -> None:
        if self.box and self.box.isVisible():
            return
        self.box = box = QMessageBox(
            QMessageBox.Icon.Critical, "Gear Studio", "", QMessageBox.StandardButton.Ok, self.window
        )
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setDetailedText(details)
        words = _("Gear Studio met an unexpected error. The details are in {file}.", file=self.log)
        box.setText(words)
        box.open()
        if self.window and self.window.autosave.write():
            box.setText(f"{words}\n\n{_('Your work is still open, and a copy of any unsaved changes is kept.')}")
