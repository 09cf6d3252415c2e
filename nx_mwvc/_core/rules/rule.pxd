from ..graph cimport Graph
from ..native cimport *


cdef class Rule:
    cdef Graph graph
    cdef readonly str name
    cdef readonly int min_degree
    cdef readonly int max_degree
    cdef readonly int64_t applied
    cdef readonly int64_t removed
    cdef readonly int64_t work
    cdef readonly bint late
    cdef bint costly
    cdef public int64_t credit
    cdef Vector[int] witness
    cdef void set_up(self, Graph graph, str name, int min_degree, int max_degree) noexcept
    cdef bint apply(self, int v) noexcept nogil
