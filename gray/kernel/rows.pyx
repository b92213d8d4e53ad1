"""See rows.pxd."""

from gray.layouts.layout import CHANGE_FIELD

cimport cython
from libc.limits cimport INT_MAX, INT_MIN
from libc.stdint cimport uint8_t
from libc.string cimport memset

from gray.kernel.cursor cimport Cursor
from gray.kernel.memory cimport NONE, Memory, checked


@cython.final
cdef class Rows:
    def __cinit__(self, Cursor cursor not None, layout, bint as_tokens, bint with_line):
        cdef Memory memory = Memory()
        cdef int n = cursor.n
        self.memory, self.cursor, self.of_forests = memory, cursor, layout.graph is not None
        self.width, self.tokens = checked(layout.width, 0, n + 1), len(layout.items)
        self.pad = NONE if layout.pad is None else checked(layout.pad, 0, self.tokens)
        self.itemsize = checked(layout.index_size if as_tokens else layout.itemsize, 1, 5)
        numbers = range(self.tokens) if as_tokens else layout.numbers
        if type(numbers) is range and (self.tokens > 1 or as_tokens):
            self.first, self.apart = numbers.start, numbers.step
        else:
            self.number = self.table(numbers, self.tokens, INT_MIN, INT_MAX)
        if with_line:
            self.line = <uint8_t*>memory.zeros(self.width + SLACK, self.itemsize)
        if (placement := layout.placement) is None:
            self.width, self.token = checked(self.width, n, n + 1), cursor.entry
        else:
            self.token = memory.numbers(self.width)
            self.role = self.table(placement.role, n, 0, SIGN)
            self.column = self.table(placement.column, n, 0, self.width)
            self.owner = self.table(placement.owner, n, 0, n - 1)
            self.position, self.shown = memory.numbers(n), memory.numbers(n)
            self.below = memory.numbers(n)
        self.is_idle, self.subject = self.of_forests and placement is None and not with_line, NONE
        self.read()

    cdef int* table(self, values, int count, int least, int most) except NULL:
        """The last entry is at NONE too."""
        cdef int* table = self.memory.numbers(count)
        cdef list listed = values if type(values) is list else list(values)
        cdef int i
        for i in range(count):
            table[i] = table[NONE] = listed[i]
            if not least <= table[i] <= most:
                raise ValueError("the layout does not fit its order")
        return table

    cdef void read(self) noexcept nogil:
        """Make the row anew from the state."""
        cdef int i
        if self.role != NULL:
            self.read_parts()
        elif self.line != NULL:
            for i in range(self.width):
                put_item(self, i, self.token[i])

    cdef void read_parts(self) noexcept nogil:
        cdef int* parent = self.cursor.entry
        cdef int* role = self.role
        cdef int top, v, i, n = self.cursor.n
        for v in range(n):
            self.shown[v], self.below[v] = self.pad if role[v] == END else v, NONE
        for v in range(n):
            if role[v] == PARENT:
                put_item(self, self.column[v], parent[v])
            elif parent[v] != NONE:
                self.below[parent[v]] = v
            elif role[v] == BIT:
                put_item(self, self.column[v], v)
            elif role[v] == SIGN:
                self.shown[self.owner[v]] = v
        for top in range(n):
            if parent[top] == NONE and (role[top] == LINE or role[top] == END):
                v, i = top, self.column[top]
                while v != NONE and role[v] != END:
                    self.position[v] = i
                    put_item(self, i, self.shown[v])
                    v, i = self.below[v], i + 1
                self.position[v] = i
                for i in range(i, i if v == NONE else self.width):
                    put_item(self, i, self.pad)

    cdef inline void settle(self) noexcept nogil:
        if self.cursor.settle():
            self.read()
            if self.subject != NONE:
                self.change[POSITION] = self.position[self.subject]


cdef Record read_record(record) except *:
    cdef Record made
    memset(&made, 0, sizeof(Record))
    if record is None:
        return made
    made.size = checked(record.size, 1, 33)
    for field in record.fields:
        size = checked(field.size, 1, 5)
        offset = checked(field.offset, 0, made.size - size + 1)
        made.present[checked(made.count, 0, FIELDS)] = checked(CHANGE_FIELD[field.name], 0, FIELDS)
        made.field[made.present[made.count]] = Field(offset, size)
        made.count += 1
    return made
