"""Scores both methods on real reports, against the right values in `cases.csv`."""
