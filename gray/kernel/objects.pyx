"""See objects.pxd."""

from gray.layouts.layout import CHANGE_FIELD
from gray.layouts.stream import CANNOT_PICKLE

cimport cython
from cpython.bytes cimport PyBytes_FromStringAndSize
from cpython.object cimport Py_SIZE, Py_TYPE, PyObject
from cpython.tuple cimport PyTuple_New
from libc.stdint cimport int16_t, uint8_t
from libc.string cimport memcpy

from gray.kernel.memory cimport NONE, checked, load
from gray.kernel.reader cimport Reader, refuse_busy
from gray.kernel.rows cimport (
    APPEND, FIELDS, KIND, KINDS, LOWER, NEW, OLD, POP, POSITION, SWAP, UPPER, Field, Rows,
)


cdef class Ahead:
    def __cinit__(self, Reader reader not None, *_):
        self.reader, self.size, self.held = reader, reader.size, [None] * (2 * LENGTHS)
        self.most = min(AHEAD_BYTES // max(self.size, 1), reader.left) + 1
        self.buffer = <uint8_t*>reader.rows.memory.zeros(self.most, self.size + 1)

    def __iter__(self):
        return self

    def __reduce__(self):
        raise TypeError(CANNOT_PICKLE)

    cdef inline const uint8_t* take(self) except NULL:
        if self.busy or not self.left:
            self.refill()
        self.left -= 1
        self.unread += self.size
        return self.unread - self.size

    cdef int refill(self) except -1:
        if self.busy:
            refuse_busy()
        cdef size_t wanted = min(self.reader.done + 1, self.most)  # so the first comes at once
        self.busy = True
        self.reader.consider_replay(wanted)
        self.left, self.unread = self.reader.fill(self.buffer, wanted), self.buffer
        self.busy = False
        if not self.left:
            raise StopIteration
        return 0

    cdef inline PyObject** older(self, int pair) noexcept:
        """Where the older object of a pair is held, at first None. Its turn ends with this."""
        self.turn ^= 1
        return list_items(<PyObject*>self.held) + 2 * pair + self.turn


cdef class Tuples(Ahead):
    """Each is written from its row: with the values by token, or if there are none, as numbers."""

    def __cinit__(self, Reader reader, values, *_):
        if values is not None:
            self.items = by_number(values, reader.rows.tokens)
            self.item = items(<PyObject*>self.items) + 1
        for value in self.items or ():
            self.holds_containers |= PyObject_IS_GC(value)

    def __next__(self):
        cdef const uint8_t* row = self.take()
        cdef int i, size = self.reader.rows.itemsize, pad = self.reader.rows.pad
        cdef int length = self.reader.rows.width
        while pad != NONE and length and load(row + (length - 1) * size, size) == pad:
            length -= 1
        cdef PyObject* made = self.writable(self.older(length % LENGTHS), length)
        for i in range(length):
            show(items(made) + i, self.item, load(row + i * size, size))
        tuple_changed(made, self.holds_containers)
        return <object>made

    cdef inline PyObject* writable(self, PyObject** place, int length) except NULL:
        if not only_ours(place[0]) or Py_SIZE(<object>place[0]) != length:
            self.busy = True
            made = PyTuple_New(length)
            set_to(place, <PyObject*>made)
            self.busy = False
        return place[0]


cdef inline int show(PyObject** place, PyObject** table, int number) except -1:
    """Without a table, the number is the value."""
    if table != NULL:
        set_to(place, table[number])
    else:
        value = <object>number
        set_to(place, <PyObject*>value)
    return 0


cdef tuple by_number(values, int count):
    """The values, after a copy of the last: it is the value of NONE too."""
    cdef tuple found = tuple(values)
    checked(len(found), count, count + 1)
    return (found[-1:] or (None,)) + found


cdef inline void edit(PyObject** entries, Edit change) noexcept:
    entries += change.position
    if change.item == NULL:
        entries[0], entries[1] = entries[1], entries[0]
    else:
        set_to(entries, change.item)


cdef class EditedTuples(Tuples):
    """Each is made by a move. The older tuple of a pair is two moves behind."""

    def __cinit__(self, Reader reader, values, int only_kind, bint is_empty):
        cdef Field* field = reader.record.field
        cdef Rows rows = reader.rows
        self.position, self.kind, self.token = field[POSITION], field[KIND], field[NEW]
        self.only_kind, self.is_first = only_kind, not is_empty
        tokens = [rows.token[i] for i in range(rows.width) if rows.token[i] != rows.pad]
        first = tuple([self.items[token + 1] for token in tokens])
        self.length, self.latest = len(first), <PyObject*>first
        set_to(self.older(self.length % LENGTHS), self.latest)

    def __next__(self):
        return self.following()

    cdef inline object following(self):
        if self.is_first:
            self.is_first = False
            return <object>self.latest
        cdef const uint8_t* move = self.take()
        cdef int i, length = self.length, kind = self.only_kind
        cdef Edit change = Edit(load(move + self.position.offset, self.position.size), NULL)
        if self.kind.size:
            kind = move[self.kind.offset]
        if kind != SWAP:
            change.item = self.item[load(move + self.token.offset, self.token.size)]
            length += (kind == APPEND) - (kind == POP)
        cdef PyObject** place = self.older(<unsigned>length % LENGTHS)
        cdef PyObject** entries
        cdef PyObject** source
        if self.steady and length == self.length and only_ours(place[0]):
            entries = items(place[0])
            edit(entries, self.previous)
        else:
            entries, source = items(self.writable(place, length)), items(self.latest)
            for i in range(min(length, self.length)):
                if entries[i] != source[i]:
                    set_to(entries + i, source[i])
        if kind != POP:
            edit(entries, change)
        self.steady, self.length, self.previous = length == self.length, length, change
        self.latest = place[0]
        tuple_changed(place[0], self.holds_containers)
        return <object>place[0]


@cython.final
cdef class SmallTuples(EditedTuples):
    """A short way for a fixed length, where a position takes two bytes and a token the next one."""

    def __next__(self):
        cdef const uint8_t* move = self.unread
        cdef PyObject* made = self.spare
        if made == NULL or self.busy or not self.left or not only_ours(made):
            return self.the_long_way()
        cdef Edit change = Edit((<const int16_t*>move)[0], NULL)
        if (move[self.kind.offset] if self.kind.size else self.only_kind) != SWAP:
            change.item = self.item[move[2]]
        self.left, self.unread, self.turn = self.left - 1, move + self.size, self.turn ^ 1
        edit(items(made), self.previous)
        edit(items(made), change)
        self.previous, self.spare, self.latest = change, self.latest, made
        tuple_changed(made, self.holds_containers)
        return <object>made

    cdef object the_long_way(self):
        cdef PyObject* before = NULL if self.is_first else self.latest
        made = self.following()
        self.spare = before
        return made


@cython.final
cdef class Mould:
    """Copies a prototype that has `__slots__`."""

    def __cinit__(self, prototype, filled):
        names = type(prototype).__slots__
        self.prototype, self.count = prototype, checked(len(names), 0, MOST_ATTRIBUTES + 1)
        self.filled = checked(filled, 0, self.count + 1)
        for i in range(self.count):
            self.offset[i] = slot_offset(type(prototype).__dict__[names[i]])
            getattr(prototype, names[i])

    cdef inline PyObject* copy(self, PyObject** place, Ahead owner) except NULL:
        """Put a copy there, unless the one that is there may be rewritten."""
        cdef PyObject* value
        cdef int i
        if not only_ours(place[0]):
            owner.busy = True
            made = PyType_GenericAlloc(Py_TYPE(self.prototype), 0)
            set_to(place, <PyObject*>made)
            owner.busy = False
        for i in range(self.filled, self.count):
            value = slot(<PyObject*>self.prototype, self.offset[i])[0]
            if slot(place[0], self.offset[i])[0] != value:
                set_to(slot(place[0], self.offset[i]), value)
        return place[0]


@cython.final
cdef class Packed(Ahead):
    """Copies of a prototype whose first slot holds the row as bytes."""

    def __cinit__(self, Reader reader, prototype):
        self.mould = Mould(prototype, 1)

    def __next__(self):
        cdef const uint8_t* row = self.take()
        cdef PyObject* made = self.mould.copy(self.older(0), self)
        cdef PyObject** packed = slot(made, self.mould.offset[0])
        if packed[0] == NULL or not only_ours(packed[0]):
            data = PyBytes_FromStringAndSize(NULL, self.size)
            set_to(packed, <PyObject*>data)
        memcpy(PyBytes_AS_STRING(packed[0]), row, self.size)
        return <object>made


@cython.final
cdef class Moves(Ahead):
    def __cinit__(self, Reader reader, layout, bint as_tokens):
        cdef Mould mould
        cdef int width = reader.rows.width, i
        self.moulds, self.kind, self.values = [None] * KINDS, reader.record.field[KIND], [None] * FIELDS
        self.values[POSITION] = by_number(range(width), width)
        if as_tokens:
            self.values[NEW] = self.values[OLD] = by_number(layout.items, reader.rows.tokens)
        if reader.rows.of_forests:
            self.values[UPPER] = self.values[LOWER] = by_number(layout.graph.labels, reader.cursor.n)
        for prototype in layout.move_prototypes.values():
            shown = [CHANGE_FIELD[name] for name in prototype.__match_args__]
            self.only_kind = checked(prototype.kind, 0, KINDS)
            mould = self.moulds[self.only_kind] = Mould(prototype, len(shown))
            mould.by_position = [None] * width if shown == [POSITION] else None
            for i in range(len(shown)):
                mould.field[i] = reader.record.field[shown[i]]
                if self.values[shown[i]] is not None:
                    mould.value[i] = items(<PyObject*><tuple?>self.values[shown[i]]) + 1

    def __next__(self):
        cdef const uint8_t* move = self.take()
        cdef int i, kind = move[self.kind.offset] if self.kind.size else self.only_kind
        cdef PyObject* mould = list_items(<PyObject*>self.moulds)[kind]
        cdef Field* field = (<Mould>mould).field
        cdef PyObject** place
        if (<Mould>mould).by_position is None:
            place = self.older(kind)
        else:
            place = list_items(<PyObject*>(<Mould>mould).by_position)
            place += load(move + field[0].offset, field[0].size)
            if place[0] != <PyObject*>None:
                return <object>place[0]
        cdef PyObject* made = (<Mould>mould).copy(place, self)
        for i in range((<Mould>mould).filled):
            number = load(move + field[i].offset, field[i].size)
            show(slot(made, (<Mould>mould).offset[i]), (<Mould>mould).value[i], number)
        return <object>made
