from .native cimport *
from .static_graph cimport StaticGraph

cdef void _fill(StaticGraph graph, Span[uint8_t] chosen, Span[uint8_t] free) noexcept nogil
