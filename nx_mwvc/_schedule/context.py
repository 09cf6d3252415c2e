"""What all parts of one solve share."""

import threading
from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass, field
from typing import Any, TypeVar

from .._core.budget import Clock
from .stats import Stats

T = TypeVar("T")


@dataclass
class Context:
    """A thread holds `turn` whenever it runs the schedule, and lets go of it only in `compute`."""

    clock: Clock
    method: str = "auto"
    branching: str | None = None
    seed: int = 0
    workers: int = 1
    executor: Executor | None = None
    stats: Stats = field(default_factory=Stats)
    table_memory: float = 0.0
    turn: threading.Condition | None = None

    def compute(self, call: Callable[..., T], *arguments: Any) -> T:
        """Make a compiled call, and let other threads run the schedule meanwhile."""
        turn = self.turn
        if turn is None:
            return call(*arguments)
        turn.release()
        try:
            return call(*arguments)
        finally:
            turn.acquire()
