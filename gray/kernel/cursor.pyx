"""The base of all compiled cursors. cursor.pxd says what each method must do."""

from libc.limits cimport INT_MAX
from libc.stdint cimport uint8_t, uint16_t

from gray.kernel.memory cimport Memory, checked, vertex


cdef class Cursor:
    """An order with no steps and no blocks. From Python, it acts as a plain cursor does."""

    cdef int allocate(self, n) except -1:
        self.n = checked(n, 0, 1 << 30)
        self.memory = Memory()
        self.entry = self.memory.numbers(self.n)
        self.touched = self.memory.numbers(self.n)
        self.of_forests, self.kind = True, ROTATION
        return 0

    cdef int start_at(self, state, item_count) except -1:
        cdef int position, stop = checked(item_count - 1, -1, INT_MAX) + 1
        self.allocate(len(state))
        self.of_forests = False
        for position in range(self.n):
            self.entry[position] = checked(state[position], 0, stop)
        return 0

    @property
    def state(self):
        return tuple([self.entry[i] for i in range(self.n)])

    def __iter__(self):
        return self

    def __next__(self):
        if not self.step():
            raise StopIteration
        if self.kind == ROTATION:
            return self.kind, self.upper, self.lower
        return self.kind, self.first, self.second

    cdef int step(self) except -1 nogil:
        return 0

    cdef Py_ssize_t write_rotations(self, vertex* out, Py_ssize_t wanted) except -1 nogil:
        cdef Py_ssize_t count = 0
        while count < wanted and self.step():
            out[2 * count], out[2 * count + 1] = self.upper, self.lower
            count += 1
        return count

    cdef bint describe_block(self, Block* block, int size_class, int most_slots) noexcept nogil:
        return False

    cdef bint block_continues(self) noexcept nogil:
        return False

    cdef int save_block_end(self, uint8_t* block_end) noexcept nogil:
        return 0

    cdef bint skip_block(self, const uint8_t* block_end) noexcept nogil:
        return False

    cdef bint catch_up(self) noexcept nogil:
        return False

    cdef int write_block_steps(self, const int* code, uint16_t* steps, int room) except -1 nogil:
        return 0
