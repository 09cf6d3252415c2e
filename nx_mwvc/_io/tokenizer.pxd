cimport cython

from .._core.native cimport *


@cython.locals(value=int64_t)
cdef int64_t _value(Span[uint8_t] text, int start, int stop) noexcept nogil

cdef bint _is_blank(int byte, int separator) noexcept nogil

@cython.locals(at=int, start=int, stop=int, count=int, line=int, after_separator=bint)
cdef int64_t _scan(
    Span[uint8_t] text, int separator, Span[int] starts, Span[int64_t] values, Span[int] line_ends
) noexcept nogil
