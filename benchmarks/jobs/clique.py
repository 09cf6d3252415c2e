"""max_weight_clique beside NetworkX's, on generated graphs or on the files of a folder."""

import argparse
from collections.abc import Iterator

from ..harness import generators, others, ours
from ..harness.index import add_selection, selected_entries
from ..harness.measure import Result, add_timing, measure
from ..harness.problem import Problem
from ..harness.tables import number, print_table, proof_time

UNIFORM = ((100, 0.9), (150, 0.8), (200, 0.7), (300, 0.5), (500, 0.4), (1000, 0.2), (3000, 0.02))
SPARSE_EDGES = (10_000, 30_000)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_selection(parser, optional=True)
    add_timing(parser, limit=60, repeats=3)


def main(arguments: argparse.Namespace) -> list[str]:
    rows, faults = [], []
    for problem in _problems(arguments):
        own, theirs = (
            measure(problem, label, solver, arguments, Problem.clique_weight)
            for label, solver in (("mwvc", ours.clique), ("networkx", others.networkx_clique))
        )
        if own.failed:
            faults.append(f"{problem.name}: {own.status}")
        elif own.proved and theirs.weight not in (None, own.weight):
            faults.append(f"{problem.name}: we prove {own.weight}, and NetworkX {theirs.weight}")
        cells = [own.weight, theirs.weight, proof_time(own), proof_time(theirs)]
        speed_up = _speed_up(own, theirs, arguments.limit)
        rows.append([problem.name, problem.size, problem.edge_count, *cells, speed_up])
    print_table(
        "Maximum weight clique",
        ["Graph", "Nodes", "Edges", "Weight", "NetworkX's", "mwvc, s", "NetworkX, s", "Speed-up"],
        rows,
        f"Both start from an `nx.Graph`, and have {arguments.limit:g} s.",
    )
    return faults


def _problems(arguments: argparse.Namespace) -> Iterator[Problem]:
    if arguments.folder is None:
        yield from (generators.uniform(*shape) for shape in UNIFORM)
        yield from map(generators.power_law, SPARSE_EDGES)
    else:
        yield from (entry.file_graph() for entry in selected_entries(arguments))


def _speed_up(own: Result, theirs: Result, limit: float) -> float | str | None:
    if own.proved and theirs.weight is not None:
        return theirs.seconds / own.seconds
    if own.proved and theirs.status == "killed":
        return f"> {number(limit / own.seconds)}"
    return None
