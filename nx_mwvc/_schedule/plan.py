"""Which techniques run on which graphs."""

from dataclasses import dataclass, replace
from functools import partial

from .._core.bounds.clique_partition import CliquePartition
from .._core.budget import Budget
from .._core.graph import Graph
from .._core.rules import catalog
from .._core.search.bitset_tree import MOST_NODES
from .._core.search.branch_reduce import BranchReduce
from .._core.search.neighborhood_cliques import NeighborhoodCliques
from .._core.static_graph import StaticGraph
from .bitset_strategy import BitsetStrategy
from .blow_up_strategy import BlowUpStrategy
from .clique_strategy import CliqueStrategy
from .component import Component, Strategy
from .context import Context
from .elimination_strategy import EliminationStrategy
from .lp_strategy import LpStrategy
from .problem import Problem
from .recombination import Recombination
from .reduced import Reduced
from .single import LocalSearch, Sideline, Single

# A mean degree above this leaves no narrow order and nothing for the rules.
SPARSE_DEGREE = 30
# Larger kernels are never narrow, and the tables' look-up keys have room for no more.
MOST_ELIMINATED = 200_000
# Each restart nests the schedule's calls one level deeper.
DEEPEST = 12
# From this density on, a clique is best sought in the complement.
DENSE_FOR_CLIQUES = 0.15


def cover_problem(graph: StaticGraph, context: Context) -> Problem:
    context.stats.nodes, context.stats.edges = graph.size, graph.edge_count
    if context.method == "bmwvc":
        return Reduced(graph, context, catalog.PAPER, lambda g, _: Component(g, context, _paper))
    return Auto(context).reduced(graph)


def clique_problem(graph: StaticGraph, context: Context) -> Problem:
    """The problem whose sets are the cliques of `graph`."""
    small = graph.size <= (2000 if context.method == "bmwvc" else 64)
    if not small and graph.density < (DENSE_FOR_CLIQUES if graph.size <= MOST_NODES else 0.5):
        search = NeighborhoodCliques(graph, context.clock)
        if search.degeneracy <= MOST_NODES:
            context.stats.nodes, context.stats.edges = graph.size, graph.edge_count
            return Component(graph, context, lambda _: [CliqueStrategy(search)])
    return cover_problem(graph.complement(), context)


def _paper(component: Component) -> list[Strategy]:
    graph, context = component.graph, component.context
    component.limit(CliquePartition(Graph(graph, Budget(context.clock)), False).of_graph())
    branching = context.branching or "max_degree"
    make = partial(BranchReduce, graph, context.clock, catalog.PAPER, branching, context.seed)
    return [Single("branch_reduce", make)]


@dataclass(frozen=True)
class Auto:
    """The plan of `method="auto"`. Nested problems get one with less in it."""

    context: Context
    depth: int = 0
    blow_up: bool = True
    recombine: bool = True

    def reduced(self, graph: StaticGraph) -> Problem:
        return Reduced(graph, self.context, catalog.ROOT, self.part, first=self.depth == 0)

    def part(self, graph: StaticGraph, tiny: bool) -> Component:
        return Component(graph, self.context, _tiny if tiny else self.strategies)

    def strategies(self, component: Component) -> list[Strategy]:
        graph, context = component.graph, self.context
        if graph.size <= 64:
            return [BitsetStrategy()]
        deeper = replace(self, depth=self.depth + 1)
        local = LocalSearch(component)
        lp = LpStrategy(deeper.reduced if self.depth < DEEPEST else None)
        strategies: list[Strategy] = [local]
        if graph.size <= min(600 + 15_000 * graph.density, MOST_NODES):
            strategies.append(BitsetStrategy())
        strategies.append(lp)
        if 2 * graph.edge_count <= SPARSE_DEGREE * graph.size:
            if graph.size <= MOST_ELIMINATED:
                strategies.append(EliminationStrategy(context))
            strategies.append(Sideline("branch_reduce", partial(_branch_reduce, component)))
            if self.blow_up:
                strategies.append(BlowUpStrategy(replace(deeper, blow_up=False).part))
        if self.recombine and graph.size > 600 and graph.density < 0.1:
            quiet = replace(deeper, recombine=False, context=context.for_heuristic())
            strategies.append(Recombination(quiet.reduced, local, lp, context.seed))
        return strategies


def _tiny(component: Component) -> list[Strategy]:
    return [Single("branch_reduce", partial(_branch_reduce, component))]


def _branch_reduce(component: Component) -> BranchReduce:
    context = component.context
    branching = context.branching or "max_degree"
    return BranchReduce(
        component.graph, context.clock, catalog.IN_SEARCH, branching, context.seed, splitting=True
    )
