"""Seeded graphs of many shapes, and weights of many kinds, for checking answers."""

from collections.abc import Callable
from itertools import combinations
from random import Random

import networkx as nx

LARGEST_TOTAL = 2**62 - 1


def uniform(rng: Random, size: int, density: float) -> nx.Graph:
    return nx.gnp_random_graph(size, density, seed=rng.getrandbits(32))


def sparse(rng: Random, size: int) -> nx.Graph:
    return uniform(rng, size, rng.uniform(1.5, 6) / size)


def band(rng: Random, size: int, width: int = 12, density: float = 0.4) -> nx.Graph:
    """Edges join only nodes with close numbers, so the treewidth stays small at any size."""
    graph = nx.empty_graph(size)
    pairs = ((u, v) for v in range(size) for u in range(max(v - width, 0), v))
    graph.add_edges_from(pair for pair in pairs if rng.random() < density)
    return graph


def regular(rng: Random, size: int) -> nx.Graph:
    degree = min(rng.randint(3, 5), size - 1)
    return nx.random_regular_graph(degree, size - size * degree % 2, seed=rng.getrandbits(32))


def geometric(rng: Random, size: int) -> nx.Graph:
    points = [complex(rng.random(), rng.random()) for _ in range(size)]
    reach = (rng.uniform(1.5, 5) / size) ** 0.5
    graph = nx.empty_graph(size)
    graph.add_edges_from(
        (u, v) for u, v in combinations(range(size), 2) if abs(points[u] - points[v]) < reach
    )
    return graph


def auction(rng: Random, size: int) -> nx.Graph:
    """Each node wants a few goods, and nodes that want the same one are adjacent."""
    wanted = rng.randint(2, 4)
    goods = range(rng.randint(wanted + 3, wanted + 3 + min(size // 2, 18)))
    bids = [set(rng.sample(goods, wanted)) for _ in range(size)]
    graph = nx.empty_graph(size)
    graph.add_edges_from((u, v) for u, v in combinations(range(size), 2) if bids[u] & bids[v])
    return graph


def nearly_bipartite(rng: Random, size: int) -> nx.Graph:
    graph = uniform(rng, size, rng.uniform(4, 10) / size)
    inner = [(u, v) for u, v in graph.edges if (u + v) % 2 == 0 and rng.random() < 0.9]
    graph.remove_edges_from(inner)
    return graph


def with_twins(rng: Random, size: int) -> nx.Graph:
    graph = sparse(rng, (size + 1) // 2)
    for twin in range(len(graph), size):
        model = rng.randrange(twin)
        around = [*graph[model], model] if rng.random() < 0.3 else list(graph[model])
        graph.add_node(twin)
        graph.add_edges_from((twin, u) for u in around)
    return graph


def with_hubs(rng: Random, size: int) -> nx.Graph:
    graph = band(rng, size, rng.randint(1, 5))
    for hub in range(min(size, rng.randint(1, 4))):
        share = rng.uniform(0.5, 1)
        graph.add_edges_from((hub, v) for v in range(hub + 1, size) if rng.random() < share)
    return graph


def pieces(rng: Random, size: int) -> nx.Graph:
    """Blocks that hang together by one node, so that branching splits the graph."""
    block = rng.randint(5, 14)
    graph = band(rng, size, block, 0.5)
    graph.remove_edges_from([(u, v) for u, v in graph.edges if u // block != v // block])
    graph.add_edges_from((0, v) for v in range(1, size) if rng.random() < 0.2)
    return graph


SHAPES: dict[str, Callable[[Random, int], nx.Graph]] = {
    "sparse": sparse,
    "medium": lambda rng, size: uniform(rng, size, rng.uniform(0.15, 0.4)),
    "dense": lambda rng, size: uniform(rng, size, rng.uniform(0.4, 0.95)),
    "band": band,
    "regular": regular,
    "geometric": geometric,
    "auction": auction,
    "nearly_bipartite": nearly_bipartite,
    "twins": with_twins,
    "hubs": with_hubs,
    "pieces": pieces,
}


def _filling_the_limit(shares: list[int]) -> list[int]:
    unit, rest = divmod(LARGEST_TOTAL, sum(shares))
    return [share * unit + rest * (v == 0) for v, share in enumerate(shares)]


def _with_giants(rng: Random, size: int) -> list[int]:
    weights = [rng.randint(1, 9) for _ in range(size)]
    giants = rng.sample(range(size), min(size, rng.randint(1, 3)))
    for v in giants:
        weights[v] += (LARGEST_TOTAL - 9 * size) // len(giants)
    return weights


def _each(draw: Callable[[Random], int]) -> Callable[[Random, int], list[int]]:
    return lambda rng, size: [draw(rng) for _ in range(size)]


WEIGHTS: dict[str, Callable[[Random, int], list[int]]] = {
    "unit": _each(lambda _: 1),
    "ties": _each(lambda rng: rng.randint(1, 3)),
    "zeros": _each(lambda rng: rng.randint(0, 4)),
    "spread": _each(lambda rng: rng.randint(1, 200)),
    "close": _each(lambda rng: rng.randint(90, 110)),
    "skewed": _each(lambda rng: rng.randint(1, 2 ** rng.randint(1, 20))),
    "near_2_36": _each(lambda rng: 2**36 + rng.randint(0, 2)),
    "full": lambda rng, size: _filling_the_limit([rng.randint(2**40, 2**42) for _ in range(size)]),
    "full_ties": lambda rng, n: [LARGEST_TOTAL // n - rng.randint(0, 2) for _ in range(n)],
    "giants": _with_giants,
}
