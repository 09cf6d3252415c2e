cimport cython

from ..graph cimport Graph
from ..native cimport *


@cython.final
cdef class CliquePartition:
    cdef Graph graph
    cdef bint splitting
    cdef Vector[int] order
    cdef Vector[int64_t] uncovered
    cdef Vector[int] key
    cdef Vector[int] joinable
    cdef Vector[int] members
    cdef Marks near
    cdef int64_t bound(self, Span[int] nodes) noexcept nogil
    @cython.locals(kept=int)
    cdef void _grow(self, int v) noexcept nogil
