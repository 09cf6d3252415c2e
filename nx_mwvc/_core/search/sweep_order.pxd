cimport cython
from libc.math cimport sqrt

from ..budget cimport Budget
from ..native cimport *
from ..static_graph cimport StaticGraph

cdef int SMOOTHINGS


@cython.final
cdef class SweepOrder:
    cdef StaticGraph source
    cdef Budget budget
    cdef Vector[int] order
    cdef Vector[int] widths
    cdef Vector[int] trial
    cdef Vector[int] trial_widths
    cdef Vector[int] distance
    cdef Vector[double] across
    cdef Vector[double] along
    cdef Vector[double] key
    cdef Marks reached

    cdef bint find(self, int widest) noexcept nogil
    cdef int _measure_from(self, int root) noexcept nogil
    cdef void _add_distances(self, Span[double] axis, double sign) noexcept nogil
    cdef void _smooth(self, Span[double] axis) noexcept nogil
    cdef void _straighten(self) noexcept nogil
    cdef double _rate_trial(self, int widest) noexcept nogil
