cimport cython

from ..graph cimport Graph
from ..native cimport *
from ..static_graph cimport StaticGraph
from .rule cimport Rule

cdef int DENSE_FOR_FLOW


cdef class CriticalSet(Rule):
    cdef StaticGraph live
    cdef int next_size
    cdef Vector[int64_t] supply
    cdef Vector[int64_t] demand
    cdef Vector[int64_t] flow
    cdef Vector[int] reverse
    cdef Vector[int] left_level
    cdef Vector[int] right_level
    cdef Vector[int] left_arc
    cdef Vector[int] right_arc
    cdef Vector[int] queue
    cdef Vector[int] path
    cdef bint apply(self, int v) noexcept nogil
    cdef void _start(self) noexcept nogil
    @cython.locals(found=bint)
    cdef bint _layer(self) noexcept nogil
    cdef void _drain(self, int source) noexcept nogil
    cdef void _augment(self, int source, int sink) noexcept nogil
