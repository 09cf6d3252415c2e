from ..native cimport *
from ..static_graph cimport StaticGraph

cdef void _peel(StaticGraph graph, Span[double] load, Span[double] key, Span[int] order) noexcept nogil
