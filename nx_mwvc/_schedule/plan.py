"""Which strategies run on which graphs."""

from .._core.arrays import Flags
from .._core.rules import catalog
from .._core.search.bitset_tree import MOST_NODES
from .._core.search.folding_tree import MOST_FOLDED
from .._core.search.neighborhood_cliques import NeighborhoodCliques
from .._core.static_graph import StaticGraph
from . import tuning
from .at_once import enumerated
from .component import Component, Entry, Plan
from .context import Context
from .problem import Problem
from .reduce_then_split import ReduceThenSplit
from .strategies.bitset import BitsetStrategy
from .strategies.blow_up import BlowUpStrategy
from .strategies.branch_cut import BranchCutStrategy
from .strategies.branch_reduce import BranchReduceStrategy
from .strategies.clique_cover import CliqueCoverStrategy
from .strategies.elimination import MOST_ELIMINATED, EliminationStrategy
from .strategies.folding import FoldingStrategy
from .strategies.local_search import LocalSearch
from .strategies.recombination import Recombination
from .strategies.single import Single
from .strategies.sweep import SweepStrategy


def _any(_: Component) -> bool:
    return True


def _large(part: Component) -> bool:
    return not part.tiny and part.graph.size > tuning.ONE_WORD


def _sparse(part: Component) -> bool:
    return _large(part) and 2 * part.graph.edge_count <= tuning.SPARSE_DEGREE * part.graph.size


def _small_or_dense(part: Component) -> bool:
    most = tuning.BITSET_NODES + tuning.BITSET_NODES_DENSE * part.graph.density
    return not part.tiny and part.graph.size <= min(most, MOST_NODES)


def _thick(part: Component) -> bool:
    graph = part.graph
    thick = 2 * graph.edge_count >= tuning.SWEEP_DEGREE * graph.size
    sparse = graph.size <= tuning.SWEEP_NODES and graph.density < tuning.SWEEP_DENSITY
    return _large(part) and thick and sparse


def _equal(part: Component) -> bool:
    return _large(part) and part.graph.common_weight > 0


def _foldable(part: Component) -> bool:
    graph = part.graph
    large = graph.size > tuning.FOLDING_NODES
    degree = tuning.FOLDING_DEGREE_LARGE if large else tuning.FOLDING_DEGREE
    sparse = 2 * graph.edge_count <= degree * graph.size
    return sparse and graph.size <= MOST_FOLDED and _equal(part)


def _wide(part: Component) -> bool:
    graph = part.graph
    return graph.size > tuning.RECOMBINE_NODES and graph.density < tuning.RECOMBINE_DENSITY


# At equal shares, the earlier strategy has the first turn.
AUTO: list[Entry] = [
    (LocalSearch, _large),
    (CliqueCoverStrategy, _equal),
    (FoldingStrategy, _foldable),
    (BitsetStrategy, _small_or_dense),
    (BranchCutStrategy, _large),
    (EliminationStrategy, lambda part: _sparse(part) and part.graph.size <= MOST_ELIMINATED),
    (SweepStrategy, _thick),
    (BranchReduceStrategy, lambda part: part.tiny or _sparse(part)),
    (BlowUpStrategy, _sparse),
    (Recombination, _wide),
]


def cover_problem(graph: StaticGraph, context: Context, hint: Flags | None = None) -> Problem:
    stats = context.stats
    stats.nodes, stats.edges = size, edges = graph.size, graph.edge_count
    if context.method == "bmwvc":
        return ReduceThenSplit(graph, Plan(context, [(BranchReduceStrategy, _any)], catalog.PAPER))
    # Sparser graphs are the rules' best case, and the enumeration's worst.
    few = size <= tuning.FEW_NODES and edges > size and not context.clock.is_up()
    if few and (solved := enumerated(graph, stats)):
        stats.kernel_nodes, stats.kernel_edges = size, edges
        return solved
    # What the costlier rules would remove from one word of nodes, a search settles sooner.
    rules = catalog.IN_SEARCH if size <= tuning.ONE_WORD else catalog.ROOT
    return ReduceThenSplit(graph, Plan(context, AUTO, rules), hint, at_once=True)


def clique_problem(graph: StaticGraph, context: Context, hint: Flags | None = None) -> Problem:
    """The problem whose sets are the cliques of `graph`."""
    small = tuning.PAPER_COMPLEMENT if context.method == "bmwvc" else tuning.ONE_WORD
    dense = tuning.DENSE_FOR_CLIQUES if graph.size <= MOST_NODES else 0.5
    if graph.size > small and graph.density < dense:
        search = NeighborhoodCliques(graph, context.clock)
        if search.degeneracy <= MOST_NODES:
            context.stats.nodes, context.stats.edges = graph.size, graph.edge_count
            strategy = Single(search, "neighborhood_cliques")
            return Component(graph, Plan(context, [(lambda: strategy, _any)]))
    return cover_problem(graph.complement(), context, hint)
