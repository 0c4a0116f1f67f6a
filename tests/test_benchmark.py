"""The benchmark is not run in CI, so at least its parts must fit the code."""

import importlib
import pkgutil
import sys

import pytest

import benchmark
from benchmark import processes

PARTS = [part.name for part in pkgutil.iter_modules(benchmark.__path__) if part.name != "__main__"]


@pytest.mark.parametrize("name", PARTS)
def test_each_part_of_the_benchmark_can_be_imported(name):
    assert importlib.import_module(f"benchmark.{name}").__doc__


@pytest.mark.skipif(sys.platform != "linux", reason="the benchmark reads /proc")
def test_the_start_is_seen_to_end_at_the_first_painted_sheet():
    _milliseconds, megabytes = processes._run(processes._AT_FIRST_PAINT + processes._OURS, limit=60)
    assert megabytes > 20
