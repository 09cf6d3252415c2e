"""The experiments of the BMWVC paper, beside the figures that it prints in paper.tsv."""

import argparse
from functools import partial

import nx_mwvc

from ..harness import ours
from ..harness.audit import Runs, audit
from ..harness.index import add_selection, read_table, selected_entries
from ..harness.measure import add_timing, measure
from ..harness.problem import Problem
from ..harness.solver import Solver
from ..harness.tables import print_table, proof_time

ADJACENT_RULE = ["degree0", "adjacent"]
ALL_RULES = ["degree0", "adjacent", "degree1", "degree2"]
BRANCHINGS = {"H1": "max_degree", "H2": "random", "H3": "min_weight", "H4": "degree_per_weight"}
SEARCHES: dict[str, Solver] = {
    **{k: partial(ours.from_matrix, method="bmwvc", branching=v) for k, v in BRANCHINGS.items()},
    "H1, no reduction": ours.without_reduction,
    "auto": ours.from_matrix,
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_selection(parser, family=["paper"])
    add_timing(parser)


def main(arguments: argparse.Namespace) -> list[str]:
    printed = {row["name"]: row for row in read_table(arguments.folder / "paper.tsv")}
    runs: Runs = []
    reductions, optima, faults = [], [], []
    for entry in selected_entries(arguments):
        problem = entry.cover_problem()
        row = printed.get(entry.name, {})
        by_one, by_all = _nodes_left(problem, ADJACENT_RULE), _nodes_left(problem, ALL_RULES)
        their_one, their_all, optimum = (
            int(row[column]) if row.get(column) else None
            for column in ("left_adjacent_rule", "left_all_rules", "optimum")
        )
        reductions.append([entry.name, problem.size, by_one, their_one, by_all, their_all])
        if their_all is not None and by_all > their_all:
            faults.append(f"{entry.name}: the rules leave {by_all} nodes, the paper's {their_all}")
        results = {k: measure(problem, k, solver, arguments) for k, solver in SEARCHES.items()}
        runs.append((entry, results))
        weight = results["H1"].weight
        same = "yes" if weight == optimum else f"no: {optimum}"
        times = [proof_time(results["H1"]), row.get("bmwvc_s"), proof_time(results["auto"])]
        optima.append([entry.name, weight, same, *times])
    faults += audit(runs)
    print_table(
        "Nodes left by the rules",
        ["Graph", "Nodes", "Adjacent rule", "In the paper", "All four rules", "In the paper"],
        reductions,
    )
    _print_searches("Branching rules", runs, list(BRANCHINGS), arguments.limit)
    _print_searches("With and without reduction", runs, ["H1", "H1, no reduction"], arguments.limit)
    print("Without reduction, the search still splits the graph into components.\n")
    print_table(
        "Optima",
        ["Graph", "Weight", "As in the paper", "bmwvc, s", "The paper's machine, s", "auto, s"],
        optima,
    )
    return faults


def _nodes_left(problem: Problem, rules: list[str]) -> int:
    return len(nx_mwvc.reduce(problem.matrix(), problem.weights, rules=rules).graph)


def _print_searches(title: str, runs: Runs, searches: list[str], limit: float) -> None:
    rows: list[list[object]] = []
    for entry, results in runs:
        cells = ((proof_time(results[s]), results[s].stats.get("branches")) for s in searches)
        rows.append([entry.name, *(cell for pair in cells for cell in pair)])
    counts = (sum(results[search].proved for _, results in runs) for search in searches)
    rows.append([f"**proved in {limit:g} s**", *(cell for count in counts for cell in (count, ""))])
    header = (f"{search}, {unit}" for search in searches for unit in ("s", "branches"))
    print_table(title, ["Graph", *header], rows)
