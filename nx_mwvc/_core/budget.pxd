cimport cython

from .native cimport *

cdef int64_t WORK_BETWEEN_LOOKS
cdef double SECONDS_BETWEEN_POLLS


@cython.final
cdef class Clock:
    cdef public double deadline
    cdef public bint halted
    cdef public object poll
    cdef public object error
    cdef double next_poll
    cdef void look(self) noexcept nogil
    cdef int _call_poll(self) noexcept with gil


@cython.final
cdef class Budget:
    cdef readonly Clock clock
    cdef public int64_t work
    cdef int64_t limit
    cdef int64_t next_look
    cpdef allow(self, int64_t work)
    cdef bint halted(self) noexcept nogil
    cdef bint spent(self) noexcept nogil
