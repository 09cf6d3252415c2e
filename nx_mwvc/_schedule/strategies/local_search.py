"""Simulated annealing, which goes on from the best set of any strategy."""

from ..._core.search.annealing import Annealing
from .. import tuning
from ..component import Component
from .single import Single


class LocalSearch(Single):
    name = "local_search"
    opening_share = tuning.OPENING_LOCAL
    search: Annealing | None
    _rounds = _unit = 0

    def make(self, component: Component) -> Annealing:
        self._unit = component.graph.common_weight
        return Annealing(component.graph, component.context.clock, component.context.seed)

    def step(self, component: Component) -> bool:
        search = self.search = self.search or self.make(component)
        if component.best > max(search.found_weight, 0):
            search.adopt(component.chosen)
        if search.rounds > self._rounds:
            self._rounds = search.rounds
            component.recent_sets.append(search.last_result())
        return super().step(component)

    def share(self, component: Component) -> float:
        """It proves nothing, so it fades as the best set grows old."""
        size = component.graph.size
        near = component.bound - component.floor <= tuning.WITHIN_REACH * self._unit
        if near and component.work > tuning.STEADY_BOUND * component.limited_at:
            return self.share_as_gamble(component)
        fresh = (component.improved_at + tuning.FRESH_WORK * size) / (component.work + 1)
        stale = tuning.STALE_SHARE_SMALL if size < tuning.STALE_SMALL else tuning.STALE_SHARE
        return self.share_as_gamble(component) * min(1.0, max(tuning.FRESH_SHARE * fresh, stale))
