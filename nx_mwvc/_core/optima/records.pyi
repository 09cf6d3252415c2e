"""The C structs of this package as the type checker sees them; the .pxd files declare them."""

class Entry:
    taken: int
    needy: int
    loss: int
    first_state: int
    last_state: int

class Move:
    entry: int
    taken: int
    needy: int
    loss: int

class Option:
    first: int
    second: int
    node: int
    other: int
    loss: int
    served: int

class Visit:
    option: int
    pending: int
    loss: int
