import gc
import threading

import pytest

from gearstudio.ui.background import aside
from gearstudio.ui.drafter import Drafter


def test_garbage_of_the_window_is_never_destroyed_in_a_jobs_thread(qtbot):
    destroyed_in, delivered = [], []

    class Knot:
        def __del__(self):
            destroyed_in.append(threading.current_thread())

    def job():
        knot = Knot()
        knot.itself = knot
        del knot
        return len([[] for _each in range(50_000)])  # enough to set the collector off

    drafter = Drafter(None, delivered.append)
    drafter.start(job)
    qtbot.waitUntil(lambda: delivered == [50_000])
    gc.collect()
    assert destroyed_in == [threading.main_thread()]


def test_the_collector_comes_back_when_the_last_job_ends_even_by_failing():
    def two_jobs():
        with aside:
            with aside:
                pass
            assert not gc.isenabled()
            raise KeyError

    with pytest.raises(KeyError):
        two_jobs()
    assert gc.isenabled()
