"""What all parts of one solve share."""

import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from .._core.budget import Clock
from .parallel.cluster import Cluster
from .stats import Stats

T = TypeVar("T")


class Shared:
    """A thread holds `turn` whenever it runs the schedule, and lets go of it only to compute."""

    turn: threading.Condition | None = None
    table_memory: float = 0.0


@dataclass
class Context:
    clock: Clock
    method: str = "auto"
    branching: str | None = None
    seed: int = 0
    workers: int = 1
    cluster: Cluster | None = None
    stats: Stats = field(default_factory=Stats)
    shared: Shared = field(default_factory=Shared)

    def for_heuristic(self) -> "Context":
        """For a solve that only looks for better sets: one thread, and no part in the counts."""
        return Context(self.clock, seed=self.seed, shared=self.shared)

    def compute(self, call: Callable[..., T], *arguments: Any) -> T:
        """Make a compiled call, and let other threads run the schedule meanwhile."""
        turn = self.shared.turn
        if turn is None:
            return call(*arguments)
        turn.release()
        try:
            return call(*arguments)
        finally:
            turn.acquire()
