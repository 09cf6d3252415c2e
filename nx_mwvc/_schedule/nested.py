"""A strategy that solves the component by way of a smaller problem."""

from collections.abc import Callable

from .._core.arrays import Flags
from .component import Component, Strategy
from .problem import Problem


class Nested(Strategy):
    """The best set above the floor has a match in `inner` that weighs `offset` less."""

    name = ""

    def __init__(
        self, inner: Problem, offset: int, lift: Callable[[Flags], Flags], promise: float = 1.0
    ) -> None:
        self._inner = inner
        self._offset = offset
        self._lift = lift
        self._promise = promise

    def step(self, component: Component) -> bool:
        inner = self._inner
        target = component.floor - self._offset
        if not inner.settled(target) and not inner.step(target):
            return False
        self.work = inner.work
        self.forecast = inner.forecast
        if inner.best + self._offset > component.best:
            component.offer(self._lift(inner.solution()))
        component.limit(inner.bound + self._offset)
        return True

    def share(self, component: Component) -> float:
        gamble = self._promise * self.share_as_gamble(component)
        return max(gamble, self.share_by_forecast(component))

    def close(self) -> None:
        self._inner.close()
