cimport cython

from ..native cimport *
from .relaxation cimport Relaxation

cdef int FARTHEST_SEARCH


@cython.final
cdef class CycleCuts:
    cdef Relaxation lp
    cdef Vector[int] seeds
    cdef Vector[uint8_t] fractional
    cdef Vector[uint8_t] used
    cdef Vector[double] distance
    cdef Vector[int] previous
    cdef Vector[int] walk
    cdef Vector[int] cycle
    cdef Vector[int] position
    cdef Vector[int] rivals
    cdef Marks reached
    cdef Marks settled
    cdef Marks seen
    cdef Heap heap
    cdef Random random
    @cython.locals(added=int)
    cdef int separate(self, double least_violation) noexcept nogil
    cdef bint _shortest_odd_walk(self, int seed, double longest) noexcept nogil
    cdef void _simplify(self) noexcept nogil
    cdef bint _add(self) noexcept nogil
    cdef int _lifted_factor(self, int v) noexcept nogil
    cdef double _appeal(self, int v) noexcept nogil
