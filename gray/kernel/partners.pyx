"""See partners.pxd."""

cimport cython
from libc.limits cimport INT_MAX
from libc.stdint cimport uint64_t
from libc.string cimport memset

from gray.kernel.bitsets cimport has, list_members, word
from gray.kernel.tables cimport Budget, GrowingArray, reserve, spend


@cython.final
cdef class Kept:
    def __cinit__(self, Budget budget not None, int words):
        self.budget, self.words = budget, words
        self.subtrees, self.nodes = GrowingArray(budget), GrowingArray(budget)
        self.tally, self.members = GrowingArray(budget), GrowingArray(budget)
        self.tally.zeros(64 * words, sizeof(int))
        reserve(self.members, 64 * words, sizeof(int))

    cdef inline Node* node(self, size_t i) noexcept:
        return <Node*>(<word*>self.nodes.data + i * (2 + 3 * self.words))

    cdef Subtree* append(self) except NULL:
        reserve(self.subtrees, self.count + 1, (1 + 2 * self.words) * sizeof(word))
        self.count += 1
        return subtree_at(self, self.count - 1)

    cdef inline void swap(self, int i, int j) noexcept:
        cdef word* a = vertices_of(subtree_at(self, i))
        cdef word* b = vertices_of(subtree_at(self, j))
        cdef Subtree head = subtree_at(self, i)[0]
        subtree_at(self, i)[0] = subtree_at(self, j)[0]
        subtree_at(self, j)[0] = head
        for w in range(2 * self.words):
            a[w], b[w] = b[w], a[w]

    cdef inline void drop(self, int i) noexcept:
        """Remove a subtree; the last one takes its place."""
        self.count -= 1
        self.swap(i, self.count)

    cdef int index(self) except -1:
        """Build the index, which reorders the subtrees."""
        self.node_count = 0
        return self.build(0, self.count)

    cdef int build(self, int start, int stop) except -1:
        cdef int i, middle = start, words = self.words, number = self.node_count
        cdef Subtree* subtree
        spend(self.budget, <uint64_t>(stop - start) * words)
        self.node_count += 1
        reserve(self.nodes, self.node_count, (2 + 3 * words) * sizeof(word))
        cdef Node* node = self.node(number)
        cdef word* blocked = <word*>(node + 1)  # in or beside each subtree
        cdef word* shared = blocked + words  # in each border
        cdef word* reached = shared + words  # in some border
        node[0] = Node(INT_MAX, start, stop, 0)
        memset(blocked, 0xFF, 2 * words * sizeof(word))
        memset(reached, 0, words * sizeof(word))
        for i in range(start, stop):
            subtree = subtree_at(self, i)
            node.first_turn = min(node.first_turn, subtree.turn)
            for w in range(words):
                blocked[w] &= vertices_of(subtree)[w] | border_of(subtree, words)[w]
                shared[w] &= border_of(subtree, words)[w]
                reached[w] |= border_of(subtree, words)[w]
        if stop - start > LEAF_SIZE:
            middle = self.split(start, stop, shared)
        if start < middle < stop:
            node.stop = start
            self.build(start, middle)
            self.build(middle, stop)
        self.node(number).after = self.node_count
        return 0

    cdef int split(self, int start, int stop, const word* shared) noexcept:
        """Part the subtrees by the commonest border vertex, or if that is rare, by position."""
        cdef int* tally = <int*>self.tally.data
        cdef int* members = <int*>self.members.data
        cdef int i, j, v, best = 0, most = 0, low = INT_MAX, high = 0, middle = start
        cdef int words = self.words, stride = (stop - start) // SAMPLES + 1
        cdef int samples = (stop - start + stride - 1) // stride
        cdef bint by_position
        for i in range(samples):
            for j in range(list_members(members, border_of(subtree_at(self, start + i * stride), words), words)):
                v = members[j]
                tally[v] += 1
                if tally[v] > most and not has(shared, v):
                    best, most = v, tally[v]
            low, high = min(low, members[0]), max(high, members[0])
        memset(tally, 0, 64 * words * sizeof(int))
        by_position = most * RARE < samples and low < high
        for i in range(start, stop):
            if by_position:
                list_members(members, border_of(subtree_at(self, i), words), words)
            if 2 * members[0] <= low + high if by_position else has(border_of(subtree_at(self, i), words), best):
                self.swap(i, middle)
                middle += 1
        return middle
