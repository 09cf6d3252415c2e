"""Sums children's tables over all independent sets of a bag: the inner loop of the elimination.

The sets are walked depth first, with a cursor into each child's table, but only down to a split
level. The sets below one point of that level are a block of the table. Blocks have few shapes, so
each shape's offsets into the children's tables are worked out once and then only looked up.
"""

from __future__ import annotations

import cython

from ..budget import Budget

if not cython.compiled:
    from ..native import Pointer, Span, Table, Vector, bit, fastest, wide
    from .records import Choice, Cursor


class TableFiller:
    budget: Budget
    choices: Pointer[Choice]
    size: int
    split: int
    barred: int
    cursors: Vector[Cursor]  # for each child, one for each of its nodes in the bag
    readers: Vector[Vector[int]]  # for each level above the split, the cursors that it moves
    straddling: Vector[int]  # the first cursors below the split, of children that start above it
    within: Vector[int]  # and of those that start below it
    choice: Pointer[int]
    position: Pointer[int]
    value: Pointer[int]
    tried: Pointer[int]
    level: int
    known: Table
    endings: Vector[int]  # for each shape: its size, then its sets as bits by level
    bases: Vector[int]  # beside `endings`: what the children within the block add
    offsets: Vector[int]
    sums: Vector[int]

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.level = -1

    def open(self, choices: Pointer[Choice], size: int, entries: int) -> None:
        self.choices = choices
        self.size = size
        self.split = 0
        choice = 0
        largest_block = entries
        while largest_block > 1024 or largest_block * largest_block > 4 * entries:
            largest_block = choices[choice].skipped
            choice = choices[choice].skip
            self.split += 1
        self.readers.resize(64)
        for level in range(self.split):
            self.readers[level].clear()
        self.cursors.clear()
        self.straddling.clear()
        self.within.clear()

    def add_child(self, choices: Pointer[Choice], values: Pointer[int], levels: Span[int]) -> int:
        """Return the child's first cursor, which the caller sets before each pass."""
        first = self.cursors.size()
        self.cursors.resize(first + levels.size())
        for k in range(levels.size()):
            cursor = self.cursors.at(first + k)
            cursor.choices = choices
            cursor.values = values
            cursor.level = levels[k]
            cursor.last = k + 1 == levels.size()
            if levels[k] < self.split:
                self.readers[levels[k]].append(first + k)
            elif k == 0:
                self.within.append(first)
            elif levels[k - 1] < self.split:
                self.straddling.append(first + k)
        return first

    def begin(self, value: int, barred: int) -> None:
        """Start a pass that adds `value` to each sum, and leaves out sets with a `barred` node."""
        self.barred = barred
        self.level = 0
        self.choice[0] = 0
        self.position[0] = 0
        self.value[0] = value
        self.tried[0] = 0
        self.endings.clear()

    def fill(self, table: Vector[int], decisions: Pointer[int], first: bool) -> bool:
        """The `first` pass appends the sums; the second keeps and marks those that are greater.

        False if the budget ends the pass early.
        """
        return fastest(self._walk(table, decisions, first)) != 0

    def _walk(self, table: Vector[int], decisions: Pointer[int], first: bool) -> bool:
        cursors = self.cursors.begin()
        while self.level >= 0:
            level = self.level
            if level == self.split:
                if self.budget.spent():
                    return False
                self._sum_block()
                if first:
                    table.extend(self.sums.all())
                else:
                    at = self.position[level]
                    entries = table.part(at, at + self.sums.size())
                    for k in range(entries.size()):
                        greater = bit(at + k & 63) if self.sums[k] > entries[k] else 0
                        decisions[at + k >> 6] |= greater
                        entries[k] = max(entries[k], self.sums[k])
                self.level -= 1
                while self.level >= 0 and self.tried[self.level] == 2:
                    self.level -= 1
                continue
            own = self.choices[self.choice[level]]
            take = self.tried[level]
            self.tried[level] = 2 if take or own.take == 0 or self.barred & bit(level) else 1
            value = self.value[level]
            for c in self.readers[level]:
                step = cursors[c].choices[cursors[c].choice]
                index = cursors[c].index + (step.skipped if take else 0)
                if cursors[c].last:
                    value += cursors[c].values[index]
                else:
                    cursors[c + 1].choice = step.take if take else step.skip
                    cursors[c + 1].index = index
            self.budget.work += 10
            self.choice[level + 1] = own.take if take else own.skip
            self.position[level + 1] = self.position[level] + (own.skipped if take else 0)
            self.value[level + 1] = value
            self.tried[level + 1] = 0
            self.level += 1
        return True

    def _sum_block(self) -> None:
        if self.endings.size() == 0 or self.endings.size() + self.offsets.size() > 2_000_000:
            self.known.clear()
            self.endings.fill(1, 0)
            self.bases.fill(1, 0)
            self.offsets.fill(1, 0)
        first = self._endings_of(self.choice[self.split])
        count = wide(self.endings[first - 1])
        self.sums.resize(count)
        sums = self.sums.begin()
        value = self.value[self.split]
        for k in range(count):
            sums[k] = value + self.bases[first + k]
        for c in self.straddling:
            start = self._offsets_of(c, first, count)
            offsets = self.offsets.begin() + start
            values = self.cursors[c].values + self.cursors[c].index
            for k in range(count):
                sums[k] += values[offsets[k]]
        self.budget.work += (20 + count) * (3 + self.straddling.size())

    def _endings_of(self, choice: int) -> int:
        if self.known[choice] == 0:
            self.endings.append(0)
            self.bases.append(0)
            first = self.endings.size()
            # The last set takes every node that it can, so its number tells how many there are.
            count = 1
            at = choice
            for _ in range(self.split, self.size):
                count += self.choices[at].skipped if self.choices[at].take else 0
                at = self.choices[at].take or self.choices[at].skip
            for number in range(count):
                ending = self.barred & 0
                rest = wide(number)
                at = choice
                for level in range(self.split, self.size):
                    if rest >= self.choices[at].skipped:
                        rest -= self.choices[at].skipped
                        ending |= bit(level)
                        at = self.choices[at].take
                    else:
                        at = self.choices[at].skip
                base = -(wide(1) << 62) if ending & self.barred else 0
                for c in self.within:
                    base += self.cursors[c].values[self.cursors[c].index + self._offset(c, ending)]
                self.endings.append(ending)
                self.bases.append(base)
            self.endings[first - 1] = count
            self.known[choice] = first
            self.budget.work += 100 + count * (10 + 3 * (self.size - self.split))
        return self.known[choice]

    def _offsets_of(self, cursor: int, first: int, count: int) -> int:
        # A child's choices number below 2**19, and `first` is below 2**21.
        key = (wide(cursor + 1) << 19 | self.cursors[cursor].choice) << 21 | first
        if self.known[key] == 0:
            self.known[key] = self.offsets.size()
            for ending in self.endings.part(first, first + count):
                self.offsets.append(self._offset(cursor, ending))
            self.budget.work += 100
        return self.known[key]

    def _offset(self, cursor: int, ending: int) -> int:
        """Where the set `ending` lies in a child's table, from where its cursor stands."""
        if ending & self.barred:
            return 0
        at = self.cursors[cursor].choice
        offset = 0
        while True:
            self.budget.work += 4
            step = self.cursors[cursor].choices[at]
            if ending & bit(self.cursors[cursor].level):
                offset += step.skipped
                at = step.take
            else:
                at = step.skip
            if self.cursors[cursor].last:
                return offset
            cursor += 1
