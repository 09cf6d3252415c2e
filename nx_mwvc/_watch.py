"""Follows the bounds of one solve: the history, the callback, the progress bar and `gap`."""

import math
import threading
from fractions import Fraction
from time import perf_counter

from ._core.budget import Clock
from ._input.instance import Instance
from ._input.numbers import Number
from ._options import Options
from ._solution import Progress, Status

MOST_HISTORY = 1000


class Watch:
    """`best` and `bound` are weights of independent sets, in the core's integers.

    With `about_set`, the gap is relative to the independent set instead of the cover.
    """

    def __init__(
        self, instance: Instance, options: Options, clock: Clock, started: float, about_set: bool
    ) -> None:
        self.instance = instance
        self.options = options
        self.clock = clock
        self.started = started
        self.about_set = about_set
        self.phase = "reduce"
        self.best = 0
        self.bound = instance.total
        self.reason: Status | None = None
        self._history: list[tuple[float, int, int]] = []
        self._thread = threading.get_ident()

    def poll(self) -> None:
        """Called a few times a second, from any of the solve's threads."""

    def close(self) -> None:
        """Called once, when the solve is over."""

    def update(self, phase: str, best: int, bound: int) -> None:
        self.phase = phase
        if best <= self.best and bound >= self.bound and self._history:
            return
        self.best = max(self.best, best)
        self.bound = min(self.bound, bound)
        if len(self._history) == MOST_HISTORY:
            del self._history[1::2]
        self._history.append((perf_counter() - self.started, self.best, self.bound))
        if self.options.callback is not None and self.reason is not Status.STOPPED:
            if self.options.callback(self.progress()):
                self._stop(Status.STOPPED)
        if self.options.gap and self.gap_reached():
            self._stop(Status.GAP_REACHED)

    def progress(self) -> Progress:
        return self._in_user_units(perf_counter() - self.started, self.best, self.bound)

    def history(self) -> list[tuple[float, Number, Number]]:
        points = (self._in_user_units(*point) for point in self._history)
        return [(point.seconds, point.weight, point.lower_bound) for point in points]

    def target(self) -> int:
        """Sets up to this weight are of no interest, being known or within `gap` of the best."""
        if not self.options.gap or len(self.instance.scale.levels) > 1:
            return self.best
        unit = self.instance.scale.levels[0][1]
        return min(self.best + math.floor(self._allowance(worst_case=True) / unit), self.bound)

    def gap_reached(self) -> bool:
        weight = self.instance.cover_weight(self.best) + self.instance.rounding_loss
        return weight - self.instance.cover_weight(self.bound) <= self._allowance(worst_case=False)

    def _allowance(self, worst_case: bool) -> Fraction:
        """The absolute gap that the user accepts; in the worst case, whatever is found later."""
        gap = Fraction(min(self.options.gap, 2.0)) * (1 - Fraction(1, 10**12))
        if self.about_set:
            reference = self.instance.scale.to_user(self.best)
        elif worst_case:
            reference = max(self.instance.cover_weight(self.bound), 0)
        else:
            reference = abs(self.instance.cover_weight(self.best))
        return max(gap * reference - worst_case * self.instance.rounding_loss, Fraction(0))

    def _stop(self, reason: Status) -> None:
        self.reason = self.reason or reason
        self.clock.halted = True

    def _in_user_units(self, seconds: float, best: int, bound: int) -> Progress:
        instance = self.instance
        weight = instance.weights.nearest(instance.cover_weight(best) + instance.rounding_loss)
        if bound == best and not instance.scale.rounded:
            return Progress(self.phase, seconds, weight, weight)
        lower_bound = instance.weights.at_most(instance.cover_weight(bound))
        return Progress(self.phase, seconds, weight, lower_bound)
