"""What each rule pays: the default schedule with one rule taken out or put in."""

import argparse
from time import perf_counter

from nx_mwvc._core.budget import Budget, Clock
from nx_mwvc._core.graph import Graph
from nx_mwvc._core.reducer import Reducer
from nx_mwvc._core.rules import catalog
from nx_mwvc._core.static_graph import StaticGraph
from nx_mwvc._input.graphs import to_edge_list
from nx_mwvc._input.instance import Instance

from ..harness.index import add_selection, selected_entries
from ..harness.tables import mean_ratio, print_table

REPEATS = 3


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_selection(parser, family=["network", "mesh", "pace", "paper", "uai"])


def main(arguments: argparse.Namespace) -> list[str]:
    problems = (entry.cover_problem() for entry in selected_entries(arguments))
    graphs = [Instance(to_edge_list(p.matrix(), p.weights)).graph for p in problems]
    default = {name for name, make in catalog.RULES.items() if make in catalog.ROOT}
    usual = [_reduce(graph, default) for graph in graphs]
    rows = [_row("the default", usual, usual)]
    for name in catalog.RULES:
        changed = [_reduce(graph, default ^ {name}) for graph in graphs]
        rows.append(_row(f"{'without' if name in default else 'with'} `{name}`", changed, usual))
    print_table(
        "What each rule pays",
        ["Rules", "Graphs emptied", "Nodes left", "Time against the default"],
        rows,
        f"On {len(graphs)} graphs. The ratio is a geometric mean, of the best of {REPEATS}.",
    )
    return []


def _reduce(source: StaticGraph, names: set[str]) -> tuple[int, float]:
    times = []
    for _ in range(REPEATS):
        started = perf_counter()
        graph = Graph(source, Budget(Clock()))
        Reducer(graph, catalog.named(names)).run()
        times.append(perf_counter() - started)
    return graph.node_count, min(times)


def _row(label: str, runs: list[tuple[int, float]], usual: list[tuple[int, float]]) -> list[object]:
    left = [nodes for nodes, _ in runs]
    ratio = mean_ratio(run[1] / base[1] for run, base in zip(runs, usual, strict=True))
    return [label, left.count(0), sum(left), ratio]
