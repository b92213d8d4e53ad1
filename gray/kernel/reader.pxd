# Rows or moves, written into a buffer. Every compiled loop draws on `Reader.fill`.

cimport cython
from libc.stdint cimport uint8_t, uint64_t

from gray.kernel.cursor cimport Cursor
from gray.kernel.replay cimport Replay
from gray.kernel.rows cimport Record, Rows


cdef enum:
    SHORTEST_REPLAY = 256  # a run shorter than this would only record, never replay
    BETWEEN_SIGNALS = 1 << 20  # bytes written, or steps made


cdef int refuse_busy() except -1


@cython.final
cdef class Reader:
    cdef Cursor cursor
    cdef Rows rows
    cdef Replay replay
    cdef object layout_record
    cdef Record record  # of size 0 for rows
    cdef size_t size  # of a row or a record
    cdef uint64_t left, done
    cdef int stride
    cdef bint busy, is_spent

    cdef int consider_replay(self, size_t wanted) except -1
    cdef Py_ssize_t fill(self, uint8_t* out, size_t room) except -1 nogil
    cdef Py_ssize_t step(self, uint8_t* out, size_t wanted) except -1 nogil
    cdef int advance(self) except -1 nogil
    cdef void write(self, uint8_t* out) noexcept nogil
