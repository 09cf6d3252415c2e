cimport cython

from ..graph cimport Graph
from ..native cimport *
from .neighborhood cimport Neighborhood
from .rule cimport Rule


cdef class Funnel(Rule):
    cdef Neighborhood around
    @cython.locals(heavier=int)
    cdef bint apply(self, int v) noexcept nogil

@cython.locals(spout_stays=bint)
cdef void fold(Graph graph, int v, int spout) noexcept nogil
