"""The elimination, with every table kept, so that it can tell what any choice loses."""

from __future__ import annotations

import cython

from ..search.elimination import Elimination

if not cython.compiled:
    from ..native import Span, Vector, bit, wide


class KeptTables(Elimination):
    """Sets within a bag are masks, with a bit for each place in the bag."""

    kept: Vector[Vector[int]]
    neighbors: Vector[int]  # for each node, those in its bag

    def _open_table(self, v: int) -> None:
        self.kept.resize(self.source.size)
        self.neighbors.resize(self.source.size)
        for child in self.children[v]:
            self.kept[child].copy(self.tables[child].all())
        Elimination._open_table(self, v)
        self.neighbors[v] = self.beside

    def table(self, v: int) -> Span[int]:
        return self.kept[v].all() if self.bags[v].size() else self.tables[v].all()

    def position(self, v: int, taken: int) -> int:
        """Where v's table has the most that v and the nodes below it add to `taken`."""
        at = wide(0)
        choice = 0
        for i in range(self.bags[v].size()):
            step = self.indexes[v][choice]
            at += step.skipped if taken & bit(i) else 0
            choice = step.take if taken & bit(i) else step.skip
        return at
