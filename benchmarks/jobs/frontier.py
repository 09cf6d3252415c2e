"""Us against the first release and the specialists, by the times that the index records.

Those times are scaled by how long the first release takes here, on a few of the graphs.
"""

import argparse
from collections.abc import Iterator
from pathlib import Path

from ..harness.audit import audit
from ..harness.catalog import SOLVERS
from ..harness.index import Entry, add_selection, selected_entries
from ..harness.measure import Result, add_timing, measure
from ..harness.released import released_seconds
from ..harness.tables import mean_ratio, number, print_table, proof_time

SAMPLE = 8
# Shorter times are mostly overhead, and longer ones slow the run.
SAMPLE_SECONDS = 0.3, 2.0
FLOOR_SECONDS = 0.01

Run = tuple[Entry, Result]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_selection(parser)
    add_timing(parser, limit=10)
    parser.add_argument(
        "--released",
        type=Path,
        metavar="PYTHON",
        help="a Python that has commit b340d7a and SciPy; without it, no time is scaled",
    )


def main(arguments: argparse.Namespace) -> list[str]:
    entries = selected_entries(arguments)
    factor, note = _machine_factor(entries, arguments)
    runs = [(e, measure(e.cover_problem(), "mwvc", SOLVERS["mwvc"], arguments)) for e in entries]
    faults = audit((entry, {"mwvc": result}) for entry, result in runs)
    ratios = {run[0].name: _ratios(run, factor, arguments.limit) for run in runs}
    print_table(
        f"Seconds to a proof, within {arguments.limit:g}",
        ["Graph", "Family", "Tier", "Seconds", "Over the release", "Over the fastest peer"],
        ([e.name, e.family, e.tier, proof_time(result), *ratios[e.name]] for e, result in runs),
        f"{note} In a ratio, a time under {FLOOR_SECONDS * 1000:g} ms counts as that, and a run "
        "of ours without a proof as the limit.",
    )
    header = ["Graphs", "Proved", "By the release", "Over the release", "Over the peer", "Worst"]
    for column in "family", "tier":
        print_table(f"By {column}", [column.title(), *header], _summary(runs, column, ratios))
    print_table(
        "Not proved",
        ["Graph", "Best known", "Heuristics' cover", "Our cover", "Our bound"],
        ([e.name, e.best, e.heuristic, r.weight, r.lower_bound] for e, r in runs if not r.proved),
    )
    return faults


def _machine_factor(entries: list[Entry], arguments: argparse.Namespace) -> tuple[float, str]:
    least, most = SAMPLE_SECONDS
    timed = [(e, e.released) for e in entries if e.released and least <= e.released <= most]
    ratios = []
    for entry, recorded in timed[:: len(timed) // SAMPLE + 1] if arguments.released else []:
        if seconds := released_seconds(arguments.released, entry.cover_problem(), arguments.limit):
            ratios.append(seconds / recorded)
    if factor := mean_ratio(ratios):
        return factor, f"The index's times are scaled by {number(factor)} ({len(ratios)} graphs)."
    return 1.0, "The index's times are NOT scaled, because the release was not timed."


def _ratios(run: Run, factor: float, limit: float) -> list[float | None]:
    entry, result = run
    own = max(result.seconds if result.proved else limit, FLOOR_SECONDS)
    others = entry.released, min(entry.seconds.values(), default=None)
    return [other and own / max(other * factor, FLOOR_SECONDS) for other in others]


def _summary(
    runs: list[Run], column: str, ratios: dict[str, list[float | None]]
) -> Iterator[list[object]]:
    for label in sorted({getattr(entry, column) for entry, _ in runs}):
        group = [run for run in runs if getattr(run[0], column) == label]
        release, peer = ([r for e, _ in group if (r := ratios[e.name][i])] for i in (0, 1))
        proved = sum(result.proved for _, result in group)
        means = mean_ratio(release), mean_ratio(peer)
        yield [label, len(group), proved, len(release), *means, max(peer, default=None)]
