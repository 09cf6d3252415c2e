"""Measurements of the solver and its peers: `python -m benchmarks --help`."""
