from ..graph cimport Graph
from ..native cimport *
from .funnel cimport fold
from .rule cimport Rule
from .simplicial cimport transfer

cdef int MOST_COPIED_EDGES


cdef class Degree2Fold(Rule):
    cdef bint apply(self, int v) noexcept nogil
