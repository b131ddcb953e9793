"""Users' own tables: reports in the long or wide format, regions and overrides."""
