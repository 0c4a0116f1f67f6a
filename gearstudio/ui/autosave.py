"""A copy of unsaved work in the user's own data folder, which outlives a crash or a kill."""

import contextlib
import json
import uuid
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer

from gearstudio.common.errors import InputError
from gearstudio.common.files import write_atomically
from gearstudio.common.language import _
from gearstudio.scheme.reader import Document, loads
from gearstudio.ui.session import Session

_DELAY_MS = 700


def _lock(copy: Path) -> QLockFile:
    lock = QLockFile(str(copy.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # stale only when its process is gone, however old it is
    return lock


class Autosave(QObject):
    """Each window has its own copy and locks it, so a copy that can be locked was left by a dead one."""

    def __init__(self, session: Session, folder: Path) -> None:
        super().__init__()
        self.session, self.folder = session, folder
        self.copy = folder / f"{uuid.uuid4().hex}.json"
        self._lock, self._warned = _lock(self.copy), False
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self.write)
        session.undo_stack.indexChanged.connect(self._schedule)
        session.undo_stack.cleanChanged.connect(self._schedule)

    def _schedule(self) -> None:
        if not self._timer.isActive():
            self._timer.start(_DELAY_MS)

    def write(self) -> bool:
        from gearstudio.scheme.writer import dumps

        session = self.session
        if not session.modified:
            self.discard()
            return True
        record = {"path": str(session.path or ""), "text": dumps(session.scheme, session.text)}
        try:
            with contextlib.suppress(OSError):  # the write below says why
                self.folder.mkdir(parents=True, exist_ok=True)
            if not self._lock.isLocked():
                self._lock.tryLock(0)
            write_atomically(self.copy, json.dumps(record).encode())
        except InputError as error:
            if not self._warned:
                session.said.emit(_("Autosave is not working, so save your work yourself. {cause}", cause=error), True)
            self._warned = True
            return False
        return True

    def discard(self) -> None:
        self._timer.stop()
        with contextlib.suppress(OSError):
            self.copy.unlink(missing_ok=True)
        self._lock.unlock()

    def recover(self, only: Path | None = None) -> bool:
        """Open the newest work that a dead window left: any, or that of one file. Older copies wait their turn."""
        for copy in sorted(self.folder.glob("*.json"), key=lambda path: -path.stat().st_mtime):
            lock = _lock(copy)
            if copy == self.copy or not lock.tryLock(0):
                continue
            try:
                record = json.loads(copy.read_bytes())
                path = Path(record["path"]) if record["path"] else None
                if only is not None and path != only:
                    continue
                self.session.open(Document(loads(record["text"]), record["text"]), path)
                self.session.undo_stack.resetClean()
                if self.write():
                    copy.unlink()
            except (OSError, ValueError, KeyError, TypeError, InputError):
                continue
            finally:
                lock.unlock()
            self.session.said.emit(_("Gear Studio did not close properly. Your unsaved work is restored."), False)
            return True
        return False
