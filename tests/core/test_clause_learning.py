"""The search for a set that hits given cliques, on graphs made from SAT formulas."""

from random import Random

import networkx as nx
import numpy as np
from cases import ROUND, Case

from nx_mwvc._core.budget import Clock
from nx_mwvc._core.search.clause_learning import ClauseLearning


def formula(rng, variables, clauses):
    return [
        [(v, rng.random() < 0.5) for v in rng.sample(range(variables), 3)] for _ in range(clauses)
    ]


def search_for(clauses, variables):
    """An edge for each variable and a triangle for each clause; all must be hit."""
    G = nx.empty_graph(2 * variables + 3 * len(clauses))
    cliques = [[2 * v, 2 * v + 1] for v in range(variables)]
    for i, clause in enumerate(clauses):
        cliques.append([2 * variables + 3 * i + k for k in range(3)])
        G.add_edges_from(
            (node, 2 * v + value) for node, (v, value) in zip(cliques[-1], clause, strict=True)
        )
    for clique in cliques:
        nx.add_cycle(G, clique)
    case = Case(G, [1] * len(G))
    start = np.cumsum([0, *map(len, cliques)]).astype(np.int32)
    nodes = np.concatenate(cliques).astype(np.int32)
    search = ClauseLearning(case.static, Clock(), start, nodes, np.zeros(len(G), bool))
    return case, search, len(cliques)


def is_satisfiable(clauses, variables):
    assignments = np.arange(2**variables)
    holds = np.ones(len(assignments), bool)
    for clause in clauses:
        holds &= np.any([assignments >> v & 1 == value for v, value in clause], axis=0)
    return holds.any()


def test_it_finds_a_set_exactly_when_there_is_one():
    answers = set()
    for index in range(60):
        rng = Random(f"{ROUND} {index}")
        clauses = formula(rng, 12, rng.randint(40, 70))
        case, search, cliques = search_for(clauses, 12)
        while not search.over:
            assert not search.run(rng.choice([1, 500, 10**6]))
        expected = is_satisfiable(clauses, 12)
        assert search.found_weight == (cliques if expected else -1)
        if expected:
            assert case.weigh(search.solution()) == cliques
        answers.add(expected)
    assert answers == {True, False}


def test_forgetting_clauses_keeps_a_long_search_right():
    rng = Random(1)
    planted = [rng.random() < 0.5 for _ in range(250)]
    # Clauses that the opposite assignment satisfies too give no hint of the planted one.
    clauses = [c for c in formula(rng, 250, 1500) if len({planted[v] == x for v, x in c}) == 2]
    case, search, cliques = search_for(clauses, 250)
    while not search.over:
        search.run(10**7)
    assert search.branches > 5000
    assert case.weigh(search.solution()) == cliques
