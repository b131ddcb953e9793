"""Operators' live feeds of fuels: `operators` describes each, and one reader serves them all."""
