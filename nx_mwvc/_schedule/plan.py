"""Which techniques run on which graphs."""

from functools import partial

from .._core.bounds.clique_partition import CliquePartition
from .._core.budget import Budget
from .._core.graph import Graph
from .._core.rules import catalog
from .._core.search.bitset_tree import MOST_NODES
from .._core.search.branch_reduce import BranchReduce
from .._core.static_graph import StaticGraph
from .bitset_strategy import BitsetStrategy, density
from .blow_up_strategy import BlowUpStrategy
from .component import Component, Strategy
from .context import Context
from .elimination_strategy import EliminationStrategy
from .lp_strategy import LpStrategy
from .problem import Problem
from .reduced import Reduced
from .single import LocalSearch, Sideline, Single

# A mean degree above this leaves no narrow order and nothing for the rules.
SPARSE_DEGREE = 30
# Each restart nests the schedule's calls one level deeper.
MOST_RESTARTS = 12
import os
OFF = os.environ.get("OFF", "").split(",")


def cover_problem(graph: StaticGraph, context: Context) -> Problem:
    context.stats.nodes, context.stats.edges = graph.size, graph.edge_count
    if context.method == "bmwvc":
        return Reduced(graph, context, catalog.PAPER, lambda g, _: Component(g, context, _paper))
    return Reduced(graph, context, catalog.ROOT, partial(_part, context, 0, True))


def clique_problem(graph: StaticGraph, context: Context) -> Problem:
    return cover_problem(graph.complement(), context)


def _paper(component: Component) -> list[Strategy]:
    graph, context = component.graph, component.context
    component.limit(CliquePartition(Graph(graph, Budget(context.clock)), False).of_graph())
    branching = context.branching or "max_degree"
    make = partial(BranchReduce, graph, context.clock, catalog.PAPER, branching, context.seed)
    return [Single("branch_reduce", make)]


def _part(context: Context, restarts: int, blow_up: bool, graph: StaticGraph, tiny: bool) -> Component:
    return Component(graph, context, _tiny if tiny else partial(_auto, restarts, blow_up))


def _tiny(component: Component) -> list[Strategy]:
    return [Single("branch_reduce", partial(_branch_reduce, component))]


def _auto(restarts: int, blow_up: bool, component: Component) -> list[Strategy]:
    graph, context = component.graph, component.context
    strategies: list[Strategy] = []
    if graph.size <= 64:
        return [BitsetStrategy()]
    strategies.append(LocalSearch(component))
    if graph.size <= 600 or (graph.size <= MOST_NODES and density(graph) > 0.03):
        strategies.append(BitsetStrategy())

    def restart(smaller: StaticGraph) -> Problem:
        make_part = partial(_part, context, restarts + 1, blow_up)
        return Reduced(smaller, context, catalog.ROOT, make_part, first=False)

    strategies.append(LpStrategy(restart if restarts < MOST_RESTARTS else None))
    if 2 * graph.edge_count <= SPARSE_DEGREE * graph.size:
        strategies.append(EliminationStrategy(context))
        strategies.append(Sideline("branch_reduce", partial(_branch_reduce, component)))
        if blow_up:
            strategies.append(BlowUpStrategy(partial(_part, context, restarts + 1, False)))
    return [s for s in strategies if s.name not in OFF]


def _branch_reduce(component: Component) -> BranchReduce:
    return BranchReduce(component.graph, component.context.clock, catalog.IN_SEARCH, splitting=True)
