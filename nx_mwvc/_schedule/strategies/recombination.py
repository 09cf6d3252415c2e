"""Improves the best set by solving a part of the graph exactly, with the solver itself.

The part is the best set together with other good candidates: nodes that the LP favours, nodes of
recent rounds of local search, or all nodes of one region. The rules shrink such a graph fast.
"""

import numpy as np

from ..._core.arrays import Flags
from ..._core.components import region_around
from ..._core.search.search import Search
from .. import tuning
from ..component import Component, Strategy
from ..derived import Derived
from ..problem import Problem
from ..reduce_then_split import ReduceThenSplit


class Recombination(Strategy):
    name = "recombination"

    def __init__(self) -> None:
        self._random: np.random.Generator | None = None
        self._current: tuple[Derived, Problem] | None = None
        self._kind = 0
        self._newest: Flags | None = None  # of the recent sets, when they were last joined
        # For each kind of part, how bold to be: it grows while the parts get solved.
        self._reach = [1.0, 1.0, 1.0]
        self._spent = [0.0, 0.0, 0.0]
        self._work_before = 0
        self._won = False
        self._wins = 1.0

    def step(self, component: Component) -> bool:
        part, inner = self._current = self._current or self._begin(component)
        worked = inner.settled(0) or inner.step(0)
        self.work = self._work_before + inner.work
        allowed = max(tuning.PART_WORK, tuning.PART_WORK_PER_NODE * part.graph.size)
        if inner.settled(0) or inner.work > allowed or inner.best + part.offset > component.best:
            best = component.best
            component.offer(_blended(part.lift(inner.solution()), component))
            self._won |= component.best > best
        if inner.settled(0) or inner.work > allowed:
            self._end(inner.settled(0) and 2 * inner.work < allowed, inner.work)
        return worked

    def _begin(self, component: Component) -> tuple[Derived, Problem]:
        graph, context = component.graph, component.context
        random = self._random = self._random or np.random.default_rng(context.seed)
        self._kind = self._spent.index(min(self._spent))
        newest = component.recent_sets[-1] if component.recent_sets else None
        if self._kind == 1 and newest is self._newest and self._reach[1] >= tuning.RECENT_SETS:
            self._spent[1] = max(self._spent)  # it would solve the same part again
            self._kind = 0 if self._spent[0] < self._spent[2] else 2
        elif self._kind == 1:
            self._newest = newest
        reach = self._reach[self._kind]
        free, fixed = component.chosen.copy(), None
        if self._kind == 0:
            point = 0.0 if component.lp_point is None else component.lp_point
            free |= point * reach > random.uniform(tuning.LP_LOW, tuning.LP_HIGH, graph.size)
        elif self._kind == 1:
            for chosen in list(component.recent_sets)[-round(tuning.FIRST_SETS * reach) - 1 :]:
                free |= chosen
        else:
            root, size = int(random.integers(graph.size)), round(tuning.FIRST_REGION * reach)
            free, fixed = region_around(graph, component.chosen, root, size)
        part = Derived.induced(graph, np.flatnonzero(free).astype(np.int32), fixed)
        self._work_before = self.work + 30 * graph.size + 200_000  # what cutting it out takes
        self._won = False
        plan = component.plan.nested(without=Recombination, context=context.for_heuristic())
        return part, ReduceThenSplit(part.graph, plan)

    def _end(self, easily: bool, work: int) -> None:
        reach = self._reach[self._kind] * (tuning.BOLDER if easily else tuning.SHYER)
        self._reach[self._kind] = min(reach, tuning.BOLDEST)
        discount = tuning.WIN_DISCOUNT if self._won else 1.0
        self._spent[self._kind] += (work + tuning.PART_WORK / 10) * discount
        self._wins = tuning.WIN_MEMORY * self._wins + tuning.WIN_NEWS * self._won
        self.close()

    def share(self, component: Component) -> float:
        if component.work < tuning.WAIT_PER_NODE * component.graph.size + tuning.LEAST_WAIT:
            return 0.0
        earned = tuning.LOSING_SHARE + tuning.WINNING_SHARE * self._wins
        if component.gap > tuning.OPENING_GAP and component.forecast > tuning.NO_PROOF:
            earned = 1.0  # a better set is all that the work can bring
        return self.share_as_gamble(component) * min(1.0, earned)

    def close(self) -> None:
        if self._current is not None:
            self._current[1].close()
        self._current = None


def _blended(chosen: Flags, component: Component) -> Flags:
    """Other strategies may have improved other areas since this part was cut out."""
    blender = Search(component.graph, component.context.clock)
    blender.adopt(component.chosen)
    blender.adopt(chosen)
    return blender.solution()
