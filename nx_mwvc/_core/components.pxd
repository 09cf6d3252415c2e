from .native cimport *
from .static_graph cimport StaticGraph

cdef int _label(StaticGraph graph, Span[int] label, Span[int] queue) noexcept nogil
