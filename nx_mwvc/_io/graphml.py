"""GraphML, through NetworkX."""

from __future__ import annotations

import re
import warnings
from typing import Any
from xml.etree import ElementTree

import networkx as nx

from .._edge_list import EdgeList
from .attributed import read_with
from .errors import BadInput
from .source import Source

_MARKUP = re.compile(rb"\s*<(\?xml|!--|!doctype|html|graphml)", re.IGNORECASE)


def recognises(source: Source) -> bool:
    return bool(_MARKUP.match(source.head) or b"<graphml" in source.head)


def read(source: Source) -> EdgeList:
    if b"<graphml" not in source.text:
        raise BadInput("this is not GraphML: it has no <graphml> element")
    if b"<!ENTITY" in source.text:
        raise BadInput("XML entity definitions are refused, as they can expand without limit")
    return read_with(_parse, source, "GraphML")


def _parse(text: str) -> nx.Graph[Any]:
    # The declaration's encoding no longer holds. Its lines stay, for the parser's messages.
    text = re.sub(r"\A\s*<\?xml[^>]*>", lambda found: "\n" * found[0].count("\n"), text)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about ports and untyped keys, which do not matter here
        graph: nx.Graph[Any] = nx.parse_graphml(text)
    if len(re.findall(r"<graph[\s>]", text)) > 1:
        _require_all_nodes(ElementTree.fromstring(text), graph)
    return graph


def _require_all_nodes(root: ElementTree.Element, graph: nx.Graph[Any]) -> None:
    """NetworkX passes over a second graph, and most nested ones, without a word."""
    nodes = root.iterfind(".//{*}node")
    if len(root.findall("{*}graph")) > 1 or any(node.get("id") not in graph for node in nodes):
        raise BadInput("it holds several graphs, or nested ones: save one flat graph")
