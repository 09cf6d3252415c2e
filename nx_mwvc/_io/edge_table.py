"""Edge lists, CSV and TSV: the two ends of an edge on each line, as numbers or as text."""

import re
from collections.abc import Hashable, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from .._edge_list import EdgeList
from .decoding import require_unicode
from .edge_headers import Layout, find_layout
from .errors import BadInput, counted, quoted
from .numbers import is_number
from .rows import Rows
from .source import Source
from .tables import Record, find_separator, is_marked, read_records

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")
_BIPARTITE = re.compile(rb"\s*%[ \t]*bip\b")
_KONECT_SIZE = re.compile(rb"\s*%[ \t]*(?:bip|a?sym)\b.*\s*%[ \t]*(\d{1,18})[ \t]+\d+[ \t]+\d+")
_SNAP_SIZE = re.compile(rb"^# Nodes: \d+ Edges: (\d{1,18})", re.MULTILINE)
_SAMPLE_LINES = 300


def read(source: Source) -> EdgeList:
    if source.format == "tsv":
        separator: str | None = "\t"
    else:
        separator = find_separator(source.head)
    graph = _read_numbers(source, separator) or _read_labels(source, separator)
    _check_promised_edges(source, len(graph.tails))
    return _separate_sides(graph) if _BIPARTITE.match(source.head) else graph


def _read_numbers(source: Source, separator: str | None) -> EdgeList | None:
    """The fast way, for an even table of plain numbers; None if it takes a closer look."""
    sample = b"\n".join(source.head.split(b"\n", _SAMPLE_LINES)[:_SAMPLE_LINES])
    if b'"' in sample:
        return None
    records = [record for record in read_records(sample, separator) if not is_marked(record)]
    layout = find_layout(source, records)
    if layout.doubt or len(records) - layout.start < _SAMPLE_LINES // 2:
        return None
    rows = source.rows if separator is None else Rows.split(source.text, separator)
    first = records[layout.start]
    rows = rows[int(np.searchsorted(rows.lines, first.line)) :].without_comments()
    width = int(rows.widths[0])
    if width <= max(layout.columns) or (rows.widths != width).any():
        return None
    if rows.words(0)[: max(layout.columns) + 1] != first.cells[: max(layout.columns) + 1]:
        return None  # an empty column has shifted the others
    if _is_square(len(rows), width) or (separator and b'"' in source.text):
        return None
    ids = np.concatenate([rows.values[rows.firsts + column] for column in layout.columns])
    if ids.min() < 0:
        return None
    _refuse_size_line(source, ids[: len(rows)], ids[len(rows) :], first.line, width)
    labels, nodes = _renumber(ids)
    return EdgeList(labels, nodes[: len(rows)], nodes[len(rows) :])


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
    _refuse_matrix(source, records)
    layout = find_layout(source, records)
    if layout.doubt:
        source.note(layout.doubt, (layout.header or records[layout.start]).line)
    # Joined files repeat their header.
    heading = layout.header.cells if layout.header else None
    records = [record for record in records[layout.start :] if record.cells != heading]
    _check_columns(source, records, layout)
    numbers: dict[str, int] = {}
    ends = (cells[column] for _, cells in records for column in layout.columns)
    nodes = np.fromiter((numbers.setdefault(end, len(numbers)) for end in ends), np.int32)
    texts = list(numbers)
    words = [node for node, text in enumerate(texts) if not _INTEGER.fullmatch(text)]
    if words or not texts:
        _check_labels(source, texts, words, records, nodes)
        return EdgeList(texts, nodes[0::2].copy(), nodes[1::2].copy())
    ids = np.array([int(text) for text in texts], object)
    tails, heads = nodes[0::2], nodes[1::2]
    _refuse_size_line(source, ids[tails], ids[heads], records[0].line, len(records[0].cells))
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


def _check_columns(source: Source, records: list[Record], layout: Layout) -> None:
    """Uneven rows mean labels with separators in them, or another format altogether."""
    tail, head = layout.columns
    needed = max(tail, head) + 1
    for line, cells in records:
        if len(cells) < needed or not cells[tail] or not cells[head]:
            found = quoted(" ".join(cells).strip())
            raise BadInput(f"expected the two nodes of an edge, found {found}", line)
    if source.format or not records:
        return
    model = records[0]
    if layout.header and len(layout.header.cells) > len(model.cells):
        model = max(records, key=lambda record: len(record.cells))
    for line, cells in records:
        if len(cells) != len(model.cells):
            raise BadInput(
                f"{counted(len(cells), 'field')} where line {model.line} has {len(model.cells)}: "
                "quote labels that hold the separator, mark a title with #, "
                "or give --format edgelist to ignore extra fields",
                line,
            )


def _check_labels(
    source: Source,
    texts: list[str],
    words: list[int],
    records: list[Record],
    nodes: NDArray[np.int32],
) -> None:
    def first_line(node: int) -> int:
        return records[int((nodes == node).argmax()) // 2].line

    for node in words:
        if not texts[node].isprintable():
            try:
                require_unicode(texts[node], 0)
            except BadInput as fault:
                raise BadInput(fault.cause, first_line(node)) from None
    if 2 * len(words) < len(texts):
        source.note(
            f"{quoted(texts[words[0]])} is not a plain integer, as most of the nodes are, "
            "so all are read as text",
            first_line(words[0]),
        )


def _is_square(height: int, width: int) -> bool:
    return width >= 3 and width - 1 <= height <= width + 2


def _refuse_matrix(source: Source, records: list[Record]) -> None:
    width = len(records[-1].cells)
    if source.format or not _is_square(len(records), width):
        return
    for size in width, width - 1:  # the first column may hold labels
        block = [cells[-size:] for _, cells in records[-size:]]
        if size >= 3 and len(block) == size and all(len(row) == size for row in block):
            empty_diagonal = all(block[at][at] in ("0", "0.0", "") for at in range(size))
            if empty_diagonal or all(cell in ("0", "1") for row in block for cell in row):
                raise BadInput(
                    "this looks like an adjacency matrix: list its edges instead, "
                    "or give --format edgelist if these are edges",
                    records[-size].line,
                )


def _refuse_size_line(
    source: Source, tails: NDArray[np.int64], heads: NDArray[np.int64], line: int, width: int
) -> None:
    if source.format or source.header is not None or width != 2:
        return
    if 0 < heads[0] == len(heads) - 1 and tails[0] >= max(tails[1:].max(), heads[1:].max()):
        raise BadInput(
            f"'{tails[0]} {heads[0]}' may be an edge, or the node and edge counts: "
            "give --no-header or --header",
            line,
        )


def _check_promised_edges(source: Source, found: int) -> None:
    size = _KONECT_SIZE.match(source.head) or _SNAP_SIZE.search(source.head[:4096])
    if size and found < int(size[1]):
        raise source.rows.truncated(found, int(size[1]), "edge")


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
