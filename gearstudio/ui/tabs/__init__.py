"""The tabs of motion, loads, control, the sweep and the structure."""
