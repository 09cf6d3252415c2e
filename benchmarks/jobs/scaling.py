"""Generated graphs against ones a tenth the size: growth of time, and memory for each edge."""

import argparse
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ..harness import generators
from ..harness.catalog import SOLVERS, add_solvers, installed
from ..harness.measure import Result, add_timing, measure
from ..harness.problem import Problem
from ..harness.tables import print_table, proof_time


@dataclass(frozen=True)
class Shape:
    generate: Callable[[int], Problem]
    edges: int
    plain: bool  # simple enough for the paper's algorithm, and for unit weights


SHAPES = {
    "path": Shape(generators.path, 1_000_000, plain=True),
    "star": Shape(generators.star, 1_000_000, plain=True),
    "triangles": Shape(generators.triangles, 300_000, plain=True),
    "road-like": Shape(generators.road_like, 10_000_000, plain=False),
    "power-law": Shape(generators.power_law, 10_000_000, plain=False),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--shapes", nargs="+", choices=SHAPES, default=list(SHAPES))
    parser.add_argument("--scale", type=float, default=1.0, help="multiplies every size")
    add_solvers(parser, ["mwvc", "bmwvc"])
    add_timing(parser, limit=120, repeats=3)


def main(arguments: argparse.Namespace) -> list[str]:
    rows, faults = [], []
    solvers = installed(arguments.solvers)
    for name in arguments.shapes:
        shape = SHAPES[name]
        edges = round(shape.edges * arguments.scale)
        pairs = [(shape.generate(edges // 10), shape.generate(edges))]
        if shape.plain:
            pairs.append((_unweighted(pairs[0][0]), _unweighted(pairs[0][1])))
        for small, large in pairs:
            optima = set()
            for solver in (s for s in solvers if shape.plain or s != "bmwvc"):
                less, more = (
                    measure(p, solver, SOLVERS[solver], arguments) for p in (small, large)
                )
                rows.append([large.name, solver, *_cells(large, less, more)])
                faults += [f"{large.name}, {solver}: {r.status}" for r in (less, more) if r.failed]
                if more.proved:
                    optima.add(more.weight)
            if len(optima) > 1:
                faults.append(f"{large.name}: the solvers prove different optima")
    header = ["Graph", "Solver", "Edges", "Kernel nodes", "A tenth, s", "Full, s", "Ratio"]
    print_table(
        "Scaling",
        [*header, "Added bytes an edge", "Peak bytes an edge"],
        rows,
        "Added is what the call took on top of its input. Peak is the whole process: the "
        "interpreter, the input, and the harness's own copy of the edges.",
    )
    return faults


def _unweighted(problem: Problem) -> Problem:
    return replace(problem, name=f"{problem.name}, unit", weights=np.ones_like(problem.weights))


def _cells(large: Problem, less: Result, more: Result) -> list[object]:
    return [
        large.edge_count,
        more.stats.get("kernel_nodes"),
        proof_time(less),
        proof_time(more),
        more.seconds / less.seconds if less.proved and more.proved else None,
        more.added_bytes / large.edge_count,
        more.peak_bytes / large.edge_count,
    ]
