"""Charts and graphs."""
