from .._core.native cimport *

cdef int _count_if_symmetric(Span[int] start, Span[int] targets, Span[int] cursor) noexcept nogil
