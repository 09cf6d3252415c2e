cimport cython

from ..flow cimport Flow
from ..native cimport *
from ..static_graph cimport StaticGraph
from .proof cimport Proof


@cython.final
cdef class Payments:
    cdef StaticGraph graph
    cdef Proof proof
    cdef Flow flow
    cdef Vector[uint8_t] sides
    cdef Vector[int] members
    cdef Vector[int64_t] owed
    cdef Vector[int] pair
    cdef int64_t paid
    cdef int64_t pay_off(self) noexcept nogil
    cdef void _pay(self, int64_t amount, int u, int v) noexcept nogil
