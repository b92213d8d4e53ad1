# What the counts and the treedepth search keep: arrays within a budget, and a table of vertex sets.
# A set of vertices is an array of `words` 64-bit words.

from sys import maxsize

from cpython.exc cimport PyErr_CheckSignals

from gray.errors import BudgetError

include "memory.pxi"
include "sets.pxi"

ctypedef uint64_t word

cdef enum:
    WORK_BETWEEN_CHECKS = 1 << 17


cdef inline void copy(word* target, const word* a, int words) noexcept:
    for w in range(words):
        target[w] = a[w]


cdef inline void unite(word* target, const word* a, int words) noexcept:
    for w in range(words):
        target[w] |= a[w]


cdef inline bint meet(const word* a, const word* b, int words) noexcept:
    for w in range(words):
        if a[w] & b[w]:
            return True
    return False


cdef inline int size_of(const word* a, int words) noexcept:
    cdef int size = 0
    for w in range(words):
        if a[w]:
            size += count_bits(a[w])
    return size


cdef inline int size_outside(const word* a, const word* b, int words) noexcept:
    """The number of members of a that are not in b."""
    cdef int size = 0
    for w in range(words):
        if words == 1 or a[w]:
            size += count_bits(a[w] & ~b[w])
    return size


cdef inline int list_members(int* members, const word* a, int words) noexcept:
    cdef int w, count = 0
    cdef word rest
    for w in range(words):
        rest = a[w]
        while rest:
            members[count] = w << 6 | lowest_bit(rest)
            count += 1
            rest &= rest - 1
    return count


@cython.final
cdef class Budget:
    cdef object memory, check
    cdef uint64_t left, work

    def __cinit__(self, memory, check):
        self.memory, self.check = memory, check
        self.left = max(0, min(memory, 2**35, maxsize))  # so that 31 bits number the sets

    cdef inline int spend(self, uint64_t work) except -1:
        """Now and then, let signals, other threads and the clock have their turn."""
        self.work += work
        if self.work > WORK_BETWEEN_CHECKS:
            self.work = 0
            PyErr_CheckSignals()
            self.check()
        return 0


@cython.final
cdef class Array:
    """Bytes that are charged to a budget. Growing may move them."""

    cdef Budget budget
    cdef void* data
    cdef uint64_t size

    def __cinit__(self, Budget budget not None):
        self.budget = budget

    def __dealloc__(self):
        free(self.data)

    cdef inline void* reserve(self, uint64_t items, uint64_t each) except NULL:
        if items * each >= self.size:
            self.grow(items * each + 1 - self.size)
        return self.data

    cdef void* zeros(self, uint64_t items, uint64_t each) except NULL:
        return memset(self.reserve(items, each), 0, items * each)

    cdef int grow(self, uint64_t more) except -1:
        if more > self.budget.left:
            raise BudgetError(self.budget.memory)
        more = max(more, min(self.size // 2, self.budget.left // 4))
        cdef void* data = realloc(self.data, self.size + more)
        if data == NULL:
            raise MemoryError()
        self.data = data
        self.size += more
        self.budget.left -= more
        return 0


ctypedef struct Entry:  # followed by its set
    int height
    int root


@cython.final
cdef class Table:
    """Sets in the order of their finding, and a hash table of their numbers."""

    cdef Array entries, buckets  # a bucket holds a number plus one, or 0
    cdef int words
    cdef size_t count, bucket_count

    def __cinit__(self, Budget budget not None, int words):
        self.entries, self.buckets, self.words = Array(budget), Array(budget), words
        self.rehash(64)

    cdef inline Entry* entry(self, size_t i) noexcept:
        return <Entry*>(<word*>self.entries.data + i * (1 + self.words))

    cdef inline word* vertices(self, size_t i) noexcept:
        return <word*>(self.entry(i) + 1)

    cdef inline Entry* find(self, const word* vertices) noexcept:
        cdef uint32_t number = self.bucket(vertices)[0]
        return self.entry(number - 1) if number else NULL

    cdef int add(self, const word* vertices, int height, int root) except -1:
        cdef uint32_t* bucket = self.bucket(vertices)
        cdef Entry* entry
        if bucket[0]:
            entry = self.entry(bucket[0] - 1)
            if entry.height == height and root < entry.root:
                entry.root = root
            return 0
        self.entries.reserve(self.count + 1, (1 + self.words) * sizeof(word))
        self.entry(self.count)[0] = Entry(height, root)
        copy(self.vertices(self.count), vertices, self.words)
        self.count += 1
        bucket[0] = <uint32_t>self.count
        if 2 * self.count > self.bucket_count:
            self.rehash(2 * self.bucket_count)
        return 0

    cdef inline uint32_t* bucket(self, const word* vertices) noexcept:
        """The bucket of a set, or the empty one where it would go."""
        cdef uint32_t* buckets = <uint32_t*>self.buckets.data
        cdef size_t at = hash_of(vertices, self.words) & (self.bucket_count - 1)
        while buckets[at] and not are_equal(self.vertices(buckets[at] - 1), vertices, self.words):
            at = (at + 1) & (self.bucket_count - 1)
        return buckets + at

    cdef int rehash(self, size_t bucket_count) except -1:
        cdef size_t i
        self.buckets.zeros(bucket_count, sizeof(uint32_t))
        self.bucket_count = bucket_count
        for i in range(self.count):
            self.bucket(self.vertices(i))[0] = <uint32_t>(i + 1)
        return 0
