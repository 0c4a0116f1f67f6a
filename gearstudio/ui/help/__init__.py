"""The guide and the gallery."""
