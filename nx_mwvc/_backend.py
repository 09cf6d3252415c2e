"""The NetworkX backend `mwvc`. NetworkX takes every public name here for one of its functions."""

from collections.abc import Hashable
from typing import Any

from . import _clique, _independent_set, _solve
from ._input.instance import WeightRangeError


def convert_from_nx(graph: Any, **_: Any) -> Any:
    """Pass the graph by reference: each call reads it afresh, so no edit can be missed."""
    # With nothing cached, NetworkX has no staleness to warn of, and the graph no cycle to itself.
    cache = getattr(graph, "__networkx_cache__", None) or {}
    cache.get("backends", {}).pop("mwvc", None)
    return graph


def convert_to_nx(result: Any, **_: Any) -> Any:
    return result


def min_weighted_vertex_cover(G: Any, weight: Any = None, **options: Any) -> set[Hashable]:
    return _solve.min_weight_vertex_cover(G, weight, **options)


def maximum_independent_set(G: Any, **options: Any) -> set[Hashable]:
    return _independent_set.max_weight_independent_set(G, None, **options)


def max_clique(G: Any, **options: Any) -> set[Hashable]:
    return set(_clique.max_weight_clique(G, None, **options)[0])


def max_weight_clique(G: Any, weight: Any = "weight", **options: Any) -> tuple[list[Hashable], Any]:
    if weight is not None:
        _require_integer_weights(G, weight)
    try:
        return _clique.max_weight_clique(G, weight, **options)
    except WeightRangeError as error:
        # NetworkX's own search is exact too and takes any int, so backend priority may move on.
        raise NotImplementedError(str(error)) from error


def _require_integer_weights(G: Any, weight: Hashable) -> None:
    for node, attributes in G.nodes(data=True):
        if weight not in attributes:
            raise KeyError(f"node {node!r} has no attribute {weight!r}")
        if not isinstance(attributes[weight], int):
            raise ValueError(
                f"node {node!r} has the weight {attributes[weight]!r}, which is not an integer; "
                "nx_mwvc.max_weight_clique takes other numbers too"
            )
