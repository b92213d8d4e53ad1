# For the treedepth search: the subtrees that may still be joined, and an index of them.
#
# A subtree is a set of vertices with its *border*, the neighbours outside it. Two subtrees are
# *partners* if they can be children of one root: they neither meet nor touch, their borders meet,
# and the two borders together are not too large.
#
# The index finds the partners of a subtree without testing all others. It is a binary tree over
# the array of subtrees, stored in preorder. A node splits its subtrees by a vertex that is in many
# of their borders, and knows what they all have in common, so that one test can rule them all out.

cimport cython
from libc.stdint cimport uint64_t

from gray.kernel.bitsets cimport intersects, size_outside, word
from gray.kernel.tables cimport Budget, GrowingArray

ctypedef struct Subtree:  # in memory it is followed by its vertices, and then by its border
    int number  # subtrees are joined in this order, each to those with smaller numbers
    int border_size

# A node of the index. In memory three sets follow it: the vertices that are in or beside every one
# of its subtrees, those that are in every border, and those that are in some border.
ctypedef struct Node:
    int least_number  # of its subtrees
    int start, stop  # for a leaf, where its subtrees are in the array; else these are equal
    int after  # the next node that is not below this one


# SubtreeIndex(budget, words)
@cython.final
cdef class SubtreeIndex:
    cdef Budget budget
    cdef int words  # in each set
    cdef GrowingArray subtrees
    cdef int count  # of subtrees
    cdef GrowingArray nodes
    cdef int node_count
    cdef GrowingArray border_counts  # while a node is split, by vertex: in how many borders it is
    cdef GrowingArray members  # while a node is split: the vertices of one border

    # Make room for one more subtree at the end, and return it for the caller to fill in.
    cdef Subtree* append(self) except NULL
    # Remove a subtree. The last one takes its place.
    cdef void remove(self, int i) noexcept
    # Build the nodes anew, which is needed after any change. This reorders the subtrees.
    cdef int rebuild(self) except -1


cdef inline word* vertices_of(const Subtree* subtree) noexcept:
    return <word*>(subtree + 1)


cdef inline word* border_of(const Subtree* subtree, int words) noexcept:
    return <word*>(subtree + 1) + words


cdef inline Subtree* subtree_at(SubtreeIndex index, size_t i, int words) noexcept:
    return <Subtree*>(<word*>index.subtrees.data + i * (1 + 2 * words))


cdef inline Node* node_at(SubtreeIndex index, size_t i, int words) noexcept:
    return <Node*>(<word*>index.nodes.data + i * (2 + 3 * words))


cdef inline int find_partners(
    SubtreeIndex index, const Subtree* own, int largest_border, Subtree** found, int words
) noexcept:
    """List the partners of a subtree that have smaller numbers, and return how many there are."""
    cdef const word* vertices = vertices_of(own)
    cdef const word* border = border_of(own, words)
    cdef int spare = largest_border - own.border_size
    cdef const word* in_or_beside_all
    cdef const word* in_all_borders
    cdef const word* in_some_border
    cdef const Node* node
    cdef Subtree* other
    cdef int i, at = 0, count = 0
    cdef uint64_t work = 0
    while at < index.node_count:
        node = node_at(index, at, words)
        in_or_beside_all = <const word*>(node + 1)
        in_all_borders, in_some_border = in_or_beside_all + words, in_or_beside_all + 2 * words
        work += words
        if (
            node.least_number >= own.number
            or not intersects(in_some_border, border, words)
            or intersects(in_or_beside_all, vertices, words)
            or size_outside(in_all_borders, border, words) > spare
        ):
            at = node.after
            continue
        for i in range(node.start, node.stop):
            other = subtree_at(index, i, words)
            if (
                size_outside(border_of(other, words), border, words) <= spare
                and other.number < own.number
                and intersects(border_of(other, words), border, words)
                and not intersects(vertices_of(other), vertices, words)
                and not intersects(vertices_of(other), border, words)
            ):
                found[count] = other
                count += 1
        at += 1
    index.budget.work += work
    return count
