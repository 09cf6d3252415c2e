"""Local searches for a set that reaches a partition's bound."""

from ..._core.search.breakout import Breakout
from ..._core.search.walk import Walk
from .. import tuning
from ..component import Component, Strategy
from .formula import Formula
from .single import run_slice


class Chaser(Strategy):
    def __init__(self, bound: int) -> None:
        self._bound = bound

    def share(self, component: Component) -> float:
        """A partition whose bound is out of reach still guides towards good sets, but less."""
        share = tuning.CHASER_SHARE if component.bound == self._bound else tuning.LOST_CHASER_SHARE
        return share * self.share_as_gamble(component)


class BreakoutStrategy(Chaser):
    name = "breakout"

    def __init__(self, search: Breakout, bound: int) -> None:
        super().__init__(bound)
        self._search = search

    def step(self, component: Component) -> bool:
        run_slice(self._search, component, self)
        return True


class WalkStrategy(Chaser):
    name = "walk"

    def __init__(self, formula: Formula, component: Component) -> None:
        super().__init__(component.bound)
        context, size = component.context, component.graph.size
        self._formula = formula
        self._walk = Walk(formula.start, formula.signed, size, context.clock, context.seed)

    def step(self, component: Component) -> bool:
        if component.context.compute(self._walk.run, component.slice):
            component.offer(self._formula.decode(self._walk.values()))
        self.work = self._walk.budget.work
        self.retired |= component.bound < self._bound
        return True
