from .._core.native cimport *

cdef bint _mirrored(Span[int] start, Span[int] targets, Span[int] cursor) noexcept nogil
