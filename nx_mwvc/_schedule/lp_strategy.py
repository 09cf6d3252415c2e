"""Branch-and-cut, which hands the graph back to the rules if its root decides many nodes."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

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
        self._point: bytearray | None = None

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
        if first.at_root:
            self._point = first.point()
            if first.stalled:
                self._restart_if_smaller(first, component)
        elif first.leaves > 3:
            searched = first.budget.work - first.root_work
            per_node = searched / (first.branches + first.leaves)
            self.forecast = max(per_node * nodes_ahead(*first.outlook()), searched / 2)

    def point(self, size: int) -> NDArray[np.float64]:
        """The root's latest LP solution."""
        return np.zeros(size) if self._point is None else np.frombuffer(self._point)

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
            hopeless = self.forecast > 1e3 * self.work
            return max(self.share_by_forecast(component), gamble * (0.1 if hopeless else 0.3))
        return gamble


def nodes_ahead(taking: float, dropping: float, gaps: list[float]) -> float:
    """The size of the open subtrees, if each fork lowers the bound by these two amounts.

    A gap g then takes about exp(rate * g) leaves, where the two sides' shares add up to one.
    """
    if min(taking, dropping) <= 0:
        return 1e12
    low, high = 0.0, math.log(2) / min(taking, dropping)
    for _ in range(20):
        rate = (low + high) / 2
        if math.exp(-rate * taking) + math.exp(-rate * dropping) > 1:
            low = rate
        else:
            high = rate
    return sum(2 * math.exp(min(high * max(gap - dropping, 0), 60)) for gap in gaps)
