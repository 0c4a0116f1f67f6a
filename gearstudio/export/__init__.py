"""Figures into files, one module to a format."""
