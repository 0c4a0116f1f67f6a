"""Setting out the sheet of a large train in the background, so that the window goes on answering."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Generic, TypeVar

from PySide6.QtCore import QObject, QTimer

from gearstudio.ui.background import aside

T = TypeVar("T")
_LOOK_MS = 25
"""Also the wait before the work starts, in which the window paints itself undisturbed."""


class Drafter(Generic[T]):
    """It holds one job; a new one takes its place."""

    def __init__(self, parent: QObject, deliver: Callable[[T], None]) -> None:
        self._deliver, self._pool = deliver, ThreadPoolExecutor(1)
        self._job: Callable[[], T] | None = None
        self._running: Future[T] | None = None
        self._timer = QTimer(parent, interval=_LOOK_MS)
        self._timer.timeout.connect(self._look)

    @property
    def busy(self) -> bool:
        return self._job is not None

    def start(self, job: Callable[[], T]) -> None:
        self.cancel()
        self._job = job
        self._timer.start()

    def cancel(self) -> None:
        if self._running:
            self._running.cancel()
        self._job = self._running = None
        self._timer.stop()

    def finish(self) -> None:
        """Wait for the job, if there is one."""
        if (job := self._job) is not None:
            running, self._running = self._running, None
            self.cancel()
            self._deliver(running.result() if running else job())

    def _look(self) -> None:
        if self._running is None and self._job:
            with aside:
                self._running = self._pool.submit(self._job)
                aside.until(self._running.done)
        elif self._running and self._running.done():
            self.finish()
