cimport cython

from .graph cimport Graph
from .native cimport *
from .rule_engine cimport RuleEngine
from .rules.struction cimport Struction

cdef int FEWEST_NEW_NODES
cdef int MOST_NEW_NODES


@cython.final
cdef class BlowUp:
    cdef Graph graph
    cdef RuleEngine engine
    cdef Struction struction
    cdef readonly int allowance
    cdef readonly int64_t applied
    cdef readonly int64_t removed
    cdef Vector[int] queue
    cdef Vector[uint8_t] queued
    cdef Vector[int] tried_with
    cdef int head
    cdef Random random
    cdef bint _run(self) noexcept nogil
    cdef void _enqueue(self, int v) noexcept nogil
    cdef void _attempt(self, int v) noexcept nogil
    cdef int64_t _cost(self) noexcept nogil
