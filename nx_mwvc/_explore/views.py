"""The HTML views of a solution and a kernel. Their size does not grow with the graph."""

from typing import TYPE_CHECKING

import numpy as np

from .markup import facts, grid, paragraph
from .text import counted, label_text, listing, number_text, percent_text, seconds_text

if TYPE_CHECKING:
    from .._kernel.replay import Replay
    from .._solution import Solution

VERDICTS = {
    "optimal": "proved optimal",
    "gap_reached": "within the requested gap",
    "time_limit": "not proved, the time limit came first",
    "stopped": "not proved, stopped by the callback",
    "interrupted": "not proved, interrupted",
}


def solution_html(solution: "Solution") -> str:
    stats, cover = solution.stats, solution.cover
    rows = [("Weight", number_text(solution.weight))]
    if not solution.optimal:
        rows.append(("Lower bound", number_text(solution.lower_bound)))
        rows.append(("Gap", percent_text(solution.gap)))
    members = f": {listing(map(label_text, cover), len(cover))}" if cover else ""
    rows.append(("Cover", counted(len(cover), "node") + members))
    if "kernel_nodes" in stats:
        rows.append(("Left by the rules", counted(stats["kernel_nodes"], "node")))
    if "seconds" in stats:
        rows.append(("Time", seconds_text(stats["seconds"])))
    return paragraph("Vertex cover", VERDICTS[solution.status], facts(rows))


def kernel_html(state: "Replay") -> str:
    log = state.log
    rules = log.rules[: state.count]
    applied = np.bincount(rules, minlength=len(log.names))
    removed = np.bincount(rules[state.removed_at[~state.alive]], minlength=len(log.names))
    names = np.array(log.names)
    rows = [
        (name, f"{applied[names == name].sum():,}", f"{removed[names == name].sum():,}")
        for name in dict.fromkeys(names[applied > 0].tolist())
    ]
    given = len(state.edges.labels)
    summary = (
        f"{counted(int(state.alive.sum()), 'node')} left of {given:,} after "
        f"{counted(state.count, 'step')}, with offset {number_text(state.offset)}"
    )
    if state.size > given:
        summary += f"; the steps made {counted(state.size - given, 'new node')}"
    table = grid(("Rule", "Steps", "Nodes removed"), rows) if rows else ""
    return paragraph("Kernel", summary, table)
