"""Arrays within a budget, and a table of vertex sets. tables.pxd describes the interface."""

from sys import maxsize

from gray.errors import BudgetError

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport uint32_t, uint64_t
from libc.stdlib cimport free, realloc
from libc.string cimport memset

from gray.kernel.bitsets cimport copy_set, word


@cython.final
cdef class Budget:
    def __cinit__(self, memory, check):
        self.memory, self.check = memory, check
        # An entry takes 16 bytes or more, so within 2**35 bytes a set's number fits 31 bits.
        self.left = max(0, min(memory, 2**35, maxsize))

    cdef int allow_interruption(self) except -1:
        self.work = 0
        PyErr_CheckSignals()
        self.check()
        return 0


@cython.final
cdef class GrowingArray:
    def __cinit__(self, Budget budget not None):
        self.budget = budget

    def __dealloc__(self):
        free(self.data)

    cdef void* zeros(self, uint64_t items, uint64_t item_size) except NULL:
        return memset(reserve(self, items, item_size), 0, items * item_size)

    cdef int grow(self, uint64_t more) except -1:
        if more > self.budget.left:
            raise BudgetError(self.budget.memory)
        # Grow by half, so that moves are rare, but leave most of the budget to the other arrays.
        more = max(more, min(self.size // 2, self.budget.left // 4))
        cdef void* data = realloc(self.data, self.size + more)
        if data == NULL:
            raise MemoryError()
        self.data = data
        self.size += more
        self.budget.left -= more
        return 0


@cython.final
cdef class SetTable:
    def __cinit__(self, Budget budget not None, int words):
        self.entries, self.buckets, self.words = GrowingArray(budget), GrowingArray(budget), words
        self.rehash(64)

    cdef int add(self, const word* vertices, int height, int root) except -1:
        cdef uint32_t* bucket = bucket_of(self, vertices)
        cdef Entry* entry
        if bucket[0]:
            entry = entry_at(self, bucket[0] - 1)
            if entry.height == height and root < entry.root:
                entry.root = root
            return 0
        reserve(self.entries, self.count + 1, (1 + self.words) * sizeof(word))
        entry_at(self, self.count)[0] = Entry(height, root)
        copy_set(set_at(self, self.count), vertices, self.words)
        self.count += 1
        bucket[0] = <uint32_t>self.count
        if 2 * self.count > self.bucket_count:
            self.rehash(2 * self.bucket_count)
        return 0

    cdef int rehash(self, size_t bucket_count) except -1:
        cdef size_t number
        self.buckets.zeros(bucket_count, sizeof(uint32_t))
        self.bucket_count = bucket_count
        for number in range(self.count):
            bucket_of(self, set_at(self, number))[0] = <uint32_t>(number + 1)
        return 0
