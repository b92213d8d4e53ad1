# The tables of a graph in a perfect elimination order. They are built once and never change.

@cython.final
cdef class Chordal:
    cdef Memory memory
    cdef int n
    cdef int largest  # the largest vertex with an earlier neighbour (rho), or 0
    cdef vertex* next_smaller  # the one before it (alpha), or 0
    cdef vertex* latest  # the largest earlier neighbour
    cdef vertex* first  # of each vertex's component
    cdef size_t* path_start  # room for every insertion path, back to back
    cdef bint acyclic

    # With cycles: the earlier neighbours of v are the set at bits + row[v].
    cdef size_t* row
    cdef uint64_t* bits
    cdef vertex* next_word  # beside each word, the index of the next one that is not empty

    # Without: `latest` roots each tree of the graph, and v's line from that root is at line[v].
    cdef vertex* depth
    cdef size_t* line
    cdef vertex* lines

    def __init__(self, earlier, list latest):
        cdef int v, n = checked(len(earlier), 0, MOST_VERTICES + 1)
        cdef Memory memory = Memory()
        self.memory, self.n = memory, n
        self.next_smaller, self.latest = memory.vertices(n), memory.vertices(n)
        self.path_start = <size_t*>memory.zeros(n + 1, sizeof(size_t))
        self.acyclic = all([len(found) < 2 for found in earlier])
        cdef vertex* first = memory.vertices(n)
        self.first = first
        cdef int* size = <int*>memory.zeros(n, sizeof(int))
        for v in range(n):
            first[v] = v
            self.latest[v] = checked(latest[v], NONE, v)
            if self.latest[v] != NONE:
                first[v] = first[self.latest[v]]
                self.next_smaller[v], self.largest = self.largest, v
            self.path_start[v + 1] = self.path_start[v] + size[first[v]]
            size[first[v]] += 1
        if self.acyclic:
            self.trace_lines()
        else:
            self.pack_bits(earlier)

    cdef int pack_bits(self, earlier) except -1:
        cdef int u, v, w, following
        self.row = <size_t*>self.memory.zeros(self.n + 1, sizeof(size_t))
        for v in range(self.n):
            self.row[v + 1] = self.row[v] + (v >> 6) + 2  # word 0 only leads to the others
        self.bits = <uint64_t*>self.memory.zeros(self.row[self.n], sizeof(uint64_t)) + 1
        self.next_word = self.memory.vertices(self.row[self.n]) + 1
        for v in range(self.n):
            found = earlier[v]
            if self.latest[v] != NONE and type(found) is range:
                u = checked(found.start, 0, v)
                while u <= self.latest[v]:  # a word at a time
                    w = min(64 - u % 64, self.latest[v] + 1 - u)
                    self.bits[self.row[v] + u // 64] = ~<uint64_t>0 >> 64 - w << u % 64
                    u += w
            else:
                for item in found:
                    toggle(self.bits + self.row[v], checked(item, 0, v))
            following = NONE
            for w in range(v >> 6, -2, -1):
                (self.next_word + self.row[v])[w] = following
                if (self.bits + self.row[v])[w]:
                    following = w
        return 0

    cdef int trace_lines(self) except -1:
        cdef int v, above
        cdef size_t used = 0
        self.depth = self.memory.vertices(self.n)
        self.line = <size_t*>self.memory.zeros(self.n, sizeof(size_t))
        self.lines = <vertex*>self.memory.zeros(self.path_start[self.n] + self.n, sizeof(vertex))
        for v in range(self.n):
            above = self.latest[v]
            self.depth[v] = self.depth[above] + 1
            if above != NONE and above != v - 1:  # else the last line written goes on
                shared = self.lines + self.line[above]
                memcpy(self.lines + used, shared, self.depth[v] * sizeof(vertex))
                used += self.depth[v]
            self.line[v] = used - self.depth[v]
            self.lines[used] = v
            used += 1
        return 0

    cdef inline bint adjacent(self, int u, int v) noexcept nogil:
        if self.acyclic:
            return self.latest[max(u, v)] == min(u, v)
        return has(self.bits + self.row[max(u, v)], min(u, v))

    cdef inline int side(self, int v, int other) noexcept nogil:
        """The edge by which a tree leaves v towards `other`: 2c from c up, 2c + 1 down to c."""
        cdef int depth = self.depth[v]
        cdef vertex* line = self.lines + self.line[other]
        if self.depth[other] > depth and line[depth] == v:
            return 2 * line[depth + 1] + 1
        return 2 * v
