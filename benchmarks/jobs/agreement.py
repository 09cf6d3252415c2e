"""Random graphs give one optimum by `auto`, by a second method, relabelled and certified.

The second method is `bmwvc`. Components of up to 64 nodes go straight to the bitset search, so
only `--large` reaches the other strategies; there the second method is one search without rules.
"""

import argparse
import sys
from collections import Counter
from pathlib import Path
from random import Random

import networkx as nx
import numpy as np

import nx_mwvc
from nx_mwvc._build_check import STAMP
from nx_mwvc._core import static_graph
from nx_mwvc._core.budget import Clock
from nx_mwvc._core.search.bitset import Bitset
from nx_mwvc._core.search.elimination import Elimination
from nx_mwvc._core.search.peeling import peeling_order
from nx_mwvc._core.search.pick import BRANCHINGS

from ..harness.index import SelectionError
from ..harness.random_cases import SHAPES, WEIGHTS
from ..harness.tables import print_table

# With --large, the sizes at which one search alone still ends quickly.
MOST_NODES = {
    "auction": 130,
    "sparse": 120,
    "medium": 130,
    "regular": 110,
    "nearly_bipartite": 110,
    "twins": 180,
}
UNLIMITED_WORK = 10**15


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--graphs", type=int, default=100_000, help="(default: %(default)s)")
    parser.add_argument("--first", type=int, default=0, help="the first graph's seed")
    parser.add_argument("--large", action="store_true", help="65 to 300 nodes, not 1 to 60")
    parser.add_argument("--any-build", action="store_true", help="accept an unchecked build")


def main(arguments: argparse.Namespace) -> list[str]:
    build = Path(static_graph.__file__).with_name(STAMP).read_text().split()[1]
    if build != "checked" and not arguments.any_build:
        raise SelectionError("install with NX_MWVC_CHECKED=1, or pass --any-build")
    graphs: Counter[str] = Counter()
    searched: Counter[str] = Counter()
    differing: Counter[str] = Counter()
    faults = []
    for done, seed in enumerate(range(arguments.first, arguments.first + arguments.graphs), 1):
        rng = Random(seed)
        shape, graph = _draw(rng, arguments.large)
        try:
            optima, kernel_nodes = _optima(graph, rng, arguments.large)
        except Exception as error:
            error.add_note(f"at seed {seed}")
            raise
        graphs[shape] += 1
        searched[shape] += kernel_nodes > 0
        if None in optima.values() or len(set(optima.values())) > 1:
            differing[shape] += 1
            faults.append(f"seed {seed} ({shape}): {optima}")
        if done % 1000 == 0:
            print(f"{done} graphs, {len(faults)} differ", file=sys.stderr)
    print_table(
        f"Agreement on the {build} build",
        ["Shape", "Graphs", "With a kernel", "Differ"],
        [[shape, graphs[shape], searched[shape], differing[shape]] for shape in sorted(graphs)],
        f"{graphs.total()} graphs of {'65 to 300' if arguments.large else 'up to 60'} nodes.",
    )
    return faults


def _draw(rng: Random, large: bool) -> tuple[str, nx.Graph]:
    shape = rng.choice(list(SHAPES))
    size = rng.randint(66, MOST_NODES.get(shape, 300)) if large else rng.randint(1, 60)
    graph = SHAPES[shape](rng, size)
    weights = WEIGHTS[rng.choice(list(WEIGHTS))](rng, len(graph))
    nx.set_node_attributes(graph, dict(enumerate(weights)), "w")
    return shape, graph


def _optima(graph: nx.Graph, rng: Random, large: bool) -> tuple[dict[str, int | None], int]:
    """Each method's weight, or None where it gave no proved cover; and the kernel's size."""
    auto = nx_mwvc.solve(graph, "w")
    twin = _relabelled(graph, rng)
    optima = {
        "auto": _proved_weight(graph, auto),
        "relabelled": _proved_weight(twin, nx_mwvc.solve(twin, "w", seed=rng.randrange(1000))),
        "certificate": _certified_weight(twin),
    }
    if large:
        optima["single search"] = _by_single_search(graph)
    else:
        paper = nx_mwvc.solve(graph, "w", method="bmwvc", branching=rng.choice(BRANCHINGS))
        optima["bmwvc"] = _proved_weight(graph, paper)
    return optima, auto.stats["kernel_nodes"]


def _proved_weight(graph: nx.Graph, solution: nx_mwvc.Solution) -> int | None:
    cover = solution.cover
    weight = sum(graph.nodes[v]["w"] for v in cover)
    covers = all(u in cover or v in cover for u, v in graph.edges)
    return weight if covers and solution.optimal and weight == solution.weight else None


def _certified_weight(graph: nx.Graph) -> int | None:
    certificate = nx_mwvc.certify(graph, "w")
    weight = _proved_weight(graph, certificate.solution)
    return weight if nx_mwvc.check_certificate(graph, certificate, "w") == weight else None


def _relabelled(graph: nx.Graph, rng: Random) -> nx.Graph:
    names = {v: f"n{i}" for i, v in enumerate(rng.sample(list(graph), len(graph)))}
    edges = [(names[u], names[v]) for u, v in graph.edges]
    rng.shuffle(edges)
    twin = nx.Graph()
    twin.add_nodes_from((name, graph.nodes[v]) for v, name in names.items())
    twin.add_edges_from(edges)
    return twin


def _by_single_search(graph: nx.Graph) -> int | None:
    tails, heads = np.array(graph.edges, np.int32).reshape(-1, 2).T.copy()
    weights = np.array([graph.nodes[v]["w"] for v in range(len(graph))], np.int64)
    source = static_graph.from_edges(tails, heads, weights, np.ones(len(graph), bool))
    tables = Elimination(source, Clock(), 0)
    tables.plan(UNLIMITED_WORK)
    narrow = source.density < 0.3 and tables.memory < 1e8
    search = tables if narrow else Bitset(source, Clock(), peeling_order(source), 3)
    return source.total_weight - search.found_weight if search.run(UNLIMITED_WORK) else None
