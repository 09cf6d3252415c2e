"""Memory during a long search, on a generated graph or on graphs of a folder."""

import argparse
from concurrent.futures import ThreadPoolExecutor, wait
from functools import partial
from time import perf_counter

from ..harness import generators, ours, resident
from ..harness.index import add_selection, selected_entries
from ..harness.measure import measure
from ..harness.problem import Problem
from ..harness.solver import Answer, Call
from ..harness.tables import print_table

PARTS = 10
SECONDS_BETWEEN_SAMPLES = 0.05


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_selection(parser, optional=True)
    parser.add_argument("--limit", type=float, default=300, help="seconds (default: %(default)s)")
    parser.set_defaults(repeats=1)


def main(arguments: argparse.Namespace) -> list[str]:
    if arguments.folder is None:
        problems = [generators.uniform(1000, 0.02)]
    else:
        problems = [entry.cover_problem() for entry in selected_entries(arguments)]
    rows, faults = [], []
    for problem in problems:
        result = measure(problem, "mwvc", _sampled, arguments)
        if result.failed:
            faults.append(f"{problem.name}: {result.status}")
        else:
            sizes = (size / 1e6 or None for size in result.stats["resident"])
            rows.append([problem.name, *sizes, result.peak_bytes / 1e6])
    times = (f"{arguments.limit * (part + 1) / PARTS:g} s" for part in range(PARTS))
    print_table(
        "Resident megabytes during a search",
        ["Graph", *times, "Peak"],
        rows,
        "Each column is the greatest sample since the column before.",
    )
    return faults


def _sampled(problem: Problem, limit: float) -> Call:
    return partial(_watch, ours.from_matrix(problem, limit), limit)


def _watch(call: Call, limit: float) -> Answer:
    sizes = [0] * PARTS
    started = perf_counter()
    with ThreadPoolExecutor(1) as pool:
        search = pool.submit(call)
        while wait([search], SECONDS_BETWEEN_SAMPLES).not_done:
            part = min(int((perf_counter() - started) / limit * PARTS), PARTS - 1)
            sizes[part] = max(sizes[part], resident.current())
    answer = search.result()
    answer.stats = {"resident": sizes}
    return answer
