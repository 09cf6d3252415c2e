"""Which techniques run on which graphs."""

from .._core.rules import catalog
from .._core.search.branch_reduce import BranchReduce
from .._core.static_graph import StaticGraph
from .component import Component, Strategy
from .context import Context
from .problem import Problem
from .reduced import Reduced
from .strategies import LocalSearch, Single, quick_bound


def cover_problem(graph: StaticGraph, context: Context) -> Problem:
    context.stats.nodes, context.stats.edges = graph.size, graph.edge_count
    if context.method == "bmwvc":
        return Reduced(graph, context, catalog.PAPER, lambda g, _: Component(g, context, _paper))
    return Reduced(graph, context, catalog.ROOT, lambda g, _: Component(g, context, _auto))


def clique_problem(graph: StaticGraph, context: Context) -> Problem:
    return cover_problem(graph.complement(), context)


def _paper(component: Component) -> list[Strategy]:
    context = component.context
    quick_bound(component, splitting=False)
    branching = context.branching or "max_degree"
    search = BranchReduce(component.graph, context.clock, catalog.PAPER, branching, context.seed)
    return [Single("branch_reduce", search)]


def _auto(component: Component) -> list[Strategy]:
    quick_bound(component)
    search = BranchReduce(
        component.graph, component.context.clock, catalog.IN_SEARCH, splitting=True
    )
    return [Single("branch_reduce", search), LocalSearch(component)]
