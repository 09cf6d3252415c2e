from ..graph cimport Graph
from ..native cimport *
from .rule cimport Rule


cdef class Adjacent(Rule):
    cdef bint apply(self, int v) noexcept nogil
