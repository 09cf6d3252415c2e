"""What a solve gives back."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from enum import StrEnum
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ._explore.plots import plot_bounds
from ._explore.views import solution_html
from ._input.numbers import Number

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Status(StrEnum):
    """Why a solve ended."""

    OPTIMAL = "optimal"
    GAP_REACHED = "gap_reached"
    TIME_LIMIT = "time_limit"
    STOPPED = "stopped"
    INTERRUPTED = "interrupted"


def relative_gap(weight: Number, lower_bound: Number) -> float:
    if weight == lower_bound:
        return 0.0
    upper, lower = Fraction(weight), Fraction(lower_bound)
    return float((upper - lower) / max(abs(upper), abs(lower)))


@dataclass(frozen=True, repr=False)
class Solution:
    """A vertex cover and how far from the optimum it can be.

    Attributes
    ----------
    cover : frozenset
        Nodes that touch every edge.
    weight : number
        The cover's weight, in the units and the type of the given weights.
    lower_bound : number
        No cover weighs less.
    status : Status
        Why the solve ended; it equals a string such as ``"optimal"`` or ``"time_limit"``.
    stats : dict
        What the solver did and how long it took.
    """

    cover: frozenset[Hashable]
    weight: Number
    lower_bound: Number
    status: Status
    stats: dict[str, Any] = field(default_factory=dict, compare=False)

    @property
    def optimal(self) -> bool:
        """Whether the cover is proved to be a lightest one."""
        return self.status is Status.OPTIMAL

    @property
    def gap(self) -> float:
        """``(weight - lower_bound) / weight``, or 0 if the cover is optimal."""
        return 0.0 if self.optimal else relative_gap(self.weight, self.lower_bound)

    def plot(self, *, ax: "Axes | None" = None) -> "Axes":
        """Plot the best cover's weight and the lower bound against time.

        Parameters
        ----------
        ax : matplotlib Axes, optional

        Returns
        -------
        matplotlib Axes

        Examples
        --------
        >>> import networkx as nx
        >>> import nx_mwvc
        >>> ax = nx_mwvc.solve(nx.petersen_graph()).plot()
        """
        return plot_bounds(self, ax)

    def _repr_html_(self) -> str:
        return solution_html(self)

    def __repr__(self) -> str:
        bound = "" if self.optimal else f", lower_bound={self.lower_bound}, gap={self.gap:.2%}"
        return f"<Solution {self.status}: {len(self.cover)} nodes, weight={self.weight}{bound}>"


@dataclass(frozen=True)
class Progress:
    """What `callback` is told: the best cover's weight and the bound after `seconds`."""

    phase: str
    seconds: float
    weight: Number
    lower_bound: Number

    @property
    def gap(self) -> float:
        return relative_gap(self.weight, self.lower_bound)


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during a solve. `solution` holds the best cover so far and a valid bound."""

    def __init__(self, solution: Solution) -> None:
        super().__init__(solution)
        self.solution = solution

    def __str__(self) -> str:
        return f"{self.solution!r} is kept; at a prompt it is sys.last_value.solution"


class ExecutorError(RuntimeError):
    """The executor failed for good. `solution` holds the best cover so far and a valid bound."""

    def __init__(self, message: str, solution: Solution) -> None:
        super().__init__(message, solution)
        self.solution = solution

    def __str__(self) -> str:
        return str(self.args[0])


# Pickles then name the public path, which holds wherever these classes move.
for _public in (Status, Solution, Progress, Interrupted, ExecutorError):
    _public.__module__ = "nx_mwvc"
