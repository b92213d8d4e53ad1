# The compiled version of `gray.layouts.stream.Stream`.

cimport cython

from gray.kernel.reader cimport Reader


@cython.final
cdef class Stream:
    cdef object cursor, layout, length, stride

    cdef Reader reader(self, record, bint as_tokens)
    cdef bint makes_integers(self) except -1
