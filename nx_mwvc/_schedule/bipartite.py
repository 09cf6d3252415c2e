"""Flows for a graph that is bipartite but for a few odd cycles. The rules would only slow them."""

import numpy as np

from .._core.arrays import Flags
from .._core.budget import Budget
from .._core.components import beyond_reach
from .._core.covers import make_maximal
from .._core.flow import Flow
from .._core.static_graph import StaticGraph
from .._core.two_coloring import TwoColoring
from .derived import Derived


def left_by_flow(graph: StaticGraph, budget: Budget) -> Derived | None:
    """What the flows leave open, or None if they do not suit the graph or decide nothing."""
    coloring = TwoColoring(graph, budget)
    sides = coloring.around_cycles()
    if sides is None:
        return None
    flow = Flow(graph, budget)
    # With unequal weights, the bound of the cycles is hardly ever reached.
    if not coloring.cycles or np.ptp(graph.weights()) == 0:
        chosen = flow.heaviest(sides)
        if chosen is None:
            return None
        bound = graph.weight_of(chosen) + coloring.cycle_bound
        if not coloring.cycles or _reaches(graph, chosen, bound):
            return Derived.induced(graph, np.empty(0, np.int32), chosen)
    critical = flow.heaviest(np.full(graph.size, 3, np.uint8))
    if critical is None or not critical.any():
        return None
    return Derived.induced(graph, beyond_reach(graph, critical), critical)


def _reaches(graph: StaticGraph, chosen: Flags, bound: int) -> bool:
    make_maximal(graph, chosen, np.ones(graph.size, bool))
    return graph.weight_of(chosen) == bound
