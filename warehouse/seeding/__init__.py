"""Writes the seeds that are derived from public tables. `make seeds` runs it."""
