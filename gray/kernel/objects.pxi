# Python objects from rows.
#
# A `for` loop still holds the last object when it asks for the next. So each iterator keeps two
# and alternates: the older one is rewritten if nobody else holds it, and replaced otherwise.

from cpython.object cimport Py_TYPE, PyObject, PyTypeObject
from cpython.ref cimport Py_XDECREF, Py_XINCREF
from cpython.tuple cimport PyTuple_New

cdef extern from "reuse.h":
    bint only_ours "gray_only_ours"(PyObject*)
    PyObject** items "gray_items"(PyObject*)
    PyObject** list_items "gray_list_items"(PyObject*)
    void set_to "gray_set"(PyObject**, PyObject*)
    void tuple_changed "gray_tuple_changed"(PyObject*, bint)
    PyObject** slot "gray_slot"(PyObject*, Py_ssize_t)
    Py_ssize_t slot_offset "gray_slot_offset"(object) except -1
    bint PyObject_IS_GC(object)
    object PyType_GenericAlloc(PyTypeObject*, Py_ssize_t)

cdef enum:
    MOST_SLOTS = 4


@cython.final
cdef class Mould:
    """Copies a prototype that has `__slots__`."""

    cdef object prototype
    cdef Py_ssize_t offsets[MOST_SLOTS]
    cdef int count
    cdef Py_ssize_t cache  # the slot that is unset in the prototype, or 0

    def __init__(self, prototype):
        self.prototype = prototype
        names = type(prototype).__slots__
        self.count = checked(len(names), 0, MOST_SLOTS + 1)
        for i in range(self.count):
            self.offsets[i] = self.offset(names[i])
            if not hasattr(prototype, names[i]):
                self.cache = self.offsets[i]

    cdef Py_ssize_t offset(self, name) except -1:
        return slot_offset(type(self.prototype).__dict__[name])

    cdef inline int make_ours(self, PyObject** place) except -1:
        """Put a new copy there, unless the one that is there may be rewritten."""
        if only_ours(place[0]) and (self.cache == 0 or slot(place[0], self.cache)[0] == NULL):
            return 0
        made = PyType_GenericAlloc(Py_TYPE(self.prototype), 0)
        for i in range(self.count):
            if self.offsets[i] != self.cache:
                value = slot(<PyObject*>self.prototype, self.offsets[i])[0]
                set_to(slot(<PyObject*>made, self.offsets[i]), value)
        set_to(place, <PyObject*>made)
        return 0


cdef class Alternating:
    cdef Cursor cursor
    cdef list held  # in pairs, of which `turn` picks the older; a pair for each length on a reel
    cdef int turn

    def __iter__(self):
        return self

    cdef inline PyObject** older(self, int pair) noexcept:
        """Where the older object of a pair is held, at first None. Its turn ends with this."""
        self.turn ^= 1
        return list_items(<PyObject*>self.held) + 2 * pair + self.turn


cdef class Tuples(Alternating):
    cdef Rows rows
    cdef Reel reel
    cdef tuple values
    cdef PyObject** value  # by entry, which may be negative
    cdef bint holds_containers
    cdef bint distinct  # whether the entries of a row are distinct, and lie in -32..31
    cdef vertex* changed_before  # without a reel, the older tuple is two moves behind
    cdef int changed_before_count
    cdef int8_t* shown  # with one, the row of each tuple held

    def __init__(self, Cursor cursor not None, values):
        self.cursor, self.rows, self.held = cursor, cursor.rows, [None] * (2 * WIDEST + 2)
        cdef Kind kind = self.rows.kind
        cdef int high = 1 if kind == BITS else self.rows.width - (kind == PARENTS)
        cdef int low = -high if kind == SIGNED else -(kind == PARENTS)
        self.values = tuple([values[entry] for entry in range(low, high + 1)])
        self.value = items(<PyObject*>self.values) - low
        self.holds_containers = any([PyObject_IS_GC(value) for value in self.values])
        self.distinct = kind != BITS and kind != PARENTS and high < 32
        self.changed_before = self.rows.forest.memory.vertices(self.rows.width + 2)

    def __next__(self):
        cdef PyObject** place = self.advance()
        if place == NULL:
            raise StopIteration
        self.update(place, place)
        return <object>place[0]

    cdef inline PyObject** advance(self) except? NULL:
        """Go to the next row, and return where its object is held; NULL at the end."""
        if self.reel is None and not self.find_reel():
            return self.older(0) if self.cursor.advance() else NULL
        return self.older(self.reel.length()) if self.reel.advance() else NULL

    cdef bint find_reel(self) except -1:
        self.reel = reel_in_time(self.cursor)
        if self.reel is not None:
            self.held[0] = self.held[1] = None
            self.shown = <int8_t*>self.rows.forest.memory.zeros(len(self.held), WIDEST)
        return self.reel is not None

    cdef inline int update(self, PyObject** place, PyObject** holder) except -1:
        """Make the tuple at `place` show the row. It is the object at `holder`, or part of it."""
        if self.reel is None:
            self.follow_moves(place)
        else:
            self.follow_reel(place, holder - list_items(<PyObject*>self.held))
        tuple_changed(place[0], self.holds_containers)
        return 0

    cdef inline int follow_reel(self, PyObject** place, size_t number) except -1:
        cdef const int8_t* row = self.reel.row
        cdef int8_t* shown = self.shown + number * WIDEST
        cdef PyObject** value = self.value
        cdef uint64_t stale = differences(row, shown) & self.reel.columns
        cdef int i
        if not only_ours(place[0]):
            stale = (<uint64_t>1 << number // 2) - 1
            renew(place, number // 2)
        elif self.distinct:
            rearrange(items(place[0]), value, shown, row, stale)
            stale = 0
        cdef PyObject** entries = items(place[0])
        memcpy(shown, row, WIDEST)
        while stale:
            i = lowest_bit(stale)
            stale &= stale - 1
            set_to(entries + i, value[row[i]])
        return 0

    cdef int follow_moves(self, PyObject** place) except -1:
        cdef PyObject** value = self.value
        cdef vertex* row = self.rows.row
        cdef vertex* changed = self.rows.changed
        cdef vertex* before = self.changed_before
        cdef int i, length = self.rows.length, count = self.rows.changed_count
        cdef PyObject** entries
        if only_ours(place[0]) and len(<tuple>place[0]) == length and self.cursor.stride == 1:
            entries = items(place[0])
            for i in range(self.changed_before_count):
                if before[i] < length:
                    set_to(entries + before[i], value[row[before[i]]])
            for i in range(count):
                if changed[i] < length:
                    set_to(entries + changed[i], value[row[changed[i]]])
        else:
            renew(place, length)
            entries = items(place[0])
            for i in range(length):
                set_to(entries + i, value[row[i]])
        for i in range(count):
            before[i] = changed[i]
        self.changed_before_count = count
        return 0


cdef inline void rearrange(
    PyObject** entries, PyObject** value, const int8_t* old, const int8_t* row, uint64_t stale
) noexcept:
    """Rewrite distinct entries. A value that only changes places keeps its reference."""
    cdef uint64_t had = 0, has = 0
    cdef int i
    while stale:
        i = lowest_bit(stale)
        stale &= stale - 1
        had |= <uint64_t>1 << (old[i] + 32)
        has |= <uint64_t>1 << (row[i] + 32)
        entries[i] = value[row[i]]
    stale = had ^ has
    while stale:
        i = lowest_bit(stale)
        stale &= stale - 1
        if has >> i & 1:
            Py_XINCREF(value[i - 32])
        else:
            Py_XDECREF(value[i - 32])


cdef inline int renew(PyObject** place, int length) except -1:
    """Put a new tuple there, for the caller to fill."""
    made = PyTuple_New(length)
    set_to(place, <PyObject*>made)
    return 0


@cython.final
cdef class Records(Tuples):
    cdef Mould mould
    cdef Py_ssize_t parents

    def __init__(self, Cursor cursor not None, prototype):
        super().__init__(cursor, [*range(cursor.rows.width), NONE])
        self.mould = Mould(prototype)
        self.parents = self.mould.offset("_parents")

    def __next__(self):
        cdef PyObject** place = self.advance()
        if place == NULL:
            raise StopIteration
        self.mould.make_ours(place)
        self.update(slot(place[0], self.parents), place)
        return <object>place[0]


@cython.final
cdef class Rotations(Alternating):
    cdef Mould mould
    cdef Py_ssize_t parent, child
    cdef tuple labels

    def __init__(self, Cursor cursor not None, prototype, labels):
        self.cursor, self.mould, self.labels = cursor, Mould(prototype), tuple(labels)
        self.held = [None, None]
        self.parent, self.child = self.mould.offset("parent"), self.mould.offset("child")
        checked(len(self.labels), cursor.forest.n, cursor.forest.n + 1)
        cursor.advance()

    def __next__(self):
        if not self.cursor.advance():
            raise StopIteration
        cdef PyObject** labels = items(<PyObject*>self.labels)
        cdef PyObject** place = self.older(0)
        self.mould.make_ours(place)
        set_to(slot(place[0], self.parent), labels[self.cursor.forest.upper])
        set_to(slot(place[0], self.child), labels[self.cursor.forest.lower])
        return <object>place[0]


@cython.final
cdef class Moves:
    cdef Cursor cursor
    cdef Reel reel
    cdef tuple table

    def __init__(self, Cursor cursor not None, table):
        self.cursor, self.table = cursor, tuple(table)
        cursor.advance()

    def __iter__(self):
        return self

    def __next__(self):
        if self.reel is None:
            self.reel = reel_in_time(self.cursor)
        if not (self.cursor.advance() if self.reel is None else self.reel.advance()):
            raise StopIteration
        return self.table[self.cursor.rows.move if self.reel is None else self.reel.move()]
