from ..graph cimport Graph
from ..native cimport *
from .neighborhood cimport Neighborhood
from .rule cimport Rule


cdef class CliqueNeighborhood(Rule):
    cdef Neighborhood around
    cdef bint apply(self, int v) noexcept nogil
