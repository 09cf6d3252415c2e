"""Edge lists, CSV and TSV: the two ends of an edge on each line, as numbers or as text."""

import re
from collections.abc import Hashable, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from .._edge_list import EdgeList
from . import edge_checks
from .edge_headers import find_layout
from .errors import BadInput, quoted
from .numbers import is_number
from .rows import Indices, Rows
from .source import Source
from .tables import Record, find_separator, is_marked, read_records

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")
_BIPARTITE = re.compile(rb"\s*%[ \t]*bip\b")
_SAMPLE_LINES = 300


def read(source: Source) -> EdgeList:
    separator = "\t" if source.format == "tsv" else find_separator(source.head)
    if source.format == "csv":
        separator = separator or ","
    edge_checks.refuse_error_rows(source)
    graph = _read_numbers(source, separator) or _read_labels(source, separator)
    edge_checks.check_promised_edges(source, len(graph.tails))
    if not graph.labels:
        source.note("there are no edges below the header")
    return _separate_sides(graph) if _BIPARTITE.match(source.head) else graph


def _read_numbers(source: Source, separator: str | None) -> EdgeList | None:
    """The fast way, for an even table of plain numbers; None if it takes a closer look."""
    sample = b"\n".join(source.head.split(b"\n", _SAMPLE_LINES)[:_SAMPLE_LINES])
    try:
        records = [record for record in read_records(sample, separator) if not is_marked(record)]
        layout = find_layout(source, records)
    except BadInput:  # perhaps only because the sample ends where it does
        return None
    if layout.doubt or len(records) - layout.start < _SAMPLE_LINES // 2:
        return None
    first = records[layout.start]
    if len(first.cells) <= max(layout.columns) or not first.cells[layout.columns[0]].isdigit():
        return None
    rows = source.rows if separator is None else Rows.split(source.text, separator)
    rows = rows[int(np.searchsorted(rows.lines, first.line)) :].without_comments()
    if not rows or source.text.find(b'"', rows.starts[rows.firsts[0]]) >= 0:
        return None
    widths = rows.widths if separator else _widths_before_edge_data(rows)
    width = int(widths[0])
    if width <= max(layout.columns) or (widths != width).any():
        return None
    if rows.words(0)[: max(layout.columns) + 1] != first.cells[: max(layout.columns) + 1]:
        return None  # an empty column has shifted the others
    if edge_checks.is_square(len(rows), width):
        return None
    ids = np.concatenate([rows.values[rows.firsts + column] for column in layout.columns])
    if ids.min() < 0:
        return None
    edge_checks.refuse_size_line(source, ids[: len(rows)], ids[len(rows) :], first.line, width)
    labels, nodes = _renumber(ids)
    return EdgeList(labels, nodes[: len(rows)], nodes[len(rows) :])


def _widths_before_edge_data(rows: Rows) -> Indices:
    """NetworkX writes a dict of any length after the two nodes."""
    thirds = replace(rows, firsts=rows.firsts + np.minimum(rows.widths - 1, 2))
    return np.where((rows.widths > 2) & thirds.begin_with(b"{#"), 2, rows.widths)


def _renumber(ids: NDArray[np.int64]) -> tuple[Sequence[int], NDArray[np.int32]]:
    """The distinct ids in rising order, and the position of each id among them."""
    if ids.max() > 8 * len(ids):
        distinct, positions = np.unique(ids, return_inverse=True)
        return distinct.tolist(), positions.astype(np.int32)
    present = np.zeros(ids.max() + 1, np.bool_)
    present[ids] = True
    return np.flatnonzero(present).tolist(), (np.cumsum(present, dtype=np.int32) - 1)[ids]


def _read_labels(source: Source, separator: str | None) -> EdgeList:
    records = _drop_comments(source, read_records(source.text, separator))
    if not records:
        raise BadInput("there are no edges in it")
    edge_checks.refuse_matrix(source, records)
    layout = find_layout(source, records)
    if layout.doubt:
        source.note(layout.doubt, (layout.header or records[layout.start]).line)
    # Joined files repeat their header.
    heading = layout.header.cells if layout.header else None
    records = [record for record in records[layout.start :] if record.cells != heading]
    edge_checks.check_columns(source, records, layout)
    numbers: dict[str, int] = {}
    ends = (cells[column] for _, cells in records for column in layout.columns)
    nodes = np.fromiter((numbers.setdefault(end, len(numbers)) for end in ends), np.int32)
    texts = list(numbers)
    words = [node for node, text in enumerate(texts) if not _INTEGER.fullmatch(text)]
    if words or not texts:
        edge_checks.check_labels(source, texts, words, records, nodes)
        return EdgeList(texts, nodes[0::2].copy(), nodes[1::2].copy())
    ids = np.array([int(text) for text in texts], object)
    tails, heads = nodes[0::2], nodes[1::2]
    edge_checks.refuse_size_line(
        source, ids[tails], ids[heads], records[0].line, len(records[0].cells)
    )
    order = np.argsort(ids)
    rank = np.argsort(order).astype(np.int32)
    return EdgeList(ids[order].tolist(), rank[tails], rank[heads])


def _drop_comments(source: Source, records: list[Record]) -> list[Record]:
    """`#python,#rust` is an edge if it has the table's shape and the nodes are not numbers."""
    plain = [record for record in records if not is_marked(record)]
    if len(plain) == len(records) or (plain and all(map(is_number, plain[-1].cells[:2]))):
        return plain
    width = len((plain or records)[-1].cells)
    kept = [record for record in records if not is_marked(record) or len(record.cells) == width]
    if marked := next((record for record in kept if is_marked(record)), None):
        source.note(
            f"{quoted(marked.cells[0])} is not read as a comment, which has a blank after its mark",
            marked.line,
        )
    return kept


def _separate_sides(graph: EdgeList) -> EdgeList:
    """In KONECT's bipartite files, the same id means another node in each column."""
    left, tails = np.unique(graph.tails, return_inverse=True)
    right, heads = np.unique(graph.heads, return_inverse=True)
    labels: list[Hashable] = [f"L{graph.labels[node]}" for node in left.tolist()]
    labels += [f"R{graph.labels[node]}" for node in right.tolist()]
    return replace(
        graph,
        labels=labels,
        tails=tails.astype(np.int32),
        heads=(heads + len(left)).astype(np.int32),
    )
