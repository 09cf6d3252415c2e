cimport cython

from ..native cimport *
from .relaxation cimport Relaxation

cdef int FRACTION_BITS


@cython.final
cdef class Certificate:
    cdef Relaxation lp
    cdef int128 total
    cdef Vector[int128] profit
    cdef int64_t evaluate(self) noexcept nogil
    cdef int verdict(self, int v, int64_t floor) noexcept nogil
