"""The dialogs of the Design menu."""
