"""Easy graphs: from an nx.Graph against the approximation, and from a matrix against kamis."""

import argparse

from ..harness.audit import Runs, audit
from ..harness.catalog import SOLVERS, add_solvers, installed
from ..harness.index import SelectionError, add_selection, selected_entries
from ..harness.measure import Result, add_timing, measure
from ..harness.tables import mean_ratio, print_table, proof_time

PAIRS = (("mwvc-graph", "approximation"), ("mwvc", "kamis"))


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_selection(parser, tier=["easy"])
    add_solvers(parser, [solver for pair in PAIRS for solver in pair])
    add_timing(parser, repeats=5)
    parser.add_argument("--least-edges", type=int, default=10_000, help="(default: %(default)s)")


def main(arguments: argparse.Namespace) -> list[str]:
    solvers = installed(arguments.solvers)
    entries = [e for e in selected_entries(arguments) if e.edges >= arguments.least_edges]
    if not entries:
        raise SelectionError(f"no selected graph has {arguments.least_edges} edges")
    runs: Runs = []
    for entry in entries:
        problem = entry.cover_problem()
        runs.append((entry, {s: measure(problem, s, SOLVERS[s], arguments) for s in solvers}))
    faults = audit(runs)
    pairs = [pair for pair in PAIRS if set(pair) <= set(solvers)]
    ratios = [[_ratio(results, *pair) for pair in pairs] for _, results in runs]
    rows: list[list[object]] = [
        [entry.name, entry.edges, *(_milliseconds(results, s) for s in solvers), *own_ratios]
        for (entry, results), own_ratios in zip(runs, ratios, strict=True)
    ]
    columns = [list(filter(None, column)) for column in zip(*ratios, strict=True)]
    blanks = [""] * (1 + len(solvers))
    rows.append(["**geometric mean**", *blanks, *map(mean_ratio, columns)])
    rows.append(["**worst**", *blanks, *(max(column, default=None) for column in columns)])
    print_table(
        "Easy graphs",
        ["Graph", "Edges", *(f"{s}, ms" for s in solvers), *map(" / ".join, pairs)],
        rows,
        f"Best of up to {arguments.repeats} runs. A run without a proof has no ratio.",
    )
    return faults


def _milliseconds(results: dict[str, Result], solver: str) -> float | str:
    result = results[solver]
    done = result.proved or (solver == "approximation" and not result.failed)
    return result.seconds * 1000 if done else proof_time(result)


def _ratio(results: dict[str, Result], own: str, other: str) -> float | None:
    ours, theirs = _milliseconds(results, own), _milliseconds(results, other)
    return ours / theirs if isinstance(ours, float) and isinstance(theirs, float) else None
