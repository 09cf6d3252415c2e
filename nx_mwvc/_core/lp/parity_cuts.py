"""Zero-half cuts: add some rows, halve, and round every factor and the limit down.

The result holds for any choice of rows. It cuts the point off if the rows are tight, their limits
add up to an odd number, and the fractional nodes' factors to even ones. Gaussian elimination
modulo 2 finds such rows. It runs on small windows of the graph, which keeps the cuts short.
From Caprara and Fischetti (1996).
"""

from __future__ import annotations

import cython

from ..tuning import LARGEST_LIMIT
from .relaxation import Relaxation

if not cython.compiled:
    from ..native import Marks, Random, Vector, as_float, bit, lowest_bit, popcount, sort_falling
    from .records import Combination

MOST_NODES = 256
MOST_ROWS = 512


class ParityCuts:
    lp: Relaxation
    slack: Vector[float]
    first_row: Vector[int]
    rows_at: Vector[int]  # for each fractional node, the nearly tight rows that hold it
    seeds: Vector[int]
    visited: Vector[int]
    window: Vector[int]
    column: Vector[int]
    distance: Vector[float]  # from x to the nearer of 0 and 1: the cost of an odd factor
    sources: Vector[int]
    combinations: Vector[Combination]
    total: Vector[int]
    support: Vector[int]
    ranking: Vector[int]
    merit: Vector[float]
    inside: Marks
    taken: Marks
    summed: Marks
    random: Random

    def __init__(self, lp: Relaxation) -> None:
        self.lp = lp

    def separate(self, least_violation: float, size: int, work: int) -> int:
        last = self.lp.budget.work + work
        self._index_rows()
        self.random.shuffle(self.seeds.all())
        added = 0
        for seed in self.seeds:
            if self.lp.budget.work > last or self.lp.budget.halted():
                break
            if not self.visited[seed]:
                self._open_window(seed, min(size, MOST_NODES))
                self._write_combinations()
                added += self._eliminate(least_violation)
        return added

    def _index_rows(self) -> None:
        size = self.lp.graph.size
        self.visited.fill(size, 0)
        self.column.resize(size)
        self.total.resize(size)
        self.distance.resize(size)
        self.seeds.clear()
        for v in range(size):
            self.distance[v] = max(min(self.lp.x[v], 1 - self.lp.x[v]), 0.0)
            if self.distance[v] > 0.02:
                self.seeds.append(v)
        self.slack.resize(self.lp.rows.count)
        self.first_row.fill(size + 2, 0)
        for r in range(self.lp.rows.count):
            slack = as_float(self.lp.rows.limit[r])
            for i in range(self.lp.rows.start[r], self.lp.rows.start[r + 1]):
                slack -= self.lp.x[self.lp.rows.nodes[i]] * self.lp.rows.factors[i]
            self.slack[r] = max(slack, 0.0) if self.lp.rows.limit[r] <= LARGEST_LIMIT else 1.0
            if self.slack[r] < 0.4:
                for v in self.lp.rows.nodes.part(self.lp.rows.start[r], self.lp.rows.start[r + 1]):
                    self.first_row[v + 2] += 1
        for v in range(size):
            self.first_row[v + 2] += self.first_row[v + 1]
        self.rows_at.resize(self.first_row.last())
        for r in range(self.lp.rows.count):
            if self.slack[r] < 0.4:
                for v in self.lp.rows.nodes.part(self.lp.rows.start[r], self.lp.rows.start[r + 1]):
                    self.rows_at[self.first_row[v + 1]] = r
                    self.first_row[v + 1] += 1
        self.lp.budget.work += 5 * self.lp.rows.nodes.size() + 6 * size

    def _open_window(self, seed: int, size: int) -> None:
        self.inside.reset(self.lp.graph.size)
        self.taken.reset(self.slack.size())
        self.inside.add(seed)
        self.window.fill(1, seed)
        self.sources.clear()
        head = 0
        while head < self.window.size():
            v = self.window[head]
            head += 1
            if 3 * head <= size or self.window.size() < size:
                self.visited[v] = 1
            for r in self.rows_at.part(self.first_row[v], self.first_row[v + 1]):
                if self.taken.has(r) or self.sources.size() == MOST_ROWS:
                    continue
                self.taken.add(r)
                self.sources.append(r)
                self.lp.budget.work += 30 + 6 * (self.lp.rows.start[r + 1] - self.lp.rows.start[r])
                for u in self.lp.rows.nodes.part(self.lp.rows.start[r], self.lp.rows.start[r + 1]):
                    if (
                        self.distance[u] > 0.02
                        and not self.inside.has(u)
                        and self.window.size() < size
                    ):
                        self.inside.add(u)
                        self.window.append(u)
        sort_falling(self.window.all(), self.distance.begin())
        for i in range(self.window.size()):
            self.column[self.window[i]] = i

    def _write_combinations(self) -> None:
        self.combinations.clear()
        self.combinations.resize(self.sources.size())
        for index in range(self.sources.size()):
            r = self.sources[index]
            combination = self.combinations.at(index)
            combination.sources[index >> 6] = bit(index)
            combination.odd_limit = self.lp.rows.limit[r] & 1
            # The small toll prefers few and simple rows.
            combination.slack = self.slack[r] + 0.003 * (self.lp.rows.limit[r] + self.random.unit())
            for i in range(self.lp.rows.start[r], self.lp.rows.start[r + 1]):
                v = self.lp.rows.nodes[i]
                if self.lp.rows.factors[i] & 1:
                    combination.odd_limit ^= 1 if self.lp.x[v] > 0.5 else 0
                    if self.inside.has(v):
                        combination.odd_nodes[self.column[v] >> 6] |= bit(self.column[v])
                    else:
                        combination.slack += self.distance[v]

    def _eliminate(self, least_violation: float) -> int:
        count = self.combinations.size()
        rows = self.combinations.begin()
        pivots = 0
        for column in range(self.window.size()):
            word = column >> 6
            pivot = -1
            for i in range(pivots, count):
                if rows[i].odd_nodes[word] & bit(column) and (
                    pivot < 0 or rows[i].slack < rows[pivot].slack
                ):
                    pivot = i
            self.lp.budget.work += 3 * count
            if pivot < 0:
                continue
            chosen = rows[pivot]
            rows[pivot] = rows[pivots]
            rows[pivots] = chosen
            pivots += 1
            for i in range(pivots, count):
                if rows[i].odd_nodes[word] & bit(column):
                    for j in range(4):
                        rows[i].odd_nodes[j] ^= chosen.odd_nodes[j]
                    for j in range(8):
                        rows[i].sources[j] ^= chosen.sources[j]
                    rows[i].odd_limit ^= chosen.odd_limit
                    rows[i].slack += chosen.slack
                    self.lp.budget.work += 8
        self.ranking.clear()
        self.merit.resize(count)
        for i in range(count):
            if rows[i].odd_limit:
                cost = self._cost(self.combinations.at(i))
                if cost < 1 - 2 * least_violation:
                    size = 0
                    for j in range(8):
                        size += popcount(rows[i].sources[j])
                    self.merit[i] = (1 - cost) * (1 - cost) / size
                    self.ranking.append(i)
        sort_falling(self.ranking.all(), self.merit.begin())
        added = 0
        for i in self.ranking.part(0, min(self.ranking.size(), 2 + self.window.size() // 16)):
            added += self._add(self.combinations.at(i), least_violation)
        return added

    def _cost(self, combination: Combination) -> float:
        cost = combination.slack
        for j in range(4):
            word = combination.odd_nodes[j]
            while word and cost < 1:
                cost += self.distance[self.window[64 * j + lowest_bit(word)]]
                word &= word - 1
        return cost

    def _add(self, combination: Combination, least_violation: float) -> bool:
        self.summed.reset(self.lp.graph.size)
        self.support.clear()
        limit = 0
        for index in range(self.sources.size()):
            if combination.sources[index >> 6] & bit(index):
                r = self.sources[index]
                limit += self.lp.rows.limit[r]
                self.lp.rows.cite(r, 2)
                self.lp.budget.work += 10 + 4 * (self.lp.rows.start[r + 1] - self.lp.rows.start[r])
                for i in range(self.lp.rows.start[r], self.lp.rows.start[r + 1]):
                    v = self.lp.rows.nodes[i]
                    if not self.summed.has(v):
                        self.summed.add(v)
                        self.support.append(v)
                        self.total[v] = 0
                    self.total[v] += self.lp.rows.factors[i]
        activity = 0.0
        for v in self.support:
            if self.total[v] & 1 and self.lp.x[v] > 0.5:
                # Adding the row x <= 1 rounds this factor up instead.
                self.total[v] += 1
                limit += 1
                self.lp.rows.cite(~v, 2)
            if self.total[v] > 1:
                self.lp.rows.put(v, self.total[v] // 2)
                activity += self.lp.x[v] * (self.total[v] // 2)
        if limit & 1 and activity > limit // 2 + least_violation:
            return self.lp.rows.commit(limit // 2)
        self.lp.rows.discard()
        return False
