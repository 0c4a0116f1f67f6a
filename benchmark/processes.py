"""What needs a process of its own: the start, an export and the searches."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmark.timing import Row, in_turn
from benchmark.trains import chain_of
from gearstudio.common.resources import RESOURCES
from gearstudio.scheme.edits import change_gear
from gearstudio.scheme.examples import load_example
from gearstudio.scheme.writer import dumps

_LEAVE = """
import os
def leave():
    os.write(1, next(line for line in open("/proc/self/status") if line.startswith("VmHWM")).split()[1].encode())
    os._exit(0)
"""
_AT_FIRST_PAINT = """
def watch():
    import pyqtgraph
    paint = pyqtgraph.GraphicsView.paintEvent
    pyqtgraph.GraphicsView.paintEvent = lambda view, event: (paint(view, event), leave())
"""
# The watch is set from inside the program's own imports, so that their order stays as it is.
_OURS = """
import sys
class Finder:
    def find_spec(name, *_rest):
        if name == "gearstudio.ui.widgets.figure_view":
            watch()
sys.meta_path.insert(0, Finder)
from gearstudio.cli.main import main
main([])
"""
_BARE = """
import PySide6.QtWidgets, pyqtgraph
watch()
Size = PySide6.QtCore.QSize
application = PySide6.QtWidgets.QApplication([])
window = PySide6.QtWidgets.QMainWindow()
window.setCentralWidget(pyqtgraph.PlotWidget())
window.resize((window.screen().availableSize() - Size(10, 40)).boundedTo(Size(1600, 880)))
window.show()
application.exec()
"""
_SEARCH = """
from fractions import Fraction
from gearstudio.design.teeth import Wanted
from gearstudio.design.teeth import find_teeth
from gearstudio.scheme.examples import load_example
scheme = load_example("stepped-planet")
assert find_teeth(scheme, scheme.runs[0], Wanted(Fraction(12), Fraction(10**6), 1)).complete
leave()
"""
_WINCH = Path(__file__).parents[1] / "tests" / "cases" / "rating" / "winch-to-size.toml"
_FOR_A_DUTY = """
from fractions import Fraction
from gearstudio.design.duty_reducers import Drive, find_for_duty
from gearstudio.design.reducers import Brief
from gearstudio.scheme.duty import Duty
from gearstudio.study.section import can_lay_out
drive = Drive(Fraction(15), Fraction(1460), Duty(Fraction(10000), Fraction(5, 4), material="case-hardened"))
assert len(find_for_duty(Brief(Fraction(63), True), drive, can_lay_out).listed) > 10
leave()
"""
_GEARBOX = """
from gearstudio.design.boxes.brief import BoxBrief, parse_ratios
from gearstudio.design.boxes.search import find_gearboxes
from gearstudio.study.section import can_lay_out
brief = BoxBrief(parse_ratios({ratios!r}, False), sets={sets})
found = find_gearboxes(brief, can_lay_out, so_far=lambda _some: {first} and leave())
assert found.complete and found.listed
leave()
"""
_COMMAND = """
import sys
from gearstudio.cli.main import main
sys.stdout = None
assert not main({words})
leave()
"""
_SCRIPT = f"""
import gearstudio
train = gearstudio.load({str(RESOURCES / "examples" / "stepped-planet.toml")!r})
for sun in range(17, 42):
    for planet in range(30, 70):
        trial = gearstudio.changed(train, teeth={{"1": sun, "2": planet, "2'": 20, "3": sun + planet + 20}})
        assert gearstudio.solve(trial, notes=NOTES)["cases"][0]["ratio"]["analytic"] > 1
leave()
"""
_STRUCTURES = """
import time
from fractions import Fraction
from gearstudio.design.reducers import Brief, find_reducers
from gearstudio.ui.background import aside
from gearstudio.study.section import can_lay_out
begun = time.perf_counter()
with aside:
    assert find_reducers(Brief(Fraction(40), either_way=True), can_lay_out).listed
print(1000 * (time.perf_counter() - begun))
"""


def _run(code: str, limit: float = 600) -> tuple[float, float]:
    """Milliseconds from the launch, and the peak of resident memory in MB. It fails after `limit` seconds."""
    with tempfile.TemporaryDirectory() as home:
        own = os.environ | {"XDG_CONFIG_HOME": home, "XDG_DATA_HOME": home}
        own.pop("PYTHONDONTWRITEBYTECODE", None)
        command = [sys.executable, "-c", _LEAVE + code]
        start = time.perf_counter()
        peak = subprocess.run(command, env=own, capture_output=True, check=True, timeout=limit).stdout
        return 1000 * (time.perf_counter() - start), int(peak) / 1024


def _time(code: str) -> float:
    return _run(code)[0]


def start() -> Iterator[Row]:
    runs = [(_run(_AT_FIRST_PAINT + _OURS), _run(_AT_FIRST_PAINT + _BARE)) for _pair in range(16)][1:]
    for place, what, unit, most in ((0, "time", "ms", 1.3), (1, "memory", "MB", 1.5)):
        ours, bare = (statistics.median(run[side][place] for run in runs) for side in (0, 1))
        yield Row(f"Start to the first painted sheet, {what}", ours, bare, unit, most)


def structures() -> Iterator[Row]:
    def search() -> float:
        return float(subprocess.run([sys.executable, "-c", _STRUCTURES], capture_output=True, check=True).stdout)

    times = in_turn(search, lambda: _run(_AT_FIRST_PAINT + _BARE)[0], 3)
    yield Row("Reducer structures for u = ±40", *times, "ms", 3)


def size() -> Iterator[Row]:
    bare = partial(_time, _AT_FIRST_PAINT + _BARE)
    with tempfile.TemporaryDirectory() as folder:
        words = ["size", str(_WINCH), "--out", f"{folder}/winch.toml"]
        times = in_turn(partial(_time, _COMMAND.format(words=words)), bare, 3)
    yield Row("Sizing and rating the winch", *times, "ms", 5)
    yield Row(
        "Reducers for a duty, u = ±63, sized and ranked", *in_turn(lambda: _run(_FOR_A_DUTY)[0], bare, 3), "ms", 10
    )


def gearbox() -> Iterator[Row]:
    seven = "4.5,2.9,1.9,1.4,1,0.75,-3.9"
    for what, ratios, sets, first, most in (
        ("Gearboxes of two sets for five ratios", "3.06,1.63,1,0.70,-2.29", 2, False, 5),
        ("Gearboxes of three sets for seven ratios, the first", seven, 3, True, 10),
        ("Gearboxes of three sets for seven ratios, all", seven, 3, False, 100),
    ):
        code = _GEARBOX.format(ratios=ratios, sets=sets, first=first)
        yield Row(what, *in_turn(partial(_time, code), partial(_time, _AT_FIRST_PAINT + _BARE), 3), "ms", most)


def exercise() -> Iterator[Row]:
    sizes = {}

    def made(count: int) -> float:
        with tempfile.TemporaryDirectory() as folder:
            words = [
                "exercise",
                str(RESOURCES / "examples" / "wheel-motor.toml"),
                "--count",
                str(count),
                "--out",
                folder,
            ]
            time = _time(_COMMAND.format(words=words))
            sizes[count] = Path(folder, "key.docx").stat().st_size / 1e6
            return time

    yield Row(
        "30 variants with all their papers",
        *in_turn(partial(made, 30), partial(_time, _AT_FIRST_PAINT + _BARE), 3),
        "ms",
        8,
    )
    yield Row("300 variants against 30", *in_turn(partial(made, 300), partial(made, 30), 1), "ms", 10)
    yield Row("The key of 300 variants, against the limit", sizes[300], 5, "MB", 1)


def outline() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:

        def cut(teeth: int) -> float:
            Path(folder, "pair.toml").write_text(
                dumps(change_gear(load_example("fixed-axes"), "2", teeth=teeth)), encoding="utf-8"
            )
            words = ["export", f"{folder}/pair.toml", f"{folder}/wheel.dxf", "--figure", "outline", "--wheel", "2"]
            return _time(_COMMAND.format(words=words))

        yield Row(
            "The outline of 500 teeth as DXF, against 50", *in_turn(partial(cut, 500), partial(cut, 50), 3), "ms", 2
        )


def script() -> Iterator[Row]:
    for notes, name in (
        (False, "1,000 tooth sets changed and solved by a script"),
        (True, "The same with their notes"),
    ):
        times = in_turn(partial(_time, f"NOTES = {notes}{_SCRIPT}"), partial(_time, _AT_FIRST_PAINT + _BARE), 3)
        yield Row(name, *times, "ms", 5)


def export() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:

        def exported(sets: int) -> float:
            Path(folder, "train.toml").write_text(dumps(chain_of(sets)), encoding="utf-8")
            words = ["export", f"{folder}/train.toml", f"{folder}/sheet.svg"]
            return _run(f"from gearstudio.cli.main import main\nassert not main({words})\nleave()")[0]

        yield Row("Exporting the sheet of 40 sets", *in_turn(lambda: exported(40), lambda: exported(4), 5), "ms", 3)


def search_memory() -> Iterator[Row]:
    yield Row("Memory for every tooth set of any ratio, against the limit", _run(_SEARCH)[1], 500, "MB", 1)
