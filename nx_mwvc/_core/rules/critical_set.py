"""The nodes that an optimum of the edge LP leaves wholly out of the cover do stay out of it.

This is Nemhauser and Trotter's theorem (1975). The LP is a maximum flow from a left copy of each
node to the right copies of its neighbours, each carrying at most its weight (Dinic's algorithm).
The nodes in question are those whose left copy alone can still be reached at the end.
"""

from __future__ import annotations

import cython

from ..graph import Graph
from ..static_graph import StaticGraph
from ..tuning import DENSE_FOR_FLOW
from .rule import ANY_DEGREE, Rule

if not cython.compiled:
    from ..native import Vector, wide


class CriticalSet(Rule):
    live: StaticGraph
    next_size: int
    supply: Vector[int]
    demand: Vector[int]
    flow: Vector[int]  # at the arc from the right copy back to the left one
    reverse: Vector[int]
    left_level: Vector[int]
    right_level: Vector[int]
    left_arc: Vector[int]
    right_arc: Vector[int]
    queue: Vector[int]
    path: Vector[int]  # arcs, forward and back in turn

    def __init__(self, graph: Graph) -> None:
        Rule.__init__(self, graph, "critical_set", 0, ANY_DEGREE)
        self.late = True
        self.live = StaticGraph()
        self.next_size = ANY_DEGREE

    def apply(self, v: int) -> bool:
        # The rule reads the whole graph, whatever v is, so it waits until a fifth of that is gone.
        if self.graph.node_count > self.next_size:
            return False
        self.next_size = self.graph.node_count - self.graph.node_count // 5 - 1
        if self.graph.edge_count > DENSE_FOR_FLOW * wide(self.graph.node_count):
            return False
        self._start()
        patience = self.graph.budget.work + self.credit + 100 * self.graph.edge_count
        while self._layer():
            for source in range(self.live.size):
                if self.supply[source]:
                    self._drain(source)
                    if self.graph.budget.halted() or self.graph.budget.work > patience:
                        return False
        index = 0
        for u in range(self.graph.size):
            if self.graph.alive[u]:
                if self.left_level[index] >= 0 and self.right_level[index] < 0:
                    self.witness.append(u)
                index += 1
        for u in self.witness:
            self.graph.take(u)
        return self.witness.size() > 0

    def _start(self) -> None:
        self.graph.copy_to(self.live)
        self.supply.copy(self.live.weight.all())
        self.demand.copy(self.live.weight.all())
        self.flow.fill(self.live.targets.size(), 0)
        self.reverse.resize(self.live.targets.size())
        self.right_arc.copy(self.live.start.all())
        # Rows are sorted, so the arcs into a node come up in the order of its own row.
        for arc in range(self.live.targets.size()):
            self.reverse[arc] = self.right_arc[self.live.targets[arc]]
            self.right_arc[self.live.targets[arc]] += 1

    def _layer(self) -> bool:
        """Number the copies by their distance from unused supply; True if that reaches demand."""
        self.left_level.fill(self.live.size, -1)
        self.right_level.fill(self.live.size, -1)
        self.left_arc.copy(self.live.start.all())
        self.right_arc.copy(self.live.start.all())
        self.queue.clear()
        for v in range(self.live.size):
            if self.supply[v]:
                self.left_level[v] = 0
                self.queue.append(v)
        self.graph.budget.work += 4 * self.live.size
        found = False
        head = 0
        while head < self.queue.size():
            v = self.queue[head]
            head += 1
            for right in self.live.row(v):
                if self.right_level[right] < 0:
                    self.right_level[right] = self.left_level[v]
                    found = found or self.demand[right] > 0
                    self.graph.budget.work += 8 * self.live.row(right).size()
                    for arc in range(self.live.start[right], self.live.start[right + 1]):
                        left = self.live.targets[arc]
                        if self.flow[arc] and self.left_level[left] < 0:
                            self.left_level[left] = self.left_level[v] + 1
                            self.queue.append(left)
        return found

    def _drain(self, source: int) -> None:
        """Send flow from `source` along the layers until it has none left or no way on."""
        self.path.clear()
        while self.supply[source]:
            self.graph.budget.work += 8
            v = self.live.targets[self.path.last()] if self.path.size() else source
            if self.path.size() & 1 == 0:
                arc = self.left_arc[v]
                if arc == self.live.start[v + 1]:
                    self.left_level[v] = -1
                    if self.path.size() == 0:
                        return
                    self.path.pop()
                elif self.right_level[self.live.targets[arc]] == self.left_level[v]:
                    self.path.append(arc)
                else:
                    self.left_arc[v] += 1
            elif self.demand[v]:
                self._augment(source, v)
            else:
                arc = self.right_arc[v]
                if arc == self.live.start[v + 1]:
                    self.right_level[v] = -1
                    self.path.pop()
                elif (
                    self.flow[arc]
                    and self.left_level[self.live.targets[arc]] == self.right_level[v] + 1
                ):
                    self.path.append(arc)
                else:
                    self.right_arc[v] += 1

    def _augment(self, source: int, sink: int) -> None:
        amount = min(self.supply[source], self.demand[sink])
        for i in range(1, self.path.size(), 2):
            amount = min(amount, self.flow[self.path[i]])
        for i in range(self.path.size()):
            if i & 1:
                self.flow[self.path[i]] -= amount
            else:
                self.flow[self.reverse[self.path[i]]] += amount
        self.supply[source] -= amount
        self.demand[sink] -= amount
        self.path.clear()
