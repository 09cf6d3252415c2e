cimport cython

from ..native cimport *
from .search cimport Search

cdef int NO_REASON


cdef class ClauseLearning(Search):
    cdef readonly bint over
    cdef Vector[int] clauses
    cdef Vector[Vector[int]] watches
    cdef Vector[int] truth
    cdef Vector[int] level
    cdef Vector[int] reason
    cdef Vector[int] trail
    cdef Vector[int] decisions
    cdef int propagated
    cdef Vector[uint8_t] phase
    cdef Vector[double] activity
    cdef Vector[double] queued_with
    cdef double bump
    cdef Heap heap
    cdef Vector[int] conflict
    cdef Vector[int] learnt
    cdef Vector[int] causes
    cdef Marks seen
    cdef Marks levels
    cdef int64_t last_restart
    cdef int64_t next_cleanup
    cdef int cleanups
    cdef Random random
    cdef int _start(self, Span[int] start, Span[int] nodes) noexcept nogil
    cdef bint advance(self) noexcept nogil
    @cython.final
    cdef void _assign(self, int literal, int reason) noexcept nogil
    cdef bint _propagate(self) noexcept nogil
    cdef bint _visit_watches(self, int false) noexcept nogil
    cdef void _list_causes(self, int v) noexcept nogil
    cdef void _learn(self) noexcept nogil
    cdef void _shorten(self) noexcept nogil
    cdef int _store(self, Span[int] literals, int glue) noexcept nogil
    cdef void _back_to(self, int level) noexcept nogil
    cdef bint _decide(self) noexcept nogil
    cdef void _clean_up(self) noexcept nogil
