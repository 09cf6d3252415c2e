"""Checks one set after another, in time proportional to what changes."""

from __future__ import annotations

import cython

from ..arrays import Flags
from ..static_graph import StaticGraph

if not cython.compiled:
    from ..native import Span, Vector, view_flags, view_ints


class Variants:
    """`first` is a maximal independent set or, with `cliques`, a maximal clique."""

    graph: StaticGraph
    cliques: bool
    first: Vector[int]
    chosen: Vector[int]
    beside: Vector[int]  # each node's chosen neighbours
    flips: Vector[int]  # from `first` to `chosen`
    odd: Vector[int]
    moved: Vector[int]
    differing: int
    size: int
    weight: int

    def __init__(self, graph: StaticGraph, first: Flags, cliques: bool) -> None:
        self.graph = graph
        self.cliques = cliques
        self.first.load(view_flags(first))
        self.chosen.allocate(self.graph.size, 0)
        self.beside.allocate(self.graph.size, 0)
        self.odd.allocate(self.graph.size, 0)
        self.moved.allocate(self.graph.size, 0)  # so that it never has to grow
        for v in range(self.graph.size):
            if self.first[v]:
                self._flip(v)
        self.differing = 0

    @cython.locals(weight=cython.longlong, fault=cython.int)
    def changes(self, weight: int, flips: bytearray) -> list[int]:
        """Move on to the set with these flips from the first, and return the nodes that change.

        There is no move if the set is the first, or is not maximal. Two flips of a node cancel.
        """
        items = memoryview(flips).cast("i")
        nodes = view_ints(items)
        self._find_moved(self.flips.all(), nodes)
        for v in self.moved:
            self._flip(v)
        fault = 2 * (self.weight != weight) + (self.differing == 0)
        for v in self.moved:
            fault |= self._fault(v)
            # Only a neighbour of a node that left can join a set, or of one that came a clique.
            if self.chosen[v] == self.cliques:
                for u in self.graph.row(v):
                    fault |= self._fault(u)
        if fault > 1:
            raise AssertionError("nx_mwvc failed its own check; please report this with the graph")
        if fault:
            for v in self.moved:
                self._flip(v)
            return []
        self.flips.load(nodes)
        return [v for v in self.moved]  # noqa: C416 - list() cannot read a Vector

    def _find_moved(self, old: Span[int], fresh: Span[int]) -> None:
        for v in old:
            self.odd[v] ^= 1
        for v in fresh:
            self.odd[v] ^= 1
        self.moved.clear()
        for i in range(old.size() + fresh.size()):
            v = old[i] if i < old.size() else fresh[i - old.size()]
            if self.odd[v]:
                self.odd[v] = 0
                self.moved.append(v)

    def _flip(self, v: int) -> None:
        step = 1 - 2 * self.chosen[v]
        self.chosen[v] += step
        self.differing += 1 if self.chosen[v] != self.first[v] else -1
        self.size += step
        self.weight += step * self.graph.weight[v]
        for u in self.graph.row(v):
            self.beside[u] += step

    def _fault(self, v: int) -> int:
        """2 if v is in the set but may not be, and 1 if it is not but could be."""
        rivals = self.size - self.chosen[v] - self.beside[v] if self.cliques else self.beside[v]
        return 2 * (rivals > 0) if self.chosen[v] else rivals == 0
