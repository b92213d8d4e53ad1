# The twins of the cursors in gray.orders.selections, which explains their orders.
#
# In a block, one entry *runs* some way through its sweep, and every faster entry makes whole sweeps.

cimport cython
from libc.stdint cimport uint8_t, uint64_t

from gray.kernel.cursor cimport Block, Cursor


cdef enum:
    SHORTEST_BLOCK = 32  # the most states of a block, which double with each reach
    REACHES = 10
    MOST_REPLAYED = 1 << 22  # tokens; a recorder has a table of them


cdef class TokenCursor(Cursor):
    cdef int runner, goal  # of the block on offer: the entry that runs, and its last token

    cdef int start_at(self, state, tokens) except -1
    cdef int replace(self, int position, int token) noexcept nogil


@cython.final
cdef class ProductCursor(TokenCursor):
    # A *digit* is an entry that has a choice. These arrays go by digit, and so does `runner`.
    cdef int* position
    cdef int* lowest
    cdef int* highest
    cdef int* direction
    cdef int digits
    cdef int moved  # in the last step

    cdef int end(self, int d) noexcept nogil
    cdef int mover(self) noexcept nogil
    cdef void turn_after(self, int d) noexcept nogil
    cdef bint is_faster(self, int token, int d) noexcept nogil
    cdef uint64_t directions(self) noexcept nogil


@cython.final
cdef class CombinationCursor(TokenCursor):
    cdef int gap  # the least between two neighbours
    cdef int falling  # the parity of the positions whose entries fall
    cdef int fastest  # the first position whose entry has a choice
    cdef int* wraps
    cdef int* farthest_goal  # by position: the highest token of a block that has it as its runner
    cdef int reach  # for which those hold

    cdef int highest(self, int position) noexcept nogil
    cdef bint rises(self, int position) noexcept nogil
    cdef bint has_wrapped(self, int position) noexcept nogil
    cdef int next_token(self, int position) noexcept nogil
    cdef void begin_sweeps_before(self, int position) noexcept nogil
    cdef void measure(self, int reach, int most_slots) noexcept nogil
    cdef bint offer_first(self, Block* block, int most_slots) noexcept nogil
    cdef bint describe(self, Block* block, int runner, int slots) noexcept nogil


@cython.final
cdef class ArrangementCursor(TokenCursor):
    cdef CombinationCursor choices
    cdef ProductCursor changes
    cdef int* slot  # by position
    cdef int* position  # by slot
    cdef int* offered  # by slot: its position at the start of the block

