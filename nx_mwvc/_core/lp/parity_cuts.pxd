cimport cython

from ..native cimport *
from .relaxation cimport Relaxation

ctypedef struct Combination:
    uint64_t odd_nodes[4]
    uint64_t sources[8]
    int odd_limit
    double slack

cdef int LARGEST_LIMIT
cdef int MOST_NODES
cdef int MOST_ROWS


@cython.final
cdef class ParityCuts:
    cdef Relaxation lp
    cdef Vector[double] slack
    cdef Vector[int] first_row
    cdef Vector[int] rows_at
    cdef Vector[int] seeds
    cdef Vector[uint8_t] visited
    cdef Vector[int] window
    cdef Vector[int] column
    cdef Vector[double] distance
    cdef Vector[int] sources
    cdef Vector[Combination] combinations
    cdef Vector[int] total
    cdef Vector[int] support
    cdef Vector[int] ranking
    cdef Vector[double] merit
    cdef Marks inside
    cdef Marks taken
    cdef Marks summed
    cdef Random random
    cdef int separate(self, double least_violation, int size, int64_t work) noexcept nogil
    cdef void _index_rows(self) noexcept nogil
    cdef void _open_window(self, int seed, int size) noexcept nogil
    cdef void _write_combinations(self) noexcept nogil
    @cython.locals(added=int)
    cdef int _eliminate(self, double least_violation) noexcept nogil
    cdef double _cost(self, Combination* combination) noexcept nogil
    cdef bint _add(self, Combination* combination, double least_violation) noexcept nogil
