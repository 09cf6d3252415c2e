"""Reduce a whole graph, then split it."""

from collections.abc import Sequence

import numpy as np

from .._core.arrays import Flags
from .._core.budget import Budget
from .._core.components import component_labels
from .._core.graph import Graph
from .._core.reducer import Reducer
from .._core.rules.catalog import RuleMaker
from .._core.rules.leaf_sweep import LeafSweep
from .._core.rules.leaf_transfer import LeafTransfer
from .._core.static_graph import StaticGraph
from .context import Context
from .problem import Problem
from .split import PartMaker, Split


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

    def step(self, target: int) -> bool:
        if self._split is None:
            self._reduce()
            return True
        worked = self._split.step(target)
        self.phase = "search"
        self.best, self.bound, self.work = (
            self._split.best,
            self._split.bound,
            self._split.work + self._reducing,
        )
        self.forecast = self._split.forecast
        return worked

    def _reduce(self) -> None:
        graph = Graph(self.source, Budget(self._context.clock))
        stats = self._context.stats
        if LeafTransfer in self._rules:
            sweep = LeafSweep(graph)
            sweep.run()
            stats.count_rule("leaf_transfer", sweep.applied, sweep.removed)
        reducer = Reducer(graph, self._rules)
        finished = reducer.run()
        self.work = self._reducing = graph.budget.work
        stats.count_rules(reducer)
        if self._first:
            stats.kernel_nodes, stats.kernel_edges = graph.node_count, graph.edge_count
        self.best = graph.offset
        self.bound = min(self.bound, graph.offset + graph.total_weight)
        if finished and graph.node_count:
            self._split = Split(graph, self._make_part)
            if self._first:
                stats.components = int(component_labels(self._split.kernel).max()) + 1
        else:
            self._reduced_set = graph.lifted()

    def solution(self) -> Flags:
        chosen = self._reduced_set if self._split is None else self._split.solution()
        return np.zeros(self.source.size, bool) if chosen is None else chosen[: self.source.size]

    def close(self) -> None:
        if self._split is not None:
            self._split.close()
