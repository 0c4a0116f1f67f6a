"""Forces and the flow of power."""
