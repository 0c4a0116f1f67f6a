"""The .deb, made of the portable program."""

import gzip
import hashlib
import os
import platform
import re
import shutil
from email.utils import formatdate
from pathlib import Path

from common import DIST, HERE, ICON, VERSION, output, run

CONTROL = """\
Package: gearstudio
Version: {version}
Architecture: {architecture}
Maintainer: {maintainer}
Installed-Size: {size}
Depends: {depends}
Recommends: libcups2
Section: education
Priority: optional
Description: planetary gear trains, solved by drawing and by formula
 Draws the kinematic scheme to scale, constructs the velocity pictures and
 shows the analytic result beside them. In English and Russian.
"""
CHANGELOG = """\
gearstudio ({version}) unstable; urgency=medium

  * Gear Studio {version}.

 -- {maintainer}  {date}
"""


def package_of(library: str) -> str | None:
    return output("dpkg-query", "--search", f"*-linux-gnu/{library}").split(":")[0] or None


def dependencies(program: Path) -> list[str]:
    """The packages of every library that a file needs and the folder lacks. Printing alone needs CUPS."""
    files = [
        path for path in program.rglob("*") if path.is_file() and (".so" in path.name or path.name == "gearstudio")
    ]
    needed = {name for file in files for name in re.findall(r"NEEDED\s+(\S+)", output("objdump", "-p", file))}
    missing = {name: package_of(name) for name in needed - {file.name for file in files} if "libcups" not in name}
    if unknown := [name for name, package in missing.items() if not package]:
        raise SystemExit(f"No installed package has these libraries: {', '.join(unknown)}. Run ./run once first.")
    # Debian 13 and Ubuntu 24.04 renamed some packages, and those still provide the old names.
    packages = {package.removesuffix("t64") for package in missing.values() if package} - {"libc6"}
    return [f"libc6 (>= {platform.libc_ver()[1]})", *sorted(packages), "fontconfig-config"]


def _documents(work: Path, notice: Path, maintainer: str) -> dict[str, bytes]:
    """By their paths under /usr/share."""
    own = HERE / "debian"
    changelog = CHANGELOG.format(version=VERSION, maintainer=maintainer, date=formatdate())
    return {
        "applications/gearstudio.desktop": (HERE / "gearstudio.desktop").read_bytes(),
        "icons/hicolor/scalable/apps/gearstudio.svg": ICON.read_bytes(),
        "icons/hicolor/256x256/apps/gearstudio.png": (work / "icon.png").read_bytes(),
        "doc/gearstudio/copyright": (own / "copyright").read_bytes() + notice.read_bytes(),
        "doc/gearstudio/changelog.gz": gzip.compress(changelog.encode(), mtime=0),
        "man/man1/gearstudio.1.gz": gzip.compress((own / "gearstudio.1").read_bytes(), mtime=0),
        "lintian/overrides/gearstudio": (own / "lintian-overrides").read_bytes(),
    }


def build_deb(program: Path, work: Path) -> Path:
    maintainer = f"{os.environ.get('DEBFULLNAME', 'Gear Studio developers')} <{os.environ.get('DEBEMAIL', '')}>"
    root = work / "deb"
    home, share = root / "usr" / "lib" / "gearstudio", root / "usr" / "share"
    shutil.copytree(program, home, symlinks=True)
    for target, content in _documents(work, home / "licenses" / "NOTICE.txt", maintainer).items():
        (share / target).parent.mkdir(parents=True, exist_ok=True)
        (share / target).write_bytes(content)
    shutil.move(home / "licenses", share / "doc" / "gearstudio")
    (root / "usr" / "bin").mkdir()
    (root / "usr" / "bin" / "gearstudio").symlink_to("../lib/gearstudio/gearstudio")

    files = sorted(path for path in root.rglob("*") if path.is_file() and not path.is_symlink())
    sums = (f"{hashlib.md5(file.read_bytes()).hexdigest()}  {file.relative_to(root)}\n" for file in files)
    architecture, size = output("dpkg", "--print-architecture").strip(), output("du", "-sk", root).split()[0]
    facts = {"architecture": architecture, "size": size, "depends": ", ".join(dependencies(program))}
    (root / "DEBIAN").mkdir()
    (root / "DEBIAN" / "md5sums").write_text("".join(sums))
    (root / "DEBIAN" / "control").write_text(CONTROL.format(version=VERSION, maintainer=maintainer, **facts))
    deb = DIST / f"gearstudio_{VERSION}_{architecture}.deb"
    run("dpkg-deb", "--root-owner-group", "-Zxz", "--build", root, deb)
    return deb
