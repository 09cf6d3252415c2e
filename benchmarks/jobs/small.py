"""Small graphs in a loop, against the approximation: the fixed cost of a call."""

import argparse
import random
import time
from collections.abc import Callable, Iterator
from typing import Any

import networkx as nx

import nx_mwvc

from ..harness.tables import print_table

GRAPHS = 20
SIZES = (10, 25, 50)
WEIGHTS: dict[str, Callable[[random.Random], float]] = {
    "integers": lambda rng: rng.randint(1, 200),
    "unit": lambda rng: 1,
    "floats": random.Random.random,
}
# The first is without the dispatcher, which is slower once any backend is installed.
CALLS: list[Callable[[Any, str], Any]] = [
    nx.approximation.min_weighted_vertex_cover.orig_func,
    nx.approximation.min_weighted_vertex_cover,
    nx_mwvc.min_weight_vertex_cover,
    nx_mwvc.solve,
]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--rounds", type=int, default=100, help="(default: %(default)s)")


def main(arguments: argparse.Namespace) -> list[str]:
    rows, faults = [], []
    for name, graphs in _families():
        # Taking turns spreads the machine's moods evenly.
        rounds = [[_seconds(call, graphs) for call in CALLS] for _ in range(arguments.rounds)]
        theirs, *others = map(min, zip(*rounds, strict=True))
        rows.append([name, theirs * 1e6, *(seconds / theirs for seconds in others)])
        if not all(map(_is_solved, graphs)):
            faults.append(f"{name}: a cover is none, or the two methods disagree")
    print_table(
        "Small graphs",
        ["Graphs", "Approximation, µs", "Dispatched", "`min_weight_vertex_cover`", "`solve`"],
        rows,
        f"Processor time of a call, as the mean over {GRAPHS} graphs; "
        f"best of {arguments.rounds} rounds. The last three columns are ratios to the first.",
    )
    return faults


def _families() -> Iterator[tuple[str, list[Any]]]:
    rng = random.Random(0)
    for kind, draw in WEIGHTS.items():
        for size in SIZES:
            graphs = [nx.gnm_random_graph(size, 2 * size, seed) for seed in range(GRAPHS)]
            for graph in graphs:
                nx.set_node_attributes(graph, {v: draw(rng) for v in graph}, "w")
            yield f"G({size}, {2 * size}), {kind}", graphs
    karate = nx.karate_club_graph()
    nx.set_node_attributes(karate, {v: v + 2 for v in karate}, "w")
    yield "the karate club", [karate] * GRAPHS


def _seconds(call: Callable[[Any, str], Any], graphs: list[Any]) -> float:
    for _ in range(2):  # the first pass only warms the caches, which the call before has emptied
        started = time.process_time()
        for graph in graphs:
            call(graph, "w")
    return (time.process_time() - started) / len(graphs)


def _is_solved(graph: Any) -> bool:
    cover = nx_mwvc.min_weight_vertex_cover(graph, "w")
    weight = sum(graph.nodes[v]["w"] for v in cover)
    optimum = nx_mwvc.solve(graph, "w", method="bmwvc").weight
    is_cover = all(u in cover or v in cover for u, v in graph.edges)
    return is_cover and abs(weight - optimum) <= 1e-9 * optimum
