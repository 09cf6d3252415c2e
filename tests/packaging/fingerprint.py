"""Prints covers and work counts, which must not depend on the compiler or the processor."""

import random
import zlib

import networkx as nx

import nx_mwvc

GRAPHS = {
    "dense": nx.gnm_random_graph(130, 2500, seed=1),
    "sparse": nx.gnm_random_graph(170, 600, seed=2),
    "cubic": nx.random_regular_graph(3, 240, seed=3),
    "geometric": nx.random_geometric_graph(500, 0.09, seed=4),
    "lattice": nx.triangular_lattice_graph(24, 48, with_positions=False),
    "power law": nx.powerlaw_cluster_graph(400, 5, 0.5, seed=5),
}
# The last has sums that 32 bits cannot hold, and LP bounds that 64 cannot.
WEIGHTS = [(1, 1), (1, 200), (2**50, 2**51)]


def main():
    rng = random.Random(0)
    for name, graph in GRAPHS.items():
        G = nx.Graph(sorted(map(sorted, graph.edges)))
        for least, most in WEIGHTS:
            nx.set_node_attributes(G, {v: rng.randint(least, most) for v in G}, "w")
            solution = nx_mwvc.solve(G, "w")
            cover = zlib.crc32(repr(sorted(solution.cover)).encode())
            print(name, solution.weight, cover, sorted(solution.stats["work"].items()))


if __name__ == "__main__":
    main()
