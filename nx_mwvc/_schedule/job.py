"""The work that an executor is given: a few subproblems of one tree, for a short time."""

import pickle
from collections.abc import Callable
from dataclasses import dataclass, field
from time import perf_counter
from uuid import UUID, uuid4

from .._core.arrays import Flags
from .._core.budget import Clock
from .._core.search.bitset import Bitset
from .._core.search.branch_cut import BranchCut
from .._core.subproblem import States
from .problem import SLICE

Divisible = Bitset | BranchCut
SearchMaker = Callable[[Clock], Divisible]

# A running job cannot be cancelled, so this is how long work may outlast a limit or Ctrl-C.
JOB_SECONDS = 0.25


@dataclass(frozen=True)
class Job:
    maker: bytes  # a pickled SearchMaker
    subproblems: list[States]
    floor: int
    seconds: float
    # Dask would take two jobs with equal arguments for one, even from different solves.
    ticket: UUID = field(default_factory=uuid4)


@dataclass
class Report:
    """The first `len(times)` subproblems were searched; of the last one, `rest` was left over."""

    ticket: UUID
    times: list[float] = field(default_factory=list)
    rest: list[States] = field(default_factory=list)
    found: Flags | None = None
    work: int = 0
    branches: int = 0
    seconds: float = 0.0


def run_job(job: Job) -> Report:
    started = perf_counter()
    make: SearchMaker = pickle.loads(job.maker)
    search = make(Clock())
    report = Report(job.ticket)
    for states in job.subproblems:
        began = perf_counter()
        if report.times and began - started > job.seconds:
            break
        search.load(states)
        finished = search.run(SLICE, job.floor)
        # Without a branch the first subproblem would come back whole, again and again.
        while not finished and (perf_counter() - started < job.seconds or not search.branches):
            finished = search.run(SLICE, job.floor)
        report.times.append(perf_counter() - began)
        if not finished:
            report.rest = search.drain()
            break
    if search.found_weight > job.floor:
        report.found = search.solution()
    report.work, report.branches = search.budget.work, search.branches
    report.seconds = perf_counter() - started
    return report
