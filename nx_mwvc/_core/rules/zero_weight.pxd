from ..graph cimport Graph
from ..native cimport *
from .rule cimport Rule


cdef class ZeroWeight(Rule):
    cdef bint apply(self, int v) noexcept nogil
