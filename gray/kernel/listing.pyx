"""The compiled cursor. `gray.engine.run.Cursor` says what it does.

The parts are included, not imported, so that the C compiler can inline across them.
"""

from weakref import WeakKeyDictionary

from cpython.buffer cimport PyBUF_WRITABLE, PyBuffer_Release, PyObject_GetBuffer

from gray.engine.run import Sweeps

include "memory.pxi"
include "sets.pxi"
include "generator.pxi"
include "chordal.pxi"
include "sweeps.pxi"
include "small_walks.pxi"
include "walks.pxi"
include "rows.pxi"
include "replay.pxi"

cdef enum:
    SHORTEST_REPLAY = 256  # a run shorter than this would only record, never replay

cdef object tables = WeakKeyDictionary()  # the Chordal of each graph in use


@cython.final
cdef class Cursor:
    cdef Generator forest
    cdef Rows rows
    cdef Replay replay
    cdef uint64_t left  # objects still to visit
    cdef uint64_t steps  # taken by a Python loop
    cdef int stride
    cdef bint started

    def __cinit__(self, graph, start, length, stride, layout):
        if isinstance(start, Sweeps):
            chordal = tables.get(graph)
            if chordal is None:
                chordal = tables[graph] = Chordal(graph.earlier)
            self.forest = Sweeper(chordal, start.places, start.upward)
        else:
            self.forest = Walker(graph.masks, start.parents, start.frozen)
        self.rows = Rows(self.forest, layout)
        self.stride = checked(stride, 1, 1 << 30)
        self.left = 2**63 if length is None else min(length, 2**63)  # centuries of listing

    def records(self, prototype):
        return Records(self, prototype)

    def rotations(self, prototype, labels):
        return Rotations(self, prototype, labels)

    def tuples(self, values):
        return Tuples(self, values)

    def moves(self, table):
        return Moves(self, table)

    def fill(self, buffer, size_t rows, itemsize):
        cdef int size = checked(itemsize, 1, 3)
        cdef size_t row_bytes = self.rows.width * size
        if not self.started and size == 1:
            self.start_replay()
        cdef Py_buffer view
        PyObject_GetBuffer(buffer, &view, PyBUF_WRITABLE)
        try:
            if row_bytes and rows > view.len // row_bytes or size > 1 and self.replay is not None:
                raise ValueError("the buffer does not fit the rows")
            with nogil:
                rows = self.write(<int8_t*>view.buf, rows, size)
        finally:
            PyBuffer_Release(&view)
        return rows

    cdef bint start_replay(self) except -1:
        """From here on `write` replays, if that pays. Then only `write` may be called."""
        if self.stride == 1 and self.left > SHORTEST_REPLAY and isinstance(self.forest, Sweeper):
            tail = longest_tail((<Sweeper>self.forest).graph, self.rows)
            self.replay = Replay(self.forest, self.rows, tail) if tail else None
        return self.replay is not None

    cdef inline bint advance(self) noexcept nogil:
        """Go to the next object to visit; false if there is none."""
        cdef int _
        if self.left == 0:
            return False
        self.left -= 1
        if not self.started:
            self.started = True
            return True
        for _ in range(self.stride):
            if not self.forest.step():
                self.left = 0
                return False
            self.rows.update()
        return True

    cdef size_t write(self, int8_t* out, size_t room, int itemsize) noexcept nogil:
        cdef size_t count, written = 0, row_bytes = self.rows.width * itemsize
        cdef bint replaying = self.replay is not None, rotated
        room = min(room, self.left)
        while written < room:
            if replaying and self.replay.left:
                count = min(self.replay.left, room - written)
                self.replay.write(out + written * row_bytes, count, room - written)
                self.left -= count
                written += count
                continue
            rotated = self.started
            if not self.advance():
                break
            if replaying and rotated and self.replay.open():
                self.left += 1  # this row is the first of the block
            else:
                self.rows.write(out + written * row_bytes, itemsize)
                written += 1
        return written


include "reel.pxi"
include "objects.pxi"
