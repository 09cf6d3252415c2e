"""With equal weights, a partition into cliques is a bound. If it is close, try to reach it."""

import numpy as np

from ..._core.search.breakout import Breakout
from ..._core.search.clique_cover import CliqueCover
from .. import tuning
from ..component import Component, Strategy
from .chasers import BreakoutStrategy, WalkStrategy
from .formula import Formula
from .sat import SatStrategy, can_ask
from .single import Single


class CliqueCoverStrategy(Single):
    name = "clique_cover"
    search: CliqueCover

    def __init__(self) -> None:
        super().__init__()
        self._count = 0
        self._improved_in = 0  # the round
        self._handed_over = 0  # the count of the partition that the chasers have
        self._chasers: list[Strategy] = []

    def make(self, component: Component) -> CliqueCover:
        return CliqueCover(component.graph, component.context.clock, component.context.seed)

    def step(self, component: Component) -> bool:
        super().step(component)
        search, unit = self.search, component.graph.common_weight
        if not search.rounds:
            return True
        if search.count != self._count:
            self._count, self._improved_in = search.count, search.rounds
            component.limit(search.count * unit)
        gap = search.count - component.floor // unit - tuning.NEAR_NODES
        stable = search.rounds >= tuning.STABLE_ROUNDS * self._improved_in + 2
        near = gap <= tuning.NEAR_GAP * search.count and component.bound == search.count * unit
        if stable and near and self._handed_over != search.count:
            self._hand_over(component)
        spent = search.rounds > tuning.IDLE_ROUNDS + 3 * self._improved_in
        self.retired |= spent or (search.rounds > 2 and gap > tuning.FAR_GAP * search.count)
        return True

    def _hand_over(self, component: Component) -> None:
        graph, context, labels = component.graph, component.context, self.search.labels()
        self._handed_over = self._count
        for chaser in self._chasers:
            component.drop(chaser)
        members = np.argsort(labels, kind="stable").astype(np.int32)
        formula = Formula(graph, np.bincount(labels).astype(np.int32), members)
        if graph.size < tuning.SMALL_CLIQUES * self._count:
            self._chasers = [WalkStrategy(formula, component)]
        else:
            search = Breakout(graph, context.clock, labels, context.seed)
            self._chasers = [BreakoutStrategy(search, component.bound)]
        if can_ask(graph):
            bound = component.bound
            self._chasers.append(SatStrategy(formula, bound, bound - graph.common_weight))
        for chaser in self._chasers:
            component.add(chaser)
