"""Improves the best set by solving a part of the graph exactly, with the solver itself.

The part is the best set together with other good candidates: nodes that the LP favours, nodes of
recent rounds of local search, or all nodes of one region. The rules shrink such a graph fast.
"""

from collections.abc import Callable

import numpy as np

from .._core.arrays import Flags
from .._core.components import region_around
from .._core.search.search import Search
from .._core.static_graph import StaticGraph
from .component import Component, Strategy
from .lp_strategy import LpStrategy
from .problem import Problem
from .single import LocalSearch

WORK_PER_NODE = 20_000
LEAST_WORK = 30_000_000


class Recombination(Strategy):
    name = "recombination"

    def __init__(
        self,
        solver: Callable[[StaticGraph], Problem],
        local: LocalSearch,
        lp: LpStrategy,
        seed: int,
    ) -> None:
        self._solver = solver
        self._local = local
        self._lp = lp
        self._random = np.random.default_rng(seed)
        self._inner: Problem | None = None
        self._nodes = np.empty(0, np.int32)
        self._fixed: Flags = np.empty(0, bool)
        self._kind = 0
        # For each kind of part, how bold to be: it grows while the parts get solved.
        self._reach = [1.0, 1.0, 1.0]
        self._spent = [0.0, 0.0, 0.0]
        self._work_before = 0
        self._won = False
        self._wins = 1.0

    def step(self, component: Component) -> bool:
        if self._inner is None:
            self._begin(component)
        inner = self._inner
        assert inner is not None
        offset = component.graph.weight_of(self._fixed)
        self.busy = True
        worked = inner.settled(0) or inner.step(0)
        self.busy = False
        self.work = self._work_before + inner.work
        allowed = max(LEAST_WORK, WORK_PER_NODE * len(self._nodes))
        if inner.settled(0) or inner.work > allowed or inner.best + offset > component.best:
            chosen = self._fixed.copy()
            chosen[self._nodes] = inner.solution()
            best = component.best
            component.offer(_blended(chosen, component))
            self._won |= component.best > best
        if inner.settled(0) or inner.work > allowed:
            self._end(inner.settled(0) and 2 * inner.work < allowed, inner.work)
        return worked

    def _begin(self, component: Component) -> None:
        graph = component.graph
        self._kind = self._spent.index(min(self._spent))
        reach = self._reach[self._kind]
        fixed = np.zeros(graph.size, bool)
        part = component.chosen.copy()
        if self._kind == 0:
            part |= self._lp.point(graph.size) * reach > self._random.uniform(0.2, 0.6, graph.size)
        elif self._kind == 1:
            for chosen in self._local.recent_sets()[-round(3 * reach) - 1 :]:
                part |= chosen
        else:
            root = int(self._random.integers(graph.size))
            part, fixed = region_around(graph, component.chosen, root, round(500 * reach))
        self._nodes = np.flatnonzero(part).astype(np.int32)
        self._fixed = fixed
        self._inner = self._solver(graph.induced(self._nodes))
        self._work_before = self.work + 30 * graph.size + 200_000
        self._won = False

    def _end(self, easily: bool, work: int) -> None:
        self._reach[self._kind] *= 1.25 if easily else 0.75
        self._reach[self._kind] = min(self._reach[self._kind], 1000.0)
        self._spent[self._kind] += (work + LEAST_WORK / 10) * (0.3 if self._won else 1.0)
        self._wins = 0.8 * self._wins + 0.2 * self._won
        self.close()

    def share(self, component: Component) -> float:
        if component.work < 10_000 * component.graph.size + LEAST_WORK:
            return 0.0
        return self.share_as_gamble(component) * min(1.0, 0.1 + 3 * self._wins)

    def close(self) -> None:
        if self._inner is not None:
            self._inner.close()
        self._inner = None


def _blended(chosen: Flags, component: Component) -> Flags:
    """Other strategies may have improved other areas since this part was cut out."""
    blender = Search(component.graph, component.context.clock)
    blender.adopt(component.chosen)
    blender.adopt(chosen)
    return blender.solution()
