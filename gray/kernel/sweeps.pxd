# Algorithm H, as in gray/orders/sweeps/algorithm_h.py, with two ways to rotate.
#
# With cycles, children are kept in lists, and a rotation takes O(sigma) on average. Without, at
# most one subtree changes sides and a table says which, so a rotation has no loop at all.
#
# Nearly every rotation moves one of the last few vertices, the *tail*. Between two moves of the
# others, the tail runs through a block that depends only on its directions and on the shape of
# its insertion paths. To skip a block the tail stays *parked*, and only its directions change.

cimport cython
from libc.stdint cimport uint8_t, uint16_t, uint64_t

from gray.kernel.chordal cimport Chordal
from gray.kernel.cursor cimport Block, Cursor
from gray.kernel.memory cimport vertex


cdef enum:
    LONGEST_TAIL = 16


@cython.final
cdef class AlgorithmH(Cursor):
    cdef Chordal graph
    cdef int fastest  # the largest vertex that moves and is not parked
    cdef uint8_t* upward  # o
    cdef vertex* focus  # s
    cdef uint64_t* seen  # equal to `stamp` for the vertices that `deepest` has just met
    cdef uint64_t stamp

    cdef vertex* first_child
    cdef vertex* next_sibling
    cdef vertex* paths  # Q: what each descent has yet to pass, deepest first
    cdef vertex* path_length

    cdef vertex* child_on  # gamma: the child on each side of a vertex; see Chordal.side
    cdef int* side_of  # the side of its parent on which a vertex hangs

    cdef int tail[LONGEST_TAIL]  # in rising order
    cdef int tail_length
    cdef int path_end[LONGEST_TAIL]  # the deepest vertex on its insertion path, the tail aside
    cdef uint64_t unseen  # moves of the other vertices since those were found
    cdef uint16_t directions  # those that the tail would have, were it not parked
    cdef vertex* slot_of

    cdef void insert(self, int j, int place, vertex* path, int length) noexcept nogil
    cdef int deepest(self, int j, int limit) noexcept nogil
    cdef int climb(self, int v, int limit, vertex* path) noexcept nogil
    cdef void wait(self, int j) noexcept nogil
    cdef bint move(self, int j) noexcept nogil
    cdef bint move_in_tree(self, int j) noexcept nogil
    cdef bint move_on_path(self, int j) noexcept nogil
    cdef void rotate(self, int upper, int lower, int j, int on_path) noexcept nogil
    cdef void find_path_ends(self) noexcept nogil
    cdef bint trace_paths(self, Block* block, int most_slots) noexcept nogil
    cdef bint is_parked(self) noexcept nogil
    cdef uint16_t actual_directions(self) noexcept nogil
    cdef void choose_tail(self, int length) noexcept nogil
