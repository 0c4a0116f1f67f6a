"""What a job needs while it runs beside the window."""

import gc
import sys
import threading
from typing import Any

_TURN_SECONDS = 0.001
"""How long the window waits for the interpreter. It has to wait anew at every call from Qt."""


class _Aside:
    """The garbage collector rests while any job runs: in a job's thread it could destroy a widget, and crash Qt."""

    def __init__(self) -> None:
        self._lock, self._jobs = threading.Lock(), 0
        self._before = gc.isenabled(), sys.getswitchinterval()

    def __enter__(self) -> None:
        with self._lock:
            if not self._jobs:
                self._before = gc.isenabled(), sys.getswitchinterval()
                gc.disable()
                sys.setswitchinterval(_TURN_SECONDS)
            self._jobs += 1

    def __exit__(self, *_failure: Any) -> None:
        with self._lock:
            self._jobs -= 1
            if not self._jobs:
                collecting, turn = self._before
                sys.setswitchinterval(turn)
                if collecting:
                    gc.enable()


aside = _Aside()
