"""A search tree that threads share by handing each other subproblems."""

from abc import abstractmethod
from dataclasses import dataclass

from .._core.search.bitset import Bitset
from .._core.search.branch_cut import BranchCut
from .._core.subproblem import States
from .component import Component, Strategy
from .single import run_slice

Divisible = Bitset | BranchCut


@dataclass(eq=False)
class Runner:
    search: Divisible
    bound: int  # of the subproblem that it works on
    active: bool = True
    busy: bool = False


class Tree(Strategy):
    """Every set above the floor lies in the pool or with an active runner, or has been seen."""

    def __init__(self) -> None:
        self.runners: list[Runner] = []
        self.pool: list[tuple[int, States]] = []

    @abstractmethod
    def make_search(self, component: Component) -> Divisible: ...

    def before_slice(self, search: Divisible, component: Component) -> None:
        pass

    def after_slice(self, search: Divisible, component: Component) -> None:
        pass

    def step(self, component: Component) -> bool:
        runner = self._free_runner(component)
        if runner is None:
            return False
        search = runner.search
        runner.busy = True
        self.before_slice(search, component)
        runner.active = not run_slice(search, component, self)
        runner.bound = min(runner.bound, search.open_bound())
        if runner.active and len(self.pool) < component.context.workers - 1:
            states = search.donate()
            if states is not None:
                self.pool.append((runner.bound, states))
        runner.busy = False
        bounds = [other.bound for other in self.runners if other.active]
        component.limit(max([*bounds, *(bound for bound, _ in self.pool)], default=0))
        if component.bound > component.floor:
            self.after_slice(search, component)
        return True

    def _free_runner(self, component: Component) -> Runner | None:
        if not self.runners:
            self.runners.append(Runner(self.make_search(component), component.bound))
        free = [runner for runner in self.runners if not runner.busy]
        for runner in free:
            if runner.active:
                return runner
        if not self.pool:
            return None
        if not free:
            free.append(Runner(self.make_search(component), 0, active=False))
            self.runners += free
        runner = free[0]
        runner.bound, states = self.pool.pop(0)
        runner.search.load(states)
        runner.active = True
        return runner
