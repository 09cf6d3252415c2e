"""The karate club in a loop, against the approximation: the fixed cost of a call."""

import argparse
import timeit
from functools import partial

import networkx as nx

import nx_mwvc

from ..harness.tables import print_table

ROUNDS = 7
OPTIMUM = 226


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--calls", type=int, default=500, help="in a loop (default: %(default)s)")


def main(arguments: argparse.Namespace) -> list[str]:
    graph = nx.karate_club_graph()
    weights = {v: (v + 2) % 200 for v in graph}
    nx.set_node_attributes(graph, weights, "w")
    calls = {
        # Without the dispatcher, which is slower once any backend is installed.
        "approximation": partial(nx.approximation.min_weighted_vertex_cover.orig_func, graph, "w"),
        "min_weight_vertex_cover": partial(nx_mwvc.min_weight_vertex_cover, graph, "w"),
        "solve": lambda: nx_mwvc.solve(graph, "w").cover,
    }
    # Taking turns spreads the machine's moods evenly.
    rounds = [
        [timeit.timeit(call, number=arguments.calls) / arguments.calls for call in calls.values()]
        for _ in range(ROUNDS)
    ]
    times = [min(column) for column in zip(*rounds, strict=True)]
    rows, faults = [], []
    for (name, call), seconds in zip(calls.items(), times, strict=True):
        cover = call()
        weight = sum(weights[v] for v in cover)
        rows.append([name, weight, seconds * 1e6, seconds / times[0]])
        if not all(u in cover or v in cover for u, v in graph.edges):
            faults.append(f"{name} gave no cover")
        if name != "approximation" and weight != OPTIMUM:
            faults.append(f"{name} gave {weight}, not {OPTIMUM}")
    print_table(
        "The karate club",
        ["Call", "Weight", "µs a call", "Ratio"],
        rows,
        f"Best of {ROUNDS} loops of {arguments.calls} calls.",
    )
    return faults
