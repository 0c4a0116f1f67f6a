"""A scheme file for a command."""

import sys
from pathlib import Path

from gearstudio.scheme.model import Scheme
from gearstudio.scheme.reader import load


def read_scheme(path: Path) -> Scheme:
    """What may have been misread is said on standard error."""
    document = load(path)
    for warning in document.warnings:
        print(f"gearstudio: {path}: {warning}", file=sys.stderr)
    return document.scheme
