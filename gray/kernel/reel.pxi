# Rows read ahead for a Python loop.
#
# A replay writes a row in a fraction of the time of a rotation. So a loop that has run for a
# while takes its rows from one, and finds what changed by comparing them.

cdef extern from "bits.h" nogil:
    uint32_t differences "gray_differences"(const int8_t*, const int8_t*)

cdef enum:
    WIDEST = 32  # `differences` reads this many bytes
    REEL_BYTES = 8192

cdef int8_t ZEROS[WIDEST]


@cython.final
cdef class Reel:
    cdef Cursor cursor
    cdef Kind kind
    cdef int width
    cdef uint32_t columns  # a bit for each
    cdef int8_t* row  # the current one; the one before it is always at row - width
    cdef size_t left
    cdef int8_t rows[WIDEST + REEL_BYTES + WIDEST]

    def __init__(self, Cursor cursor not None):
        self.cursor, self.kind, self.row = cursor, cursor.rows.kind, self.rows
        self.width = checked(cursor.rows.width, 1, WIDEST + 1)
        self.columns = (<uint64_t>1 << self.width) - 1
        cursor.rows.write(self.row, 1)

    cdef inline bint advance(self) noexcept:
        if self.left == 0 and not self.refill():
            return False
        self.left -= 1
        self.row += self.width
        return True

    cdef bint refill(self) noexcept:
        memmove(self.rows, self.row, self.width)
        self.row = self.rows
        self.left = self.cursor.write(self.rows + self.width, REEL_BYTES // self.width, 1)
        return self.left > 0

    cdef inline int length(self) noexcept:
        """As `Rows.length`."""
        if self.kind != PARTIAL:
            return self.width
        return lowest_bit(~<uint64_t>(differences(self.row, ZEROS) & self.columns))

    cdef inline int move(self) noexcept:
        """As `Rows.move`."""
        cdef const int8_t* before = self.row - self.width
        cdef int i = lowest_bit(differences(self.row, before) & self.columns)
        if self.kind == SIGNED and self.row[i] == -before[i]:
            return self.width + i
        if self.kind == PARTIAL and (self.row[i] == 0 or before[i] == 0):
            return self.width + self.row[i]
        return i


cdef inline Reel reel_in_time(Cursor cursor):
    """Call this before each step. Once, it may return a reel to go on with; else None."""
    cursor.steps += 1
    if cursor.steps == SHORTEST_REPLAY and cursor.rows.width <= WIDEST and cursor.start_replay():
        return Reel(cursor)
    return None
