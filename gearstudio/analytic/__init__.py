"""Exact speeds, mobility and the derivation."""
