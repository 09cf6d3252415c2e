"""Dynamic programming, once an order has been found that is narrow enough."""

import math

from .._core.search.elimination import Elimination
from .component import Component, Strategy
from .context import Context
from .single import run_slice

# For all tables of one solve together.
MEMORY_CAP = 1_000_000_000


class EliminationStrategy(Strategy):
    name = "elimination"

    def __init__(self, context: Context) -> None:
        self._context = context
        self._search: Elimination | None = None
        self._reserved = 0.0
        self._planning_work = 0

    def step(self, component: Component) -> bool:
        context = self._context
        if self._search is None:
            self._search = Elimination(component.graph, context.clock, context.seed)
        search = self._search
        if not self._reserved and self._ready(search, component):
            if context.shared.table_memory + search.memory > MEMORY_CAP:
                return False
            self._reserved = search.memory
            context.shared.table_memory += search.memory
        self.busy = True
        if not self._reserved:
            context.compute(search.plan, component.slice)
            self.work = self._planning_work = search.budget.work
        elif run_slice(search, component, self):
            component.limit(search.found_weight)
        self.busy = False
        if search.memory <= MEMORY_CAP:
            left = search.cost - (self.work - self._planning_work)
            self.forecast = max(left, search.cost / 10)
        elif search.attempts >= (1 if search.memory > 100 * MEMORY_CAP else 100):
            self.retired = True
        return True

    def _ready(self, search: Elimination, component: Component) -> bool:
        """Better orders are sought until that has cost a fair part of what the tables would."""
        return search.memory <= MEMORY_CAP and search.cost < 25 * self._planning_work

    def share(self, component: Component) -> float:
        gamble = self.share_as_gamble(component)
        if self._reserved:
            return self.share_by_forecast(component)
        if self._search is None or self._search.attempts == 0:
            return gamble
        return max(0.2 * gamble, self.share_by_forecast(component))

    def close(self) -> None:
        self._context.shared.table_memory -= self._reserved
        self._reserved = 0.0
        self._search = None
        self.forecast = math.inf
