"""Which nodes are in some independent set within `slack` of the optimum.

The nodes not yet seen in one each get a bonus of just over the slack. If that does not raise the
optimum, none of them is in such a set. Otherwise the solve shows some more of them. The bonus
turns the ties that matter into differences, so all rules apply, though most keep one optimum only.

A node that is in no such set can be deleted. It always has a neighbour in the set, which could
otherwise take it in; so the maximal sets stay the same.
"""

import numpy as np

from ..._core.arrays import WEIGHT_LIMIT, Flags
from ..._core.static_graph import StaticGraph
from ..derived import Derived
from .oracle import Oracle, reweighted
from .parts import Rows, nodes_of


def narrowed(graph: StaticGraph, best: Flags, slack: int, oracle: Oracle) -> Derived:
    """A subgraph with the same maximal sets within `slack` of the optimal set `best`."""
    rows = Rows(graph)
    seen, doubtful = _survey(rows, best, slack, oracle)
    return rows.within(seen | doubtful)


def in_some_optimum(graph: StaticGraph, best: Flags, oracle: Oracle) -> Flags:
    rows = Rows(graph)
    seen, doubtful = _survey(rows, best, 0, oracle)
    if doubtful.any():
        part = rows.within(seen | doubtful)
        rows, floor = Rows(part.graph), graph.weight_of(best) - part.offset - 1
        for v in nodes_of(doubtful[part.nodes]).tolist():
            if not seen[part.nodes[v]] and (found := holding(rows, v, floor, oracle)) is not None:
                seen |= part.lift(found)
    return seen


def holding(rows: Rows, v: int, floor: int, oracle: Oracle) -> Flags | None:
    """An independent set above `floor` that has v."""
    part = rows.deciding([v], [])
    found = oracle.any_above(part.graph, floor - part.offset)
    return None if found is None else part.lift(found)


def _survey(rows: Rows, best: Flags, slack: int, oracle: Oracle) -> tuple[Flags, Flags]:
    """Nodes that are in such a set, and nodes that may be. The rest are not."""
    graph = rows.graph
    optimum, total = graph.weight_of(best), graph.total_weight
    seen = rows.swap_losses(best) <= slack
    unseen = ~seen
    while count := int(np.count_nonzero(unseen)):
        # With the full factor and no slack, all bonuses together cannot make up for any loss.
        factor = min(count + 1, (WEIGHT_LIMIT - 1 - count) // (total + count * slack + 1))
        if not factor:
            break
        weights = factor * rows.weights + (factor * slack + 1) * unseen
        found = oracle.any_above(reweighted(graph, weights), factor * optimum)
        if found is None:
            return seen, ~(seen | unseen)
        spare = slack - (optimum - graph.weight_of(found))
        if spare >= 0:
            seen |= rows.swap_losses(found) <= spare
        unseen &= ~(seen | found)
    return seen, ~seen
