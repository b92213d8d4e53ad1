"""Arrays that live as long as their owner. memory.pxd describes the interface."""

cimport cython
from libc.stdlib cimport calloc, free, malloc
from libc.string cimport memset


@cython.final
cdef class Memory:
    cdef void* zeros(self, size_t items, size_t size) except NULL:
        # The system maps a page only when it is written, so a worst-case size costs little.
        return own(self, calloc(items + 1, size))

    cdef void* uninitialized(self, size_t size) except NULL:
        # Faster than `zeros` where the allocator reuses memory, which calloc would have to clear.
        return own(self, malloc(size + 1))

    cdef vertex* vertices(self, size_t items) except NULL:
        return <vertex*>filled_with_none(self, items, sizeof(vertex))

    cdef int* numbers(self, size_t items) except NULL:
        return <int*>filled_with_none(self, items, sizeof(int))

    def __dealloc__(self):
        for i in range(self.count):
            free(self.arrays[i])


cdef void* own(Memory memory, void* array) except NULL:
    """Make `memory` responsible for freeing a new array."""
    if array == NULL or memory.count == MOST_ARRAYS:
        free(array)
        raise MemoryError()
    memory.arrays[memory.count] = array
    memory.count += 1
    return array


cdef void* filled_with_none(Memory memory, size_t items, size_t size) except NULL:
    cdef size_t total = (items + 2) * size
    cdef char* array = <char*>memory.uninitialized(total)
    memset(array, 0xFF, total)  # -1, in an integer of any size
    return array + size


cdef int checked(value, int low, int stop) except? -2:
    cdef int number = value
    if not low <= number < stop:
        raise ValueError(f"the kernel expected a number from {low} to {stop - 1}, not {number}")
    return number
