# Python objects from rows.
#
# A `for` loop still holds the last object when it asks for the next. So each iterator keeps two
# and alternates: the older one is rewritten if nobody else holds it, and replaced otherwise.

from cpython.object cimport Py_TYPE, PyObject, PyTypeObject
from cpython.tuple cimport PyTuple_GET_SIZE, PyTuple_New

cdef extern from "reuse.h":
    bint only_ours "gray_only_ours"(PyObject*)
    PyObject** items "gray_items"(PyObject*)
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

    cdef inline bint reusable(self, PyObject* copy) noexcept:
        return only_ours(copy) and (self.cache == 0 or slot(copy, self.cache)[0] == NULL)

    cdef inline object copy(self):
        made = PyType_GenericAlloc(Py_TYPE(self.prototype), 0)
        for i in range(self.count):
            if self.offsets[i] != self.cache:
                set_to(slot(<PyObject*>made, self.offsets[i]), slot(<PyObject*>self.prototype, self.offsets[i])[0])
        return made


cdef class Alternating:
    cdef Cursor cursor
    cdef object older, newer

    def __iter__(self):
        return self

    cdef inline object hand_out(self, made):
        self.older, self.newer = self.newer, made
        return made


cdef class Tuples(Alternating):
    cdef Rows rows
    cdef tuple values
    cdef PyObject** value  # by entry, which may be negative
    cdef bint holds_containers
    cdef vertex* changed_before  # the older tuple is two moves behind
    cdef int changed_before_count

    def __init__(self, Cursor cursor not None, values):
        self.cursor, self.rows = cursor, cursor.rows
        cdef Kind kind = self.rows.kind
        cdef int high = 1 if kind == BITS else self.rows.width - (kind == PARENTS)
        cdef int low = -high if kind == SIGNED else -(kind == PARENTS)
        self.values = tuple([values[entry] for entry in range(low, high + 1)])
        self.value = items(<PyObject*>self.values) - low
        self.holds_containers = any([PyObject_IS_GC(value) for value in self.values])
        self.changed_before = self.rows.forest.memory.vertices(self.rows.width + 2)

    def __next__(self):
        if not self.cursor.advance():
            raise StopIteration
        return self.hand_out(self.current(<PyObject*>self.older if self.older is not None else NULL))

    cdef inline object current(self, PyObject* old):
        """The row as a tuple: `old`, rewritten, if that is allowed."""
        cdef PyObject** value = self.value
        cdef vertex* row = self.rows.row
        cdef vertex* changed = self.rows.changed
        cdef vertex* before = self.changed_before
        cdef int i, length = self.rows.length, count = self.rows.changed_count
        cdef PyObject** entries
        if only_ours(old) and PyTuple_GET_SIZE(<object>old) == length and self.cursor.stride == 1:
            entries = items(old)
            for i in range(self.changed_before_count):
                if before[i] < length:
                    set_to(entries + before[i], value[row[before[i]]])
            for i in range(count):
                before[i] = changed[i]
                if changed[i] < length:
                    set_to(entries + changed[i], value[row[changed[i]]])
            self.changed_before_count = count
            tuple_changed(old, self.holds_containers)
            return <object>old
        made = PyTuple_New(length)
        entries = items(<PyObject*>made)
        for i in range(length):
            set_to(entries + i, value[row[i]])
        memcpy(before, changed, count * sizeof(vertex))
        self.changed_before_count = count
        return made


@cython.final
cdef class Records(Tuples):
    cdef Mould mould
    cdef Py_ssize_t parents

    def __init__(self, Cursor cursor not None, prototype):
        super().__init__(cursor, [*range(cursor.rows.width), NONE])
        self.mould = Mould(prototype)
        self.parents = self.mould.offset("_parents")

    def __next__(self):
        if not self.cursor.advance():
            raise StopIteration
        cdef bint reuse = self.older is not None and self.mould.reusable(<PyObject*>self.older)
        parents = self.current(slot(<PyObject*>self.older, self.parents)[0] if reuse else NULL)
        made = self.older if reuse else self.mould.copy()
        set_to(slot(<PyObject*>made, self.parents), <PyObject*>parents)
        return self.hand_out(made)


@cython.final
cdef class Rotations(Alternating):
    cdef Mould mould
    cdef Py_ssize_t parent, child
    cdef tuple labels

    def __init__(self, Cursor cursor not None, prototype, labels):
        self.cursor, self.mould, self.labels = cursor, Mould(prototype), tuple(labels)
        self.parent, self.child = self.mould.offset("parent"), self.mould.offset("child")
        checked(len(self.labels), cursor.forest.n, cursor.forest.n + 1)
        cursor.advance()

    def __next__(self):
        if not self.cursor.advance():
            raise StopIteration
        cdef PyObject** labels = items(<PyObject*>self.labels)
        cdef bint reuse = self.older is not None and self.mould.reusable(<PyObject*>self.older)
        made = self.older if reuse else self.mould.copy()
        set_to(slot(<PyObject*>made, self.parent), labels[self.cursor.forest.upper])
        set_to(slot(<PyObject*>made, self.child), labels[self.cursor.forest.lower])
        return self.hand_out(made)


@cython.final
cdef class Moves:
    cdef Cursor cursor
    cdef tuple table

    def __init__(self, Cursor cursor not None, table):
        self.cursor, self.table = cursor, tuple(table)
        cursor.advance()

    def __iter__(self):
        return self

    def __next__(self):
        if not self.cursor.advance():
            raise StopIteration
        return self.table[self.cursor.rows.move]
