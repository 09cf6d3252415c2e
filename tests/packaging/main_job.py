"""Run by an environment that has only the installed package and what that requires."""

import json
import subprocess
import sys
from importlib import machinery, metadata
from pathlib import Path

import networkx as nx

import nx_mwvc
from nx_mwvc._core import graph as core_graph


def main():
    package = Path(nx_mwvc.__file__).resolve().parent
    assert package.is_relative_to(Path(sys.prefix).resolve()), f"{package} is not installed"
    assert isinstance(core_graph.__loader__, machinery.ExtensionFileLoader)
    assert (package / "py.typed").exists()
    assert metadata.version("nx-mwvc") == nx_mwvc.__version__

    G = nx.karate_club_graph()
    weights = {v: (v + 2) % 200 for v in G}
    nx.set_node_attributes(G, weights, "w")
    for cover in (
        nx_mwvc.min_weight_vertex_cover(G, weight="w"),
        nx_mwvc.min_weight_vertex_cover(G, weight="w", method="bmwvc"),
        nx.approximation.min_weighted_vertex_cover(G, "w", backend="mwvc"),
    ):
        assert all(u in cover or v in cover for u, v in G.edges)
        assert sum(map(weights.get, cover)) == 226

    lines = [f"p edge {len(G)} {G.size()}"]
    lines += [f"n {v + 1} {weight}" for v, weight in weights.items()]
    lines += [f"e {u + 1} {v + 1}" for u, v in G.edges]
    command = [Path(sys.executable).with_name("nx-mwvc"), "solve", "-", "--json"]
    answer = json.loads(subprocess.check_output(command, input="\n".join(lines) + "\n", text=True))
    assert (answer["weight"], answer["optimal"]) == (226, True)
    print(f"Solved with Python {sys.version.split()[0]} and NetworkX {nx.__version__}.")


if __name__ == "__main__":
    main()
