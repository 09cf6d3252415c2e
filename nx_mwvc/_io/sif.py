"""Cytoscape's SIF: `NODE RELATION NODE...`, or a node alone. Tabs part the fields, else blanks."""

import re

import numpy as np

from .._edge_list import EdgeList
from . import edge_checks
from .cells import Cells
from .column_names import UNNAMED, directed_columns, is_value_name, node_pairs
from .errors import BadInput
from .labels import as_labels
from .numbers import is_number
from .rows import Rows
from .source import Source
from .tables import is_marked
from .tokenizer import LooseQuote

_RELATION = re.compile(
    r"pp|pd|pr|rc|cr|gl|pm|mp|ppi|edge|link|--|->|-\||interacts([ _-]?with)?|interaction|binds?|"
    r"activat(es|ion)|inhibit(s|ion)|regulates|in-complex-with|controls-[a-z-]+|neighbor-of",
    re.IGNORECASE,
)


def fits(source: Source) -> bool:
    """Whether the second column holds relations rather than nodes."""
    if source.separator not in (None, "\t"):
        return False
    rows = [list(filter(None, row.cells)) for row in source.sample if not is_marked(row)]
    links = [row for row in rows if len(row) > 2]
    is_named = bool(re.search(r"\.sif(\.\w{2,3})?$", source.name, re.IGNORECASE))
    if not links or 2 * len(links) < sum(len(row) > 1 for row in rows):
        return is_named and all(len(row) == 1 for row in rows)
    if _is_header(links[0], links[1:]):
        return False
    tails, relations = {row[0] for row in links}, {row[1] for row in links}
    heads = {cell for row in links for cell in row[2:]}
    if relations & (tails | heads):
        return False
    has_words = not any(map(is_number, relations))
    is_alike = all(map(is_number, tails)) == all(map(is_number, heads))
    if (is_named and (has_words or is_alike)) or all(map(_RELATION.fullmatch, relations)):
        return True
    if not is_alike or (not all(map(str.isdigit, heads)) and any(map(is_number, heads))):
        return False
    if all(map(is_number, tails)):
        return has_words and len(relations) == 1 < len(links) and bool(tails & heads)
    is_even = len({len(row) for row in links}) == 1
    if is_even and len(links[0]) > 3 and len(relations) > 1:
        return False
    if tails & heads and not any(map(is_number, heads)):
        return len(relations) < len(tails | heads)
    if has_words and 2 * len(relations) <= min(len(links), 2 * len(heads) - 2, 6):
        raise BadInput(
            "the second column may hold nodes, or SIF's relations: give --columns 1,2 or "
            "--format sif"
        )
    return False


def _is_header(row: list[str], below: list[list[str]]) -> bool:
    is_paired = any(pair.stem != UNNAMED for pair in node_pairs(row))
    is_named = is_paired or directed_columns(row) or any(map(is_value_name, row))
    recurs = any(other[1] == row[1] for other in below)
    is_relation = row[1] != "interaction" and _RELATION.fullmatch(row[1])
    return bool(is_named and not recurs and not is_relation)


def read(source: Source) -> EdgeList:
    separator = "\t" if re.search(rb"\S *\t+ *\S", source.head) else None
    try:
        rows = Rows.split(source.text, separator, quotes=True)
    except LooseQuote:
        rows = Rows.split(source.text, separator)
    rows = rows.without_comments(b"#")[int(bool(source.header)) :]
    fields = rows.fields()
    owners = np.repeat(np.arange(len(rows)), rows.widths)
    is_filled = rows.values[fields] != -1
    fields, owners = fields[is_filled], owners[is_filled]
    widths = np.bincount(owners, minlength=len(rows))
    rows.require(widths != 2, "'NODE RELATION NODE'")
    places = np.arange(len(fields)) - (np.cumsum(widths) - widths)[owners]
    fields, owners, places = (array[places != 1] for array in (fields, owners, places))
    cells = Cells.of_fields(rows, fields[:, None], rows.lines[owners])
    labels = as_labels(cells.texts)
    if labels is cells.texts:
        edge_checks.check_labels(source, cells)
    nodes, heads = cells.codes[:, 0], np.flatnonzero(places)
    return EdgeList(labels, nodes[heads - places[heads] + 1], nodes[heads])
