"""Branch-and-cut, which hands the graph back to the rules if its root decides many nodes."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import NDArray

from .._core.arrays import Flags
from .._core.lp.relaxation import WarmStart
from .._core.search.branch_cut import BranchCut
from .._core.static_graph import StaticGraph
from .._core.subproblem import CHOSEN, OPEN
from .component import Component
from .job import Divisible, SearchMaker
from .nested import Nested
from .problem import Problem
from .tight_bound import tight_bound
from .tree import Tree

# Start afresh when no more than this part of the nodes is still open.
RESTART_SHARE = 0.7


class LpStrategy(Tree):
    name = "branch_cut"

    def __init__(self, restart: Callable[[StaticGraph], Problem] | None) -> None:
        super().__init__()
        self._restart = restart
        self._root_lp: WarmStart | None = None
        self._point: bytearray | None = None

    def maker(self, component: Component) -> SearchMaker:
        return partial(BranchCut, component.graph, start=self._root_lp)

    def can_leave(self) -> bool:
        return self._root_lp is not None

    def before_slice(self, search: Divisible, component: Component) -> None:
        if component.best > search.found_weight:
            search.adopt(component.chosen)

    def after_slice(self, component: Component) -> None:
        first = self.runners[0].search
        assert isinstance(first, BranchCut)
        if self.runners[0].busy:
            return
        if first.at_root:
            self._point = first.point()
            if first.stalled and self._root_lp is None:
                self._root_lp = first.lp.warm_start()
                self._restart_if_smaller(first, component)
                if not self.retired and (finder := tight_bound(first, component)):
                    component.add(finder)
        elif first.leaves > 3:
            searched = self.searched - first.root_work
            per_node = (first.budget.work - first.root_work) / (first.branches + first.leaves)
            # The model is blind to plateaus of the bound, so it is trusted only for bad news.
            self.forecast = max(per_node * nodes_ahead(*first.outlook()), 40 * searched)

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
        """The closer its bound, the likelier it is to win."""
        gap = 1 - component.floor / component.bound
        stake = 0.5 if gap < 0.015 else 0.06 if gap < 0.08 else 0.03
        hopeless = 1e3 * self.work < self.forecast < math.inf
        gamble = self.share_as_gamble(component, stake) * (0.1 if hopeless else 1.0)
        return max(gamble, self.share_by_forecast(component))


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
