"""Our time against that of the fastest peer on each graph."""

from collections import defaultdict

from .audit import Runs
from .catalog import EXACT_PEERS
from .index import Entry
from .measure import Result
from .tables import mean_ratio, number, print_table, proof_time

FLOOR_SECONDS = 0.01
# Shorter times in the index are mostly overhead, and say little about the machine.
LEAST_SECONDS_TO_SCALE_BY = 0.1


def machine_factor(runs: Runs) -> tuple[float, str]:
    """How much slower this machine is than the index's, and a sentence on how that is known."""
    for peer in EXACT_PEERS:
        ratios = [
            results[peer].seconds / entry.seconds[peer]
            for entry, results in runs
            if peer in results
            and results[peer].proved
            and entry.seconds.get(peer, 0) >= LEAST_SECONDS_TO_SCALE_BY
        ]
        if factor := mean_ratio(ratios):
            return factor, (
                f"times {number(factor)}, the geometric mean of `{peer}`'s time in this run over "
                f"its time in the index ({len(ratios)} graphs)"
            )
    return 1.0, "NOT scaled, because no peer was timed on a graph that takes it long enough"


def fastest(entry: Entry, results: dict[str, Result], factor: float) -> tuple[float, str] | None:
    times = [(s * factor, f"{peer}†") for peer, s in entry.seconds.items() if peer not in results]
    times += [(r.seconds, peer) for peer, r in results.items() if peer in EXACT_PEERS and r.proved]
    return min(times, default=None)


def print_against_fastest(runs: Runs, solver: str, limit: float) -> None:
    factor, explanation = machine_factor(runs)
    rows = []
    groups: dict[str, list[tuple[bool, float]]] = defaultdict(list)
    for entry, results in runs:
        if entry.tier != "hard":
            continue
        own = results[solver]
        seconds, peer = fastest(entry, results, factor) or (limit, "none")
        own_seconds = own.seconds if own.proved else limit
        ratio = max(own_seconds, FLOOR_SECONDS) / max(seconds, FLOOR_SECONDS)
        shown = ratio if own.proved else f"> {number(ratio)}"
        rows.append([entry.name, entry.family, proof_time(own), peer, seconds, shown])
        groups[entry.family].append((own.proved, ratio))
    print_table(
        "Hard graphs against the fastest peer",
        ["Graph", "Family", f"{solver}, s", "Fastest peer", "Peer, s", "Ratio"],
        rows,
        f"In a ratio, a time under {FLOOR_SECONDS * 1000:g} ms counts as that, and a run without "
        f"a proof as the limit. † The index's time, {explanation}.",
    )
    if groups:
        groups["**all**"] = [pair for group in groups.values() for pair in group]
    print_table(
        "Hard graphs by family",
        ["Family", "Graphs", "Proved", "Ratio, geometric mean", "Worst ratio"],
        (_summary(family, group) for family, group in groups.items()),
    )


def _summary(family: str, group: list[tuple[bool, float]]) -> list[object]:
    proved = sum(proved for proved, _ in group)
    ratios = [ratio for _, ratio in group]
    at_least = "> " if proved < len(group) else ""
    return [family, len(group), proved, at_least + number(mean_ratio(ratios)), max(ratios)]
