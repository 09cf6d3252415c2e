"""The clique LP: its rows, its solver, the cuts that tighten it, and its bound in integers."""
