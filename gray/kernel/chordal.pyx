"""See chordal.pxd."""

cimport cython
from libc.stdint cimport uint64_t
from libc.string cimport memcpy

from gray.kernel.bitsets cimport toggle
from gray.kernel.memory cimport MOST_VERTICES, NONE, Memory, checked, vertex


@cython.final
cdef class Chordal:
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
