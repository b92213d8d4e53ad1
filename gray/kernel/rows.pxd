# A cursor read through a layout: the current row, and the move that led to it.
# This is the twin of `row` and `change` in gray.layouts, and it follows each step in O(1).

cimport cython
from libc.stdint cimport uint8_t

from gray.kernel.cursor cimport Cursor
from gray.kernel.memory cimport NONE, Memory, store


cdef enum:  # as in gray.layouts.placement.Role
    PARENT, BIT, LINE, END, SIGN


cdef enum:  # the `kind` of each class in gray.moves
    SWAP, FLIP, NEGATE, APPEND, POP, ROTATION, REPLACE, KINDS


cdef enum:  # the fields of gray.layouts.layout.Change
    POSITION, KIND, NEW, OLD, UPPER, LOWER, FIELDS


cdef enum:
    SLACK = 64  # a vector may be read this far past the end of a row


@cython.final
cdef class Rows:
    cdef Memory memory
    cdef Cursor cursor
    cdef int width, tokens, itemsize
    cdef int pad  # NONE if there is none
    cdef bint of_forests
    cdef bint is_idle  # whether only rotations are wanted, which need no row
    cdef int* number  # by token; NULL if the numbers are `first + token * apart`
    cdef long long first, apart
    cdef int* token  # the row
    cdef uint8_t* line  # the row as it is written; NULL if only moves are wanted
    cdef int change[FIELDS]
    cdef int subject  # the vertex whose `position` is that of the change, or NONE

    # The placement, by vertex. Without one these are NULL, and the row is the state.
    cdef int* role
    cdef int* column
    cdef int* owner
    cdef int* position  # in its line
    cdef int* shown  # the token that stands there for it
    cdef int* below

    cdef int* table(self, values, int count, int least, int most) except NULL
    cdef void read(self) noexcept nogil
    cdef void read_parts(self) noexcept nogil
    cdef void settle(self) noexcept nogil


ctypedef struct Field:
    int offset
    int size  # 0 if the record lacks this field


ctypedef struct Record:  # how a move is written
    Field field[FIELDS]
    int present[FIELDS]  # which of those it has
    int count
    size_t size


cdef Record read_record(record) except *


cdef inline void write_move(uint8_t* out, const Record* record, Rows rows) noexcept nogil:
    """The bytes between fields are left as they are."""
    cdef int i, k, value
    for k in range(record.count):
        i = record.present[k]
        value = number_of(rows, rows.change[i]) if i == NEW or i == OLD else rows.change[i]
        store(out + record.field[i].offset, record.field[i].size, value)


cdef inline int number_of(Rows rows, int token) noexcept nogil:
    return rows.first + token * rows.apart if rows.number == NULL else rows.number[token]


cdef inline void put_item(Rows rows, int column, int token) noexcept nogil:
    rows.token[column] = token
    if rows.line != NULL:
        store(rows.line + column * rows.itemsize, rows.itemsize, number_of(rows, token))


cdef inline void follow(Rows rows) noexcept nogil:
    """Take in the cursor's last step."""
    cdef int upper = rows.cursor.upper, lower = rows.cursor.lower, i, v
    rows.change[UPPER], rows.change[LOWER] = upper, lower
    if rows.is_idle:
        return
    cdef int role = PARENT if rows.role == NULL else rows.role[lower]
    cdef int* entry = rows.cursor.entry
    rows.subject = NONE
    if not rows.of_forests:
        put_item(rows, lower, entry[lower])
        if upper == lower:
            changed(rows, REPLACE, upper, entry[upper], rows.cursor.replaced)
        else:
            changed(rows, SWAP, upper, entry[upper], entry[lower])
    elif role == PARENT:
        rows.change[KIND], rows.change[POSITION] = ROTATION, 0
        rows.change[NEW] = rows.change[OLD] = NONE
        for i in range(rows.cursor.touched_count if rows.line != NULL else 0):
            v = rows.cursor.touched[i]
            put_item(rows, v if rows.role == NULL else rows.column[v], entry[v])
    elif role == BIT:
        changed(rows, FLIP, rows.column[lower], lower, upper)
    elif role == SIGN:
        rows.subject = rows.owner[lower]
        rows.shown[rows.subject] = lower
        changed(rows, NEGATE, rows.position[rows.subject], lower, upper)
    else:
        i, rows.subject = rows.position[upper], lower
        rows.position[lower], rows.position[upper] = i, i + 1
        kind = POP if role == END else APPEND if rows.role[upper] == END else SWAP
        changed(rows, kind, i, rows.shown[lower], rows.shown[upper])
        if kind == SWAP:
            put_item(rows, i + 1, rows.shown[upper])


cdef inline void changed(Rows rows, int kind, int position, int new_, int old) noexcept nogil:
    rows.change[KIND], rows.change[POSITION] = kind, position
    rows.change[NEW], rows.change[OLD] = new_, old
    put_item(rows, position, new_)
