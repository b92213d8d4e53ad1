"""See cursor.pxd."""

from libc.stdint cimport uint8_t, uint16_t

from gray.kernel.memory cimport Memory, checked


cdef class Cursor:
    cdef int allocate(self, n) except -1:
        self.n = checked(n, 0, 1 << 30)
        self.memory = Memory()
        self.entry, self.touched = self.memory.numbers(self.n), self.memory.numbers(self.n)
        return 0

    @property
    def state(self):
        return tuple([self.entry[i] for i in range(self.n)])

    def __iter__(self):
        return self

    def __next__(self):
        if not self.step():
            raise StopIteration
        return self.upper, self.lower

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
