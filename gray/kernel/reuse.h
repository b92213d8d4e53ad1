/* Rewriting an object that nobody else holds, which no one can tell from making a new one. */
#pragma once
#include <Python.h>
#include <structmember.h>

/* A free-threaded build has no cheap and safe way to know that we hold the only reference. */
static inline int gray_is_only_ours(PyObject *object) {
#ifdef Py_GIL_DISABLED
    return 0;
#else
    return Py_REFCNT(object) == 1;
#endif
}

static inline PyObject **gray_tuple_items(PyObject *tuple) {
    return ((PyTupleObject *)tuple)->ob_item;
}

static inline PyObject **gray_list_items(PyObject *list) { return ((PyListObject *)list)->ob_item; }

/* Replace the reference at `place`, which may be NULL, by a new one to `value`. */
static inline void gray_set_reference(PyObject **place, PyObject *value) {
    PyObject *old = *place;
    Py_INCREF(value);
    *place = value;
    Py_XDECREF(old);
}

/* Undo what Python assumes of a tuple because it never changes: Python 3.14 caches its hash, and
 * the garbage collector stops tracking one that holds no containers. */
static inline void gray_tuple_changed(PyObject *tuple, int may_hold_containers) {
#if PY_VERSION_HEX >= 0x030E0000
    ((PyTupleObject *)tuple)->ob_hash = -1;
#endif
    if (may_hold_containers && PyTuple_GET_SIZE(tuple) && !PyObject_GC_IsTracked(tuple))
        PyObject_GC_Track(tuple);
}

/* Where an object keeps the attribute with this offset. */
static inline PyObject **gray_attribute_at(PyObject *object, Py_ssize_t offset) {
    return (PyObject **)((char *)object + offset);
}

/* The offset of an attribute that is named in __slots__, given its descriptor in the class. */
static inline Py_ssize_t gray_attribute_offset(PyObject *descriptor) {
    if (Py_TYPE(descriptor) == &PyMemberDescr_Type) {
        PyMemberDef *member = ((PyMemberDescrObject *)descriptor)->d_member;
        if (member->type == T_OBJECT_EX) return member->offset;
    }
    PyErr_SetString(PyExc_TypeError, "the kernel fills only attributes named in __slots__");
    return -1;
}
