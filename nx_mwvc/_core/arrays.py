"""NumPy arrays at the border of the compiled code."""

import numpy as np
from numpy.typing import NDArray

Nodes = NDArray[np.int32]
Weights = NDArray[np.int64]
Flags = NDArray[np.bool_]
# A subproblem is a state for each node. No open node has a chosen neighbour.
States = NDArray[np.uint8]
DROPPED, CHOSEN, OPEN = range(3)

# Every graph's total weight stays below this, so that the sum of two such totals fits 64 bits.
WEIGHT_LIMIT = 2**62


def as_nodes(buffer: bytearray) -> Nodes:
    return np.frombuffer(buffer, np.int32)


def as_weights(buffer: bytearray) -> Weights:
    return np.frombuffer(buffer, np.int64)


def as_flags(buffer: bytearray) -> Flags:
    return np.frombuffer(buffer, np.bool_)
