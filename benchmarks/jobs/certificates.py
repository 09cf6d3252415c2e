"""Certificates: how many graphs get one, what that costs beside `solve`, and checking's cost."""

import argparse
import sys
import tempfile
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from statistics import median
from time import process_time
from typing import NamedTuple, TypeVar

import nx_mwvc

from ..harness.index import Entry, SelectionError, add_selection, selected_entries
from ..harness.measure import add_timing
from ..harness.tables import mean_ratio, print_table

SECONDS_FOR_REPEATS = 0.3
T = TypeVar("T")


class Run(NamedTuple):
    entry: Entry
    certified: bool
    solving: float
    certifying: float
    checking: float | None
    kilobytes: float


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_selection(parser)
    add_timing(parser, limit=60, repeats=5)
    parser.add_argument(
        "--released-under",
        type=float,
        metavar="SECONDS",
        help="only graphs with less than this in the column released_seconds",
    )
    parser.add_argument(
        "--check-under",
        type=float,
        default=float("inf"),
        metavar="MB",
        help="leave larger certificates unchecked (default: check all)",
    )


def main(arguments: argparse.Namespace) -> list[str]:
    entries = selected_entries(arguments)
    if arguments.released_under is not None:
        entries = [e for e in entries if e.released and e.released < arguments.released_under]
    if not entries:
        raise SelectionError("no graph passes all the filters")
    faults: list[str] = []
    with tempfile.TemporaryDirectory() as folder:
        runs = [_run(entry, arguments, Path(folder, "proof"), faults) for entry in entries]
    print_table(
        "Certificates",
        ["Graph", "Certified", "solve, s", "certify, s", "check, s", "kB"],
        [[run.entry.name, "yes" if run.certified else "no", *run[2:]] for run in runs],
        f"Processor time from a sparse matrix, with a limit of {arguments.limit:g} s.",
    )
    done = [run for run in runs if run.certified]
    checked = [run.checking / run.certifying for run in done if run.checking is not None]
    sizes = [run.kilobytes for run in done] or [0.0]
    cost = mean_ratio(run.certifying / run.solving for run in done)
    counts = f"{len(done)} of {len(runs)}", len(checked)
    print_table(
        "In sum",
        ["Certified", "Checked", "certify / solve", "check / certify", "Median kB", "Largest kB"],
        [[*counts, cost, mean_ratio(checked), median(sizes), max(sizes)]],
        "Ratios are geometric means over the certified graphs.",
    )
    return faults


def _run(entry: Entry, arguments: argparse.Namespace, path: Path, faults: list[str]) -> Run:
    problem = entry.cover_problem()
    matrix, weights, limit = problem.matrix(), problem.weights, arguments.limit

    def timed(call: Callable[[], T]) -> tuple[T, float]:
        times: list[float] = []
        while not times or (len(times) < arguments.repeats and sum(times) < SECONDS_FOR_REPEATS):
            started = process_time()
            result = call()
            times.append(process_time() - started)
        return result, max(min(times), 1e-6)

    _, solving = timed(lambda: nx_mwvc.solve(matrix, weights, time_limit=limit, progress=False))
    certificate, certifying = timed(lambda: nx_mwvc.certify(matrix, weights, time_limit=limit))
    certificate.save(path)
    solution, size, checking = certificate.solution, path.stat().st_size, None
    if size < 1e6 * arguments.check_under:
        try:
            bound, checking = timed(lambda: nx_mwvc.check_certificate(matrix, path, weights))
        except ValueError as error:
            faults.append(f"{entry.name}: {error}")
        else:
            if bound != solution.lower_bound or Fraction(bound) > entry.best:
                faults.append(f"{entry.name}: the certificate proves {bound}")
    if problem.cover_weight(list(solution.cover)) != Fraction(solution.weight):
        faults.append(f"{entry.name}: the cover is invalid")
    run = Run(entry, solution.optimal, solving, certifying, checking, size / 1000)
    print(entry.name, *run[1:], file=sys.stderr)
    return run
