# Which blocks are on tape, and how long the blocks should be.
#
# Longer blocks repay their lookup better, but there are more kinds of them to record. So the
# reach starts at 1, grows while nearly all blocks are known, and shrinks if too few are.

cimport cython
from libc.stdint cimport uint8_t, uint32_t, uint64_t

from gray.kernel.cursor cimport KEY_WORDS, MOST_SLOTS, Block, Cursor
from gray.kernel.memory cimport Memory
from gray.kernel.recording cimport Recorder
from gray.kernel.rows cimport Rows


cdef enum:
    SHELF_BYTES = 1 << 24  # of tapes; when they run out, all are forgotten
    BUCKET_BITS = 14
    NAME_WORDS = KEY_WORDS + MOST_SLOTS + 1
    GOOD_REUSE = 12  # states written for each one recorded
    OUTLINE_GAIN = 6  # states outlined for the cost of one recorded
    PROBATION = 16  # blocks that a reach runs before it is judged
    HEAD_LINES = 8  # of a tape, to fetch while its name is still on the way
    WANTED_BYTES = 12000  # of flat tape in a block
    WANTED_STATES = 2000  # are better still, as long as a tape stays within
    CACHED_BYTES = 160000
    WANTED_FRAMES = 300  # forests have many kinds of block, so theirs are kept shorter
    REST = 1 << 16  # steps for which no offer is asked, when even the shortest blocks do not fit


ctypedef struct Tape:  # then its name, its memo, the first position of each slot, and its bytes
    uint32_t next  # in the same bucket, as an offset on the shelf; 0 at the end
    uint32_t length  # in rows or moves
    uint32_t words, key_words  # in its name, and in the key with which that starts


ctypedef struct Tally:  # with the present reach
    uint64_t blocks, written, recorded, stepped


@cython.final
cdef class Replay:
    cdef Memory memory
    cdef Cursor cursor
    cdef Rows rows
    cdef Recorder recorder
    cdef int reach
    cdef uint64_t shorter  # the length of a block before the reach last grew
    cdef Tally tally
    cdef uint64_t patience  # states to write before the reach may grow
    cdef uint8_t* shelf
    cdef size_t used
    cdef uint32_t* buckets

    cdef Block block  # the one on offer
    cdef uint64_t name[NAME_WORDS]
    cdef uint32_t words
    cdef uint32_t* bucket
    cdef Tape* tape  # NULL if it has none yet
    cdef bint unsettled
    cdef size_t resting

    cdef const uint8_t* playing
    cdef size_t left  # rows or moves of the open block still to write

    cdef bint look(self) noexcept nogil
    cdef Tape* find(self) noexcept nogil
    cdef uint8_t* memo(self, Tape* tape) noexcept nogil
    cdef int* positions(self, Tape* tape) noexcept nogil
    cdef uint8_t* bytes_of(self, Tape* tape) noexcept nogil
    cdef int open(self) except -1 nogil
    cdef int record(self) except -1 nogil
    cdef bint repays(self) noexcept nogil
    cdef bint may_grow(self) noexcept nogil
    cdef void shrink(self) noexcept nogil
    cdef void write(self, uint8_t* out, size_t count, size_t room) noexcept nogil
