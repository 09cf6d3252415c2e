"""GML, through NetworkX."""

from __future__ import annotations

import re
from typing import Any

import networkx as nx

from .._edge_list import EdgeList
from .attributed import read_with
from .source import Source

_OPENING = r'(?m)^[ \t]*(?:\w+[ \t]+"[^"\n]*"[ \t]+)*graph\s*\['


def recognises(source: Source) -> bool:
    return b"[" in source.head and bool(re.search(_OPENING.encode(), source.head))


def read(source: Source) -> EdgeList:
    return read_with(_parse, source, "GML")


def _parse(text: str) -> nx.Graph[Any]:
    if not re.search(r"\bmultigraph\s+[01]", text):  # else NetworkX refuses a repeated edge
        text = re.sub(_OPENING, r"\g<0> multigraph 1 ", text, count=1)
    graph: nx.Graph[Any] = nx.parse_gml(text.split("\n"), label="id")
    labels = {node: data.get("label") for node, data in graph.nodes(data=True)}
    usable = {str(label) for label in labels.values() if isinstance(label, str | int)}
    return nx.relabel_nodes(graph, labels) if len(usable) == len(graph) else graph
