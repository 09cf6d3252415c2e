"""Hands a `Formula` to the SAT solver CaDiCaL, which runs on budgets of conflicts."""

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from importlib.util import find_spec
from itertools import pairwise
from typing import Any

import numpy as np

from ..._core.static_graph import StaticGraph
from .. import tuning
from ..component import Component, Strategy
from .formula import Formula


def can_ask(graph: StaticGraph) -> bool:
    return graph.edge_count <= tuning.MOST_CLAUSES and find_spec("pysat") is not None


class SatStrategy(Strategy):
    """The formula is for sets that reach `bound`. If there is none, `else_bound` holds."""

    name = "clause_learning"

    def __init__(
        self, formulate: Callable[[], Formula], bound: int, else_bound: int | None = None
    ) -> None:
        self._formulate, self._bound, self._else_bound = formulate, bound, else_bound
        self._formula: Formula | None = None
        self._solver: Any = None
        self._sent = 0
        self._waiting_since: int | None = None

    def step(self, component: Component) -> bool:
        if component.bound < self._bound:
            self.retired = True
            return True
        if self._waiting_since is None:
            self._waiting_since = component.work
        if component.work < self._waiting_since + tuning.SAT_WAIT and len(component.strategies) > 1:
            return False
        if self._formula is None:
            self._formula, self._solver = self._formulate(), _new_solver()
        solver, formula = self._solver, self._formula
        start = formula.start[self._sent :][: component.slice // tuning.CLAUSE_WORK + 2]
        if len(start) > 1:
            signed = formula.signed[start[0] : start[-1]].tolist()
            solver.append_formula(signed[a:b] for a, b in pairwise((start - start[0]).tolist()))
            self._sent += len(start) - 1
            self.work = tuning.CLAUSE_WORK * self._sent
            return True
        solver.conf_budget(tuning.CONFLICTS)
        solver.dec_budget(tuning.DECISIONS + component.graph.size)
        answer = _solve(solver)
        counts = solver.accum_stats()
        self.work = tuning.CLAUSE_WORK * self._sent + tuning.CONFLICT_WORK * counts["conflicts"]
        self.work += tuning.PROPAGATION_WORK * counts["propagations"]
        if answer:
            values = np.isin(np.arange(1, component.graph.size + 1), solver.get_model())
            component.offer(formula.decode(values))
        elif answer is not None and self._else_bound is not None:
            component.limit(self._else_bound)
        self.retired |= answer is not None
        return True

    def share(self, component: Component) -> float:
        return tuning.SAT_SHARE * self.share_as_gamble(component)

    def close(self) -> None:
        self._solver = None


def _new_solver() -> Any:
    from pysat import solvers

    return solvers.Cadical195()  # type: ignore[no-untyped-call]


def _solve(solver: Any) -> bool | None:
    if threading.current_thread() is not threading.main_thread():
        return solver.solve_limited()
    # On the main thread the library would take over Ctrl-C, and jump out of the solver.
    with ThreadPoolExecutor(1) as aside:
        return aside.submit(solver.solve_limited).result()
