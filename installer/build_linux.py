"""Build the .deb and the portable archive. They run on this system's glibc and later ones."""

import os
import platform
import shutil
from pathlib import Path

from common import DIST, VERSION, fresh, need, output, report, run
from debian_package import build_deb, package_of
from frozen import freeze


def tidy_libraries(program: Path) -> None:
    """A library keeps no debugging symbols, and looks for others in no folder of the machine that built it."""
    for library in (path for path in program.rglob("*.so*") if not path.is_symlink()):
        run("strip", "--strip-unneeded", "--remove-section=.comment", library)
        if output("patchelf", "--print-rpath", library).startswith("/"):
            run("patchelf", "--remove-rpath", library)
        library.chmod(0o644)


def main() -> None:
    need("dpkg-deb", "objdump", "strip", "patchelf")
    os.umask(0o022)
    work = fresh("linux")
    out, licences = freeze(work)
    (licences / "system").mkdir()
    for source in (work / "sources.txt").read_text().splitlines():
        if source.startswith(("/lib/", "/usr/lib/")) and (package := package_of(Path(source).name)):
            shutil.copy(f"/usr/share/doc/{package}/copyright", licences / "system" / f"{package}.txt")
    program = out / "gearstudio"
    shutil.move(licences, program / "licenses")
    tidy_libraries(program)

    archive = DIST / f"gearstudio-{VERSION}-linux-{platform.machine()}.tar.xz"
    run("tar", "--owner=0", "--group=0", "--numeric-owner", "-I", "xz -T0", "-cf", archive, "-C", out, program.name)

    report(build_deb(program, work), archive)


if __name__ == "__main__":
    main()
