"""What the main window hands to a tool."""

from dataclasses import dataclass

from PySide6.QtWidgets import QMainWindow

from gearstudio.ui.files.documents import Documents
from gearstudio.ui.session import Session


@dataclass(frozen=True)
class Desk:
    window: QMainWindow
    """The parent of the tool's dialogs."""
    session: Session
    documents: Documents
