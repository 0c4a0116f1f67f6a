"""The sheet, its scales and its paper."""
