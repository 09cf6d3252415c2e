"""Undoing the log restores the compiled graph exactly."""

from collections import Counter
from functools import partial

import pytest
from cases import UNLIMITED, cases, neighbors_of, optimum_of

from nx_mwvc._core.budget import Budget, Clock
from nx_mwvc._core.graph import EDIT_NAMES, Graph
from nx_mwvc._core.rule_engine import MOST_RULES, RuleEngine
from nx_mwvc._core.rules import catalog
from nx_mwvc._core.rules.struction import Struction

RULES = [*catalog.RULES.values(), partial(Struction, may_add_edges=True)]


def state_of(graph):
    live, numbers = graph.snapshot()
    counts = graph.size, graph.node_count, graph.edge_count, graph.total_weight, graph.offset
    return counts, numbers.tolist(), live.weights().tolist(), neighbors_of(live)


def reduce_with_marks(graph, rng):
    """The length of the log and the state, before each slice of some random rules."""
    engine = RuleEngine(graph, rng.sample(RULES, rng.randint(1, 7)))
    marks, finished = [], False
    while not finished:
        marks.append((graph.edit_log().size, state_of(graph)))
        graph.budget.allow(300 * 3 ** len(marks))
        finished = engine.run()
    return marks


@pytest.mark.parametrize(
    ("count", "least", "most", "shapes", "hub"),
    [
        (150, 5, 40, ["sparse", "regular", "twins", "geometric", "medium"], 0),
        (30, 140, 250, ["hubs"], 64),
        (30, 600, 800, ["hubs"], 256),
    ],
)
def test_undoing_restores_every_earlier_state(count, least, most, shapes, hub):
    edits = Counter()
    for case in cases(count, least, most, shapes):
        assert max(map(len, case.neighbors)) >= hub
        graph = Graph(case.static, Budget(Clock()), logging=True)
        marks = []
        # Going forward again after a partial undo reuses node numbers and list space.
        for last_round in False, False, True:
            marks += reduce_with_marks(graph, case.rng)
            edits.update(EDIT_NAMES[kind] for kind in graph.edit_log()[:, 0].tolist())
            for _ in range(len(marks) if last_round else case.rng.randint(1, len(marks))):
                mark, state = marks.pop()
                graph.undo_to(mark)
                assert state_of(graph) == state, case
        assert state_of(graph) == state_of(Graph(case.static, Budget(Clock()))), case
    assert edits.keys() == set(EDIT_NAMES) - {"mark"}


def test_rules_find_the_same_optimum_after_an_undo():
    """The table of adjacent hubs is no part of a snapshot, but wrong entries mislead the rules."""
    for case in cases(20, 600, 800, ["hubs"]):
        graph = Graph(case.static, Budget(Clock()), logging=True)
        for _ in range(2):
            reduce_with_marks(graph, case.rng)
            graph.undo_to(0)
        graph.budget.allow(UNLIMITED)
        assert RuleEngine(graph, RULES).run()
        assert graph.offset + optimum_of(graph.snapshot()[0]) == case.optimum, case


def test_the_most_rules_that_fit_all_run_and_more_are_refused():
    case = next(cases(1, 30, 30, ["sparse"]))
    graph = Graph(case.static, Budget(Clock()))
    idle = [catalog.RULES["zero_weight"]] * (MOST_RULES - 1)
    engine = RuleEngine(graph, [*idle, catalog.RULES["struction"]])
    assert engine.run()
    assert engine.rules[-1].applied
    assert graph.offset + optimum_of(graph.snapshot()[0]) == case.optimum
    with pytest.raises(ValueError, match="that fit"):
        RuleEngine(graph, idle + idle[:2])
    assert len(RULES) <= MOST_RULES
