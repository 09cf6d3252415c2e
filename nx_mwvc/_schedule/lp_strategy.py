"""Branch-and-cut, which hands the graph back to the rules if its root decides many nodes."""

import math
from collections.abc import Callable

import numpy as np

from .._core.arrays import Flags
from .._core.search.branch_cut import BranchCut
from .._core.static_graph import StaticGraph
from .._core.subproblem import CHOSEN, OPEN
from .component import Component
from .nested import Nested
from .problem import Problem
from .tree import Divisible, Tree

# Start afresh when no more than this part of the nodes is still open.
RESTART_SHARE = 0.7


class LpStrategy(Tree):
    name = "branch_cut"

    def __init__(self, restart: Callable[[StaticGraph], Problem] | None) -> None:
        super().__init__()
        self._restart = restart

    def make_search(self, component: Component) -> BranchCut:
        return BranchCut(component.graph, component.context.clock)

    def before_slice(self, search: Divisible, component: Component) -> None:
        if component.best > search.found_weight:
            search.adopt(component.chosen)

    def after_slice(self, search: Divisible, component: Component) -> None:
        first = self.runners[0].search
        assert isinstance(first, BranchCut)
        if search is not first:
            return
        if first.at_root and first.stalled:
            self._restart_if_smaller(first, component)
        elif first.leaves > 10:
            searched = sum(runner.search.budget.work for runner in self.runners) - first.root_work
            self.forecast = searched * max(1 / max(first.closed_share, 1e-30) - 1, 0.5)

    def _restart_if_smaller(self, search: BranchCut, component: Component) -> None:
        states = search.states()
        nodes = np.flatnonzero(states == OPEN).astype(np.int32)
        if self._restart is None or len(nodes) > RESTART_SHARE * len(states):
            return
        fixed = states == CHOSEN

        def lift(inner: Flags) -> Flags:
            chosen = fixed.copy()
            chosen[nodes] = inner
            return chosen

        inner = self._restart(component.graph.induced(nodes))
        component.close()
        component.add(Nested(inner, component.graph.weight_of(fixed), lift))

    def share(self, component: Component) -> float:
        gamble = self.share_as_gamble(component)
        if self.forecast < math.inf:
            hopeless = self.forecast > 1e4 * self.work
            return max(self.share_by_forecast(component), gamble * (0.1 if hopeless else 0.5))
        return gamble
