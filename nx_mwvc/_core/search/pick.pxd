cimport cython

from ..graph cimport Graph
from ..native cimport *


@cython.final
cdef class Pick:
    cdef Graph graph
    cdef bint by_degree
    cdef bint by_weight
    cdef Random random
    cdef Marks near
    cdef int among(self, Span[int] nodes) noexcept nogil
    cdef int _compare(self, int u, int v) noexcept nogil
    @cython.locals(ends=int64_t)
    cdef int64_t _edges_around(self, int v) noexcept nogil
