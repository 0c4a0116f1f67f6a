"""The window over long use, and at rest."""

import gc
import math
import os
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

from benchmark.dragging import vector_frames
from benchmark.timing import Row
from benchmark.window import opened, wait
from gearstudio.scheme.edits import change_gear


def _resident() -> float:
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect()
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 2**20


def memory() -> Iterator[Row]:
    with opened() as window:

        def edit(places: range) -> None:
            for place in places:  # no train comes twice, so no cache can hide a leak
                for gear, teeth in (("1b", 21 + place % 37), ("3b", 90 + place // 37))[: 1 + (place % 37 == 0)][::-1]:
                    window.session.edit("", partial(lambda g, z, scheme: change_gear(scheme, g, teeth=z), gear, teeth))
                QApplication.processEvents()
                window.session.undo_stack.clear()

        math.fsum(vector_frames(window, 500))
        before = _resident()
        math.fsum(vector_frames(window, 10_000))
        yield Row("Memory after 10,000 drag frames, against before", _resident(), before, "MB", 1.05)
        edit(range(50))  # the first ones load fonts and fill caches
        before = _resident()
        edit(range(50, 1050))
        yield Row("Memory after 1,000 edits, against before", _resident(), before, "MB", 1.05)


def idle() -> Iterator[Row]:
    with opened():
        before = time.process_time()
        wait(5)
        yield Row(
            "Processor time of an idle window, against the time passed",
            1000 * (time.process_time() - before),
            5000,
            "ms",
            1 / 1000,
        )
