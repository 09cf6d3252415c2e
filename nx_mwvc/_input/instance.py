"""One problem as the core sees it, and the way back to the user's labels and units."""

import math
from collections.abc import Hashable, Iterable
from fractions import Fraction
from functools import cached_property
from typing import Any, cast

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from .._core.arrays import Flags, Nodes, Weights
from .._core.covers import first_uncovered, float_local_ratio, local_ratio, make_maximal
from .._core.static_graph import StaticGraph, from_edges, from_rows
from .._edge_list import EdgeList
from .dict_walk import select
from .matrix_rows import SymmetricRows
from .matrix_walk import has_conflict
from .numbers import GREATEST_FLOAT, Exact, UserWeights, exact
from .question import COVER, Question
from .scale import ROOM_FOR_ROUNDING, Scale, scale_by_rounding, scale_exactly


class Instance:
    """The cover problem on `edges`.

    A node is `barred` from the cover, `forced` into it, or `free`. Only free nodes have weight and
    edges in `graph`. Sets are passed around as `chosen`: flags for the nodes outside the cover.
    """

    def __init__(
        self,
        edges: EdgeList,
        question: Question = COVER,
        include: Iterable[Hashable] = (),
        exclude: Iterable[Hashable] = (),
        *,
        roomy: bool = False,
    ) -> None:
        self.edges = edges
        self.weights = UserWeights(edges.labels, edges.weights)
        if roomy:  # a kernel reads its weights later, when the user may have edited the array
            self.weights.values = self.weights.values.copy()
        self.question = question
        named = self.flags_of(include, "include"), self.flags_of(exclude, "exclude")
        included, excluded = named[::-1] if question.about_set else named
        self.barred = excluded | self.weights.infinite
        for v in (included & self.barred).nonzero()[0].tolist():
            if self.weights.infinite[v]:
                raise nx.NetworkXUnfeasible(
                    f"node {edges.labels[v]!r} must be in the cover, but its weight is infinite"
                )
            raise ValueError(f"node {edges.labels[v]!r} is in both include and exclude")
        self.forced = included | ((self.weights.values < 0) & ~self.barred)
        self._force_by_edges()
        self.free = ~(self.forced | self.barred)
        scaled = scale_exactly(self._free_values(), roomy) or self._round(roomy)
        self.integers, self.scale = scaled
        self.total = int(self.integers.sum())
        # The most by which a cover can outweigh its integers.
        self.rounding_loss = self.scale.to_user(len(self.free)) if self.scale.rounded else 0
        self.forced_weight = self.weights.total(self.forced) if self.forced.any() else 0

    @cached_property
    def graph(self) -> StaticGraph:
        edges = self.edges
        if isinstance(edges, SymmetricRows) and self.free.all():
            return from_rows(edges.start, edges.targets, self.integers)
        return from_edges(edges.tails, edges.heads, self.integers, self.free, edges.distinct)

    @cached_property
    def whole_rows(self) -> tuple[Nodes, Nodes]:
        """The input's compressed rows, with all nodes but without loops."""
        edges = self.edges
        size = len(edges.labels)
        weights, everything = np.zeros(size, np.int64), np.ones(size, bool)
        return from_edges(edges.tails, edges.heads, weights, everything, edges.distinct).rows()

    @cached_property
    def numbers(self) -> dict[Hashable, int]:
        return {label: v for v, label in enumerate(self.edges.labels)}

    def flags_of(self, nodes: Iterable[Hashable], argument: str) -> Flags:
        flags = np.zeros(len(self.edges.labels), bool)
        if not isinstance(nodes, Iterable):
            raise TypeError(f"{argument} must be a collection of nodes, not {nodes!r}")
        for node in nodes:
            if not isinstance(node, Hashable):
                raise TypeError(f"{argument} holds {node!r}, which cannot be a node")
            if node not in self.numbers:
                raise nx.NodeNotFound(f"{argument} holds {node!r}, which is not in the graph")
            flags[self.numbers[node]] = True
        return flags

    def labels_of(self, chosen: Flags, wanted: bool) -> list[Hashable]:
        labels = self.edges.labels
        if type(labels) is list:
            return select(labels, chosen, wanted)
        numbers = np.flatnonzero(chosen == wanted)
        if isinstance(labels, range) and labels.step == 1 and 0 <= labels.start < 2**31:
            return cast("list[Hashable]", (numbers + labels.start).tolist())
        return [labels[v] for v in numbers.tolist()]

    def cover_weight(self, set_weight: int) -> Exact:
        """What the cover outside an independent set of `graph` weighs; if rounded, at least."""
        return self.forced_weight + self.scale.to_user(self.total - set_weight)

    def true_weight(self, chosen: Flags) -> Exact:
        if not self.scale.rounded:
            return self.cover_weight(self.graph.weight_of(chosen))
        values = self.weights.values[~chosen]
        # Summing the floats is much quicker, and is right to the last digit or so.
        if (
            values.dtype == np.float64
            and len(values) > 200
            and 0 <= values.min() <= values.max() < 1e290
        ):
            return Fraction(math.fsum(values.tolist()))
        return self.weights.total(~chosen)

    def complete(self, chosen: Flags) -> Flags:
        """Turn an independent set of `graph` into a maximal one of the whole problem."""
        chosen = chosen & self.free
        make_maximal(self.graph, chosen, self.free)
        return chosen | self.barred

    def conflict(self, chosen: Flags) -> tuple[Hashable, Hashable] | None:
        """An edge of the input that the cover outside `chosen` misses."""
        edges = self.edges
        if isinstance(edges, SymmetricRows) and not has_conflict(
            edges.start, edges.targets, chosen
        ):
            return None
        edge = first_uncovered(self.edges.tails, self.edges.heads, chosen)
        if edge < 0:
            return None
        return self.edges.labels[self.edges.tails[edge]], self.edges.labels[self.edges.heads[edge]]

    def approximation(self) -> tuple[Flags, int]:
        """NetworkX's cover, trimmed, and a bound on the independent sets of `graph`."""
        edges = self.edges
        chosen = self.free.copy()
        paid = local_ratio(edges.tails, edges.heads, self.integers.copy(), chosen)
        candidates = [chosen]
        # NetworkX takes another course where nodes are forced, or where its floats round.
        if not self.barred.any() and (self.forced.any() or self.weights.kind is float):
            costs = self.weights.values
            if costs.dtype != object and np.abs(costs).max(initial=0) < 2**53:
                candidates.append(np.ones(len(costs), bool))
                float_local_ratio(edges.tails, edges.heads, costs.astype(float), candidates[-1])
        return max(map(self.complete, candidates), key=self.graph.weight_of), self.total - paid

    def _force_by_edges(self) -> None:
        if isinstance(self.edges, SymmetricRows) and not self.barred.any():
            return
        tails, heads = self.edges.tails, self.edges.heads
        self.forced[tails[tails == heads]] = True
        if self.barred.any():
            self._require_feasible()
            self.forced[heads[self.barred[tails]]] = True
            self.forced[tails[self.barred[heads]]] = True

    def _require_feasible(self) -> None:
        edge = self.conflict(self.barred)
        if edge is not None and self.question.about_set:
            raise nx.NetworkXUnfeasible(
                f"the nodes {edge!r} cannot go together, but are included or have infinite weight"
            )
        if edge is not None:
            raise nx.NetworkXUnfeasible(
                f"nothing may cover the edge {edge!r}: its ends are excluded or weigh infinity"
            )

    def _free_values(self) -> NDArray[Any]:
        return (
            self.weights.values if self.free.all() else np.where(self.free, self.weights.values, 0)
        )

    def _round(self, roomy: bool) -> tuple[Weights, Scale]:
        values = self._free_values()
        if self.weights.kind is not float or exact(values.max()) > GREATEST_FLOAT:
            v = int(values.argmax())
            raise WeightRangeError(
                "the weights do not fit 64-bit integers: as whole multiples of a common unit they "
                f"add up to 2**62 or more (the greatest is {values[v]} at node "
                f"{self.edges.labels[v]!r}). They are never rounded; round them, or pass floats"
            )
        least_optimum = self._settle_extremes(values.astype(float))
        if roomy or (self.weights.values[self.forced] < 0).any():
            least_optimum = 0.0  # negative weights may cancel the optimum down to nothing
        return scale_by_rounding(self._free_values().astype(float), least_optimum)

    def _settle_extremes(self, values: NDArray[np.float64]) -> float:
        """Bar nodes far heavier than their neighbours, lest they use up the 64 bits.

        Returns a weight that every cover reaches.
        """
        live = self.free[self.edges.tails] & self.free[self.edges.heads]
        tails, heads = self.edges.tails[live], self.edges.heads[live]
        lighter = np.minimum(values[tails], values[heads])
        size = len(values)
        degree = np.bincount(tails, minlength=size) + np.bincount(heads, minlength=size)
        costliest_edge = float(lighter.max(initial=0.0))
        with np.errstate(over="ignore"):
            packing = float((lighter / np.maximum(degree[tails], degree[heads])).sum())
            least_optimum = min(max(packing, costliest_edge), 1e308)
            around = np.bincount(tails, lighter, size) + np.bincount(heads, lighter, size)
            heavy = self.free & (values > 4 * around)
            # The rules should have the credit for all but the extremes, if precision allows.
            extreme = heavy & (values > 1000 * costliest_edge)
            if values[~extreme].sum() / ROOM_FOR_ROUNDING * size <= least_optimum:
                heavy = extreme
        self.barred |= heavy
        self.forced[heads[heavy[tails]]] = True
        self.forced[tails[heavy[heads]]] = True
        self.free = ~(self.forced | self.barred)
        return least_optimum


class WeightRangeError(ValueError, OverflowError):
    """Weights that would have to be rounded, and may not be."""
