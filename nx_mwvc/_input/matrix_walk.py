"""The edges of a sparse matrix."""

from __future__ import annotations

import cython
import numpy as np

from .._core.arrays import Nodes

if not cython.compiled:
    from .._core.native import Span, view_ints


@cython.locals(filled=cython.int)
def matrix_edges(start: Nodes, targets: Nodes) -> tuple[Nodes, Nodes, bool]:
    """The entries off the diagonal of sorted rows, and whether each edge is among them once."""
    size = len(start) - 1
    if len(targets) and not 0 <= targets.min() <= targets.max() < size:
        raise ValueError("the matrix has a column index outside its shape")
    scratch = start.copy()
    first = view_ints(start)
    column = view_ints(targets)
    cursor = view_ints(scratch)
    with cython.nogil:
        upper = _count_if_symmetric(first, column, cursor)
    room = upper if upper >= 0 else column.size()
    tails = np.empty(room + 1, np.int32)
    heads = np.empty(room + 1, np.int32)
    tail = view_ints(tails)
    head = view_ints(heads)
    filled = 0
    with cython.nogil:
        for v in range(first.size() - 1):
            for u in column.part(first[v], first[v + 1]):
                tail[filled] = v
                head[filled] = u
                filled += u > v if upper >= 0 else u != v
    return tails[:filled], heads[:filled], upper >= 0


def _count_if_symmetric(start: Span[int], targets: Span[int], cursor: Span[int]) -> int:
    """The number of entries above the diagonal if those below mirror them, or else -1."""
    upper = 0
    for v in range(start.size() - 1):
        # Earlier rows have moved the cursor past all that they mirror.
        for u in targets.part(cursor[v], start[v + 1]):
            if u < v:
                return -1
            if u > v:
                if cursor[u] == start[u + 1] or targets[cursor[u]] != v:
                    return -1
                cursor[u] += 1
                upper += 1
    return upper
