"""The core's effort budgets. None changes an optimum; `_schedule/tuning.py` has the schedule's.

For experiments, `NX_MWVC_TUNING="NAME=1,OTHER=0.5"` overrides entries of both tables at import.
"""

import os
from typing import Any

# Rules. Effort is counted work; more of it leaves a smaller kernel, later.
EARLY_CREDIT = 300_000  # what a cheap rule may spend at hubs before it has removed anything
LATE_CREDIT = 30_000_000  # the same for a costly rule, anywhere
CREDIT_PER_EDGE = 100  # what a rule earns for an edge that it removes
CREDIT_PER_NODE = 20_000  # and a costly rule for a node
MOST_COPIED_EDGES = 8  # a fold that copies more makes the graph denser than it is worth
MOST_ASSUMED = 12  # nodes that `unconfined` may assume: deeper chains seldom end
LARGEST_NEIGHBOR = 1000  # the degree beside which a struction costs more than it gains
DENSE_FOR_FLOW = 20  # edges to a node from which the edge LP is one half everywhere
NODES_PER_ODD_CYCLE = 100  # a graph with an odd cycle for fewer nodes is not nearly bipartite
MOST_NEW_NODES = 128  # in the last phase of the blow-up: smaller kernels, but denser ones

# Searches.
TINY = 20  # components up to this size share one search, which saves setting up many
BUNDLE = 200  # the nodes of such a bundle
HOT, COLD = 0.24, 0.055  # annealing's first and last temperature, in mean weights of the set
CLIQUES_PER_CONFLICT = 5  # the folding search seeks none if it would need them from fewer
BREAKOUT_STEPS = 300_000  # between restarts, which make the cliques' urgencies equal again
SWEEPS = 30  # of the LP between two rounds of cuts: better prices, fewer cuts
THIN_DEGREE = 4.5  # up to this mean degree odd cycles are the LP's main rows, sought in every round
FIRST_CYCLES = 5000  # the most work for each node on those before the first round
FIRST_CYCLES_NODES = 20_000  # smaller graphs may spend as much as one of this size
FARTHEST_SEARCH = 5000  # nodes that a search for an odd cycle visits: longer cycles, but fewer
TOLL = 0.002  # what each node adds to an odd cycle's length: shorter rows, but weaker
LARGEST_LIMIT = 40  # of a row that zero-half cuts build on: stronger cuts, denser rows
SMOOTHINGS = 30  # of the coordinates for a sweep: straighter fronts, a later start
NARROW = 26  # the width up to which an elimination order is planned to its end


def overrides() -> dict[str, str]:
    entries = os.environ.get("NX_MWVC_TUNING", "").split(",")
    return dict(entry.strip().partition("=")[::2] for entry in entries if entry)


def override(table: dict[str, Any]) -> None:
    for name in overrides().keys() & table.keys():
        table[name] = type(table[name])(float(overrides()[name]))


override(globals())
