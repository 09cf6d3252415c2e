"""The cover solvers by name."""

import argparse
import sys
from collections.abc import Sequence
from functools import partial
from importlib.util import find_spec

from . import others, ours
from .solver import Solver

SOLVERS: dict[str, Solver] = {
    "mwvc": ours.from_matrix,
    "mwvc-graph": ours.from_graph,
    "bmwvc": partial(ours.from_matrix, method="bmwvc"),
    "approximation": others.approximation,
    "kamis": others.kamis,
    "cpsat": others.cpsat,
    "highs": others.highs,
}
EXACT_PEERS = ("kamis", "cpsat", "highs")
OTHERS = (*EXACT_PEERS, "approximation")
PACKAGES = {"kamis": "chszlablib", "cpsat": "ortools"}


def add_solvers(parser: argparse.ArgumentParser, default: Sequence[str]) -> None:
    parser.add_argument(
        "--solvers",
        nargs="+",
        choices=SOLVERS,
        default=default,
        metavar="SOLVER",
        help=f"any of {', '.join(SOLVERS)} (default: {' '.join(default)}); "
        "mwvc starts from a sparse matrix, mwvc-graph from an nx.Graph",
    )


def installed(names: Sequence[str]) -> list[str]:
    missing = [name for name in names if name in PACKAGES and not find_spec(PACKAGES[name])]
    for name in missing:
        print(f"{name} is left out: it needs `pip install '.[bench]'`", file=sys.stderr)
    return [name for name in dict.fromkeys(names) if name not in missing]
