"""How long recorded subproblems would take on more workers."""

import heapq
from collections import defaultdict
from collections.abc import Sequence

Subproblem = tuple[int, int, float]  # id, parent's id or -1, seconds


def makespan(subproblems: Sequence[Subproblem], workers: int) -> float:
    """A free worker takes the subproblem that has waited longest since its parent ended."""
    recorded = {number for number, _, _ in subproblems}
    children = defaultdict(list)
    for number, parent, seconds in subproblems:
        children[parent if parent in recorded else -1].append((number, seconds))
    waiting = sorted((0.0, number, seconds) for number, seconds in children.pop(-1, []))
    free_at = [0.0] * workers
    while waiting:
        ready, number, seconds = heapq.heappop(waiting)
        end = max(ready, free_at[0]) + seconds
        heapq.heapreplace(free_at, end)
        for child in children.pop(number, []):
            heapq.heappush(waiting, (end, *child))
    return max(free_at)


def speed_up(subproblems: Sequence[Subproblem], workers: int) -> float | None:
    span = makespan(subproblems, workers)
    return sum(seconds for _, _, seconds in subproblems) / span if span else None
