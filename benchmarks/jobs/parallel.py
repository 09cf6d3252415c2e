"""Threads and Dask workers against one thread, and a simulation of more workers."""

import argparse
from functools import partial

from ..harness import generators, ours
from ..harness.audit import audit
from ..harness.index import add_selection, selected_entries
from ..harness.measure import Result, add_timing, measure
from ..harness.simulation import speed_up
from ..harness.tables import mean_ratio, print_table, proof_time

SIMULATED_WORKERS = (16, 128)
# Nodes and density of the random graphs that serve without a folder: long searches, all three.
LONG_SEARCHES = ((270, 0.1), (380, 0.25), (1000, 0.5))

Runs = list[tuple[str, dict[str, Result]]]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_selection(parser, optional=True)
    add_timing(parser, limit=60)
    parser.add_argument("--workers", type=int, default=2, help="(default: %(default)s)")
    for mode, seconds in ("threads", 1.0), ("dask", 10.0):
        parser.add_argument(
            f"--{mode}-over",
            type=float,
            default=seconds,
            metavar="SECONDS",
            help=f"try {mode} where one thread's proof takes longer (default: %(default)s)",
        )


def main(arguments: argparse.Namespace) -> list[str]:
    modes = {
        "threads": (arguments.threads_over, partial(ours.from_matrix, workers=arguments.workers)),
        "Dask workers": (arguments.dask_over, partial(ours.on_dask, workers=arguments.workers)),
    }
    runs: Runs = []
    faults = []
    entries = [] if arguments.folder is None else selected_entries(arguments)
    generated = (generators.uniform(*shape) for shape in LONG_SEARCHES)
    for problem in (entry.cover_problem() for entry in entries) if entries else generated:
        alone = measure(problem, "one thread", ours.from_matrix, arguments)
        results = {"one thread": alone}
        for mode, (least_seconds, solver) in modes.items():
            if alone.proved and alone.seconds > least_seconds:
                results[mode] = measure(problem, mode, solver, arguments)
        runs.append((problem.name, results))
        if len({result.weight for result in results.values() if result.proved}) > 1:
            faults.append(f"{problem.name}: the runs prove different optima")
    faults += audit(zip(entries, (results for _, results in runs), strict=False))
    if all(len(results) == 1 for _, results in runs):
        print("No proof took long enough to try more workers.\n")
    for mode in modes:
        _print_speed_ups(runs, mode, arguments.workers)
    _print_simulation(runs)
    return faults


def _print_speed_ups(runs: Runs, mode: str, workers: int) -> None:
    rows: list[list[object]] = []
    ratios = []
    for name, results in runs:
        if mode in results:
            alone, together = results["one thread"], results[mode]
            ratio = alone.seconds / together.seconds if together.proved else None
            rows.append([name, together.weight, alone.seconds, proof_time(together), ratio])
            ratios += [ratio] if ratio else []
    if rows:
        rows.append([f"**geometric mean of {len(ratios)}**", "", "", "", mean_ratio(ratios)])
    print_table(
        f"{workers} {mode}",
        ["Graph", "Weight", "One thread, s", f"{workers} {mode}, s", "Speed-up"],
        rows,
    )


def _print_simulation(runs: Runs) -> None:
    records = (
        (name, results["Dask workers"].stats.get("subproblems", []))
        for name, results in runs
        if "Dask workers" in results
    )
    print_table(
        "Simulated speed-up",
        ["Graph", "Subproblems", *(f"{workers} workers" for workers in SIMULATED_WORKERS)],
        (
            [name, len(parts), *(speed_up(parts, workers) for workers in SIMULATED_WORKERS)]
            for name, parts in records
        ),
        "A simulation, not a measurement: each subproblem of the Dask run takes its recorded "
        "time, and can start when its parent has ended. It leaves out the local phase, the "
        "network, and the effect of order on pruning.",
    )
