"""Strategies that are one compiled search, run by one thread at a time."""

from collections import deque
from collections.abc import Callable

from .._core.arrays import Flags
from .._core.search.annealing import Annealing
from .._core.search.search import Search
from .component import Component, Strategy


def run_slice(search: Search, component: Component, strategy: Strategy) -> bool:
    """Run `search` for a slice, book its work and pass on what it finds; True if it finished."""
    branches, work = search.branches, search.budget.work
    finished = component.context.compute(search.run, component.slice, component.floor)
    strategy.work += search.budget.work - work
    component.context.stats.branches += search.branches - branches
    if search.found_weight > component.best:
        component.offer(search.solution())
    return finished


class Single(Strategy):
    def __init__(self, name: str, make: Callable[[], Search]) -> None:
        self.name = name
        self._make = make
        self._search: Search | None = None

    def step(self, component: Component) -> bool:
        search = self._search = self._search or self._make()
        self.prepare(search, component)
        self.busy = True
        finished = run_slice(search, component, self)
        self.busy = False
        if finished:
            component.limit(search.floor)
        return True

    def prepare(self, search: Search, component: Component) -> None:
        pass


class LocalSearch(Single):
    def __init__(self, component: Component) -> None:
        graph, context = component.graph, component.context
        self._annealing = Annealing(graph, context.clock, context.seed)
        self._recent: deque[Flags] = deque(maxlen=12)
        self._rounds = 0
        super().__init__("local_search", lambda: self._annealing)

    def prepare(self, search: Search, component: Component) -> None:
        if component.best > max(search.found_weight, 0):
            search.adopt(component.chosen)
        if self._annealing.rounds > self._rounds:
            self._rounds = self._annealing.rounds
            self._recent.append(self._annealing.last_result())

    def recent_sets(self) -> list[Flags]:
        return list(self._recent)

    def share(self, component: Component) -> float:
        """It proves nothing, so it fades as the best set grows old."""
        fresh = (component.improved_at + 3000 * component.graph.size) / (component.work + 1)
        return self.share_as_gamble(component) * min(
            1.0, max(2 * fresh, 0.15 if component.graph.size < 1000 else 0.4)
        )


class Sideline(Single):
    """A search that seldom wins, but wins by far when it does."""

    def share(self, component: Component) -> float:
        return 0.1 * self.share_as_gamble(component)
