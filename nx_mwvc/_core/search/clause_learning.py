"""Looks for an independent set that hits every one of some cliques, as a SAT solver would.

Where the LP's bound is the optimum, such a set reaches it, though local search may never come
upon one. This is conflict-driven clause learning, used only to find sets: it proves no bound.
Literal 2v says that v is chosen, and 2v + 1 that it is not.
"""

from __future__ import annotations

import cython

from ..arrays import Flags, Nodes
from ..budget import Clock
from ..static_graph import StaticGraph
from .search import Search

if not cython.compiled:
    from ..native import Heap, Marks, Random, Span, Vector, guarded, view_flags, view_ints

NO_REASON = -1


class ClauseLearning(Search):
    over: bool  # a set was found, or there is none
    clauses: Vector[int]  # length, glue (the levels that it joined when learnt), literals
    watches: Vector[Vector[int]]  # for each literal, pairs of a clause and another of its literals
    truth: Vector[int]  # for each literal: 1, -1, or 0 while unassigned
    level: Vector[int]
    reason: Vector[int]  # a clause, NO_REASON, or -2 - u for the chosen neighbour u
    trail: Vector[int]
    decisions: Vector[int]
    propagated: int
    phase: Vector[int]
    activity: Vector[float]
    queued_with: Vector[float]
    bump: float
    heap: Heap
    conflict: Vector[int]
    learnt: Vector[int]
    causes: Vector[int]
    seen: Marks
    levels: Marks
    last_restart: int
    next_cleanup: int
    cleanups: int
    random: Random

    def __init__(
        self, source: StaticGraph, clock: Clock, start: Nodes, nodes: Nodes, hint: Flags
    ) -> None:
        """Clique i is `nodes[start[i]:start[i + 1]]`; the search starts near the set `hint`."""
        Search.__init__(self, source, clock)
        self.phase.load(view_flags(hint))
        first = view_ints(start)
        members = view_ints(nodes)
        guarded(self._start(first, members))

    def _start(self, start: Span[int], nodes: Span[int]) -> int:
        size = self.source.size
        self.watches.resize(2 * size)
        self.truth.fill(2 * size, 0)
        self.level.fill(size, 0)
        self.reason.fill(size, NO_REASON)
        self.activity.fill(size, 0.0)
        self.queued_with.fill(size, 0.0)
        self.bump = 1.0
        self.next_cleanup = 4000
        for v in range(size):
            self.heap.push(0.0, v)
        for i in range(start.size() - 1):
            self.learnt.clear()
            for v in nodes.part(start[i], start[i + 1]):
                self.learnt.append(2 * v)
            if self.learnt.size() > 1:
                self._store(self.learnt.all(), 0)
            elif self.learnt.size() == 0:
                self.over = True
            elif self.truth[self.learnt[0]] == 0:
                self._assign(self.learnt[0], NO_REASON)
        return 0

    def advance(self) -> bool:
        while not self.over and not self.budget.spent():
            if not self._propagate():
                self.over = self.decisions.size() == 0
                if not self.over:
                    self._learn()
            elif self.branches > self.next_cleanup and self.decisions.size() == 0:
                self._clean_up()
            elif self.decisions.size() and self.branches > self.last_restart + 300:
                self.last_restart = self.branches
                self._back_to(0)
            elif not self._decide():
                self.keep(self.phase.all())
                self.over = True
        return False

    def _assign(self, literal: int, reason: int) -> None:
        self.truth[literal] = 1
        self.truth[literal ^ 1] = -1
        self.level[literal >> 1] = self.decisions.size()
        self.reason[literal >> 1] = reason
        self.phase[literal >> 1] = 1 - (literal & 1)
        self.trail.append(literal)

    def _propagate(self) -> bool:
        """False at a conflict, whose literals are then in `conflict`."""
        while self.propagated < self.trail.size():
            literal = self.trail[self.propagated]
            self.propagated += 1
            self.budget.work += 40
            if literal & 1 == 0:
                v = literal >> 1
                self.budget.work += 2 * self.source.row(v).size()
                for u in self.source.row(v):
                    if self.truth[2 * u] == 0:
                        self._assign(2 * u + 1, -2 - v)
                    elif self.truth[2 * u] > 0:
                        self.conflict.fill(1, 2 * u + 1)
                        self.conflict.append(2 * v + 1)
                        return False
            if not self._visit_watches(literal ^ 1):
                return False
        return True

    def _visit_watches(self, false: int) -> bool:
        watches = self.watches[false].all()
        self.budget.work += 4 * watches.size()
        kept = 0
        self.conflict.clear()
        for i in range(0, watches.size(), 2):
            clause = watches[i]
            other = watches[i + 1]
            if self.truth[other] <= 0 and self.conflict.size() == 0:
                literals = self.clauses.part(clause + 2, clause + 2 + self.clauses[clause])
                other = literals[0] ^ literals[1] ^ false
                literals[0] = other
                literals[1] = false
                k = 2
                while (
                    self.truth[other] <= 0 and k < literals.size() and self.truth[literals[k]] < 0
                ):
                    k += 1
                if self.truth[other] <= 0 and k < literals.size():
                    literals[1] = literals[k]
                    literals[k] = false
                    self.watches[literals[1]].append(clause)
                    self.watches[literals[1]].append(other)
                    continue
                if self.truth[other] == 0:
                    self._assign(other, clause)
                elif self.truth[other] < 0:
                    self.conflict.copy(literals)
            watches[kept] = clause
            watches[kept + 1] = other
            kept += 2
        self.watches[false].resize(kept)
        return self.conflict.size() == 0

    def _list_causes(self, v: int) -> None:
        """The false literals that forced v."""
        reason = self.reason[v]
        if reason >= 0:
            self.causes.copy(self.clauses.part(reason + 3, reason + 2 + self.clauses[reason]))
        else:
            self.causes.fill(1, 2 * (-2 - reason) + 1)
        self.budget.work += 10 + 5 * self.causes.size()

    def _learn(self) -> None:
        """Resolve the conflict back to its first unique implication point, and jump back."""
        self.branches += 1
        self.seen.reset(self.source.size)
        self.learnt.fill(1, 0)
        self.causes.copy(self.conflict.all())
        waiting = 0
        index = self.trail.size()
        while True:
            for literal in self.causes:
                v = literal >> 1
                if not self.seen.has(v) and self.level[v]:
                    self.seen.add(v)
                    self.activity[v] += self.bump
                    if self.level[v] == self.decisions.size():
                        waiting += 1
                    else:
                        self.learnt.append(literal)
            index -= 1
            while not self.seen.has(self.trail[index] >> 1):
                index -= 1
            waiting -= 1
            if waiting == 0:
                break
            self._list_causes(self.trail[index] >> 1)
        self.learnt[0] = self.trail[index] ^ 1
        self._shorten()
        self.levels.reset(self.decisions.size() + 1)
        glue = 1
        for i in range(1, self.learnt.size()):
            literal = self.learnt[i]
            if not self.levels.has(self.level[literal >> 1]):
                self.levels.add(self.level[literal >> 1])
                glue += 1
            if self.level[literal >> 1] > self.level[self.learnt[1] >> 1]:
                self.learnt[i] = self.learnt[1]
                self.learnt[1] = literal
        self.bump *= 1.02
        if self.learnt.size() == 1:
            self._back_to(0)
            self._assign(self.learnt[0], NO_REASON)
        else:
            self._back_to(self.level[self.learnt[1] >> 1])
            self._assign(self.learnt[0], self._store(self.learnt.all(), glue))

    def _shorten(self) -> None:
        """Drop the literals that the others imply."""
        kept = 1
        for literal in self.learnt.part(1, self.learnt.size()):
            if self.reason[literal >> 1] != NO_REASON:
                self._list_causes(literal >> 1)
                for cause in self.causes:
                    if not self.seen.has(cause >> 1) and self.level[cause >> 1]:
                        break
                else:
                    continue
            self.learnt[kept] = literal
            kept += 1
        self.learnt.resize(kept)

    def _store(self, literals: Span[int], glue: int) -> int:
        clause = self.clauses.size()
        self.clauses.append(literals.size())
        self.clauses.append(glue)
        self.clauses.extend(literals)
        for i in range(2):
            self.watches[literals[i]].append(clause)
            self.watches[literals[i]].append(literals[1 - i])
        return clause

    def _back_to(self, level: int) -> None:
        while self.trail.size() > self.decisions[level]:
            v = self.trail.pop() >> 1
            self.truth[2 * v] = 0
            self.truth[2 * v + 1] = 0
            if self.queued_with[v] != self.activity[v]:
                self.queued_with[v] = self.activity[v]
                self.heap.push(-self.activity[v], v)
                self.budget.work += 100
        self.decisions.resize(level)
        self.propagated = self.trail.size()

    def _decide(self) -> bool:
        """False if every node has a value."""
        while self.heap.size():
            key = -self.heap.least()
            v = self.heap.pop()
            if key == self.queued_with[v]:
                self.queued_with[v] = -1.0
                if self.truth[2 * v] == 0:
                    self.decisions.append(self.trail.size())
                    self._assign(2 * v + 1 - self.phase[v], NO_REASON)
                    return True
        return False

    def _clean_up(self) -> None:
        """With no decision made: forget the weak learnt clauses, and scale the activities down."""
        self.next_cleanup = self.branches + 4000
        self.causes.swap(self.clauses)
        self.clauses.clear()
        for literal in range(self.watches.size()):
            self.watches[literal].clear()
        clause = 0
        while clause < self.causes.size():
            glue = self.causes[clause + 1]
            self.learnt.clear()
            for literal in self.causes.part(clause + 2, clause + 2 + self.causes[clause]):
                if self.truth[literal] > 0:
                    break
                if self.truth[literal] == 0:
                    self.learnt.append(literal)
            else:
                # Each clean-up ages a learnt clause, so that memory stays flat.
                if glue <= 12:
                    self._store(self.learnt.all(), glue + 1 if glue else 0)
            clause += 2 + self.causes[clause]
        for v in range(self.source.size):
            self.activity[v] /= self.bump
        self.bump = 1.0
        # The time to a solution is heavy-tailed, so now and then the search starts somewhere new.
        self.cleanups += 1
        if self.cleanups % 3 == 0:
            for v in range(self.source.size):
                if self.truth[2 * v] == 0:
                    self.phase[v] = self.random.below(4) == 0
                    self.activity[v] = self.random.unit()
        self.heap.clear()
        for v in range(self.source.size):
            self.queued_with[v] = self.activity[v]
            self.heap.push(-self.activity[v], v)
        self.budget.work += 5 * self.causes.size() + 30 * self.source.size
