"""Teeth in mesh."""
