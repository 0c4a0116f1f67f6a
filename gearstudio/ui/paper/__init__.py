"""What leaves the window: pages, reports, tables and the clipboard."""
