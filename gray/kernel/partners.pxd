# The subtrees that may still be joined, and an index that finds the partners of one.
#
# The index is a binary tree over their array, laid out in preorder. A node splits its subtrees
# by a vertex that is in many of their borders, and knows what all of them have in common, so
# that one test rules out the lot.

cimport cython
from libc.stdint cimport uint64_t

from gray.kernel.bitsets cimport intersects, size_outside, word
from gray.kernel.tables cimport Budget, GrowingArray


cdef enum:
    LEAF_SIZE = 6
    SAMPLES = 64  # the subtrees that a node looks at to choose its vertex
    RARE = 8  # a vertex in a smaller share of the borders would split too unevenly


ctypedef struct Subtree:  # followed by its vertices and its border
    int turn  # its place in the order of joining
    int width  # the size of its border


ctypedef struct Node:  # followed by the sets `blocked`, `shared` and `reached`
    int first_turn
    int start  # the subtrees of a leaf; none for an inner node
    int stop
    int after  # the next node that is not below this one


cdef inline word* vertices_of(const Subtree* subtree) noexcept:
    return <word*>(subtree + 1)


cdef inline word* border_of(const Subtree* subtree, int words) noexcept:
    return <word*>(subtree + 1) + words


@cython.final
cdef class Kept:
    cdef Budget budget
    cdef GrowingArray subtrees, nodes, tally, members
    cdef int words, count, node_count

    cdef Node* node(self, size_t i) noexcept
    cdef Subtree* append(self) except NULL
    cdef void swap(self, int i, int j) noexcept
    cdef void drop(self, int i) noexcept
    cdef int index(self) except -1
    cdef int build(self, int start, int stop) except -1
    cdef int split(self, int start, int stop, const word* shared) noexcept


cdef inline Subtree* subtree_at(Kept kept, size_t i) noexcept:
    return <Subtree*>(<word*>kept.subtrees.data + i * (1 + 2 * kept.words))


cdef inline int find_partners(Kept kept, const Subtree* own, int room, Subtree** found, int words) noexcept:
    """List the earlier subtrees that can be siblings of this one, and return how many."""
    cdef const word* vertices = vertices_of(own)
    cdef const word* border = border_of(own, words)
    cdef const word* sets
    cdef const Node* node
    cdef Subtree* other
    cdef int i, number = 0, count = 0, spare = room - own.width
    cdef uint64_t work = 0
    while number < kept.node_count:
        node = <Node*>(<word*>kept.nodes.data + <size_t>number * (2 + 3 * words))
        sets = <const word*>(node + 1)
        work += words
        if (
            node.first_turn >= own.turn
            or not intersects(sets + 2 * words, border, words)
            or intersects(sets, vertices, words)
            or size_outside(sets + words, border, words) > spare
        ):
            number = node.after
            continue
        for i in range(node.start, node.stop):
            other = <Subtree*>(<word*>kept.subtrees.data + <size_t>i * (1 + 2 * words))
            if (
                size_outside(border_of(other, words), border, words) <= spare
                and other.turn < own.turn
                and intersects(border_of(other, words), border, words)
                and not intersects(vertices_of(other), vertices, words)
                and not intersects(vertices_of(other), border, words)
            ):
                found[count] = other
                count += 1
        number += 1
    kept.budget.work += work
    return count
