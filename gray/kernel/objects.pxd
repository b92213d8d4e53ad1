# Python objects, from rows or moves that are read ahead.
#
# A `for` loop still holds the last object when it asks for the next. So each iterator keeps two
# and alternates: the older one is rewritten if nobody else holds it, and replaced otherwise.

cimport cython
from cpython.object cimport PyObject, PyTypeObject
from libc.stdint cimport uint8_t

from gray.kernel.reader cimport Reader
from gray.kernel.rows cimport Field


cdef extern from "reuse.h":
    bint only_ours "gray_only_ours"(PyObject*)
    PyObject** items "gray_items"(PyObject*)
    PyObject** list_items "gray_list_items"(PyObject*)
    void set_to "gray_set"(PyObject**, PyObject*)
    void tuple_changed "gray_tuple_changed"(PyObject*, bint)
    PyObject** slot "gray_slot"(PyObject*, Py_ssize_t)
    Py_ssize_t slot_offset "gray_slot_offset"(object) except -1
    char* PyBytes_AS_STRING(PyObject*)
    bint PyObject_IS_GC(object)
    object PyType_GenericAlloc(PyTypeObject*, Py_ssize_t)


cdef enum:
    AHEAD_BYTES = 8192
    LENGTHS = 8  # tuples of so many lengths are kept
    MOST_ATTRIBUTES = 4
    LONGEST_TABLE = 1 << 20  # of the integers of a range


cdef class Ahead:
    cdef Reader reader
    cdef uint8_t* buffer
    cdef const uint8_t* unread
    cdef size_t size, left, most
    cdef list held  # in pairs, of which `turn` picks the older
    cdef int turn
    cdef bint busy

    cdef const uint8_t* take(self) except NULL
    cdef int refill(self) except -1
    cdef PyObject** older(self, int pair) noexcept


cdef class Tuples(Ahead):
    cdef tuple items
    cdef PyObject** item  # by token
    cdef bint holds_containers

    cdef PyObject* writable(self, PyObject** place, int length) except NULL


ctypedef struct Edit:
    int position
    PyObject* item  # NULL to swap with the next


cdef class EditedTuples(Tuples):
    cdef Field position, kind, token
    cdef int only_kind
    cdef PyObject* latest  # it is held
    cdef int length
    cdef Edit previous
    cdef bint steady  # whether the previous move kept the length
    cdef bint is_first

    cdef object following(self)


@cython.final
cdef class SmallTuples(EditedTuples):
    cdef PyObject* spare  # the older of the pair, once there is one

    cdef object the_long_way(self)


@cython.final
cdef class Mould:
    cdef object prototype
    cdef Py_ssize_t offset[MOST_ATTRIBUTES]
    cdef int count
    cdef int filled  # the first attributes, which the caller sets

    # For a move: the field of the record that each of those shows, and its values by number.
    cdef Field field[MOST_ATTRIBUTES]
    cdef PyObject** value[MOST_ATTRIBUTES]
    cdef list by_position  # if it has no other field, each such move is made only once

    cdef PyObject* copy(self, PyObject** place, Ahead owner) except NULL


@cython.final
cdef class Packed(Ahead):
    cdef Mould mould


@cython.final
cdef class Moves(Ahead):
    cdef list moulds  # by kind
    cdef list values  # by field of a change
    cdef Field kind
    cdef int only_kind
