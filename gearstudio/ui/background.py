"""What a job needs while it runs beside the window."""

import gc
import sys
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QTimer

_TURN_SECONDS = 0.001
"""How long the window waits for the interpreter. It has to wait anew at every call from Qt."""
_LOOK_MS = 25


class _Aside:
    """The garbage collector rests while any job runs: in a job's thread it could destroy a widget, and crash Qt.

    Use it in the window's thread alone. The collector wakes with a backlog, and runs in the thread that woke it.
    """

    def __init__(self) -> None:
        self._jobs = 0
        self._before = gc.isenabled(), sys.getswitchinterval()

    def __enter__(self) -> None:
        if not self._jobs:
            self._before = gc.isenabled(), sys.getswitchinterval()
            gc.disable()
            sys.setswitchinterval(_TURN_SECONDS)
        self._jobs += 1

    def __exit__(self, *_failure: Any) -> None:
        self._jobs -= 1
        if not self._jobs:
            collecting, turn = self._before
            sys.setswitchinterval(turn)
            if collecting:
                gc.enable()

    def until(self, ended: Callable[[], bool]) -> None:
        """From now until a job has ended, even one that nobody waits for any more."""

        def look() -> None:
            self.__exit__() if ended() else QTimer.singleShot(_LOOK_MS, look)

        self.__enter__()
        QTimer.singleShot(_LOOK_MS, look)


aside = _Aside()
