"""The order of the nodes for the bitset search."""

from __future__ import annotations

import cython
import numpy as np

from ..arrays import Nodes
from ..static_graph import StaticGraph

if not cython.compiled:
    from ..native import Span, view_floats, view_ints


@cython.locals(graph=StaticGraph)
def peeling_order(graph: StaticGraph) -> Nodes:
    """Again and again, put last the node that leaves the least weight to be chosen beside it."""
    order = np.empty(graph.size, np.int32)
    weights = graph.weights().astype(float)
    density = 2 * graph.edge_count / max(graph.size, 1) ** 2
    # In a dense graph, where sets are small, a node's own weight counts for more.
    keys = -weights * max(1.0, 0.1 * graph.size * density * (1 - density) if density > 0.3 else 0)
    load = view_floats(weights)
    key = view_floats(keys)
    places = view_ints(order)
    with cython.nogil:
        _peel(graph, load, key, places)
    return order


def _peel(graph: StaticGraph, load: Span[float], key: Span[float], order: Span[int]) -> None:
    for v in range(graph.size):
        order[v] = v
        for u in graph.row(v):
            key[v] += load[u]
    for last in range(graph.size - 1, 0, -1):
        top = last
        for i in range(last):
            if key[order[i]] > key[order[top]]:
                top = i
        v = order[top]
        order[top] = order[last]
        order[last] = v
        for u in graph.row(v):
            key[u] -= load[v]
