"""Upper bounds on the weight of an independent set."""
