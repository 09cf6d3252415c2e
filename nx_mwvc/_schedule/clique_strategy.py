"""The search for a clique in a sparse graph."""

from .._core.search.neighborhood_cliques import NeighborhoodCliques
from .component import Component, Strategy
from .single import run_slice


class CliqueStrategy(Strategy):
    name = "neighborhood_cliques"

    def __init__(self, search: NeighborhoodCliques) -> None:
        self._search = search

    def step(self, component: Component) -> bool:
        self.busy = True
        run_slice(self._search, component, self)
        self.busy = False
        component.limit(self._search.open_bound())
        return True
