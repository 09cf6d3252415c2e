"""The oracle of these tests agrees with a list of all independent sets."""

from cases import cases
from support import independent_sets


def test_the_oracle_agrees_with_enumeration():
    for case in cases(200, 1, 12):
        weights = (sum(case.weights[v] for v in nodes) for nodes in independent_sets(case.G))
        assert case.optimum == max(weights), case
        assert sum(case.weights) < 2**62
