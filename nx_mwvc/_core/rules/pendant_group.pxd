cimport cython

from ..graph cimport Graph, pair_key
from ..native cimport *
from .rule cimport Rule

cdef int SHORT_LIST


cdef class PendantGroup(Rule):
    cdef Table totals
    cdef Vector[int64_t] credited_to
    cdef bint _may_outweigh(self, int v, int64_t key, int64_t ends_weight) noexcept nogil
    @cython.locals(at_hub=bint)
    cdef bint apply(self, int v) noexcept nogil
