"""Gear Studio."""
