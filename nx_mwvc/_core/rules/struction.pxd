from ..graph cimport Graph
from ..native cimport *
from .neighborhood cimport Neighborhood
from .rule cimport Rule

cdef int LARGEST_NEIGHBOR


cdef class Struction(Rule):
    cdef Neighborhood around
    cdef bint may_add_edges
    cdef Marks inside
    cdef Marks joined
    cdef Vector[int] outer
    cdef Vector[int] outer_end
    cdef bint plan(self, int v, int most_nodes, int64_t most_edges) noexcept nogil
    cdef void carry_out(self, int v) noexcept nogil
    cdef bint apply(self, int v) noexcept nogil
