"""Exporting a table, or the wide format, for chosen regions and dates."""
