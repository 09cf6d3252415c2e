"""One connected graph, and the strategies that take turns on it."""

from abc import ABC, abstractmethod
from collections.abc import Callable

import numpy as np

from .._core.arrays import Flags
from .._core.static_graph import StaticGraph
from .context import Context
from .problem import Problem


class Strategy(ABC):
    """One way to improve a component's set or its bound."""

    name: str
    work: int = 0
    busy: bool = False
    retired: bool = False
    turn_time: float = 0.0  # work done, divided by the share that it had at the time

    @abstractmethod
    def step(self, component: "Component") -> bool:
        """Work for a slice and tell `component` what came of it; False if there was none to do."""

    def share(self, component: "Component") -> float:
        """The part of the work that this deserves, relative to the component's other strategies."""
        return 1.0

    def close(self) -> None:  # noqa: B027 - most strategies hold nothing that outlives them
        """Called when the component needs no more work."""


Plan = Callable[["Component"], list[Strategy]]


class Component(Problem):
    """The strategies share the best set and the bound. `plan` makes them when work first comes."""

    def __init__(self, graph: StaticGraph, context: Context, plan: Plan) -> None:
        self.graph = graph
        self.context = context
        self.chosen: Flags = np.zeros(graph.size, bool)
        self.best = 0
        self.bound = graph.total_weight
        self.floor = 0  # sets up to this weight are of no interest
        self.strategies: list[Strategy] = []
        self._plan: Plan | None = plan

    def solution(self) -> Flags:
        return self.chosen

    def offer(self, chosen: Flags) -> None:
        weight = self.graph.weight_of(chosen)
        if weight > self.best:
            self.chosen = chosen
            self.best = weight
            self.floor = max(self.floor, weight)

    def limit(self, bound: int) -> None:
        """Learn that no set above `floor` weighs more than `bound`."""
        self.bound = min(self.bound, max(bound, self.floor))

    def add(self, strategy: Strategy) -> None:
        strategy.turn_time = min((other.turn_time for other in self.strategies), default=0.0)
        self.strategies.append(strategy)

    def step(self, target: int) -> bool:
        self.floor = max(self.floor, target)
        if self._plan is not None:
            plan, self._plan = self._plan, None
            self.strategies = plan(self)
        for strategy in sorted(self.strategies, key=lambda strategy: strategy.turn_time):
            if not strategy.busy and self._give_turn(strategy):
                return True
        return False

    def _give_turn(self, strategy: Strategy) -> bool:
        before = strategy.work
        if not strategy.step(self):
            return False
        work = strategy.work - before
        self.work += work
        strategy.turn_time += work / strategy.share(self)
        if strategy.name:
            self.context.stats.work[strategy.name] += work
        if self.bound <= self.floor and self.strategies:
            if strategy.name:
                self.context.stats.closed_by[strategy.name] += 1
            self.close()
        elif strategy.retired and strategy in self.strategies:
            self.strategies.remove(strategy)
        return True

    def close(self) -> None:
        for strategy in self.strategies:
            strategy.close()
        self.strategies = []
