"""The classroom: drawing by hand, the error to expect, judging a ratio, variants and marks."""
