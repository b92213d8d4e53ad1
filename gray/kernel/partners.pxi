# The subtrees that may still be joined, and an index that finds the partners of one.
#
# The index is a binary tree over their array, laid out in preorder. A node splits its subtrees
# by a vertex that is in many of their borders, and knows what all of them have in common, so
# that one test rules out the lot.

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
    cdef Array subtrees, nodes, tally, members
    cdef int words, count, node_count

    def __cinit__(self, Budget budget not None, int words):
        self.budget, self.words = budget, words
        self.subtrees, self.nodes = Array(budget), Array(budget)
        self.tally, self.members = Array(budget), Array(budget)
        self.tally.zeros(64 * words, sizeof(int))
        self.members.reserve(64 * words, sizeof(int))

    cdef inline Subtree* at(self, size_t i) noexcept:
        return <Subtree*>(<word*>self.subtrees.data + i * (1 + 2 * self.words))

    cdef inline Node* node(self, size_t i) noexcept:
        return <Node*>(<word*>self.nodes.data + i * (2 + 3 * self.words))

    cdef Subtree* append(self) except NULL:
        self.subtrees.reserve(self.count + 1, (1 + 2 * self.words) * sizeof(word))
        self.count += 1
        return self.at(self.count - 1)

    cdef inline void swap(self, int i, int j) noexcept:
        cdef word* a = vertices_of(self.at(i))
        cdef word* b = vertices_of(self.at(j))
        cdef Subtree head = self.at(i)[0]
        self.at(i)[0] = self.at(j)[0]
        self.at(j)[0] = head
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
        self.budget.spend(<uint64_t>(stop - start) * words)
        self.node_count += 1
        self.nodes.reserve(self.node_count, (2 + 3 * words) * sizeof(word))
        cdef Node* node = self.node(number)
        cdef word* blocked = <word*>(node + 1)  # in or beside each subtree
        cdef word* shared = blocked + words  # in each border
        cdef word* reached = shared + words  # in some border
        node[0] = Node(INT_MAX, start, stop, 0)
        memset(blocked, 0xFF, 2 * words * sizeof(word))
        memset(reached, 0, words * sizeof(word))
        for i in range(start, stop):
            subtree = self.at(i)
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
            for j in range(list_members(members, border_of(self.at(start + i * stride), words), words)):
                v = members[j]
                tally[v] += 1
                if tally[v] > most and not has(shared, v):
                    best, most = v, tally[v]
            low, high = min(low, members[0]), max(high, members[0])
        memset(tally, 0, 64 * words * sizeof(int))
        by_position = most * RARE < samples and low < high
        for i in range(start, stop):
            if by_position:
                list_members(members, border_of(self.at(i), words), words)
            if 2 * members[0] <= low + high if by_position else has(border_of(self.at(i), words), best):
                self.swap(i, middle)
                middle += 1
        return middle

    cdef inline int partners(self, const Subtree* own, int room, Subtree** found, int words) noexcept:
        """List the earlier subtrees that can be siblings of this one, and return how many."""
        cdef const word* vertices = vertices_of(own)
        cdef const word* border = border_of(own, words)
        cdef const word* sets
        cdef const Node* node
        cdef Subtree* other
        cdef int i, number = 0, count = 0, spare = room - own.width
        cdef uint64_t work = 0
        while number < self.node_count:
            node = <Node*>(<word*>self.nodes.data + <size_t>number * (2 + 3 * words))
            sets = <const word*>(node + 1)
            work += words
            if (
                node.first_turn >= own.turn
                or not meet(sets + 2 * words, border, words)
                or meet(sets, vertices, words)
                or size_outside(sets + words, border, words) > spare
            ):
                number = node.after
                continue
            for i in range(node.start, node.stop):
                other = <Subtree*>(<word*>self.subtrees.data + <size_t>i * (1 + 2 * words))
                if (
                    size_outside(border_of(other, words), border, words) <= spare
                    and other.turn < own.turn
                    and meet(border_of(other, words), border, words)
                    and not meet(vertices_of(other), vertices, words)
                    and not meet(vertices_of(other), border, words)
                ):
                    found[count] = other
                    count += 1
            number += 1
        self.budget.work += work
        return count
