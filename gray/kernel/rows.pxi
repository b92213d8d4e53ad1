# A cursor read through a layout: the current row, and the move that led to it.
# This is the twin of `row` and `change` in gray.layouts, and it follows each step in O(1).

cdef enum:  # as in gray.layouts.placement.Role
    PARENT, BIT, LINE, END, SIGN

cdef enum:  # the `kind` of each class in gray.layouts.moves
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

    cdef inline int number_of(self, int token) noexcept nogil:
        return self.first + token * self.apart if self.number == NULL else self.number[token]

    cdef inline void put(self, int column, int token) noexcept nogil:
        self.token[column] = token
        if self.line != NULL:
            store(self.line + column * self.itemsize, self.itemsize, self.number_of(token))

    cdef void read(self) noexcept nogil:
        """Make the row anew from the state."""
        cdef int i
        if self.role != NULL:
            self.read_parts()
        elif self.line != NULL:
            for i in range(self.width):
                self.put(i, self.token[i])

    cdef void read_parts(self) noexcept nogil:
        cdef int* parent = self.cursor.entry
        cdef int* role = self.role
        cdef int top, v, i, n = self.cursor.n
        for v in range(n):
            self.shown[v], self.below[v] = self.pad if role[v] == END else v, NONE
        for v in range(n):
            if role[v] == PARENT:
                self.put(self.column[v], parent[v])
            elif parent[v] != NONE:
                self.below[parent[v]] = v
            elif role[v] == BIT:
                self.put(self.column[v], v)
            elif role[v] == SIGN:
                self.shown[self.owner[v]] = v
        for top in range(n):
            if parent[top] == NONE and (role[top] == LINE or role[top] == END):
                v, i = top, self.column[top]
                while v != NONE and role[v] != END:
                    self.position[v] = i
                    self.put(i, self.shown[v])
                    v, i = self.below[v], i + 1
                self.position[v] = i
                for i in range(i, i if v == NONE else self.width):
                    self.put(i, self.pad)

    cdef inline void follow(self) noexcept nogil:
        """Take in the cursor's last step."""
        cdef int upper = self.cursor.upper, lower = self.cursor.lower, i, v
        self.change[UPPER], self.change[LOWER] = upper, lower
        if self.is_idle:
            return
        cdef int role = PARENT if self.role == NULL else self.role[lower]
        cdef int* entry = self.cursor.entry
        self.subject = NONE
        if not self.of_forests:
            self.put(lower, entry[lower])
            if upper == lower:
                self.changed(REPLACE, upper, entry[upper], self.cursor.replaced)
            else:
                self.changed(SWAP, upper, entry[upper], entry[lower])
        elif role == PARENT:
            self.change[KIND], self.change[POSITION] = ROTATION, 0
            self.change[NEW] = self.change[OLD] = NONE
            for i in range(self.cursor.touched_count if self.line != NULL else 0):
                v = self.cursor.touched[i]
                self.put(v if self.role == NULL else self.column[v], entry[v])
        elif role == BIT:
            self.changed(FLIP, self.column[lower], lower, upper)
        elif role == SIGN:
            self.subject = self.owner[lower]
            self.shown[self.subject] = lower
            self.changed(NEGATE, self.position[self.subject], lower, upper)
        else:
            i, self.subject = self.position[upper], lower
            self.position[lower], self.position[upper] = i, i + 1
            kind = POP if role == END else APPEND if self.role[upper] == END else SWAP
            self.changed(kind, i, self.shown[lower], self.shown[upper])
            if kind == SWAP:
                self.put(i + 1, self.shown[upper])

    cdef inline void changed(self, int kind, int position, int new_, int old) noexcept nogil:
        self.change[KIND], self.change[POSITION] = kind, position
        self.change[NEW], self.change[OLD] = new_, old
        self.put(position, new_)

    cdef inline void settle(self) noexcept nogil:
        if self.cursor.settle():
            self.read()
            if self.subject != NONE:
                self.change[POSITION] = self.position[self.subject]


ctypedef struct Field:
    int offset
    int size  # 0 if the record lacks this field

ctypedef struct Record:  # how a move is written
    Field field[FIELDS]
    int present[FIELDS]  # which of those it has
    int count
    size_t size


cdef Record read_record(record) except *:
    cdef Record made
    memset(&made, 0, sizeof(Record))
    made.size = checked(record.size, 1, 33)
    for field in record.fields:
        size = checked(field.size, 1, 5)
        offset = checked(field.offset, 0, made.size - size + 1)
        made.present[checked(made.count, 0, FIELDS)] = checked(CHANGE_FIELD[field.name], 0, FIELDS)
        made.field[made.present[made.count]] = Field(offset, size)
        made.count += 1
    return made


cdef inline void write_move(uint8_t* out, const Record* record, Rows rows) noexcept nogil:
    """The bytes between fields are left as they are."""
    cdef int i, k, value
    for k in range(record.count):
        i = record.present[k]
        value = rows.number_of(rows.change[i]) if i == NEW or i == OLD else rows.change[i]
        store(out + record.field[i].offset, record.field[i].size, value)
