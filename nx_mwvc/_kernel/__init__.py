"""`reduce` and its result."""
