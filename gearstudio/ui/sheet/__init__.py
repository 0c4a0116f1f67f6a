"""The tab of the sheet."""
