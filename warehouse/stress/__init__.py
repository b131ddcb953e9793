"""Measures the accuracy of both methods on a warehouse's own reports, without changing it."""

from warehouse.stress.suite import DAYS, REPEATS, StressResult, find_truth, run_stress

__all__ = ["DAYS", "REPEATS", "StressResult", "find_truth", "run_stress"]
