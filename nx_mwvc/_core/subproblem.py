"""A subproblem is a state for each node. No open node has a chosen neighbour."""

import numpy as np
from numpy.typing import NDArray

DROPPED, CHOSEN, OPEN = range(3)

States = NDArray[np.uint8]
