"""Checks sets that differ from a checked one, in time proportional to the difference."""

from __future__ import annotations

import cython

from ..arrays import Flags
from ..static_graph import StaticGraph

if not cython.compiled:
    from ..native import Vector, view_flags, view_ints


class Variants:
    """`first` is a maximal independent set or, with `cliques`, a maximal clique."""

    graph: StaticGraph
    cliques: bool
    first: Vector[int]
    chosen: Vector[int]
    beside: Vector[int]  # each node's chosen neighbours
    size: int
    weight: int

    def __init__(self, graph: StaticGraph, first: Flags, cliques: bool) -> None:
        self.graph = graph
        self.cliques = cliques
        self.first.load(view_flags(first))
        self.chosen.allocate(self.graph.size, 0)
        self.beside.allocate(self.graph.size, 0)
        for v in range(self.graph.size):
            if self.first[v]:
                self._flip(v)

    @cython.locals(weight=cython.longlong, fault=cython.int)
    def changes(self, weight: int, flips: bytearray) -> list[int]:
        """The nodes in which the set differs from the first; none if it is not maximal.

        A node that is flipped twice stays as it was.
        """
        items = memoryview(flips).cast("i")
        nodes = view_ints(items)
        for v in nodes:
            self._flip(v)
        fault = 2 * (self.weight != weight)
        for v in nodes:
            fault |= self._fault(v)
            # Only a neighbour of a node that left can join a set, or of one that came a clique.
            if self.chosen[v] == self.cliques:
                for u in self.graph.row(v):
                    fault |= self._fault(u)
        changed = []
        for v in nodes:
            if self.chosen[v] != self.first[v]:
                self._flip(v)
                changed.append(v)
        if fault > 1:
            raise AssertionError("nx_mwvc failed its own check; please report this with the graph")
        return [] if fault else changed

    def _flip(self, v: int) -> None:
        step = 1 - 2 * self.chosen[v]
        self.chosen[v] += step
        self.size += step
        self.weight += step * self.graph.weight[v]
        for u in self.graph.row(v):
            self.beside[u] += step

    def _fault(self, v: int) -> int:
        """2 if v is in the set but may not be, and 1 if it is not but could be."""
        rivals = self.size - self.chosen[v] - self.beside[v] if self.cliques else self.beside[v]
        return 2 * (rivals > 0) if self.chosen[v] else rivals == 0
