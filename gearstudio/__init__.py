"""Gear Studio: planetary gear trains, solved by drawing and by formula.

Only the names in `__all__` are public. Every module and attribute besides is internal and may change.
"""

from gearstudio.api import export_file, load, solve
from gearstudio.common.errors import InputError

__all__ = ["InputError", "export_file", "load", "solve"]
