"""NumPy arrays at the border of the compiled code."""

import numpy as np
from numpy.typing import NDArray

Nodes = NDArray[np.int32]
Weights = NDArray[np.int64]
Flags = NDArray[np.bool_]
# A subproblem is a state for each node. No open node has a chosen neighbour.
States = NDArray[np.uint8]
DROPPED, CHOSEN, OPEN = range(3)

# NumPy makes a small array from these in half the time that it takes from a type.
NODE, WEIGHT = np.dtype(np.int32), np.dtype(np.int64)
FLAG, FLOAT = np.dtype(np.bool_), np.dtype(np.float64)

# Every graph's total weight stays below this, so that the sum of two such totals fits 64 bits.
WEIGHT_LIMIT = 2**62


def as_nodes(buffer: bytearray) -> Nodes:
    return np.frombuffer(buffer, NODE)


def as_weights(buffer: bytearray) -> Weights:
    return np.frombuffer(buffer, WEIGHT)


def as_flags(buffer: bytearray) -> Flags:
    return np.frombuffer(buffer, FLAG)


def packed_matrix(size: int, tails: Nodes, heads: Nodes) -> NDArray[np.uint8]:
    matrix = np.zeros((size, size), bool)
    matrix[tails, heads] = matrix[heads, tails] = True
    return np.packbits(matrix)


def unpacked_rows(size: int, packed: NDArray[np.uint8]) -> tuple[Nodes, Nodes]:
    cells = np.flatnonzero(np.unpackbits(packed))
    start = np.searchsorted(cells, np.arange(size + 1, dtype=np.int64) * size)
    return start.astype(np.int32), (cells % size).astype(np.int32)
