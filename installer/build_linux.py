"""Build the .deb and the portable archive. They run on this system's glibc and later ones."""

import os
import platform
import re
import shutil
import subprocess
from pathlib import Path

from common import DIST, HERE, ICON, VERSION, fresh, need, report, run
from frozen import freeze

CONTROL = """\
Package: gearstudio
Version: {version}
Architecture: {architecture}
Maintainer: Gear Studio developers
Installed-Size: {size}
Depends: {depends}
Recommends: libcups2
Section: education
Priority: optional
Description: planetary gear trains, solved by drawing and by formula
 Draws the kinematic scheme to scale, constructs the velocity pictures and
 shows the analytic result beside them. In English and Russian.
"""


def output(*command: object) -> str:
    return subprocess.run([str(word) for word in command], capture_output=True, text=True).stdout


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


def main() -> None:
    need("dpkg-deb", "objdump")
    os.umask(0o022)
    work = fresh("linux")
    out, licences = freeze(work)
    (licences / "system").mkdir()
    for source in (work / "sources.txt").read_text().splitlines():
        if source.startswith(("/lib/", "/usr/lib/")) and (package := package_of(Path(source).name)):
            shutil.copy(f"/usr/share/doc/{package}/copyright", licences / "system" / f"{package}.txt")
    program = out / "gearstudio"
    shutil.move(licences, program / "licenses")

    archive = DIST / f"gearstudio-{VERSION}-linux-{platform.machine()}.tar.xz"
    run("tar", "--owner=0", "--group=0", "--numeric-owner", "-I", "xz -T0", "-cf", archive, "-C", out, program.name)

    root, depends = work / "deb", dependencies(program)
    shutil.copytree(program, root / "opt" / "gearstudio", symlinks=True)
    for source, target in (
        (HERE / "gearstudio.desktop", "applications/gearstudio.desktop"),
        (ICON, "icons/hicolor/scalable/apps/gearstudio.svg"),
        (work / "icon.png", "icons/hicolor/256x256/apps/gearstudio.png"),
        (program / "licenses" / "NOTICE.txt", "doc/gearstudio/copyright"),
    ):
        (copy := root / "usr" / "share" / target).parent.mkdir(parents=True)
        shutil.copyfile(source, copy)
    (root / "usr" / "share" / "doc" / "gearstudio" / "licenses").symlink_to("/opt/gearstudio/licenses")
    for folder in ("usr/bin", "DEBIAN"):
        (root / folder).mkdir()
    (root / "usr" / "bin" / "gearstudio").symlink_to("/opt/gearstudio/gearstudio")
    architecture, size = output("dpkg", "--print-architecture").strip(), output("du", "-sk", root).split()[0]
    control = CONTROL.format(version=VERSION, architecture=architecture, size=size, depends=", ".join(depends))
    (root / "DEBIAN" / "control").write_text(control)
    deb = DIST / f"gearstudio_{VERSION}_{architecture}.deb"
    run("dpkg-deb", "--root-owner-group", "-Zxz", "--build", root, deb)
    report(deb, archive)


if __name__ == "__main__":
    main()
