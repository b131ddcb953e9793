"""Writes the ledger: the commands, and the store, pipeline and publishing that they run."""
