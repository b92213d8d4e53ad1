# What the kernel asks of an order: steps, and if it wants to be fast, blocks.
#
# A *block* is a stretch of the listing that comes again and again with other labels. Its labels
# (vertices, or numbers of items) stand in *slots*, and its *key* tells it from other blocks:
# two blocks with one key have the same states and steps, slot for slot. So replay.pxi steps
# through each key once, and from then on skips it and writes what it recorded.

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

    cdef int allocate(self, n) except -1:
        self.n = checked(n, 0, 1 << 30)
        self.memory = Memory()
        self.entry, self.touched = self.memory.numbers(self.n), self.memory.numbers(self.n)
        return 0

    @property
    def state(self):
        return tuple([self.entry[i] for i in range(self.n)])

    def __iter__(self):
        while self.step():
            yield self.upper, self.lower

    cdef int step(self) except -1 nogil:
        """Make the next step and return 1; or 0, from then on, when there is none."""
        return 0

    cdef bint offer(self, Block* block, int reach, int most_slots) noexcept nogil:
        """After a step: describe the block that starts with this state, if one does.

        Blocks grow with `reach`, which is from 1 to `farthest`, and may change between calls.
        The answer to an offer is `skip`; or `settle`, `step` while `inside`, and `note`.
        Without an offer, or to decline one, it is `settle` alone.
        """
        return False

    cdef bint skip(self, const uint8_t* memo) noexcept nogil:
        """Go to the last state of the block. True if the state has changed.

        An order may leave the state at any other of the block, until `settle` is called.
        """
        return False

    cdef bint settle(self) noexcept nogil:
        """Make up for such a `skip`, and keep the last step. True if the state has changed."""
        return False

    cdef bint inside(self) noexcept nogil:
        """Whether the next step stays within the block that was offered."""
        return False

    cdef int outline(self, const int* code, uint16_t* steps, int room) except -1 nogil:
        """Go to the last state of the block, and write each step as the codes of two slots.

        It stands in for `step` while `inside`, where no states are wanted. It returns the number
        of steps, or 0 if it has done nothing.
        """
        return 0

    cdef int note(self, uint8_t* memo) noexcept nogil:
        """At the last state of a block: write what `skip` will need, and return its length."""
        return 0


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
