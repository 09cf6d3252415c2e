"""The schedule of a solve that writes a proof: start at `reduction.py`."""
