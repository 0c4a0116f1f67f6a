"""Build the per-user installer and the portable zip, on any system, from Python's embeddable archive."""

import argparse
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

from common import (
    DIST,
    HERE,
    PICTURE_PLUGINS,
    PINNED,
    QT_MODULES,
    VERSION,
    fresh,
    gather_licences,
    make_environment,
    need,
    render_icon,
    report,
    run,
)

_QT, _PICTURES = "|".join(QT_MODULES), "|".join(PICTURE_PLUGINS)
_KEPT_OF_QT = re.compile(
    rf"Qt6?({_QT})\.(dll|pyd)|(pyside6\.abi3|msvcp140\w*|vcruntime140\w*|concrt140)\.dll|[^/]*\.py|support/.*\.py"
    rf"|plugins/\w+/(qwindows|qoffscreen|qsvg|qsvgicon|qico|{_PICTURES})\.dll|translations/qtbase_ru\.qm"
)
_UNUSED = ("bin", "share", "pyqtgraph/examples", "numpy/**/tests", "numpy/f2py", "numpy/distutils", "flint/test")
_UNUSED += ("**/*.pyi", "**/*.lib", "**/*.pxd", "**/*.pyx", "**/*.h", "**/*.c", "*.dist-info/direct_url.json")
_COMMAND = '@"%~dp0python\\python.exe" -m gearstudio %*\r\n'


def unpack_python(archive: Path, target: Path) -> str:
    """Returns its version, as 3.12."""
    with zipfile.ZipFile(archive) as packed:
        packed.extractall(unpacked := target.with_name("unpacked"))
    paths = next(unpacked.rglob("python3*._pth"), None)
    if paths is None or int(paths.stem[7:]) not in (11, 12):
        sys.exit(f"{archive} is not the embeddable package of Python 3.11 or 3.12")
    paths.write_text(f"{paths.stem}.zip\n.\nLib\\site-packages\nimport site\n")
    shutil.move(paths.parent, target)
    shutil.rmtree(unpacked, ignore_errors=True)
    return f"3.{paths.stem[7:]}"


def prune(packages: Path) -> None:
    qt = packages / "PySide6"
    unused = [
        file for file in qt.rglob("*") if file.is_file() and not _KEPT_OF_QT.fullmatch(file.relative_to(qt).as_posix())
    ]
    for path in (*unused, *(path for pattern in _UNUSED for path in packages.glob(pattern))):
        shutil.rmtree(path) if path.is_dir() else path.unlink(missing_ok=True)
    for folder in sorted((path for path in qt.rglob("*") if path.is_dir()), reverse=True):
        if not any(folder.iterdir()):
            folder.rmdir()


def compile_bytecode(packages: Path, version: str) -> None:
    """Only the same version of Python can. Without it the first start is slow, and writes in the program's folder."""
    if version != "{}.{}".format(*sys.version_info):
        print(f"No bytecode is compiled: run this build with Python {version} for a quicker first start.")
        return
    flags = ("-q", "-s", packages, "--invalidation-mode", "unchecked-hash")
    subprocess.run([sys.executable, "-m", "compileall", *map(str, flags), str(packages)], check=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("archive", type=Path, help="python-3.11.x-embed-amd64.zip or python-3.12.x-embed-amd64.zip")
    archive = parser.parse_args().archive
    need("makensis")
    work = fresh("windows")
    (program := work / "Gear Studio").mkdir()
    version = unpack_python(archive, program / "python")
    python, wheel = make_environment(work)
    packages = program / "python" / "Lib" / "site-packages"
    target = ("--platform", "win_amd64", "--python-version", version, "--only-binary", ":all:", "--target", packages)
    # pip reads markers for the system that it runs on, so it would leave out what only Windows needs.
    run(python, "-m", "pip", "install", "--quiet", "--no-compile", *PINNED, *target, wheel, "colorama")
    gather_licences(packages, program / "licenses")
    shutil.copy(program / "python" / "LICENSE.txt", program / "licenses" / "Python.txt")
    prune(packages)
    compile_bytecode(packages, version)
    (program / "gearstudio.cmd").write_text(_COMMAND, newline="")
    icon, setup = render_icon(python, work / "icon.ico"), DIST / f"gearstudio-{VERSION}-windows-setup.exe"
    names = (f"-DVERSION={VERSION}", f"-DICON={icon}", f"-DPROGRAM={program}", f"-DSETUP={setup}")
    for script in ("launcher.nsi", "setup.nsi"):
        run("makensis", "-V2", "-INPUTCHARSET", "UTF8", *names, HERE / script)
    portable = shutil.make_archive(str(DIST / f"gearstudio-{VERSION}-windows"), "zip", work, program.name)
    report(setup, Path(portable))


if __name__ == "__main__":
    main()
