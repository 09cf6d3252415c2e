"""One solver on one problem: time, memory, and the answer checked."""

import argparse
import gc
import sys
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from time import perf_counter
from typing import Any

import numpy as np

from . import resident
from .isolation import Overrun, run_isolated
from .problem import Nodes, Problem
from .solver import Answer, Solver, Unsupported

SECONDS_FOR_REPEATS = 3.0
SECONDS_OF_GRACE = 3.0


@dataclass
class Result:
    status: str  # proved, unproved, killed, unsupported, invalid, wrong, or "error: ..."
    seconds: float = float("nan")
    weight: Fraction | None = None
    lower_bound: Fraction | None = None
    peak_bytes: int = 0  # of the whole process
    added_bytes: int = 0  # the part of that which the call added
    stats: dict[str, Any] = field(default_factory=dict)

    @property
    def proved(self) -> bool:
        return self.status == "proved"

    @property
    def failed(self) -> bool:
        return self.status not in ("proved", "unproved")


def add_timing(parser: argparse.ArgumentParser, limit: float = 20, repeats: int = 1) -> None:
    parser.add_argument(
        "--limit", type=float, default=limit, help="seconds for a run (default: %(default)s)"
    )
    parser.add_argument(
        "--repeats",
        type=int,
        default=repeats,
        help=f"take the best of up to this many runs, started within {SECONDS_FOR_REPEATS:g} s "
        "(default: %(default)s)",
    )


def measure(
    problem: Problem,
    label: str,
    solver: Solver,
    timing: argparse.Namespace,
    weigh: Callable[[Problem, Nodes], Fraction | None] = Problem.cover_weight,
) -> Result:
    prepare = partial(_prepare, problem, solver, timing.limit, timing.repeats)
    patience = timing.limit + SECONDS_OF_GRACE + SECONDS_FOR_REPEATS * (timing.repeats > 1)
    try:
        result, nodes = run_isolated(prepare, patience)
    except Overrun:
        result = Result("killed")
    except Unsupported:
        result = Result("unsupported")
    except Exception as error:
        result = Result(f"error: {error!r}")
    else:
        if nodes is not None:
            result.weight = weigh(problem, nodes)
        if result.weight is None and (nodes is not None or result.proved):
            result.status = "invalid"
    print(f"{problem.name}, {label}: {result.status}, {result.seconds:.4g} s", file=sys.stderr)
    return result


def _prepare(
    problem: Problem, solver: Solver, limit: float, repeats: int
) -> Callable[[], tuple[Result, Nodes | None]]:
    call = solver(problem, limit)
    # Otherwise whoever sets off a collection pays for a walk through the input graph.
    gc.collect()
    gc.freeze()
    return partial(_best_run, call, limit, repeats, resident.reset_peak())


def _best_run(
    call: Callable[[], Answer], limit: float, repeats: int, bytes_before: int
) -> tuple[Result, Nodes | None]:
    started = perf_counter()
    answer = call()
    seconds = perf_counter() - started
    peak = resident.peak()
    in_time = seconds <= limit
    for _ in range(repeats - 1):
        again = perf_counter()
        if not in_time or again - started > SECONDS_FOR_REPEATS:
            break
        kept = call()  # freeing the answer is no part of the call
        seconds = min(seconds, perf_counter() - again)
        del kept
    result = Result(
        "proved" if answer.proved and in_time else "unproved",
        seconds,
        lower_bound=None if answer.lower_bound is None else Fraction(answer.lower_bound),
        peak_bytes=peak,
        added_bytes=max(peak - bytes_before, 0),
        stats=answer.stats,
    )
    return result, None if answer.nodes is None else np.fromiter(answer.nodes, np.int64)
