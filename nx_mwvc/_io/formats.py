"""The formats by name, and which of them a file is in."""

from collections.abc import Callable, Mapping

from .._edge_list import EdgeList
from . import dimacs, edge_table, gml, graphml, matrix_market, metis, pace, shyu
from .errors import BadInput
from .source import Source

READERS: dict[str, Callable[[Source], EdgeList]] = {
    "dimacs": dimacs.read,
    "pace": pace.read,
    "metis": metis.read,
    "mtx": matrix_market.read,
    "shyu": shyu.read,
    "edgelist": edge_table.read,
    "csv": edge_table.read,
    "tsv": edge_table.read,
    "graphml": graphml.read,
    "gml": gml.read,
}
WITH_ATTRIBUTES = ("graphml", "gml")

_BY_MARK = {
    "mtx": matrix_market.recognises,
    "pace": pace.recognises,
    "dimacs": dimacs.recognises,
    "graphml": graphml.recognises,
    "gml": gml.recognises,
}
_BY_SHAPE = {"shyu": shyu.fits, "metis": metis.fits, "mtx": matrix_market.fits}


def parse(source: Source) -> tuple[str, EdgeList]:
    """The name of the file's format, and its graph."""
    name = source.format or _first_to_claim(_BY_MARK, source)
    if name:
        return name, READERS[name](source)
    # Only tables have a header to ask about.
    name = _first_to_claim(_BY_SHAPE, source) if source.header is None else None
    if name is None:
        return "edgelist", edge_table.read(source)
    try:
        return name, READERS[name](source)
    except BadInput as fault:
        cause = f"{fault.cause} (read as {name}; --format overrides that)"
        raise BadInput(cause, fault.line) from None


def _first_to_claim(tests: Mapping[str, Callable[[Source], bool]], source: Source) -> str | None:
    return next((name for name, claims in tests.items() if claims(source)), None)
