# The twin of gray.orders.planned.cursor. It needs Python only to pass from a stretch to the next.

cimport cython
from libc.stdint cimport uint8_t, uint16_t

from gray.kernel.cursor cimport Block, Cursor
from gray.kernel.plans cimport Name, Plans, Stage, Walk
from gray.kernel.small_graphs cimport SET_BITS


cdef enum:
    UNDIVIDED = -1
    OFFERED_VERTICES = 16  # the bits of `Stage.roots`
    OFFERED_SLOTS = 24  # with the parent of each part, which takes 4 bits of the key
    SPARE_PLANS = 2


cdef struct Level:  # a walk in progress
    Walk* walk
    const Stage* stage  # of which it is the block; NULL for the stretch
    int at, end  # indices of stages; `at` is UNDIVIDED until the cursor needs them
    int label[SET_BITS + 1]  # of each vertex; then, if offered, of its roots' parents; last, NONE


@cython.final
cdef class PlannedCursor(Cursor):
    cdef object graph, place
    cdef bint backwards
    cdef Plans plans
    cdef Name stretch
    cdef Level* levels  # from the stretch inwards
    cdef Level* level  # the innermost
    cdef Level* offered

    cdef int go_to(self, place) except -1
    cdef int divide(self, int at) except -1 nogil
    cdef void enter(self, int at) noexcept nogil
    cdef int plan_afresh(self) except -1 nogil
    cdef int leave_stretch(self) except -1 with gil
