"""The clique bound, with and without splitting weights."""

import networkx as nx
import pytest
from cases import Case, cases

from nx_mwvc._core.bounds.clique_partition import CliquePartition
from nx_mwvc._core.budget import Budget, Clock
from nx_mwvc._core.graph import Graph


def bound(case, splitting, time_limit=float("inf")):
    return CliquePartition(Graph(case.static, Budget(Clock(time_limit))), splitting).of_graph()


@pytest.mark.parametrize("splitting", [False, True])
def test_no_set_exceeds_the_bound(splitting):
    for case in cases(400, 1, 24):
        assert case.optimum <= bound(case, splitting) <= sum(case.weights), case
        assert case.optimum <= bound(case, splitting, time_limit=0), case


@pytest.mark.parametrize("splitting", [False, True])
def test_separate_cliques_are_bounded_exactly(splitting):
    G = nx.disjoint_union_all(nx.complete_graph(size) for size in (1, 2, 3, 4))
    assert bound(Case(G, [5, 1, 7, 2, 9, 4, 3, 3, 0, 8]), splitting) == 5 + 7 + 9 + 8


def test_splitting_shares_a_heavy_node_between_cliques():
    path = Case(nx.path_graph(3), [2, 5, 3])
    assert (bound(path, False), bound(path, True)) == (8, 5)
