"""Drawing by hand, and the teacher’s tools."""
