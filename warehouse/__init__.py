"""Writes the ledger: the commands, and the store, pipeline and publishing that they run."""

# dbt and the meter reader make millions of objects that they keep. Searching those for garbage as
# often as Python does by default takes a fifth of a run.
OBJECTS_PER_COLLECTION = 1_000_000
