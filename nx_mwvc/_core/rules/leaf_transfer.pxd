from ..graph cimport Graph
from ..native cimport *
from .rule cimport Rule
from .simplicial cimport transfer


cdef class LeafTransfer(Rule):
    cdef bint apply(self, int v) noexcept nogil
