"""What all searches have in common."""

from __future__ import annotations

import cython

from ..arrays import Flags, as_flags
from ..budget import Budget, Clock
from ..static_graph import StaticGraph

if not cython.compiled:
    from ..native import Span, Vector, flag_buffer, guarded


class Search:
    """Looks for independent sets of `source` that weigh more than `floor`."""

    source: StaticGraph
    budget: Budget
    floor: int
    found_weight: int  # -1 until this search has found a set itself
    branches: int
    found: Vector[int]

    def __init__(self, source: StaticGraph, clock: Clock) -> None:
        self.source = source
        self.budget = Budget(clock)
        self.floor = -1
        self.found_weight = -1

    def run(self, work: int, floor: int = -1) -> bool:
        """Go on for about `work` more; True once nothing heavier than `self.floor` is left."""
        self.floor = max(self.floor, floor)
        self.budget.allow(work)
        with cython.nogil:
            finished = guarded(self.advance())
        return finished != 0

    def solution(self) -> Flags:
        return as_flags(flag_buffer(self.found.all()))

    def advance(self) -> bool:
        return False

    def keep(self, chosen: Span[int]) -> None:
        weight = self.source.weigh(chosen)
        if weight > self.found_weight:
            self.found.copy(chosen)
            self.found_weight = weight
            self.floor = max(self.floor, weight)
