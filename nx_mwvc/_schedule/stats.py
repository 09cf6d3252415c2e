"""Counts of what the solver did. The fields are keys of `Solution.stats`."""

from collections import defaultdict
from dataclasses import dataclass, field
from functools import partial
from typing import Any


@dataclass
class Stats:
    nodes: int = 0
    edges: int = 0
    kernel_nodes: int = 0
    kernel_edges: int = 0
    components: int = 0
    branches: int = 0
    rules: list[tuple[str, int, int]] = field(default_factory=list)  # name, applied, removed
    work: dict[str, int] = field(default_factory=partial(defaultdict, int))
    closed_by: dict[str, int] = field(default_factory=partial(defaultdict, int))
    subproblems: list[tuple[int, int, float]] = field(default_factory=list)

    def count_rule(self, name: str, applied: int, removed: int) -> None:
        if applied:
            self.rules.append((name, applied, removed))

    def as_dict(self) -> dict[str, Any]:
        rules: dict[str, dict[str, int]] = {}
        for name, applied, removed in self.rules:
            counts = rules.setdefault(name, {"applied": 0, "removed": 0})
            counts["applied"] += applied
            counts["removed"] += removed
        return {
            **vars(self),
            "rules": rules,
            "work": dict(self.work),
            "closed_by": dict(self.closed_by),
        }
