"""Branch-and-bound on bitsets, for small or dense graphs."""

from __future__ import annotations

import cython
import numpy as np

from ..arrays import Nodes
from ..budget import Clock
from ..static_graph import StaticGraph
from ..subproblem import States
from .bitset_tree import BitsetTree
from .search import Search

if not cython.compiled:
    from ..native import CHOSEN, DROPPED, OPEN, Span, Vector, as_long, bit, guarded, view_flags, view_ints, wide


class Bitset(Search):
    """Cliques are built from the front of `order`, so its last nodes are branched on."""

    tree: BitsetTree
    order: Vector[int]
    place: Vector[int]
    taken: Vector[int]
    chosen: Vector[int]

    def __init__(self, source: StaticGraph, clock: Clock, order: Nodes, patience: int) -> None:
        Search.__init__(self, source, clock)
        self.tree = BitsetTree(self.budget)
        self.tree.absorber.patience = patience
        self.order.load(view_ints(order))
        guarded(self._fill_matrix())
        self.load(np.full(self.source.size, OPEN, np.uint8))

    def _fill_matrix(self) -> int:
        self.tree.reset(self.source.size)
        self.place.resize(self.source.size)
        for i in range(self.source.size):
            self.place[self.order[i]] = i
        for i in range(self.source.size):
            self.tree.weight[i] = self.source.weight[self.order[i]]
            row = self.tree.row(i)
            for u in self.source.row(self.order[i]):
                row[self.place[u] >> 6] |= bit(self.place[u])
        self.budget.work += 2 * self.source.targets.size()
        return 0

    def load(self, states: States) -> None:
        """Search this subproblem from now on."""
        taken = states == CHOSEN
        self.taken.load(view_flags(taken))
        candidates = states == OPEN
        flags = view_flags(candidates)
        guarded(self._load(flags))

    def _load(self, states: Span[int]) -> int:
        candidates = self.tree.begin(self.source.weigh(self.taken.all()))
        for v in range(self.source.size):
            if states[v] and self.source.weight[v]:
                candidates[self.place[v] >> 6] |= bit(self.place[v])
        return 0

    def donate(self) -> States | None:
        """Give up the open branches nearest the root, as one subproblem."""
        depth = self.tree.split_point()
        if depth < 0:
            return None
        states = np.full(self.source.size, DROPPED, np.uint8)
        state = view_flags(states)
        for v in range(self.source.size):
            if self.taken[v]:
                state[v] = CHOSEN
        for above in range(depth):
            state[self.order[self.tree.original(above, self.tree.frames[above].node)]] = CHOSEN
        frame = self.tree.frames[depth]
        for v in range(self.tree.matrices[frame.matrix].size):
            if self.tree.sets[frame.sets + (v >> 6)] & bit(v):
                state[self.order[self.tree.original(depth, v)]] = OPEN
        self.tree.frames[depth].open_branches = 0
        return states

    def open_bound(self) -> int:
        """The tree keeps no bound for its open branches."""
        return self.source.total_weight

    def estimate(self, work: int, floor: int) -> float:
        """Spend `work` on guessing what the whole search above `floor` takes. Call `load` after."""
        self.load(np.full(self.source.size, OPEN, np.uint8))
        self.budget.allow(work)
        self.tree.floor = floor
        with cython.nogil:
            guess = guarded(as_long(min(self.tree.estimate(), 1e18)))
        return guess

    def advance(self) -> bool:
        self.tree.floor = self.floor
        self.tree.improved = False
        finished = self.tree.explore()
        self.branches = self.tree.branches
        if self.tree.improved:
            self.chosen.copy(self.taken.all())
            for v in self.tree.best:
                self.chosen[self.order[v]] = 1
            self.keep(self.chosen.all())
        return finished
