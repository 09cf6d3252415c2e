"""Find where the edges of a table begin, and which two columns hold their ends."""

import re
from collections import Counter
from dataclasses import dataclass

from .errors import BadInput, quoted
from .numbers import is_number
from .source import MAX_TITLE_LINES, Source
from .tables import Record, column_name, filled, is_marked

_NODE = "(node|vertex|id|name|label)*"
_TAIL = re.compile(f"{_NODE}(source|src|from|start|origin|tail|parent|sender){_NODE}")
_HEAD = re.compile(
    f"{_NODE}(target|tgt|dst|dest|destination|to|end|head|child|receiver|recipient){_NODE}"
)
_VALUE_NAMES = ("weight", "cost", "length", "distance", "value")
_LETTER_PAIRS = [["u", "v"], ["i", "j"]]


@dataclass(frozen=True)
class Layout:
    start: int  # the first record that is an edge
    columns: tuple[int, int] = (0, 1)
    header: Record | None = None
    doubt: str | None = None  # about the line of the header, or else of the first edge


def find_layout(source: Source, records: list[Record]) -> Layout:
    layout = _guess_layout(source, records)
    if layout.header and not source.header and not layout.doubt:
        names = layout.header.cells[min(layout.columns) : max(layout.columns) + 1]
        if len(names) == 2 and column_name(names[1]) in _VALUE_NAMES:
            raise BadInput(
                f"the column {quoted(names[1])} does not look like the end of an edge; "
                "give --header if it is",
                layout.header.line,
            )
    return layout


def _guess_layout(source: Source, records: list[Record]) -> Layout:
    top = _skip_titles(records)
    if top == len(records) or source.header is False:
        return Layout(top)
    for at in range(top, min(top + MAX_TITLE_LINES, len(records))):
        columns = _named_columns(records[at])
        if columns and (source.header or not _recurs(records[at], columns, records[at + 1 :])):
            like_edges = [row for row in records[top:at] if filled(row) == filled(records[at])]
            doubt = "this is read as the header, and the rows above it as a title"
            return Layout(at + 1, columns, records[at], doubt if like_edges else None)
    first, below = records[top], records[top + 1 :]
    if source.header:
        return Layout(top + 1, _first_columns(first), first)
    if numbers_start := _words_above_numbers(records, top):
        header = records[numbers_start - 1]
        return Layout(numbers_start, _first_columns(header), header)
    if not below or _recurs(first, (0, 1), below) or any(map(is_number, first.cells[:2])):
        return Layout(top)
    if _heads_a_number_column(first, below) or _is_numbered_pair(first, below):
        return Layout(top + 1, _first_columns(first), first)
    shown = quoted(" ".join(first.cells))
    if [column_name(cell) for cell in first.cells[:2]] in _LETTER_PAIRS:
        doubt = f"{shown} is read as a header; give --no-header if it is an edge"
        return Layout(top + 1, header=first, doubt=doubt)
    return Layout(top, doubt=f"{shown} is read as an edge; give --header if it names the columns")


def _skip_titles(records: list[Record]) -> int:
    """A title has one cell, or is words that do not fill the columns of the table below."""
    widths = Counter(len(record.cells) for record in records[:200] if filled(record) > 1)
    usual = max(widths, key=lambda width: (widths[width], -width), default=0)
    for at, record in enumerate(records[: MAX_TITLE_LINES + 1]):
        cells = [cell for cell in record.cells if cell]
        if len(cells) == 1 and widths and not is_number(cells[0]):
            if not _recurs(record, (0, 0), records[at + 1 :]):
                continue
        elif is_marked(record) and len(record.cells) != usual:
            continue
        return at
    if records:
        raise BadInput("no table of edges begins here or in the lines below", records[0].line)
    return 0


def _named_columns(record: Record) -> tuple[int, int] | None:
    names = [column_name(cell) for cell in record.cells]
    tails = [column for column, name in enumerate(names) if _TAIL.fullmatch(name)]
    heads = [column for column, name in enumerate(names) if _HEAD.fullmatch(name)]
    if not tails or not heads:
        return None
    # Beside source and target, "start" and "end" are times.
    return (
        names.index("source") if "source" in names else tails[0],
        names.index("target") if "target" in names else heads[0],
    )


def _first_columns(header: Record) -> tuple[int, int]:
    """The first two, but for a column of row numbers such as pandas and R write."""
    is_index = column_name(header.cells[0]) in ("", "id", "index", "edge", "edgeid", "unnamed0")
    return (1, 2) if is_index and len(header.cells) > 2 else (0, 1)


def _recurs(record: Record, columns: tuple[int, int], below: list[Record]) -> bool:
    """Whether a cell of `record` is a node further down, so that it names no column."""
    ends = {record.cells[column] for column in columns if column < len(record.cells)} - {""}
    return any(
        cells[column] in ends
        for _, cells in below
        for column in columns
        if column < len(cells) and cells != record.cells
    )


def _words_above_numbers(records: list[Record], top: int) -> int | None:
    """The first row of numeric ids, if there are only such rows below a few that are not."""
    for at in range(top, min(top + MAX_TITLE_LINES + 1, len(records))):
        if _has_numeric_ends(records[at]):
            below = (record for record in records[at:] if not is_marked(record))
            above = records[top:at]
            full = [record for record in above if len(record.cells) == len(records[at].cells)]
            could_be_edges = len(full) > 1 or any(
                is_number(cell) for record in full for cell in record.cells[:2]
            )
            if above and not could_be_edges and all(map(_has_numeric_ends, below)):
                return at
            break
    return None


def _has_numeric_ends(record: Record) -> bool:
    return all(cell.isdigit() or is_number(cell) for cell in record.cells[:2])


def _heads_a_number_column(first: Record, below: list[Record]) -> bool:
    sample = [cells for _, cells in below[:100] if len(cells) == len(first.cells)]
    return bool(sample) and any(
        (name or column == 0)
        and not is_number(name)
        and all(is_number(cells[column]) for cells in sample)
        for column, name in enumerate(first.cells)
    )


def _is_numbered_pair(first: Record, below: list[Record]) -> bool:
    """Names such as gene1 and gene2, unless the nodes are named in the same way."""
    names = " ".join(column_name(cell) for cell in first.cells[:2])
    pair = re.fullmatch(r"(\w+)1 \1[2]|(\w{2,})a \2b", names)
    stem = pair and (pair[1] or pair[2])
    return bool(stem) and not column_name(below[0].cells[0]).startswith(str(stem))
