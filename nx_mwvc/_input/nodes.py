"""The nodes that an argument such as `include` names."""

from collections.abc import Container, Hashable, Iterable, Mapping, Sequence
from itertools import compress
from typing import Any

import numpy as np

from .._warn import warn
from .weight_sources import is_series

BOOLEANS = {bool, np.bool_}


def named_nodes(
    given: Any, argument: str, labels: Iterable[Hashable], known: Container[Hashable]
) -> Sequence[Hashable]:
    """One node, a collection of them, or a mask. The caller deals with those that are not `known`.

    A mask has keys, or else is for the rows of a matrix, whose `labels` are a range.
    """
    if _is_one_node(given, known):
        given = [given]
    elif not isinstance(given, Iterable):
        raise TypeError(f"{argument} must be a node or a collection of nodes, not {given!r}")
    has_keys = isinstance(given, Mapping) or is_series(given)
    if has_keys and _are_booleans(flag for _, flag in given.items()) and not _has_booleans(labels):
        return [node for node, flag in given.items() if flag]
    nodes = list(given)
    kinds = set(map(type, nodes))
    if not kinds.isdisjoint(BOOLEANS) and not _has_booleans(labels):
        is_mask = kinds <= BOOLEANS and not isinstance(given, set | frozenset)
        if is_mask and isinstance(labels, range) and len(nodes) == len(labels):
            return list(compress(labels, nodes))
        raise ValueError(
            f"{argument} holds booleans, which are not nodes. A mask needs one for each row of a "
            "matrix; for a graph, pass the nodes, as in itertools.compress(G, mask)"
        )
    if not all(issubclass(kind, Hashable) for kind in kinds):
        culprit = next(node for node in nodes if not isinstance(node, Hashable))
        raise TypeError(f"{argument} holds {culprit!r}, which cannot be a node")
    if isinstance(given, np.ndarray) and len(nodes) > 2 and set(nodes) <= {0, 1}:
        warn(f"{argument} is read as the nodes 0 and 1; if it is a mask, use its .astype(bool)")
    return nodes


def _is_one_node(given: Any, known: Container[Hashable]) -> bool:
    try:
        hash(given)
    except TypeError:
        return False
    # An empty collection is no node, even where one has that label: it is the default.
    return given in known and not (isinstance(given, tuple | frozenset) and not given)


def _are_booleans(items: Iterable[object]) -> bool:
    return all(type(item) in BOOLEANS for item in items)


def _has_booleans(labels: Iterable[Hashable]) -> bool:
    return not isinstance(labels, range) and not BOOLEANS.isdisjoint(map(type, labels))
