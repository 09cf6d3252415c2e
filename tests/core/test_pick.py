"""The paper's four choices of a node to branch on."""

from collections import Counter
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from cases import cases, edgeless

from nx_mwvc._core.budget import Budget, Clock
from nx_mwvc._core.graph import Graph
from nx_mwvc._core.search.pick import Pick

MERITS = {
    "max_degree": lambda degree, weight: degree,
    "min_weight": lambda degree, weight: -weight,
    "degree_per_weight": lambda degree, weight: Fraction(degree, weight) if weight else np.inf,
}


@pytest.mark.parametrize("branching", MERITS)
def test_the_best_node_wins_and_ties_go_to_the_sparsest_neighborhood(branching):
    broken_ties = 0
    for case in cases(300, 4, 25, kinds=["unit", "ties", "zeros", "spread", "near_2_36"]):
        gone = case.rng.sample(range(case.size), 2)
        graph = Graph(case.static, Budget(Clock()))
        graph.discard(np.array(gone, np.int32))
        G = nx.restricted_view(case.G, gone, []).copy()
        merit = {v: MERITS[branching](d, case.weights[v]) for v, d in G.degree if d}
        if merit:
            tied = {v: nx.triangles(G, v) for v in merit if merit[v] == max(merit.values())}
            picked = Pick(graph, branching, 0)(np.array(list(merit), np.int32))
            assert tied.get(picked) == min(tied.values()), case
            broken_ties += len(set(tied.values())) > 1
    assert broken_ties > 15


def test_the_random_choice_is_even_and_follows_its_seed():
    graph = Graph(edgeless([1] * 9).static, Budget(Clock()))

    def draws(seed):
        pick = Pick(graph, "random", seed)
        return [pick(np.array([1, 4, 6, 7], np.int32)) for _ in range(1000)]

    assert draws(1) == draws(1) != draws(2)
    counts = Counter(draws(1))
    assert counts.keys() == {1, 4, 6, 7}
    assert min(counts.values()) > 200
