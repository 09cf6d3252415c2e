"""The faces for exploring results: `compare` and `draw`."""
