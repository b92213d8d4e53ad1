# Arrays that live as long as their owner, and the integers that go into them.

cimport cython
from libc.stdint cimport int8_t, int16_t, uint8_t
from libc.string cimport memcpy

ctypedef int16_t vertex  # the number of a vertex, or NONE

cdef enum:
    NONE = -1  # no vertex or no index; also the parent of a root
    MOST_VERTICES = 32767  # the largest value of a `vertex`
    MOST_ARRAYS = 24  # that one Memory can own


# Allocates arrays, and frees them all when it is freed itself. A class keeps one as a field, and
# then needs no __dealloc__, even if its __cinit__ fails half way.
@cython.final
cdef class Memory:
    cdef void* arrays[MOST_ARRAYS]  # what there is to free
    cdef int count  # how many of `arrays` are in use

    # Items of `size` bytes each, all zero, and one spare item after them.
    cdef void* zeros(self, size_t items, size_t size) except NULL
    # `size` bytes of any value.
    cdef void* uninitialized(self, size_t size) except NULL
    # These two are filled with NONE, and have a spare item at each end. So NONE is a valid index,
    # and `array[parent[v]]` needs no test for a root.
    cdef vertex* vertices(self, size_t items) except NULL
    cdef int* numbers(self, size_t items) except NULL


# Return a Python integer as a C int, or raise ValueError unless low <= value < stop.
# Every number that comes from Python passes through here before it is used as an index.
cdef int checked(value, int low, int stop) except? -2


cdef inline void store(uint8_t* place, int size, int value) noexcept nogil:
    """Write an integer of 1, 2 or 4 bytes. The place need not be aligned."""
    cdef int16_t two_bytes = <int16_t>value
    if size == 1:
        place[0] = <uint8_t>value
    elif size == 2:
        memcpy(place, &two_bytes, 2)
    else:
        memcpy(place, &value, 4)


cdef inline int load(const uint8_t* place, int size) noexcept nogil:
    """Read a signed integer of 1, 2 or 4 bytes. The place need not be aligned."""
    cdef int16_t two_bytes
    cdef int four_bytes
    if size == 1:
        return (<const int8_t*>place)[0]
    if size == 2:
        memcpy(&two_bytes, place, 2)
        return two_bytes
    memcpy(&four_bytes, place, 4)
    return four_bytes
