"""Shrinks a copy of the component by blow-ups, and has what is left searched beside the original.

Structions can make a graph denser and harder, so the original keeps its own strategies.
"""

from .._core.blow_up import BlowUp
from .._core.budget import Budget
from .._core.graph import Graph
from .._core.reducer import Reducer
from .._core.rules import catalog
from .component import Component, Strategy
from .nested import Nested
from .split import PartMaker, Split


class BlowUpStrategy(Strategy):
    name = "blow_up"

    def __init__(self, make_part: PartMaker) -> None:
        self._make_part = make_part
        self._state: tuple[Graph, Reducer, BlowUp] | None = None
        self._nested: Nested | None = None
        self._handed_over = 0  # the node count when the graph last went to a search
        self._marks: list[tuple[int, int]] = []  # work and node count, at ever longer intervals
        self._yield = 1.0

    def step(self, component: Component) -> bool:
        context = component.context
        if self._state is None:
            graph = Graph(component.graph, Budget(context.clock))
            reducer = Reducer(graph, catalog.AFTER_BLOW_UP)
            self._state = graph, reducer, BlowUp(reducer, context.seed)
            self._handed_over = graph.node_count
            self._marks = [(2000 * graph.node_count, graph.node_count)]
        graph, reducer, blow_up = self._state
        applied, removed = blow_up.applied, blow_up.removed
        graph.budget.allow(component.slice)
        self.busy = True
        finished = context.compute(blow_up.run)
        self.busy = False
        self.work = graph.budget.work
        context.stats.count_rule("blow_up", blow_up.applied - applied, blow_up.removed - removed)
        if self.retired or context.clock.halted:
            return True
        work, nodes = self._marks[-1]
        if finished or self.work > 1.6 * work:
            self._marks.append((self.work, graph.node_count))
            # A phase may end in a dry spell, so a good yield is forgotten only by halves.
            self._yield = max(1 - graph.node_count / max(nodes, 1), min(self._yield, 0.1) / 2)
            wanted = 0.9 if finished or self._nested is None else 0.8
            slowing = finished or self._yield < 0.3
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
        size = component.graph.size
        promise = min(1.0, 2 * (1 - graph.node_count / size)) ** 2
        self._nested = Nested(Split(graph, self._make_part), 0, lambda c: c[:size], promise)
        component.add(self._nested)

    def share(self, component: Component) -> float:
        """It goes by the part of the nodes that its latest work removed."""
        return self.share_as_gamble(component) * min(1.0, 20 * self._yield)
