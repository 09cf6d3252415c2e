"""The solver proper. It knows only arrays, and maximises the weight of an independent set."""
