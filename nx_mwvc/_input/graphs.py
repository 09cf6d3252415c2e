"""NetworkX graphs and SciPy sparse matrices as edge lists."""

import sys
from collections.abc import Callable, Hashable, Mapping
from typing import Any

import networkx as nx
import numpy as np

from .._edge_list import EdgeList
from .._warn import warn
from .dict_walk import DictWalk, attribute_values, same_objects
from .matrix_rows import SymmetricRows
from .matrix_walk import is_symmetric, matrix_edges

MOST_NODES = 2**31 - 3


class ReadingInterrupted(Exception):
    """Ctrl-C came before all edges were read. `nodes` has the labels and weights."""

    def __init__(self, nodes: EdgeList) -> None:
        self.nodes = nodes


def to_edge_list(G: Any, weight: Any, interrupted: Callable[[], bool] = bool) -> EdgeList:
    if isinstance(G, nx.Graph):
        return _from_networkx(G, weight, interrupted)
    if isinstance(G, EdgeList):
        return G
    sparse = sys.modules.get("scipy.sparse")
    if sparse is not None and sparse.issparse(G):
        return _from_matrix(G, weight)
    raise TypeError(f"G must be a NetworkX graph or a SciPy sparse matrix, not {type(G).__name__}")


def _from_networkx(G: Any, weight: Any, interrupted: Callable[[], bool]) -> EdgeList:
    adjacency = G._adj
    labels = list(adjacency)
    hash_ordered = type(adjacency) is not dict and any(type(v) is not int for v in labels)
    if hash_ordered:
        labels = _in_order_of_parent(G, labels)
    rows = list(adjacency.values()) if type(adjacency) is dict else [adjacency[v] for v in labels]
    weights = _node_weights(G, labels, weight)
    edges = DictWalk(labels).edges(rows, not G.is_directed(), interrupted)
    if edges is None:
        none = np.empty(0, np.int32)
        raise ReadingInterrupted(EdgeList(labels, none, none, weights))
    tails, heads = edges
    if hash_ordered:
        order = np.lexsort((heads, tails))
        tails, heads = tails[order], heads[order]
    return EdgeList(labels, tails, heads, weights, distinct=not G.is_directed())


def _in_order_of_parent(view: Any, labels: list[Hashable]) -> list[Hashable]:
    """A subgraph view may list its nodes in the order of a set, which PYTHONHASHSEED changes."""
    parent = view
    while hasattr(parent, "_graph"):
        parent = parent._graph
    ordered = list(filter(set(labels).__contains__, parent))
    return ordered if len(ordered) == len(labels) else labels


def _node_weights(G: Any, labels: list[Hashable], weight: Any) -> list[Any] | None:
    if weight is None:
        return None
    if not isinstance(weight, str):
        if callable(weight):
            return [weight(v) for v in labels]
        if hasattr(weight, "keys"):
            if labels and not any(v in weight for v in labels):
                warn("the weight mapping holds no node of the graph, so every node weighs 1")
            return [weight.get(v, 1) for v in labels]
        if not isinstance(weight, Hashable):
            raise TypeError(
                "weight must be an attribute name, a mapping or a callable on nodes, "
                f"not {type(weight).__name__}"
            )
    nodes = G._node
    if type(nodes) is dict and same_objects(labels, list(nodes)):
        records = list(nodes.values())
    else:
        records = [nodes[v] for v in labels]
    values, found = attribute_values(records, weight)
    if labels and not found:
        warn(f"no node has the attribute {weight!r}, so every node weighs 1")
    return values


def _from_matrix(matrix: Any, weight: Any) -> EdgeList:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"the matrix must be square, but its shape is {matrix.shape}")
    size = matrix.shape[0]
    if size > MOST_NODES:
        raise ValueError(f"the matrix has {size} rows; the limit is {MOST_NODES}")
    weights = _row_weights(size, weight)
    # Direction is ignored, so columns serve as rows.
    rows = matrix if matrix.format in ("csr", "csc") else matrix.tocsr()
    if not rows.has_canonical_format or not rows.data.all():
        rows = rows.copy()
        rows.sum_duplicates()
        rows.eliminate_zeros()
    if rows.nnz > MOST_NODES:
        raise ValueError(f"the matrix has {rows.nnz} entries; the limit is {MOST_NODES}")
    start = np.ascontiguousarray(rows.indptr, np.int32)
    targets = np.ascontiguousarray(rows.indices, np.int32)
    # As unsigned numbers, negative indices are too large as well.
    if len(targets) and targets.view(np.uint32).max() >= size:
        raise ValueError("the matrix has a column index outside its shape")
    if is_symmetric(start, targets):
        return SymmetricRows(start, targets, weights)
    tails, heads = matrix_edges(start, targets, False)
    return EdgeList(range(size), tails, heads, weights)


def _row_weights(size: int, weight: Any) -> Any:
    if weight is None:
        return None
    if callable(weight):
        return [weight(v) for v in range(size)]
    if isinstance(weight, Mapping):
        return [weight.get(v, 1) for v in range(size)]
    if isinstance(weight, str) or not hasattr(weight, "__len__"):
        raise TypeError(f"for a matrix, weight must be an array, not {weight!r}")
    values = list(weight) if isinstance(weight, list | tuple | range) else np.asanyarray(weight)
    shape = (len(values),) if isinstance(values, list) else values.shape
    if shape != (size,):
        raise ValueError(f"weight must have one entry for each of the {size} rows, not {shape}")
    return values
