"""Figures as plain primitives. Every screen and file format renders the same ones."""
