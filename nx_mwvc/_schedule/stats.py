"""Counts of what the solver did."""

from collections import Counter
from typing import Any

from .._core.rule_engine import RuleEngine


class Stats:
    def __init__(self) -> None:
        self.nodes = 0
        self.edges = 0
        self.kernel_nodes = 0
        self.kernel_edges = 0
        self.components = 0
        self.branches = 0
        self.work: Counter[str] = Counter()
        self.closed_by: Counter[str] = Counter()
        self.subproblems: list[tuple[int, int, float]] = []
        self._rules: dict[str, list[int]] = {}

    def count_rule(self, name: str, applied: int, removed: int) -> None:
        if applied:
            counts = self._rules.setdefault(name, [0, 0])
            counts[0] += applied
            counts[1] += removed

    def count_rules(self, engine: RuleEngine) -> None:
        for rule in engine.rules:
            if rule is not None and rule.applied:
                self.count_rule(rule.name, rule.applied, rule.removed)

    def as_dict(self) -> dict[str, Any]:
        return {
            "nodes": self.nodes,
            "edges": self.edges,
            "kernel_nodes": self.kernel_nodes,
            "kernel_edges": self.kernel_edges,
            "components": self.components,
            "branches": self.branches,
            "rules": {
                name: {"applied": applied, "removed": removed}
                for name, (applied, removed) in self._rules.items()
            },
            "work": dict(self.work),
            "closed_by": dict(self.closed_by),
            "subproblems": list(self.subproblems),
        }
