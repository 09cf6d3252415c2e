"""A table of nodes and their weights, as a spreadsheet saves it."""

from collections.abc import Hashable, Sequence

from .decoding import require_unicode
from .errors import BadInput, counted, quoted
from .labels import LabelIndex
from .numbers import Weight, is_number, parse_weights
from .source import MAX_TITLE_LINES, Source
from .tables import Record, column_name, filled, find_separator, is_marked, read_records

_NODE_COLUMNS = ("node", "nodeid", "vertex", "id", "label", "name")
_WEIGHT_COLUMNS = ("weight", "weights", "nodeweight", "w", "cost")


def read(source: Source, labels: Sequence[Hashable]) -> list[Weight]:
    """The weight of each of `labels`. The table must have them all, and no others."""
    index = LabelIndex(labels)
    separator = find_separator(source.head)
    records = [
        record
        for record in read_records(source.text, separator)
        if not is_marked(record) or index.find(record.cells[0]) is not None
    ]
    start, node_column, weight_column, width = _find_columns(source, records, index)
    records = records[start:]
    nodes = []
    for line, cells in records:
        if any(cells[width:]):
            raise BadInput(
                f"expected {width} fields, found {len(cells)}: quote numbers that have a comma, "
                "and head the weights' column with 'weight' or name it by --weight-attribute",
                line,
            )
        if len(cells) <= max(node_column, weight_column) or not cells[weight_column]:
            raise BadInput(f"expected a node and its weight, found {quoted(' '.join(cells))}", line)
        node = index.find(cells[node_column])
        if node is None:
            require_unicode(cells[node_column], line)
            raise BadInput(f"a weight for the unknown node {quoted(cells[node_column])}", line)
        nodes.append(node)
    given = parse_weights(
        [cells[weight_column] for _, cells in records],
        lambda at: records[at].line,
        point_is_usual=separator != ";",
    )
    weights: dict[int, Weight] = {}
    for record, node, weight in zip(records, nodes, given, strict=True):
        if weights.setdefault(node, weight) != weight:
            raise BadInput(f"node {quoted(labels[node])} already has another weight", record.line)
    if len(weights) < len(labels):
        missing = next(label for node, label in enumerate(labels) if node not in weights)
        raise BadInput(
            f"the table ends with no weight for {counted(len(labels) - len(weights), 'node')}, "
            f"such as {quoted(missing)}",
            records[-1].line if records else None,
        )
    return [weights[node] for node in range(len(labels))]


def _find_columns(
    source: Source, records: list[Record], index: LabelIndex
) -> tuple[int, int, int, int]:
    """The first row of data, the columns of the node and of the weight, and the table's width."""
    wanted = (column_name(source.weight_attribute),) if source.weight_attribute else _WEIGHT_COLUMNS
    start = 0
    for at, record in enumerate(records[: MAX_TITLE_LINES + 1]):
        names = [column_name(cell) for cell in record.cells]
        below = records[at + 1].cells if at + 1 < len(records) else []
        weight_column = _first_named(names, wanted)
        heads_a_table = filled(record) > 1 and len(below) >= len(names)
        if weight_column is not None and heads_a_table and any(map(is_number, below)):
            others = ["" if column == weight_column else name for column, name in enumerate(names)]
            named = [others.index(name) for name in _NODE_COLUMNS if name in others]
            named = named or [int(weight_column == 0)]
            known = (c for c in named if c < len(below) and index.find(below[c]) is not None)
            return at + 1, next(known, named[0]), weight_column, len(names)
        if _is_data(record, index):
            break
        start = at + 1
    if source.weight_attribute:
        raise BadInput(f"no column is named {quoted(source.weight_attribute)}")
    return start, 0, 1, 2


def _first_named(names: list[str], wanted: Sequence[str]) -> int | None:
    return next((names.index(name) for name in wanted if name in names), None)


def _is_data(record: Record, index: LabelIndex) -> bool:
    if index.find(record.cells[0]) is not None:
        return True
    return filled(record) > 1 and bool(record.cells[0]) and is_number(record.cells[1])
