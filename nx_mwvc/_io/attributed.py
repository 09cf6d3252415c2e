"""What GraphML and GML share: NetworkX parses them, and weights are a node attribute."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import networkx as nx
import numpy as np

from .._edge_list import EdgeList
from .decoding import decode, require_unicode
from .errors import BadInput, counted, quoted
from .numbers import Weight, is_number, parse_weights
from .source import Source


def read_with(parse: Callable[[str], nx.Graph[Any]], source: Source, format: str) -> EdgeList:
    text = decode(source.text)
    require_unicode(text, 1)
    try:
        graph = parse(text)
    except (BadInput, MemoryError):
        raise
    except Exception as error:  # NetworkX lets errors of many types out of a malformed file
        detail = " ".join(str(error).split())[:200] or type(error).__name__
        raise BadInput(f"not valid {format}: {detail}") from error
    numbers = {label: node for node, label in enumerate(graph)}
    ends = np.array([(numbers[u], numbers[v]) for u, v in graph.edges()], np.int32).reshape(-1, 2)
    return EdgeList(list(graph), ends[:, 0].copy(), ends[:, 1].copy(), _weights(source, graph))


def _weights(source: Source, graph: nx.Graph[Any]) -> list[Weight] | None:
    name = source.weight_attribute or "weight"
    defaults = graph.graph.get("node_default")
    default = defaults.get(name) if isinstance(defaults, dict) else None
    values = {label: data.get(name, default) for label, data in graph.nodes(data=True)}
    missing = sum(value is None for value in values.values())
    if missing == len(values):
        if source.weight_attribute and values:
            names = sorted({str(key) for _, data in graph.nodes(data=True) for key in data})
            known = ", ".join(map(quoted, names[:8])) or "none"
            raise BadInput(f"no node has the attribute {quoted(name)}; they have: {known}")
        return None
    if missing:
        source.note(f"{quoted(name)} is not given for {counted(missing, 'node')}; using 1")
    texts = ["1" if value is None else str(value).strip() for value in values.values()]
    for label, text in zip(values, texts, strict=True):
        if not is_number(text):
            raise BadInput(f"the weight {quoted(text)} of node {quoted(label)} is not a number")
    return parse_weights(texts, lambda _: None)
