cimport cython

from ..lp.certificate cimport FRACTION_BITS
from ..native cimport *
from ..search.branch_cut cimport BranchCut
from .proof cimport Proof
from .row_ledger cimport RowLedger

cdef int DEEPEST_BOUND


cdef class ProvedCut(BranchCut):
    cdef Proof proof
    cdef readonly RowLedger ledger
    cdef int64_t told_bound
    cdef Vector[int] numbers
    cdef Vector[double] prices
    cdef Vector[int] dropped
    cdef Vector[int] chosen
    cdef bint _tighten(self) noexcept nogil
    @cython.locals(still_open=bint)
    cdef bint _fix_by_profit(self) noexcept nogil
    cdef void _separate(self) noexcept nogil
    cdef void _branch(self) noexcept nogil
    cdef bint _backtrack(self) noexcept nogil
    cdef int _tell_bound(self) noexcept nogil
    cdef void _tell_prices(self) noexcept nogil
