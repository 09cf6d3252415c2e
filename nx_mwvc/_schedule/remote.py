"""A search tree that an executor works on.

A subproblem leaves the books only when a report says that it was searched. One whose job fails is
handed out again, and one whose job never returns keeps the tree open.
"""

import pickle
from concurrent.futures import CancelledError, Future
from dataclasses import dataclass

from .._core.subproblem import States
from .cluster import WAIT_SECONDS, Cluster, wait_briefly
from .component import Component
from .job import JOB_SECONDS, Job, Report, SearchMaker, run_job

MOST_FAILURES = 3
LARGEST_BATCH = 500
MOST_RECORDED = 200_000


@dataclass
class Subproblem:
    states: States
    parent: int = -1
    failures: int = 0


class RemoteTree:
    def __init__(self, cluster: Cluster, maker: SearchMaker, subproblems: list[States]) -> None:
        self.searched = 0
        self._cluster = cluster
        self._maker = pickle.dumps(maker)
        self._pool = [Subproblem(states) for states in subproblems]
        self._out: dict[Future[Report], tuple[int, list[Subproblem]]] = {}

    @property
    def finished(self) -> bool:
        return not self._pool and not self._out

    def step(self, component: Component) -> int:
        """Take in reports, and hand out a job or wait; return the time that stands for, as work."""
        for future in [future for future in self._out if future.done()]:
            self._take_in(future, component)
        if self._pool and self._cluster.has_room():
            self._hand_out(component)
            return round(1e9 * JOB_SECONDS / self._cluster.parallelism / 2)
        if not self.finished:
            component.context.compute(wait_briefly, self._cluster.pending())
        return round(1e9 * WAIT_SECONDS / 2)

    def close(self) -> None:
        for future in self._out:
            future.cancel()

    def _hand_out(self, component: Component) -> None:
        size = min(max(len(self._pool) // self._cluster.capacity, 1), LARGEST_BATCH)
        batch = self._pool[-size:][::-1]
        seconds = min(JOB_SECONDS, component.context.clock.remaining())
        number = next(self._cluster.job_numbers)
        job = Job(number, self._maker, [item.states for item in batch], component.floor, seconds)
        future = self._cluster.executor.submit(run_job, job)
        self._out[future] = number, batch
        del self._pool[-size:]
        self._cluster.watch(future)

    def _take_in(self, future: Future[Report], component: Component) -> None:
        number, batch = self._out.pop(future)
        try:
            report = future.result()
            if not isinstance(report, Report) or report.number != number or not report.times:
                raise TypeError(f"the job came back as {report!r:.80}, which is not its report")
        except (Exception, CancelledError) as error:
            self._pool += batch
            for item in batch:
                item.failures += 1
                if item.failures == MOST_FAILURES:
                    raise RuntimeError(
                        f"a subproblem failed {MOST_FAILURES} times on the executor: {error!r}"
                    ) from error
            return
        if report.found is not None:
            component.offer(report.found)
        stats = component.context.stats
        for item, seconds in zip(batch, report.times, strict=False):
            last = next(self._cluster.subproblem_numbers)
            if len(stats.subproblems) < MOST_RECORDED:
                stats.subproblems.append((last, item.parent, seconds))
        self._pool += batch[len(report.times) :][::-1]
        self._pool += (Subproblem(states, last) for states in report.rest)
        self.searched += report.work
        stats.branches += report.branches
        self._cluster.count_ended(report.seconds)
