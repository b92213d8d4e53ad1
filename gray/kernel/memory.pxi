# Arrays that live as long as their owner.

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
        """An array filled with NONE, in which NONE is a valid index too."""
        cdef vertex* array = <vertex*>self.zeros(items + 1, sizeof(vertex))
        memset(array, 0xFF, (items + 2) * sizeof(vertex))
        return array + 1

    cdef int* numbers(self, size_t items) except NULL:
        """The same, of full integers."""
        cdef int* array = <int*>self.zeros(items + 1, sizeof(int))
        memset(array, 0xFF, (items + 2) * sizeof(int))
        return array + 1

    def __dealloc__(self):
        for i in range(self.count):
            free(self.arrays[i])


cdef int checked(value, int low, int stop) except? -2:
    """No number from Python is used as an index before it has passed through here."""
    cdef int number = value
    if not low <= number < stop:
        raise ValueError(f"the kernel expected a number from {low} to {stop - 1}, not {number}")
    return number
