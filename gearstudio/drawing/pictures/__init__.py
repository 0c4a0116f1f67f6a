"""The end view and the velocity pictures."""
