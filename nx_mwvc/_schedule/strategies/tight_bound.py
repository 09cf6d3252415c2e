"""Looks for a set that reaches the LP's bound. It must hit every clique whose price is high."""

import numpy as np

from ..._core.arrays import as_nodes
from ..._core.search.branch_cut import BranchCut
from ..._core.search.clause_learning import ClauseLearning
from .. import tuning
from ..component import Component
from .single import Single


class TightBound(Single):
    name = "clause_learning"
    search: ClauseLearning

    def step(self, component: Component) -> bool:
        super().step(component)
        self.retired |= self.search.over
        return True

    def share(self, component: Component) -> float:
        return tuning.TIGHT_SHARE * self.share_as_gamble(component)


def tight_bound(root: BranchCut, component: Component) -> TightBound | None:
    exported = root.lp.rows.export()
    start, nodes, _, limits = map(as_nodes, exported[:4])
    prices = np.frombuffer(exported[4])
    spare = max(root.lp.estimate - component.bound, 0.0) + 1e-6
    dear = (limits == 1) & (prices > spare)
    if prices[dear].sum() < tuning.LEAST_EXPLAINED * component.bound:
        return None
    lengths = np.diff(start)
    first = np.concatenate([[0], np.cumsum(lengths[dear])]).astype(np.int32)
    members = nodes[np.repeat(dear, lengths)]
    clock = component.context.clock
    return TightBound(ClauseLearning(component.graph, clock, first, members, component.chosen))
