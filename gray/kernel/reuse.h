/* Rewriting an object that nobody else holds, which no one can tell from making a new one. */
#include <Python.h>
#include <structmember.h>

/* A free-threaded build has no cheap and safe way to know that we hold the only reference. */
static inline int gray_only_ours(PyObject *object) {
#ifdef Py_GIL_DISABLED
    return 0;
#else
    return Py_REFCNT(object) == 1;
#endif
}

static inline PyObject **gray_items(PyObject *tuple) { return ((PyTupleObject *)tuple)->ob_item; }

static inline PyObject **gray_list_items(PyObject *list) { return ((PyListObject *)list)->ob_item; }

static inline void gray_set(PyObject **place, PyObject *value) {
    PyObject *old = *place;
    Py_INCREF(value);
    *place = value;
    Py_XDECREF(old);
}

/* The collector stops tracking a tuple of plain values, and Python 3.14 caches its hash. */
static inline void gray_tuple_changed(PyObject *tuple, int holds_containers) {
#if PY_VERSION_HEX >= 0x030E0000
    ((PyTupleObject *)tuple)->ob_hash = -1;
#endif
    if (holds_containers && PyTuple_GET_SIZE(tuple) && !PyObject_GC_IsTracked(tuple))
        PyObject_GC_Track(tuple);
}

static inline PyObject **gray_slot(PyObject *object, Py_ssize_t offset) {
    return (PyObject **)((char *)object + offset);
}

static inline Py_ssize_t gray_slot_offset(PyObject *descriptor) {
    if (Py_TYPE(descriptor) == &PyMemberDescr_Type) {
        PyMemberDef *member = ((PyMemberDescrObject *)descriptor)->d_member;
        if (member->type == T_OBJECT_EX) return member->offset;
    }
    PyErr_SetString(PyExc_TypeError, "the kernel fills only attributes named in __slots__");
    return -1;
}
