"""One connected graph, and the strategies that take turns on it.

Turns go by counted work, so a run on one thread is the same every time.
"""

import math
from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from .._core.arrays import Flags
from .._core.rules.catalog import RuleMaker
from .._core.static_graph import StaticGraph
from . import tuning
from .context import Context
from .problem import Problem


class Strategy(ABC):
    """One way to improve a component's set or its bound."""

    name: str
    work: int = 0
    forecast: float = math.inf  # work that it still needs for a proof, where that can be told
    retired: bool = False  # set this to get no more turns
    shareable: bool = False  # whether several threads may be in `step` at once
    opening_share: float = tuning.OPENING_SHARE  # a factor on its share during the opening
    # The component keeps these.
    threads: int = 0
    counted: int = 0  # the part of `work` that is booked
    turn_time: float = 0.0  # work done, divided by the share that it had at the time

    @abstractmethod
    def step(self, component: "Component") -> bool:
        """Work for a slice and tell `component` what came of it; False if there was none to do."""

    def share(self, component: "Component") -> float:
        """The part of the work that this deserves, where 1 is a full share."""
        return max(self.share_as_gamble(component), self.share_by_forecast(component))

    def opening(self, component: "Component") -> int:
        """The work for which the others should stand back at first."""
        return 0

    def share_as_gamble(self, component: "Component", stake: float = tuning.STAKE) -> float:
        """A quick win is worth a try, up to the part `stake` of what a sure proof would take."""
        return min(1.0, stake * component.forecast / (self.work + 1)) ** tuning.GAMBLE_FADE

    def share_by_forecast(self, component: "Component") -> float:
        """The shortest sure proof takes over once the gambles have had their try."""
        if self.forecast == math.inf:
            return 0.0
        lead = (component.forecast + 1) / (self.forecast + 1)
        due = tuning.TAKEOVER * component.work / (self.forecast + 1)
        return min(1.0, due) * min(1.0, lead) ** tuning.LEAD_POWER

    def close(self) -> None:  # noqa: B027 - most strategies hold nothing that outlives them
        """Called when the component needs no more work."""


# Makes a strategy, and says which components it suits.
Entry = tuple[Callable[[], Strategy], Callable[["Component"], bool]]


@dataclass
class Plan:
    context: Context
    entries: Sequence[Entry]
    rules: Sequence[RuleMaker] = ()
    depth: int = 0

    def nested(self, without: type[Strategy] | None = None, **changes: Any) -> Self:
        """The plan for a problem that a strategy derives."""
        entries = [entry for entry in self.entries if entry[0] is not without]
        return replace(self, entries=entries, depth=self.depth + 1, **changes)


class Component(Problem):
    """The strategies share the best set and the bound. They are made when work first comes."""

    def __init__(self, graph: StaticGraph, plan: Plan, tiny: bool = False) -> None:
        self.graph = graph
        self.plan = plan
        self.context = plan.context
        self.tiny = tiny  # a bundle of tiny components, not one
        self.chosen: Flags = np.zeros(graph.size, bool)
        self.best = 0
        self.bound = graph.total_weight
        self.floor = 0  # sets up to this weight are of no interest
        self.improved_at = 0  # the work done when `best` last rose
        self.limited_at = 0  # and when `bound` last fell
        self.strategies: list[Strategy] = []
        self.recent_sets: deque[Flags] = deque(maxlen=tuning.RECENT_SETS)  # of local search
        self.lp_point: NDArray[np.float64] | None = None
        self.opening = 0  # up to this work, strategies without a forecast stand back
        self._planned = False
        self._turn_time = 0.0

    @property
    def slice(self) -> int:
        return min(tuning.FIRST_SLICE + self.work // tuning.SLICE_GROWTH, tuning.SLICE)

    @property
    def gap(self) -> float:
        """The part of the bound that the floor lacks."""
        return 1 - self.floor / self.bound

    def solution(self) -> Flags:
        return self.chosen

    def offer(self, chosen: Flags) -> None:
        weight = self.graph.weight_of(chosen)
        if weight >= self.best:
            self.chosen = chosen  # an equal set moves the local methods along a plateau
        if weight > self.best:
            self.best = weight
            self.floor = max(self.floor, weight)
            self.improved_at = self.work

    def limit(self, bound: int) -> None:
        """Learn that no set above `floor` weighs more than `bound`."""
        if max(bound, self.floor) < self.bound:
            self.bound, self.limited_at = max(bound, self.floor), self.work

    def add(self, strategy: Strategy) -> None:
        if self.bound > self.floor:
            strategy.turn_time = self._turn_time
            self.strategies.append(strategy)

    def drop(self, strategy: Strategy) -> None:
        strategy.retired = True
        strategy.close()
        if strategy in self.strategies:
            self.strategies.remove(strategy)

    def step(self, target: int) -> bool:
        self.floor = max(self.floor, target)
        if not self._planned:
            self._planned = True
            self.strategies = [make() for make, suits in self.plan.entries if suits(self)]
            self.opening = max((strategy.opening(self) for strategy in self.strategies), default=0)
        self.forecast = min((strategy.forecast for strategy in self.strategies), default=math.inf)
        shares = {s: self._share_of(s) for s in self.strategies if _is_free(s)}
        # Fair queueing: next is whoever would finish a slice first, had each its share throughout.
        earliest = self._turn_time - tuning.SLICE / tuning.LEAST_SHARE
        for strategy in shares:
            strategy.turn_time = max(strategy.turn_time, earliest)
        for strategy in sorted(shares, key=lambda s: s.turn_time + self.slice / shares[s]):
            if self._give_turn(strategy, shares[strategy]):
                return True
        return False

    def _share_of(self, strategy: Strategy) -> float:
        waiting = self.work < self.opening and strategy.forecast == math.inf
        factor = strategy.opening_share if waiting else 1.0
        return max(factor * strategy.share(self), tuning.LEAST_SHARE)

    def _give_turn(self, strategy: Strategy, share: float) -> bool:
        if not _is_free(strategy):
            return False
        # Other threads should see this turn as taken while it runs.
        advance = self.slice / share
        strategy.turn_time += advance
        strategy.threads += 1
        worked = strategy.step(self)
        strategy.threads -= 1
        work, strategy.counted = strategy.work - strategy.counted, strategy.work
        strategy.turn_time += work / share - advance
        self.work += work
        if not worked:
            return False
        self._turn_time = max(self._turn_time, strategy.turn_time - work / share)
        if strategy.name:
            self.context.stats.work[strategy.name] += work
        if self.bound <= self.floor and self.strategies:
            if strategy.name:
                closed_by = self.context.stats.closed_by
                closed_by[strategy.name] = closed_by.get(strategy.name, 0) + 1
            self.close()
        elif strategy.retired:
            self.drop(strategy)
        return True

    def close(self) -> None:
        for strategy in list(self.strategies):
            self.drop(strategy)


def _is_free(strategy: Strategy) -> bool:
    return not strategy.retired and (strategy.shareable or not strategy.threads)
