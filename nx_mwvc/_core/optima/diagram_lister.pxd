from ..native cimport *
from .diagram cimport Diagram
from .lister cimport Lister

ctypedef struct Visit:
    int option
    int pending
    int64_t loss


cdef class DiagramLister(Lister):
    cdef Diagram diagram
    cdef Vector[Visit] visits
    cdef bint advance(self) noexcept nogil
    cdef void _visit(self, int option, int pending, int64_t loss) noexcept nogil
    cdef bint _turn(self) noexcept nogil
    cdef void _complete(self) noexcept nogil
