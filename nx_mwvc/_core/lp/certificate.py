"""The bound that the LP's prices prove, in 128-bit integers.

For any prices y >= 0 and any independent set x, weight(x) is at most the sum of y * limit over the
rows plus the sum of x * profit over the nodes, where a profit is a weight less its rows' prices.
So it does not matter how the prices were found, or how they are rounded.
"""

from __future__ import annotations

import cython

from .relaxation import Relaxation

if not cython.compiled:
    from ..native import CHOSEN, DROPPED, OPEN, Vector, as_huge, huge, narrow

# Prices below 2**62, with 20 more bits, leave 45 for the factors of all rows together.
FRACTION_BITS = 20


class Certificate:
    lp: Relaxation
    total: int
    profit: Vector[int]

    def __init__(self, lp: Relaxation) -> None:
        self.lp = lp

    def evaluate(self) -> int:
        """No independent set that agrees with the nodes' states weighs more."""
        size = self.lp.graph.size
        self.profit.resize(size)
        for v in range(size):
            self.profit[v] = huge(self.lp.graph.weight[v]) << FRACTION_BITS
        self.total = 0
        for r in range(self.lp.rows.count):
            if 0 < self.lp.rows.price[r] < 4e18:
                price = as_huge(self.lp.rows.price[r] * (1 << FRACTION_BITS))
                self.total += price * self.lp.rows.limit[r]
                self.lp.budget.work += 10 + 2 * (self.lp.rows.start[r + 1] - self.lp.rows.start[r])
                for i in range(self.lp.rows.start[r], self.lp.rows.start[r + 1]):
                    self.profit[self.lp.rows.nodes[i]] -= price * self.lp.rows.factors[i]
        for v in range(size):
            if self.lp.state[v] == CHOSEN or (self.lp.state[v] == OPEN and self.profit[v] > 0):
                self.total += self.profit[v]
        self.lp.budget.work += 4 * size
        return narrow(self.total >> FRACTION_BITS)

    def verdict(self, v: int, floor: int) -> int:
        """The state that v, open at `evaluate`, has in every set heavier than `floor`."""
        spare = self.total - (huge(floor + 1) << FRACTION_BITS)
        if self.profit[v] > spare:
            return CHOSEN
        return DROPPED if -self.profit[v] > spare else OPEN
