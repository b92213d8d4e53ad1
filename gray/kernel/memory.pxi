# Arrays that live as long as their owner, and integers of 1, 2 or 4 bytes in them.

cimport cython
from libc.stdint cimport int8_t, int16_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.stdlib cimport calloc, free, malloc, realloc
from libc.string cimport memcmp, memcpy, memmove, memset

ctypedef int16_t vertex

cdef enum:
    NONE = -1  # no vertex; also the parent of a root
    MOST_VERTICES = 32767
    MOST_ARRAYS = 24


@cython.final
cdef class Memory:
    cdef void* arrays[MOST_ARRAYS]
    cdef int count

    cdef void* zeros(self, size_t items, size_t size) except NULL:
        """Pages that are never written cost nothing, so worst-case sizes are cheap."""
        return self.keep(calloc(items + 1, size))

    cdef void* scratch(self, size_t size) except NULL:
        """Bytes of any value. `calloc` must clear all of a block that the process has had before."""
        return self.keep(malloc(size + 1))

    cdef void* keep(self, void* array) except NULL:
        if array == NULL or self.count == MOST_ARRAYS:
            free(array)
            raise MemoryError()
        self.arrays[self.count] = array
        self.count += 1
        return array

    cdef vertex* vertices(self, size_t items) except NULL:
        return <vertex*>self.nones(items, sizeof(vertex))

    cdef int* numbers(self, size_t items) except NULL:
        return <int*>self.nones(items, sizeof(int))

    cdef void* nones(self, size_t items, size_t size) except NULL:
        """An array filled with NONE, in which NONE is a valid index too."""
        return <char*>memset(self.scratch((items + 2) * size), 0xFF, (items + 2) * size) + size

    def __dealloc__(self):
        for i in range(self.count):
            free(self.arrays[i])


cdef inline void store(uint8_t* place, int size, int value) noexcept nogil:
    """The place need not be aligned."""
    cdef int16_t half = <int16_t>value
    if size == 1:
        place[0] = <uint8_t>value
    elif size == 2:
        memcpy(place, &half, 2)
    else:
        memcpy(place, &value, 4)


cdef inline int load(const uint8_t* place, int size) noexcept nogil:
    cdef int16_t half
    cdef int whole
    if size == 1:
        return (<const int8_t*>place)[0]
    if size == 2:
        memcpy(&half, place, 2)
        return half
    memcpy(&whole, place, 4)
    return whole


cdef int checked(value, int low, int stop) except? -2:
    """No number from Python is used as an index before it has passed through here."""
    cdef int number = value
    if not low <= number < stop:
        raise ValueError(f"the kernel expected a number from {low} to {stop - 1}, not {number}")
    return number
