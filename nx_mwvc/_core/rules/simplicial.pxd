cimport cython

from ..graph cimport Graph
from ..native cimport *
from .rule cimport Rule


cdef class Simplicial(Rule):
    cdef Marks inside
    @cython.locals(shared=int)
    cdef bint apply(self, int v) noexcept nogil

cdef void transfer(Graph graph, int v) noexcept nogil
