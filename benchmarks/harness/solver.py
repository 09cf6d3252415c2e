"""What the harness asks of a solver."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from typing import Any

from .problem import Problem


@dataclass
class Answer:
    nodes: Collection[Any] | None  # None if the solver found nothing in time
    proved: bool
    lower_bound: Any = None
    stats: dict[str, Any] = field(default_factory=dict)


Call = Callable[[], Answer]
# Takes a problem and a time limit, does all that is not to be timed, and returns the rest.
Solver = Callable[[Problem, float], Call]


class Unsupported(Exception):
    """The solver cannot take these weights."""
