"""See reader.pxd."""

cimport cython
from cpython.buffer cimport PyBUF_WRITABLE, PyBuffer_Release, PyObject_GetBuffer
from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport uint8_t
from libc.string cimport memcpy, memset

from gray.kernel.bitsets cimport prefetch
from gray.kernel.cursor cimport Cursor
from gray.kernel.memory cimport checked, vertex
from gray.kernel.recording cimport WIDEST, Recorder
from gray.kernel.replay cimport Replay
from gray.kernel.rows cimport Rows, follow, read_record, write_move


cdef int refuse_busy() except -1:
    """A finalizer or a released GIL can let a second thread in, and an error can lose steps."""
    raise ValueError("generator already executing, or stopped by an error in mid-step")


@cython.final
cdef class Reader:
    def __cinit__(self, Cursor cursor not None, layout, length, stride, record, bint as_tokens):
        self.cursor, self.rows = cursor, Rows(cursor, layout, as_tokens, record is None)
        self.size, self.stride = self.rows.width * self.rows.itemsize, checked(stride, 1, 1 << 20)
        self.left = 2**63 if length is None else min(length, 2**63)  # centuries of listing
        if record is not None:
            self.layout_record, self.record = record, read_record(record)
            self.size, self.left = self.record.size, self.left - (self.left > 0)
            if self.rows.is_idle:
                checked(self.size, 2 * sizeof(vertex), 2 * sizeof(vertex) + 1)

    def read_into(self, buffer, size_t wanted):
        cdef size_t count, asked, done = 0
        cdef size_t most = BETWEEN_SIGNALS // max(self.size, <size_t>self.stride) + 1
        cdef Py_buffer view
        if self.busy:
            refuse_busy()
        PyObject_GetBuffer(buffer, &view, PyBUF_WRITABLE)
        try:
            if self.size and wanted > <size_t>view.len // self.size:
                raise ValueError("the buffer does not hold so many")
            self.busy = True
            while done < wanted and self.left:
                if done:
                    PyErr_CheckSignals()
                asked = min(wanted - done, most)
                self.consider_replay(asked)
                with nogil:
                    count = self.fill(<uint8_t*>view.buf + done * self.size, asked)
                done += count
            self.busy = False
        finally:
            PyBuffer_Release(&view)
        return done

    cdef inline int consider_replay(self, size_t wanted) except -1:
        if (
            self.replay is None and self.cursor.farthest and self.stride == 1
            and 0 < self.size <= WIDEST and min(self.done + wanted, self.left) > SHORTEST_REPLAY
        ):
            self.replay = Replay(Recorder(self.rows, self.layout_record))
        return 0

    cdef Py_ssize_t fill(self, uint8_t* out, size_t room) except -1 nogil:
        """Write the next `room`, fewer only at the end, and say how many."""
        cdef size_t count, written = 0, size = self.size
        cdef bint offered
        room = min(room, self.left)
        if room and not self.done and not self.record.size:
            memcpy(out, self.rows.line, size)
            written = 1
        while written < room and not self.is_spent:
            count = room - written
            if self.replay is None:
                count = self.step(out + written * size, count)
            elif self.replay.left:
                count = min(self.replay.left, count)
                self.replay.write(out + written * size, count, room - written)
            elif self.replay.resting:
                count = self.step(out + written * size, min(self.replay.resting, count))
                self.replay.resting -= count
            elif count := self.advance():
                offered = self.replay.look()
                count = self.record.size > 0 or not offered  # a tape starts with its first row
                if count:
                    memset(out + written * size, 0, size)
                    self.write(out + written * size)
                if offered:
                    self.replay.open()
            written += count
        self.left = 0 if self.is_spent else self.left - written
        self.done += written
        return written

    cdef Py_ssize_t step(self, uint8_t* out, size_t wanted) except -1 nogil:
        cdef size_t at, count = 0, size = self.size
        if self.rows.is_idle:
            return write_rotations(<vertex*>out, wanted, self)
        memset(out, 0, wanted * self.record.size)
        while count < wanted and self.advance():
            self.write(out + count * size)
            count += 1
            for at in range(64, size, 64):  # else the next step would wait for the copy
                prefetch(out + (count + 1) * size + at)
        return count

    cdef inline int advance(self) except -1 nogil:
        cdef int steps = self.stride
        while self.cursor.step():
            follow(self.rows)
            steps -= 1
            if not steps:
                return True
        self.is_spent = True
        return False

    cdef inline void write(self, uint8_t* out) noexcept nogil:
        if self.record.size:
            write_move(out, &self.record, self.rows)
        else:
            memcpy(out, self.rows.line, self.size)


cdef Py_ssize_t write_rotations(vertex* out, size_t wanted, Reader reader) except -1 nogil:
    """Records of just `parent` and `child` are the steps themselves."""
    cdef size_t count
    for count in range(wanted):
        if not reader.cursor.step():
            reader.is_spent = True
            return count
        out[2 * count], out[2 * count + 1] = reader.cursor.upper, reader.cursor.lower
    return wanted
