from ..native cimport *
from ..search.search cimport Search


cdef class Lister(Search):
    cdef readonly int64_t count
    cdef Vector[uint8_t] chosen
    cdef bint recording
    cdef Vector[int] names
    cdef Vector[uint8_t] usual
    cdef Vector[int] common
    cdef Vector[int] flips
    cdef Vector[int] ends
    cdef Vector[int64_t] weights
    cdef void report(self, int64_t weight) noexcept nogil
