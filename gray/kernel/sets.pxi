# Sets of vertices, as arrays of 64-bit words.

cdef extern from "bits.h" nogil:
    int lowest_bit "gray_lowest_bit"(uint64_t word)
    void prefetch "gray_prefetch"(const void* address)
    int count_bits "gray_count_bits"(uint64_t word)


cdef inline uint64_t only(int v) noexcept nogil:
    """The bit of a vertex within its word."""
    return <uint64_t>1 << (v & 63)


cdef inline bint has(const uint64_t* words, int v) noexcept nogil:
    return words[v >> 6] >> (v & 63) & 1


cdef inline void toggle(uint64_t* words, int v) noexcept nogil:
    words[v >> 6] ^= only(v)


cdef inline int next_member(const uint64_t* words, int count, int start) noexcept nogil:
    """The smallest member from `start` on, or NONE."""
    cdef int w = start >> 6
    if w >= count:
        return NONE
    cdef uint64_t word = words[w] >> (start & 63) << (start & 63)
    while word == 0:
        w += 1
        if w == count:
            return NONE
        word = words[w]
    return w << 6 | lowest_bit(word)


cdef inline bint are_equal(const uint64_t* a, const uint64_t* b, int count) noexcept nogil:
    for w in range(count):
        if a[w] != b[w]:
            return False
    return True


cdef inline size_t hash_of(const uint64_t* words, int count) noexcept nogil:
    cdef uint64_t mixed = 0
    for w in range(count):
        mixed = (mixed ^ words[w]) * 0x9E3779B97F4A7C15ull
        mixed ^= mixed >> 29
    return mixed * 0xBF58476D1CE4E5B9ull >> 32


cdef inline int read_set(uint64_t* words, int n, mask) except -1:
    """Store a Python integer as a set of vertices below n."""
    if mask >> n:
        raise ValueError("the kernel was given a set with an unknown vertex")
    cdef int i, size = (n + 63) // 64 * 8
    cdef bytes data = mask.to_bytes(size, "little")
    cdef const uint8_t* source = data
    memset(words, 0, size)
    for i in range(size):
        words[i >> 3] |= <uint64_t>source[i] << 8 * (i & 7)
    return 0
