"""The program with its own Python, made by PyInstaller on the system that it is for."""

import shutil
import sys
import sysconfig
from pathlib import Path

from common import HERE, gather_licences, make_environment, render_icon, run


def freeze(work: Path, *extras: str) -> tuple[Path, Path]:
    """PyInstaller's output folder, and a folder of licences."""
    python, _wheel = make_environment(work, "pyinstaller", *extras)
    render_icon(python, work / "icon.png")
    (work / "start.py").write_text("import sys\nfrom gearstudio.cli.main import main\nsys.exit(main())\n")
    places = ("--distpath", work / "out", "--workpath", work / "temporary")
    run(python, "-m", "PyInstaller", "--log-level", "WARN", *places, HERE / "gearstudio.spec", cwd=work)
    gather_licences(next(work.glob("venv/lib/python*/site-packages")), licences := work / "licenses")
    texts = (Path(sysconfig.get_path("stdlib"), "LICENSE.txt"), Path(sys.base_prefix, "LICENSE.txt"))
    shutil.copy(next(text for text in texts if text.exists()), licences / "Python.txt")
    return work / "out", licences
