"""Shrinks a copy of the component by blow-ups, and has what is left searched beside the original.

Structions can make a graph denser and harder, so the original keeps its own strategies.
"""

from ..._core.blow_up import BlowUp
from ..._core.budget import Budget
from ..._core.graph import Graph
from ..._core.rule_engine import RuleEngine
from ..._core.rules import catalog
from .. import tuning
from ..component import Component, Strategy
from ..derived import Derived
from ..split import Split
from .nested import Nested


class BlowUpStrategy(Strategy):
    name = "blow_up"

    def __init__(self) -> None:
        self._state: tuple[Graph, BlowUp] | None = None
        self._nested: Nested | None = None
        self._handed_over = 0  # the node count when the graph last went to a search
        self._review = 0, 0  # the work and the node count when the yield was last judged
        self._yield = 1.0

    def step(self, component: Component) -> bool:
        context = component.context
        if self._state is None:
            graph = Graph(component.graph, Budget(context.clock))
            self._state = graph, BlowUp(RuleEngine(graph, catalog.AFTER_BLOW_UP), context.seed)
            self._handed_over = graph.node_count
            self._review = tuning.FIRST_REVIEW * graph.node_count, graph.node_count
        graph, blow_up = self._state
        applied, removed = blow_up.applied, blow_up.removed
        graph.budget.allow(component.slice)
        finished = context.compute(blow_up.run)
        self.work = graph.budget.work
        context.stats.count_rule("blow_up", blow_up.applied - applied, blow_up.removed - removed)
        if self.retired or context.clock.halted:
            return True
        work, nodes = self._review
        if finished or self.work > tuning.REVIEW_GROWTH * work:
            self._review = self.work, graph.node_count
            # A phase may end in a dry spell, so a good yield is forgotten only by halves.
            remembered = min(self._yield, tuning.DRY_YIELD) / 2
            self._yield = max(1 - graph.node_count / max(nodes, 1), remembered)
            again = self._nested is not None and not finished
            wanted = tuning.NEXT_HANDOVER if again else tuning.FIRST_HANDOVER
            slowing = finished or self._yield < tuning.SLOWING_YIELD
            if slowing and graph.node_count <= wanted * self._handed_over:
                self._hand_over(graph, component)
        self.retired = finished
        return True

    def _hand_over(self, graph: Graph, component: Component) -> None:
        if self._nested is not None:
            if self._nested.forecast < self._nested.work:
                return
            component.drop(self._nested)
        self._handed_over = graph.node_count
        promise = min(1.0, tuning.PROMISE * (1 - graph.node_count / component.graph.size)) ** 2
        derived = Derived.left_by_rules(component.graph, graph)
        inner = Split(derived.graph, component.plan.nested(without=BlowUpStrategy))
        self._nested = Nested(derived, inner, promise)
        component.add(self._nested)

    def share(self, component: Component) -> float:
        """It goes by the part of the nodes that its latest work removed."""
        return self.share_as_gamble(component) * min(1.0, tuning.YIELD_SHARE * self._yield)
