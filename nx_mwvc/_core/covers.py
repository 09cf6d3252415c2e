"""Passes over a whole graph that check a cover, trim one, or make a quick one."""

from __future__ import annotations

from typing import Any

import cython
import numpy as np

from .arrays import Flags, Nodes, Weights
from .static_graph import StaticGraph

if not cython.compiled:
    from .native import Span, view_flags, view_floats, view_ints, view_longs, wide


def first_uncovered(tails: Nodes, heads: Nodes, chosen: Flags) -> int:
    """The index of the first edge with both ends in `chosen`, or -1."""
    first = view_ints(tails)
    second = view_ints(heads)
    outside = view_flags(chosen)
    for i in range(first.size()):
        if outside[first[i]] & outside[second[i]]:
            return i
    return -1


def force_by_edges(tails: Nodes, heads: Nodes, barred: Flags, forced: Flags) -> tuple[Flags, int]:
    """Add to `forced` the nodes with a loop or a barred neighbour.

    Returns the nodes that are neither, and the number of the others, or -1 if some are both.
    """
    first = view_ints(tails)
    second = view_ints(heads)
    outside = view_flags(barred)
    inside = view_flags(forced)
    for i in range(first.size()):
        if first[i] == second[i]:
            inside[first[i]] = 1
    if outside.contains(1):
        for i in range(first.size()):
            inside[first[i]] |= outside[second[i]]
            inside[second[i]] |= outside[first[i]]
    free = np.empty(inside.size(), bool)
    neither = view_flags(free)
    settled = 0
    for v in range(inside.size()):
        if inside[v] & outside[v]:
            return free, -1
        neither[v] = not inside[v] | outside[v]
        settled += inside[v] | outside[v]
    return free, settled


@cython.locals(graph=StaticGraph)
def make_maximal(graph: StaticGraph, chosen: Flags, free: Flags) -> None:
    """Add to `chosen` every `free` node that has no neighbour in it."""
    flags = view_flags(chosen)
    allowed = view_flags(free)
    with cython.nogil:
        _fill(graph, flags, allowed)


def _fill(graph: StaticGraph, chosen: Span[int], free: Span[int]) -> None:
    for v in range(graph.size):
        if free[v] and not chosen[v]:
            for u in graph.row(v):
                if chosen[u]:
                    break
            else:
                chosen[v] = 1


def local_ratio(tails: Nodes, heads: Nodes, costs: Weights, chosen: Flags) -> int:
    """The local-ratio approximation: clear its cover in `chosen`, using up `costs`.

    Returns what the edges paid, which no cover can undercut.
    """
    first = view_ints(tails)
    second = view_ints(heads)
    cost = view_longs(costs)
    outside = view_flags(chosen)
    paid = wide(0)
    with cython.nogil:
        for i in range(first.size()):
            u = first[i]
            v = second[i]
            if outside[u] and outside[v]:
                if cost[u] > cost[v]:
                    u, v = v, u
                outside[u] = 0
                paid += cost[u]
                cost[v] -= cost[u]
    return paid


@cython.locals(costs=list)
def networkx_local_ratio(tails: Nodes, heads: Nodes, costs: list[Any], chosen: Flags) -> None:
    """The same on Python's numbers, which round just as they do in NetworkX."""
    first = view_ints(tails)
    second = view_ints(heads)
    outside = view_flags(chosen)
    for i in range(first.size()):
        u = first[i]
        v = second[i]
        if outside[u] and outside[v]:
            if not costs[u] <= costs[v]:
                u, v = v, u
            outside[u] = 0
            costs[v] = costs[v] - costs[u]


def float_local_ratio(tails: Nodes, heads: Nodes, costs: object, chosen: Flags) -> None:
    """The same on an array of floats, several times as quickly."""
    first = view_ints(tails)
    second = view_ints(heads)
    cost = view_floats(costs)
    outside = view_flags(chosen)
    for i in range(first.size()):
        u = first[i]
        v = second[i]
        if outside[u] and outside[v]:
            if cost[u] > cost[v]:
                u, v = v, u
            outside[u] = 0
            cost[v] -= cost[u]
