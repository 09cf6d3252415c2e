"""Branch-and-cut, which hands the graph back to the rules if its root decides many nodes."""

import math
from functools import partial

import numpy as np

from ..._core.arrays import CHOSEN, OPEN, as_nodes
from ..._core.lp.relaxation import WarmStart
from ..._core.search.branch_cut import BranchCut
from ..._core.search.search import Search
from .. import tuning
from ..component import Component
from ..derived import Derived
from ..parallel.job import SearchMaker
from ..reduce_then_split import ReduceThenSplit
from .formula import Formula
from .nested import Nested
from .sat import SatStrategy, can_ask
from .tree import Tree


class BranchCutStrategy(Tree):
    name = "branch_cut"
    opening_share = 1.0
    _root_lp: WarmStart | None = None
    _next_look = 0.0  # the work at which to see again whether the root's bound is tight
    _bound = math.inf
    _lowered_at = 0  # its work when the bound, or the root's estimate of it, last fell notably

    def opening(self, component: Component) -> int:
        """The root alone closes most graphs that are thin, or large and sparse."""
        graph = component.graph
        degree = 2 * graph.edge_count / graph.size
        large = graph.size > tuning.OPENING_NODES and degree <= tuning.SPARSE_DEGREE
        if large or degree <= tuning.OPENING_DEGREE:
            return min(tuning.OPENING_WORK * graph.size, tuning.LONGEST_OPENING)
        return 0

    def maker(self, component: Component) -> SearchMaker:
        return partial(BranchCut, component.graph, start=self._root_lp)

    def can_leave(self) -> bool:
        return self._root_lp is not None

    def before_slice(self, search: Search, component: Component) -> None:
        if component.best > search.found_weight:
            search.adopt(component.chosen)

    def after_slice(self, component: Component) -> None:
        first = self.runners[0].search
        assert isinstance(first, BranchCut)
        if self.runners[0].busy:
            return
        bound = first.lp.estimate if first.at_root and first.rounds else first.open_bound()
        if bound + tuning.NOTABLE_FALL * max(bound - component.floor - 1, 0) < self._bound:
            self._bound, self._lowered_at = bound, self.work
        if first.at_root:
            component.lp_point = np.frombuffer(first.point())
            tried = self.work > tuning.OPENING_TRIAL * component.graph.size
            if first.stalled or (tried and component.gap > tuning.OPENING_GAP):
                component.opening = 0
            if first.stalled and self._root_lp is None:
                self._root_lp = first.lp.warm_start()
                self._restart_if_smaller(first, component)
            if not self.retired and (first.stalled or self.work > self._next_look):
                self._next_look = tuning.TIGHT_LOOKS * self.work
                _try_to_reach_bound(first, component)
        elif first.leaves > tuning.FORECAST_LEAVES:
            searched = self.searched - first.root_work
            per_node = (first.budget.work - first.root_work) / (first.branches + first.leaves)
            modelled = per_node * nodes_ahead(*first.outlook())
            self.forecast = max(modelled, tuning.LP_AHEAD * searched)

    def _restart_if_smaller(self, search: BranchCut, component: Component) -> None:
        states = search.states()
        nodes = np.flatnonzero(states == OPEN).astype(np.int32)
        shrunk = len(nodes) <= tuning.RESTART_SHARE * len(states)
        if shrunk and component.plan.depth < tuning.DEEPEST:
            rest = Derived.induced(component.graph, nodes, states == CHOSEN)
            component.close()
            component.add(Nested(rest, ReduceThenSplit(rest.graph, component.plan.nested())))

    def share(self, component: Component) -> float:
        """The closer its bound, the likelier it is to win."""
        gap = component.gap
        stake = tuning.FAIR_STAKE if gap < tuning.FAIR_GAP else tuning.WIDE_STAKE
        stake = tuning.CLOSE_STAKE if gap < tuning.CLOSE_GAP else stake
        gamble = self.share_as_gamble(component, stake)
        falling = self.work < tuning.CLOSING_PATIENCE * self._lowered_at
        if gap < tuning.CLOSING_GAP and falling:
            gamble *= tuning.CLOSING_SHARE
        # Branching does not close a wide gap on a large graph.
        large = component.graph.size > tuning.OPENING_NODES
        stuck = large and gap > tuning.CLOSE_GAP and not falling
        if stuck or tuning.HOPELESS * self.work < self.forecast < math.inf:
            gamble *= tuning.HOPELESS_SHARE
        return max(gamble, self.share_by_forecast(component))


def _try_to_reach_bound(root: BranchCut, component: Component) -> None:
    """A set that reaches the LP's bound hits every clique whose price is high."""
    near = component.floor >= (1 - tuning.NEAR_GAP) * component.bound
    spare = max(root.lp.estimate - component.bound, 0.0) + 1e-6
    asked = any(isinstance(strategy, SatStrategy) for strategy in component.strategies)
    if asked or not (root.stalled or (near and spare < tuning.EARLY_SPARE)):
        return
    exported = root.lp.rows.export()
    start, nodes, _, limits = map(as_nodes, exported[:4])
    prices = np.frombuffer(exported[4])
    dear = (limits == 1) & (prices > spare)
    if prices[dear].sum() >= tuning.LEAST_EXPLAINED * component.bound and can_ask(component.graph):
        lengths = np.diff(start)
        members = nodes[np.repeat(dear, lengths)]
        formulate = partial(Formula, component.graph, lengths[dear], members)
        component.add(SatStrategy(formulate, component.bound))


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
