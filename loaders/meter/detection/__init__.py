"""Proposing a description. What a file declares outranks what its numbers look like."""
