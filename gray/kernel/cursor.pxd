# What the kernel asks of an order: steps, and if it wants to be fast, blocks.
#
# A *block* is a stretch of the listing that comes again and again with other labels. Its labels
# (vertices, or numbers of items) stand in *slots*, and its *key* tells it from other blocks:
# two blocks with one key have the same states and steps, slot for slot. So replay.pxi steps
# through each key once, and from then on skips it and writes what it recorded.

from libc.stdint cimport uint8_t, uint16_t, uint64_t

from gray.kernel.memory cimport Memory


cdef enum:
    MOST_SLOTS = 127
    KEY_WORDS = 8
    MEMO_BYTES = 128


ctypedef struct Block:
    uint64_t key[KEY_WORDS]
    int key_words
    int slot[MOST_SLOTS]  # distinct labels, never NONE: all that the changing entries may hold
    int slots
    # The entries that may change. In a forest: the parents of slot[start:stop], which are whole
    # subtrees or whole root paths. In any other state: the positions start to stop.
    int start, stop


cdef class Cursor:
    cdef Memory memory
    cdef int n
    cdef int* entry  # the state, of n entries
    cdef int upper, lower  # the last step, as in gray.layouts.layout
    cdef int* touched  # after a rotation, the vertices whose parent it changed
    cdef int touched_count
    cdef int replaced  # after an entry was replaced, what it held
    cdef int farthest  # the largest `reach` that `offer` takes; 0 for an order without blocks

    cdef int allocate(self, n) except -1
    cdef int step(self) except -1 nogil
    cdef bint offer(self, Block* block, int reach, int most_slots) noexcept nogil
    cdef bint skip(self, const uint8_t* memo) noexcept nogil
    cdef bint settle(self) noexcept nogil
    cdef bint inside(self) noexcept nogil
    cdef int outline(self, const int* code, uint16_t* steps, int room) except -1 nogil
    cdef int note(self, uint8_t* memo) noexcept nogil


cdef inline void lift(Cursor forest, int upper, int lower) noexcept nogil:
    """Begin a rotation. The subtrees that change sides follow, by `hand_over`."""
    forest.entry[lower] = forest.entry[upper]
    forest.entry[upper] = lower
    forest.upper, forest.lower = upper, lower
    forest.touched[0], forest.touched[1] = upper, lower
    forest.touched_count = 2


cdef inline void hand_over(Cursor forest, int child) noexcept nogil:
    forest.entry[child] = forest.upper
    forest.touched[forest.touched_count] = child
    forest.touched_count += 1
