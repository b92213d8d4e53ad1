"""Building the index of subtrees. partners.pxd explains it, and has the code that queries it."""

cimport cython
from libc.limits cimport INT_MAX
from libc.stdint cimport uint64_t
from libc.string cimport memset

from gray.kernel.bitsets cimport has, list_members, word
from gray.kernel.tables cimport Budget, GrowingArray, reserve, spend

cdef enum:
    LEAF_SIZE = 6  # a node with more subtrees is split
    SAMPLES = 64  # the most subtrees that a node looks at to choose its vertex
    RARE = 8  # a vertex in fewer than 1 in RARE of the borders would split too unevenly


@cython.final
cdef class SubtreeIndex:
    def __cinit__(self, Budget budget not None, int words):
        self.budget, self.words = budget, words
        self.subtrees, self.nodes = GrowingArray(budget), GrowingArray(budget)
        self.border_counts, self.members = GrowingArray(budget), GrowingArray(budget)
        self.border_counts.zeros(64 * words, sizeof(int))
        reserve(self.members, 64 * words, sizeof(int))

    cdef Subtree* append(self) except NULL:
        reserve(self.subtrees, self.count + 1, (1 + 2 * self.words) * sizeof(word))
        self.count += 1
        return subtree_at(self, self.count - 1, self.words)

    cdef void remove(self, int i) noexcept:
        self.count -= 1
        swap(self, i, self.count)

    cdef int rebuild(self) except -1:
        self.node_count = 0
        return build_node(self, 0, self.count)


cdef inline void swap(SubtreeIndex index, int i, int j) noexcept:
    cdef Subtree* a = subtree_at(index, i, index.words)
    cdef Subtree* b = subtree_at(index, j, index.words)
    cdef Subtree header = a[0]
    a[0] = b[0]
    b[0] = header
    cdef word* sets_of_a = vertices_of(a)
    cdef word* sets_of_b = vertices_of(b)
    for w in range(2 * index.words):
        sets_of_a[w], sets_of_b[w] = sets_of_b[w], sets_of_a[w]


cdef inline word* border_at(SubtreeIndex index, int i) noexcept:
    return border_of(subtree_at(index, i, index.words), index.words)


cdef int build_node(SubtreeIndex index, int start, int stop) except -1:
    """Add the node for the subtrees from `start` up to `stop`, and all nodes below it."""
    cdef int i, middle = start, words = index.words, at = index.node_count
    cdef Subtree* subtree
    spend(index.budget, <uint64_t>(stop - start) * words)
    index.node_count += 1
    reserve(index.nodes, index.node_count, (2 + 3 * words) * sizeof(word))

    cdef Node* node = node_at(index, at, words)
    cdef word* in_or_beside_all = <word*>(node + 1)
    cdef word* in_all_borders = in_or_beside_all + words
    cdef word* in_some_border = in_all_borders + words
    node[0] = Node(INT_MAX, start, stop, 0)
    memset(in_or_beside_all, 0xFF, words * sizeof(word))
    memset(in_all_borders, 0xFF, words * sizeof(word))
    memset(in_some_border, 0, words * sizeof(word))
    for i in range(start, stop):
        subtree = subtree_at(index, i, words)
        node.least_number = min(node.least_number, subtree.number)
        for w in range(words):
            in_or_beside_all[w] &= vertices_of(subtree)[w] | border_of(subtree, words)[w]
            in_all_borders[w] &= border_of(subtree, words)[w]
            in_some_border[w] |= border_of(subtree, words)[w]

    if stop - start > LEAF_SIZE:
        middle = split(index, start, stop, in_all_borders)
    if start < middle < stop:
        node.stop = start
        build_node(index, start, middle)
        build_node(index, middle, stop)
    node_at(index, at, words).after = index.node_count  # `node` may have moved as the array grew
    return 0


cdef int split(SubtreeIndex index, int start, int stop, const word* in_all_borders) noexcept:
    """Reorder some subtrees into two groups, and return where the second begins.

    The first group has the commonest border vertex. If even that is rare, the subtrees lie far
    apart, as in a long thin graph. Then the first group is those whose border starts early.
    """
    cdef int* counts = <int*>index.border_counts.data
    cdef int* members = <int*>index.members.data
    cdef int i, k, v, words = index.words
    cdef int commonest = 0, highest_count = 0
    cdef int earliest = INT_MAX, latest = 0  # of the borders' first vertices
    cdef int stride = (stop - start) // SAMPLES + 1
    cdef int samples = (stop - start + stride - 1) // stride
    for i in range(samples):
        for k in range(list_members(members, border_at(index, start + i * stride), words)):
            v = members[k]
            counts[v] += 1
            if counts[v] > highest_count and not has(in_all_borders, v):
                commonest, highest_count = v, counts[v]
        earliest, latest = min(earliest, members[0]), max(latest, members[0])
    memset(counts, 0, 64 * words * sizeof(int))

    cdef bint goes_first, by_first_vertex = highest_count * RARE < samples and earliest < latest
    cdef int middle = start
    for i in range(start, stop):
        if by_first_vertex:
            list_members(members, border_at(index, i), words)
            goes_first = 2 * members[0] <= earliest + latest
        else:
            goes_first = has(border_at(index, i), commonest)
        if goes_first:
            swap(index, i, middle)
            middle += 1
    return middle
