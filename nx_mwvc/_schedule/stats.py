"""Counts of what the solver did. The fields are keys of `Solution.stats`."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from .._core.rule_engine import RuleEngine


@dataclass
class Stats:
    nodes: int = 0
    edges: int = 0
    kernel_nodes: int = 0
    kernel_edges: int = 0
    components: int = 0
    branches: int = 0
    rules: dict[str, dict[str, int]] = field(default_factory=dict)
    work: Counter[str] = field(default_factory=Counter)
    closed_by: Counter[str] = field(default_factory=Counter)
    subproblems: list[tuple[int, int, float]] = field(default_factory=list)

    def count_rule(self, name: str, applied: int, removed: int) -> None:
        if applied:
            counts = self.rules.setdefault(name, {"applied": 0, "removed": 0})
            counts["applied"] += applied
            counts["removed"] += removed

    def count_rules(self, engine: RuleEngine) -> None:
        for rule in engine.rules:
            if rule is not None and rule.applied:
                self.count_rule(rule.name, rule.applied, rule.removed)

    def as_dict(self) -> dict[str, Any]:
        return {**vars(self), "work": dict(self.work), "closed_by": dict(self.closed_by)}
