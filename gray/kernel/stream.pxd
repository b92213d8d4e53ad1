# The entry to the kernel's reading side: it picks a reader or an iterator for a cursor.

cimport cython


# The compiled version of gray.layouts.stream.Stream, with the same arguments and methods.
@cython.final
cdef class Stream:
    cdef object cursor  # None once a reader has taken it, since two must not share it
    cdef object layout
    cdef object length  # the number of states to read, or None for all
    cdef object stride  # the steps from each to the next
