"""The panel of the analytic check."""
