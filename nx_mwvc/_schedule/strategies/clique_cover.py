"""With equal weights, a partition into cliques is a bound. If it is close, try to reach it.

A search gets stuck in a few places, and the next one in others, so their partitions are blended.
"""

from functools import cache, partial

import numpy as np

from ..._core.arrays import Nodes
from ..._core.components import labelled_components
from ..._core.search.breakout import Breakout
from ..._core.search.clique_cover import CliqueCover
from ..._core.static_graph import from_edges
from .. import tuning
from ..component import Component, Strategy
from .chasers import BreakoutStrategy, WalkStrategy
from .formula import Formula
from .sat import SatStrategy, can_ask
from .single import run_slice


class CliqueCoverStrategy(Strategy):
    name = "clique_cover"
    opening_share = tuning.OPENING_LOCAL

    def __init__(self) -> None:
        self._search: CliqueCover | None = None
        self._searches = 0  # that have ended
        self._latest = 0, 0  # the search's count, and the round in which it got there
        self._labels: Nodes = np.empty(0, np.int32)  # the best partition
        self._count = self._unit = self._rounds = 0
        self._handed_over = 0  # the count of the partition that the chasers have

    def step(self, component: Component) -> bool:
        graph, context = component.graph, component.context
        if self._search is None:
            self._search = CliqueCover(graph, context.clock, context.seed ^ self._searches)
            self._unit, self._latest = graph.common_weight, (0, 0)
        search, before = self._search, self._search.rounds
        run_slice(search, component, self)
        if not search.rounds:
            return True
        self._rounds += search.rounds - before
        if search.count != self._latest[0]:
            self._latest = search.count, search.rounds
        idle = search.rounds - tuning.STABLE_ROUNDS * self._latest[1]
        if idle > tuning.IDLE_ROUNDS:
            self._search, self._searches = None, self._searches + 1
        if not self._count or search.count < self._count or self._search is None:
            labels = search.labels()
            self._labels = blend(self._labels, labels) if self._count else labels
            self._count = int(self._labels.max()) + 1
            component.limit(self._count * self._unit)
        if (idle >= 2 or self._searches) and self._is_due(component):
            self._hand_over(component)
        return True

    def _gap(self, component: Component) -> float:
        return 1 - (component.floor // self._unit + tuning.NEAR_NODES) / self._count

    def _is_due(self, component: Component) -> bool:
        new = self._handed_over != self._count and component.bound == self._count * self._unit
        return new and self._gap(component) <= tuning.NEAR_GAP

    def share(self, component: Component) -> float:
        """It rests once more rounds will not close the gap. A better set may wake it."""
        if self._count and not self._is_due(component):
            far = self._gap(component) > max(tuning.FAR_GAP / self._rounds, tuning.NEAR_GAP)
            if far or self._searches >= tuning.PARTITIONS:
                return 0.0
        return self.share_as_gamble(component)

    def _hand_over(self, component: Component) -> None:
        graph, context, bound = component.graph, component.context, component.bound
        self._handed_over = self._count
        component.opening = 0
        for other in list(component.strategies):
            if isinstance(other, BreakoutStrategy | SatStrategy | WalkStrategy):
                component.drop(other)
        members = np.argsort(self._labels, kind="stable").astype(np.int32)
        sizes = np.bincount(self._labels).astype(np.int32)
        formulate = cache(partial(Formula, graph, sizes, members))
        chasers: list[Strategy]
        if graph.size < tuning.SMALL_CLIQUES * self._count:
            chasers = [WalkStrategy(formulate(), component)]
        else:
            search = Breakout(graph, context.clock, self._labels, context.seed)
            chasers = [BreakoutStrategy(search, bound, graph.size / self._count)]
        if can_ask(graph):
            chasers.append(SatStrategy(formulate, bound, bound - self._unit))
        for chaser in chasers:
            component.add(chaser)


def blend(first: Nodes, second: Nodes) -> Nodes:
    """Cliques that share nodes form regions. Each takes the partition that has fewer there."""
    offset = int(first.max()) + 1
    second = second + np.int32(offset)
    size = int(second.max()) + 1
    overlaps = from_edges(first, second, np.ones(size, np.int64), np.ones(size, bool))
    region, count = labelled_components(overlaps)
    ours, theirs = (np.bincount(part, minlength=count) for part in np.split(region, [offset]))
    labels = np.where((theirs < ours)[region[first]], second, first)
    return np.unique(labels, return_inverse=True)[1].astype(np.int32)
