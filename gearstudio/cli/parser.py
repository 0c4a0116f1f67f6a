"""The commands and their flags. Other programs rely on these, so none is ever removed or changed."""

import argparse
from pathlib import Path

from gearstudio.common.language import LANGUAGES, N_, _
from gearstudio.version import __version__

COMMANDS = {
    "solve": N_("print both methods side by side"),
    "export": N_("write the sheet to a file"),
}


def _parser(name: str, description: str, epilog: str | None = None) -> argparse.ArgumentParser:
    # Abbreviated flags would be an unspoken promise that a later flag could break.
    parser = argparse.ArgumentParser(
        f"gearstudio {name}".strip(),
        description=description,
        epilog=epilog,
        allow_abbrev=False,
        add_help=False,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("-h", "--help", action="help", help=_("show this help"))
    parser.add_argument("--lang", choices=list(LANGUAGES), help=_("the language; by default the system’s"))
    parser.set_defaults(command=name or "window")
    return parser


def window_parser() -> argparse.ArgumentParser:
    listing = "\n".join(f"  gearstudio {name:<10} {_(purpose)}" for name, purpose in COMMANDS.items())
    parser = _parser(
        "", _("Gear trains, solved by drawing and by formula. With no command, opens the window."), listing
    )
    parser.add_argument("file", metavar="FILE", type=Path, nargs="?", help=_("a scheme file"))
    parser.add_argument("--version", action="version", version=f"Gear Studio {__version__}", help=_("show the version"))
    return parser


def command_parser(name: str) -> argparse.ArgumentParser:
    parser = _parser(name, _(COMMANDS[name]))
    parser.add_argument("file", metavar="FILE", type=Path, help=_("a scheme file"))
    parser.add_argument("--case", metavar="NAME", help=_("the case to use"))
    if name == "export":
        parser.add_argument("out", metavar="OUT", type=Path, help=_("the file to write; its ending sets the format"))
    else:
        parser.add_argument("--json", action="store_true", help=_("print JSON"))
    return parser
