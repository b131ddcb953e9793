"""Grids, faults and fixtures for the tests that use `harness.standin`."""
