"""Graphs and matrices as edge lists."""

import sys
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from os import PathLike
from typing import Any

import networkx as nx
import numpy as np

from .._core.arrays import Nodes
from .._core.budget import Clock
from .._edge_list import EdgeList
from .dict_walk import DictWalk
from .matrix_rows import SymmetricRows
from .matrix_walk import is_symmetric, matrix_edges
from .weight_sources import node_weights, row_weights

MOST_NODES = 2**31 - 3
READ_DIRECTLY = (nx.Graph, EdgeList, np.ndarray)


class ReadingInterrupted(Exception):
    """Ctrl-C came before all edges were read. `nodes` has the labels and weights."""

    def __init__(self, nodes: EdgeList) -> None:
        self.nodes = nodes


@dataclass
class SortedEdges(EdgeList):
    """The edges of a view in an order that no hash seed changes, and `as_given` by the view."""

    as_given: tuple[Nodes, Nodes] = field(kw_only=True)


def as_graph(G: Any) -> Any:
    """G itself if `to_edge_list` reads it directly, and else what `nx.Graph` makes of it."""
    if isinstance(G, READ_DIRECTLY):
        return G
    sparse = sys.modules.get("scipy.sparse")
    if sparse is not None and sparse.issparse(G):
        return G
    refusal = (
        f"G must be a graph, a square matrix or what nx.Graph takes, not this {type(G).__name__}"
    )
    if G is None or isinstance(G, str | bytes | PathLike):
        raise TypeError(refusal + ("" if G is None else "; read_graph reads a file"))
    pandas = sys.modules.get("pandas")
    if pandas is not None and isinstance(G, pandas.DataFrame):
        G = _edges_of_table(G)
    # After a bad item, NetworkX would start again with the rest of an iterator.
    data = list(G) if isinstance(G, Iterator) else G
    try:
        return nx.to_networkx_graph(data)
    except (nx.NetworkXError, TypeError) as error:
        raise TypeError(f"{refusal}: {error} {error.__cause__ or ''}".strip()) from error


def to_edge_list(G: Any, weight: Any, clock: Clock | None = None) -> EdgeList:
    """An error in `clock` cuts the reading of a NetworkX graph short."""
    if not isinstance(G, nx.Graph):
        G = as_graph(G)
        if not isinstance(G, nx.Graph):
            return G if isinstance(G, EdgeList) else _from_matrix(G, weight)
    adjacency = G._adj  # type: ignore[attr-defined]
    labels = own = list(adjacency)
    plain = type(adjacency) is dict
    hash_ordered = not plain and set(map(type, own)) - {int}
    if hash_ordered:
        labels = _in_order_of_parent(G, own)
    rows = list(adjacency.values() if plain else map(adjacency.__getitem__, own))
    weights = None if weight is None else node_weights(G, labels, weight)
    symmetric = not G.is_directed()
    ends = DictWalk(own).edges(rows, symmetric, clock)
    if ends is None:
        none = np.empty(0, np.int32)
        raise ReadingInterrupted(EdgeList(labels, none, none, weights))
    edges = EdgeList(own, ends[0], ends[1], weights, symmetric)
    return _renumbered(edges, labels) if hash_ordered else edges


def without_loops(edges: EdgeList) -> EdgeList:
    kept = edges.tails != edges.heads
    if kept.all():
        return edges
    return EdgeList(
        edges.labels, edges.tails[kept], edges.heads[kept], edges.weights, edges.distinct
    )


def _edges_of_table(table: Any) -> Any:
    """NetworkX takes any square table for a matrix, and a hole for a node."""
    if not {"source", "target"} <= set(table.columns) or set(table.index) == set(table.columns):
        return table
    holes = table[["source", "target"]].isna().any(axis=1)
    if holes.any():
        raise ValueError(f"row {holes.idxmax()!r} of the table lacks its source or its target")
    return zip(table["source"], table["target"], strict=True)


def _renumbered(edges: EdgeList, labels: list[Hashable]) -> SortedEdges:
    """The edges by the places in `labels`, which is the order that the weights have already."""
    numbers = {label: v for v, label in enumerate(labels)}
    renumbered = np.array([numbers[label] for label in edges.labels], np.int32)
    tails, heads = given = renumbered[edges.tails], renumbered[edges.heads]
    if edges.distinct:
        tails, heads = np.minimum(*given), np.maximum(*given)
    order = np.lexsort((heads, tails))
    return SortedEdges(
        labels, tails[order], heads[order], edges.weights, edges.distinct, as_given=given
    )


def _in_order_of_parent(view: Any, labels: list[Hashable]) -> list[Hashable]:
    """A subgraph view may list its nodes in the order of a set, which PYTHONHASHSEED changes."""
    parent = view
    while hasattr(parent, "_graph"):
        parent = parent._graph
    ordered = list(filter(set(labels).__contains__, parent))
    return ordered if len(ordered) == len(labels) else labels


def _from_matrix(matrix: Any, weight: Any) -> EdgeList:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        hint = "; if it lists edges, pass its .tolist()" if matrix.shape[1:] == (2,) else ""
        raise ValueError(f"the matrix must be square, but its shape is {matrix.shape}{hint}")
    size = matrix.shape[0]
    if size > MOST_NODES:
        raise ValueError(f"the matrix has {size} rows; the limit is {MOST_NODES}")
    weights = row_weights(size, weight)
    start, targets = (_dense_rows if isinstance(matrix, np.ndarray) else _sparse_rows)(matrix)
    if is_symmetric(start, targets):
        return SymmetricRows(start, targets, weights)
    tails, heads = matrix_edges(start, targets, False)
    return EdgeList(range(size), tails, heads, weights)


def _dense_rows(matrix: Any) -> tuple[Nodes, Nodes]:
    if matrix.dtype.kind not in "biufc":
        raise TypeError(f"the matrix must hold numbers, but its dtype is {matrix.dtype}")
    entries = np.asarray(np.ma.filled(matrix, 0)) != 0
    np.fill_diagonal(entries, False)
    start = np.append(0, np.cumsum(np.count_nonzero(entries, axis=1)))
    _require_room(start[-1])
    return start.astype(np.int32), (np.flatnonzero(entries) % len(entries)).astype(np.int32)


def _sparse_rows(matrix: Any) -> tuple[Nodes, Nodes]:
    # Direction is ignored, so columns serve as rows.
    rows = matrix if matrix.format in ("csr", "csc") else matrix.tocsr()
    if not rows.has_canonical_format or not rows.data.all():
        rows = rows.copy()
        rows.sum_duplicates()
        rows.eliminate_zeros()
    _require_room(rows.nnz)
    start = np.ascontiguousarray(rows.indptr, np.int32)
    targets = np.ascontiguousarray(rows.indices, np.int32)
    # As unsigned numbers, negative indices are too large as well.
    if len(targets) and targets.view(np.uint32).max() >= matrix.shape[0]:
        raise ValueError("the matrix has a column index outside its shape")
    return start, targets


def _require_room(entries: int) -> None:
    if entries > MOST_NODES:
        raise ValueError(f"the matrix has {entries} entries; the limit is {MOST_NODES}")
