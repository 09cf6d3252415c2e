"""One component, and the race for its proof between the bitset search and branch-and-cut."""

import math
from collections.abc import Callable

import numpy as np

from ..._core.arrays import CHOSEN, OPEN, Flags, Nodes
from ..._core.budget import Budget
from ..._core.proof.payments import Payments
from ..._core.proof.proof import Proof
from ..._core.proof.proved_cut import ProvedCut
from ..._core.search.bitset import Bitset
from ..._core.search.bitset_tree import MOST_NODES
from ..._core.search.peeling import peeling_order
from ..._core.search.search import Search
from ..._core.static_graph import StaticGraph
from .. import tuning
from ..context import Context
from ..derived import Derived
from ..strategies.bitset import patience_for
from .transcript import Transcript

# Proves a graph from the rules on, but not below a target. It gives a set and the bound.
Restart = Callable[[StaticGraph, Transcript, int], tuple[Flags, int]]


class Attempt:
    """A proof in the making. Only the one that wins goes into the certificate."""

    def __init__(self, names: Nodes) -> None:
        self.proof = Proof()
        self.proof.begin_part(names)
        self.text = Transcript()
        self.work = 0


class Part:
    """Once `step` has returned True, or after `give_up`, `text` proves `bound`."""

    def __init__(
        self,
        graph: StaticGraph,
        names: Nodes,
        chosen: Flags,
        context: Context,
        restart: Restart | None,
    ) -> None:
        self.graph, self.names, self.chosen = graph, names, chosen
        self.context, self.restart = context, restart
        self.floor = graph.weight_of(chosen)  # no lower bound than this is wanted
        self.bound = graph.total_weight
        self.text = Transcript()
        self._started = False
        self._tree: tuple[Bitset, Attempt] | None = None
        self._cut: tuple[ProvedCut, Attempt] | None = None
        self._forecast = math.inf  # of the bitset search

    def step(self) -> bool:
        """Work for a slice; True if that was the last."""
        if not self._started:
            self._started = True
            if 2 * self.floor >= self.bound and self._pay() <= self.floor:
                return True
            self._plant_tree()
        if self._tree is not None and not self._cut_is_due(self._tree[1].work):
            return self._step_tree(*self._tree)
        if self._cut is None:
            attempt = Attempt(self.names)
            self._cut = ProvedCut(self.graph, self.context.clock, attempt.proof), attempt
        return self._step_cut(*self._cut)

    def give_up(self) -> None:
        """Keep the best bound so far. An unfinished bitset search has none."""
        self._pay()
        if self._cut is not None:
            search, attempt = self._cut
            if search.give_up(self.graph.total_weight) < self.bound:
                self._accept(attempt)

    def _pay(self) -> int:
        proof = Proof(self.names)
        self.bound = Payments(self.graph, Budget(self.context.clock), proof).around(self.chosen)
        self.text = Transcript()
        self.text.take(proof)
        return self.bound

    def _plant_tree(self) -> None:
        graph = self.graph
        most = tuning.BITSET_NODES + tuning.BITSET_NODES_DENSE * graph.density
        if graph.size > min(most, MOST_NODES):
            return
        order = peeling_order(graph)
        search = Bitset(graph, self.context.clock, order, patience_for(graph))
        self._forecast = 0
        if graph.size > tuning.ONE_WORD:
            self._forecast = search.estimate(tuning.PROOF_PROBES, self.floor)
            search.load(np.full(graph.size, OPEN, np.uint8))
        attempt = Attempt(self.names[order])
        search.tree.report_to(attempt.proof)
        self._tree = search, attempt

    def _cut_is_due(self, tree_work: int) -> bool:
        """The LP leads until it has had its stake. Whichever trails still gets a share."""
        cut_work = tuning.FIRST_SLICE + (self._cut[1].work if self._cut else 0)
        closed_by = self.context.stats.closed_by
        by_tree = closed_by and closed_by.keys() <= {"bitset", "folding"}
        stake = tuning.PROOF_LONG_SHOT if by_tree else tuning.PROOF_STAKE
        if cut_work < stake * self._forecast:
            return tuning.PROOF_TRAILING * cut_work <= tree_work + tuning.SLICE
        return cut_work < stake * tree_work

    def _step_tree(self, search: Bitset, attempt: Attempt) -> bool:
        if self._run(search, attempt, "bitset", tuning.SLICE):
            return self._accept(attempt)
        if attempt.text.size > tuning.LARGEST_PROOF:
            self._tree = None
        return False

    def _step_cut(self, search: ProvedCut, attempt: Attempt) -> bool:
        if self.graph.weight_of(self.chosen) > search.found_weight:
            search.adopt(self.chosen)
        work = min(tuning.FIRST_SLICE + attempt.work // 2, tuning.SLICE)
        if self._run(search, attempt, "branch_cut", work):
            return self._accept(attempt)
        if search.at_root and search.stalled and self.restart is not None:
            states = search.states()
            nodes = np.flatnonzero(states == OPEN).astype(np.int32)
            if len(nodes) <= tuning.RESTART_SHARE * len(states):
                rest = Derived.induced(self.graph, nodes, states == CHOSEN)
                attempt.proof.begin_reduction()
                attempt.text.take(attempt.proof)
                chosen, bound = self.restart(rest.graph, attempt.text, self.floor - rest.offset)
                self._offer(rest.lift(chosen))
                search.give_up(rest.offset + bound)
                return self._accept(attempt)
        if attempt.text.size > tuning.LARGEST_PROOF:
            self.give_up()
            return True
        return False

    def _run(self, search: Search, attempt: Attempt, name: str, work: int) -> bool:
        before, branches = search.budget.work, search.branches
        finished = search.run(work, self.floor)
        attempt.text.take(attempt.proof)
        attempt.work += search.budget.work - before
        self.context.stats.work[name] += search.budget.work - before
        self.context.stats.branches += search.branches - branches
        if search.found_weight > self.graph.weight_of(self.chosen):
            self._offer(search.solution())
        return finished

    def _offer(self, chosen: Flags) -> None:
        self.chosen = max(self.chosen, chosen, key=self.graph.weight_of)
        self.floor = max(self.floor, self.graph.weight_of(self.chosen))

    def _accept(self, attempt: Attempt) -> bool:
        attempt.text.take(attempt.proof)
        self.text, self.bound = attempt.text, attempt.proof.goal
        self._tree = self._cut = None
        return True
