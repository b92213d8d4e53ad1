# What a long computation keeps: arrays within a memory budget, and a hash table of vertex sets.
# The tube recursion and the treedepth search both use them.

cimport cython
from libc.stdint cimport uint32_t, uint64_t

from gray.kernel.bitsets cimport are_equal, hash_of, word

cdef enum:
    WORK_BETWEEN_CHECKS = 1 << 17  # in word operations, roughly


# Limits the memory of a computation, and lets it be interrupted. Budget(memory, check).
@cython.final
cdef class Budget:
    cdef object memory  # the limit in bytes as the user gave it, for the message of BudgetError
    cdef object check  # called now and then; it may raise to end the computation
    cdef uint64_t left  # the bytes that may still be allocated
    cdef uint64_t work  # done since `check` was last called

    cdef int allow_interruption(self) except -1


# An array whose bytes are charged to a budget. Growing may move it. GrowingArray(budget).
@cython.final
cdef class GrowingArray:
    cdef Budget budget
    cdef void* data  # NULL until something is reserved
    cdef uint64_t size  # of `data`, in bytes

    # As `reserve`, and set those items to zero.
    cdef void* zeros(self, uint64_t items, uint64_t item_size) except NULL
    # Add at least `more` bytes, or raise BudgetError.
    cdef int grow(self, uint64_t more) except -1


ctypedef struct Entry:  # what a SetTable stores for a set; the words of the set follow it
    int height  # of an elimination tree on the set
    int root  # of that tree


# Vertex sets, numbered from 0 in the order in which they were added. SetTable(budget, words).
@cython.final
cdef class SetTable:
    cdef int words  # in each set
    cdef size_t count  # of sets
    cdef GrowingArray entries  # for each set, an Entry and then the set
    cdef GrowingArray buckets  # with linear probing: each holds the number of a set plus 1, or 0
    cdef size_t bucket_count  # a power of two, at least twice `count`

    # Add a set. If it is there already with the same height, keep the smaller of the two roots.
    cdef int add(self, const word* vertices, int height, int root) except -1
    cdef int rehash(self, size_t bucket_count) except -1


cdef inline int spend(Budget budget, uint64_t work) except -1:
    """Count work. Now and then, this handles Ctrl-C and calls the budget's `check`."""
    budget.work += work
    if budget.work > WORK_BETWEEN_CHECKS:
        budget.allow_interruption()
    return 0


cdef inline void* reserve(GrowingArray array, uint64_t items, uint64_t item_size) except NULL:
    """Make room for so many items in all, and return the start of the array."""
    if items * item_size >= array.size:
        array.grow(items * item_size + 1 - array.size)
    return array.data


cdef inline Entry* entry_at(SetTable table, size_t number) noexcept:
    return <Entry*>(<word*>table.entries.data + number * (1 + table.words))


cdef inline word* set_at(SetTable table, size_t number) noexcept:
    return <word*>(entry_at(table, number) + 1)


cdef inline uint32_t* bucket_of(SetTable table, const word* vertices) noexcept:
    """The bucket that holds the number of a set plus 1, or the empty one where that would go."""
    cdef uint32_t* buckets = <uint32_t*>table.buckets.data
    cdef size_t at = hash_of(vertices, table.words) & (table.bucket_count - 1)
    while buckets[at] and not are_equal(set_at(table, buckets[at] - 1), vertices, table.words):
        at = (at + 1) & (table.bucket_count - 1)
    return buckets + at


cdef inline Entry* find_entry(SetTable table, const word* vertices) noexcept:
    """The entry of a set, or NULL. It is valid until the next set is added."""
    cdef uint32_t number = bucket_of(table, vertices)[0]
    return entry_at(table, number - 1) if number else NULL
