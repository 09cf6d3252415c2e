"""The C structs of the LP as the type checker sees them; the .pxd files declare them."""

from ..native import Pointer

class Term:
    node: int
    factor: float

class Constraint:
    row: int
    first: int
    last: int
    limit: float
    price: float

class Combination:
    odd_nodes: Pointer[int]
    sources: Pointer[int]
    odd_limit: int
    slack: float
