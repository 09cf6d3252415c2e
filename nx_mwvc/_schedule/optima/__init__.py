"""Questions about all optima, put to the schedule as one solve after another."""
