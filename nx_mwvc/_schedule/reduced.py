"""Reduce a whole graph, then split it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .._core.arrays import Flags, Nodes
from .._core.budget import Budget
from .._core.components import component_labels
from .._core.graph import Graph
from .._core.lifting import Lifting
from .._core.reducer import Reducer
from .._core.rules.catalog import LOW_DEGREE, RuleMaker
from .._core.rules.leaf_sweep import LeafSweep
from .._core.rules.leaf_transfer import LeafTransfer
from .._core.static_graph import StaticGraph
from .context import Context
from .problem import Problem
from .split import PartMaker, Split

LARGE = 500_000


@dataclass(frozen=True)
class FirstPass:
    """The way back from the renumbered rest of a large graph."""

    offset: int
    size: int
    numbers: Nodes
    lifting: Lifting

    def lift(self, rest: Flags) -> Flags:
        chosen = np.zeros(self.size, bool)
        chosen[self.numbers] = rest[: len(self.numbers)]
        self.lifting.apply(chosen)
        return chosen


class Reduced(Problem):
    """`first` marks the problem that a solve starts from, whose kernel the statistics report."""

    phase = "reduce"

    def __init__(
        self,
        source: StaticGraph,
        context: Context,
        rules: Sequence[RuleMaker],
        make: PartMaker,
        first: bool = True,
    ) -> None:
        self.source = source
        self.best = 0
        self.bound = source.total_weight
        self._context = context
        self._rules = rules
        self._first = first
        self._reducing = 0
        self._make_part = make
        self._split: Split | None = None
        self._reduced_set: Flags | None = None
        self._first_pass: FirstPass | None = None

    def step(self, target: int) -> bool:
        split = self._split
        if split is None:
            self._reduce()
            return True
        offset = self._first_pass.offset if self._first_pass else 0
        worked = split.step(target - offset)
        self.phase = "search"
        self.best, self.bound = offset + split.best, offset + split.bound
        self.work, self.forecast = split.work + self._reducing, split.forecast
        return worked

    def _reduce(self) -> None:
        budget = Budget(self._context.clock)
        graph = Graph(self.source, budget)
        stats = self._context.stats
        if LeafTransfer in self._rules:
            sweep = LeafSweep(graph)
            sweep.run()
            stats.count_rule("leaf_transfer", sweep.applied, sweep.removed)
            # The costly rules keep arrays over all node numbers, so those are made few first.
            if graph.size > LARGE and self._apply(graph, LOW_DEGREE) and _has_shrunk(graph):
                rest, numbers = graph.snapshot()
                self._first_pass = FirstPass(graph.offset, graph.size, numbers, graph.lifting)
                graph = Graph(rest, budget)
        finished = self._apply(graph, self._rules)
        self.work = self._reducing = budget.work
        self.best = graph.offset + (self._first_pass.offset if self._first_pass else 0)
        self.bound = min(self.bound, self.best + graph.total_weight)
        if self._first:
            stats.kernel_nodes, stats.kernel_edges = graph.node_count, graph.edge_count
        if finished and graph.node_count:
            self._split = Split(graph, self._make_part)
            if self._first:
                stats.components = int(component_labels(self._split.kernel).max()) + 1
        else:
            self._reduced_set = graph.lifted()

    def _apply(self, graph: Graph, rules: Sequence[RuleMaker]) -> bool:
        reducer = Reducer(graph, rules)
        finished = reducer.run()
        self._context.stats.count_rules(reducer)
        return finished

    def solution(self) -> Flags:
        chosen = self._reduced_set if self._split is None else self._split.solution()
        if chosen is None:
            return np.zeros(self.source.size, bool)
        if self._first_pass is not None:
            chosen = self._first_pass.lift(chosen)
        return chosen[: self.source.size]

    def close(self) -> None:
        if self._split is not None:
            self._split.close()


def _has_shrunk(graph: Graph) -> bool:
    return 0 < 2 * graph.node_count < graph.size
