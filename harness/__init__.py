"""What the tests and the benchmarks share: stand-in services, and a browser. It is not shipped."""
