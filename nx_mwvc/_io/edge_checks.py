"""Signs that a table is not the list of edges that it seems to be."""

import re

import numpy as np
from numpy.typing import NDArray

from .decoding import line_at, require_unicode
from .edge_headers import Layout
from .errors import BadInput, counted, quoted
from .labels import look_alikes
from .numbers import is_number
from .source import Source
from .tables import Record

_ERROR_CELL = re.compile(r"#(N/A|DIV/0!|REF!|VALUE!|NAME\?|NUM!|NULL!)")
_KONECT_SIZE = re.compile(rb"\s*%[ \t]*(?:bip|a?sym)\b.*+\s*%[ \t]*(\d{1,18})[ \t]+\d+[ \t]+\d+")
_SNAP_SIZE = re.compile(rb"^# Nodes: \d+ Edges: (\d{1,18})", re.MULTILINE)


def refuse_error_rows(source: Source) -> None:
    """A row that starts with a spreadsheet's #N/A would pass for a comment."""
    for found in re.finditer(_ERROR_CELL.pattern.encode(), source.text):
        if source.text[max(found.start() - 2, 0) : found.start()].rstrip(b'"')[-1:] in (b"", b"\n"):
            raise _error_cell(found[0].decode(), line_at(source.text, found.start()))


def _error_cell(text: str, line: int) -> BadInput:
    return BadInput(f"{quoted(text)} is a spreadsheet's error, not a node", line)


def check_columns(source: Source, records: list[Record], layout: Layout) -> None:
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
    is_text = not all(is_number(model.cells[column]) for column in layout.columns)
    if is_text and layout.header and len(layout.header.cells) < len(model.cells):
        model = layout.header
    for line, cells in records:
        if len(cells) != len(model.cells):
            raise BadInput(
                f"{counted(len(cells), 'field')} where line {model.line} has {len(model.cells)}: "
                "quote labels that hold the separator, mark a title with #, "
                "or give --format edgelist to ignore extra fields",
                line,
            )


def check_labels(
    source: Source,
    texts: list[str],
    words: list[int],
    records: list[Record],
    nodes: NDArray[np.int32],
) -> None:
    def first_line(node: int) -> int:
        return records[int((nodes == node).argmax()) // 2].line

    for node in words:
        if _ERROR_CELL.fullmatch(texts[node]):
            raise _error_cell(texts[node], first_line(node))
        if not texts[node].isprintable():
            try:
                require_unicode(texts[node], 0)
            except BadInput as fault:
                raise BadInput(fault.cause, first_line(node)) from None
    if twins := look_alikes(texts):
        first, second = (ascii(texts[node][:40]) for node in twins)
        source.note(f"{first} and {second} are read as two nodes", first_line(twins[1]))
    elif 2 * len(words) < len(texts):
        source.note(
            f"{quoted(texts[words[0]])} is not a plain integer, as most of the nodes are, "
            "so all are read as text",
            first_line(words[0]),
        )


def is_square(height: int, width: int) -> bool:
    return width >= 3 and width - 1 <= height <= width + 2


def refuse_matrix(source: Source, records: list[Record]) -> None:
    width = len(records[-1].cells)
    if source.format or not is_square(len(records), width):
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


def refuse_size_line(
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


def check_promised_edges(source: Source, found: int) -> None:
    size = _KONECT_SIZE.match(source.head) or _SNAP_SIZE.search(source.head[:4096])
    if size and found < int(size[1]):
        raise source.rows.truncated(found, int(size[1]), "edge")
