"""A try at a small graph, which mostly ends sooner than rules or strategies could be set up."""

from .._core.arrays import Flags
from .._core.search.enumeration import Enumeration
from .._core.static_graph import StaticGraph
from . import tuning
from .problem import Problem
from .stats import Stats


class Solved(Problem):
    def __init__(self, chosen: Flags, weight: int) -> None:
        self._chosen = chosen
        self.best = self.bound = weight

    def step(self, target: int) -> bool:
        return True

    def solution(self) -> Flags:
        return self._chosen

    def close(self) -> None:
        pass


def enumerated(graph: StaticGraph, stats: Stats) -> Solved | None:
    search = Enumeration()
    chosen = search.solve(graph, tuning.FEW_BRANCHES)
    stats.branches += search.branches
    if chosen is None:
        return None
    stats.components = stats.closed_by["enumeration"] = search.components
    return Solved(chosen, search.weight)
