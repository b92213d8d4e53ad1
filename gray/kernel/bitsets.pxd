# Sets of vertices as arrays of 64-bit words: vertex v is bit v % 64 of word v // 64.
#
# Every function that needs the length of the arrays takes it as `words`. Where a caller passes the
# constant 1, the C compiler removes the loops.

from libc.stdint cimport uint8_t, uint64_t
from libc.string cimport memset

from gray.kernel.memory cimport NONE

ctypedef uint64_t word

cdef extern from "bits.h" nogil:
    int lowest_bit "gray_lowest_bit"(uint64_t bits)  # its index; `bits` must not be 0
    int count_bits "gray_count_bits"(uint64_t bits)
    void prefetch "gray_prefetch"(const void* address)  # start loading it into the cache


cdef inline word bit_of(int v) noexcept nogil:
    """The bit of a vertex within its word."""
    return <word>1 << (v & 63)


cdef inline bint has(const word* vertices, int v) noexcept nogil:
    return vertices[v >> 6] >> (v & 63) & 1


cdef inline void toggle(word* vertices, int v) noexcept nogil:
    """Add the vertex if it is absent, and remove it if it is present."""
    vertices[v >> 6] ^= bit_of(v)


cdef inline int next_member(const word* vertices, int words, int start) noexcept nogil:
    """The smallest member from `start` on, or NONE."""
    cdef int w = start >> 6
    if w >= words:
        return NONE
    cdef word bits = vertices[w] >> (start & 63) << (start & 63)
    while bits == 0:
        w += 1
        if w == words:
            return NONE
        bits = vertices[w]
    return w << 6 | lowest_bit(bits)


cdef inline int list_members(int* members, const word* vertices, int words) noexcept nogil:
    """Write the members in increasing order, and return how many there are."""
    cdef int w, count = 0
    cdef word rest
    for w in range(words):
        rest = vertices[w]
        while rest:
            members[count] = w << 6 | lowest_bit(rest)
            count += 1
            rest &= rest - 1
    return count


cdef inline void copy_set(word* target, const word* source, int words) noexcept nogil:
    for w in range(words):
        target[w] = source[w]


cdef inline void unite(word* target, const word* source, int words) noexcept nogil:
    """Add the members of `source` to `target`."""
    for w in range(words):
        target[w] |= source[w]


cdef inline bint intersects(const word* a, const word* b, int words) noexcept nogil:
    for w in range(words):
        if a[w] & b[w]:
            return True
    return False


cdef inline bint are_equal(const word* a, const word* b, int words) noexcept nogil:
    for w in range(words):
        if a[w] != b[w]:
            return False
    return True


cdef inline int size_of(const word* vertices, int words) noexcept nogil:
    cdef int size = 0
    for w in range(words):
        if vertices[w]:
            size += count_bits(vertices[w])
    return size


cdef inline int size_outside(const word* a, const word* b, int words) noexcept nogil:
    """The number of members of a that are not in b."""
    cdef int size = 0
    for w in range(words):
        if words == 1 or a[w]:  # a long set is mostly empty words, which are quicker to skip
            size += count_bits(a[w] & ~b[w])
    return size


cdef inline size_t hash_of(const word* array, int words) noexcept nogil:
    """A hash of 32 bits, for a set or any other array of words."""
    cdef uint64_t mixed = 0
    for w in range(words):
        mixed = (mixed ^ array[w]) * 0x9E3779B97F4A7C15ull
        mixed ^= mixed >> 29
    return mixed * 0xBF58476D1CE4E5B9ull >> 32


cdef inline int read_set(word* target, int n, mask) except -1:
    """Store a Python integer, whose bit v stands for vertex v, as a set of vertices below n."""
    if mask >> n:
        raise ValueError("the kernel was given a set with an unknown vertex")
    cdef int i, size = (n + 63) // 64 * 8
    cdef bytes data = mask.to_bytes(size, "little")
    cdef const uint8_t* source = data
    memset(target, 0, size)
    for i in range(size):
        target[i >> 3] |= <word>source[i] << 8 * (i & 7)
    return 0
