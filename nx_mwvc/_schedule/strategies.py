"""Strategies that are one compiled search."""

from .._core.bounds.clique_partition import CliquePartition
from .._core.budget import Budget
from .._core.graph import Graph
from .._core.search.annealing import Annealing
from .._core.search.search import Search
from .component import Component, Strategy
from .problem import SLICE


def quick_bound(component: Component, splitting: bool = True) -> None:
    graph = Graph(component.graph, Budget(component.context.clock))
    component.limit(CliquePartition(graph, splitting).of_graph())


class Single(Strategy):
    """A search that one thread runs from start to end."""

    def __init__(self, name: str, search: Search) -> None:
        self.name = name
        self.search = search

    def step(self, component: Component) -> bool:
        self.advance(component, SLICE)
        return True

    def advance(self, component: Component, work: int) -> None:
        search = self.search
        branches = search.branches
        self.busy = True
        finished = component.context.compute(search.run, work, component.floor)
        self.busy = False
        self.work = search.budget.work
        component.context.stats.branches += search.branches - branches
        if search.found_weight > component.best:
            component.offer(search.solution())
        if finished:
            component.limit(search.floor)


class LocalSearch(Single):
    search: Annealing

    def __init__(self, component: Component) -> None:
        context = component.context
        super().__init__("local_search", Annealing(component.graph, context.clock, context.seed))

    def step(self, component: Component) -> bool:
        if component.best > max(self.search.found_weight, 0):
            self.search.adopt(component.chosen)
        self.advance(component, SLICE)
        return True
