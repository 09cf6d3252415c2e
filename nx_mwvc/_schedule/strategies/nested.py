"""A strategy that solves the component by way of a smaller problem."""

from ..component import Component, Strategy
from ..derived import Derived
from ..problem import Problem


class Nested(Strategy):
    """The best set above the floor has a match in `derived`, whose graph `inner` solves."""

    name = ""
    shareable = True

    def __init__(self, derived: Derived, inner: Problem, promise: float = 1.0) -> None:
        self._derived = derived
        self._inner = inner
        self._promise = promise

    def step(self, component: Component) -> bool:
        inner, offset = self._inner, self._derived.offset
        target = component.floor - offset
        if not inner.settled(target) and not inner.step(target):
            return False
        self.work = inner.work
        self.forecast = inner.forecast
        if inner.best + offset > component.best:
            component.offer(self._derived.lift(inner.solution()))
        component.limit(inner.bound + offset)
        return True

    def share(self, component: Component) -> float:
        gamble = self._promise * self.share_as_gamble(component)
        return max(gamble, self.share_by_forecast(component))

    def close(self) -> None:
        self._inner.close()
