"""The window. No mechanics here."""
