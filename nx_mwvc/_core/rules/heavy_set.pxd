from ..graph cimport Graph
from ..native cimport *
from .neighborhood cimport Neighborhood
from .rule cimport Rule

cdef int LONGEST_SCAN


cdef class HeavySet(Rule):
    cdef Neighborhood around
    cdef Marks inside
    cdef Marks tried
    cdef Vector[int] both
    cdef bint _outweigh_neighbors(self, int v, int u) noexcept nogil
    cdef bint apply(self, int v) noexcept nogil
