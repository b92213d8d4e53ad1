"""Building the tables of a chordal graph. chordal.pxd says what they hold."""

cimport cython
from libc.stdint cimport uint64_t
from libc.string cimport memcpy

from gray.kernel.bitsets cimport toggle
from gray.kernel.memory cimport MOST_VERTICES, NONE, Memory, checked, vertex


@cython.final
cdef class ChordalTables:
    def __cinit__(self, earlier, list latest):
        cdef int v, n = checked(len(earlier), 0, MOST_VERTICES + 1)
        cdef Memory memory = Memory()
        self.memory, self.n = memory, n
        self.next_smaller = memory.vertices(n)
        self.latest = memory.vertices(n)
        self.first = memory.vertices(n)
        self.path_start = <size_t*>memory.zeros(n + 1, sizeof(size_t))
        cdef int* size = <int*>memory.zeros(n, sizeof(int))  # of each component so far, by `first`
        for v in range(n):
            self.latest[v] = checked(latest[v], NONE, v)
            if self.latest[v] == NONE:
                self.first[v] = v
            else:
                self.first[v] = self.first[self.latest[v]]
                self.next_smaller[v], self.largest = self.largest, v
            # An insertion path has at most all the earlier vertices of the component.
            self.path_start[v + 1] = self.path_start[v] + size[self.first[v]]
            size[self.first[v]] += 1

        self.acyclic = all([len(neighbours) < 2 for neighbours in earlier])
        if self.acyclic:
            store_root_paths(self)
        else:
            store_neighbour_sets(self, earlier)


cdef int store_neighbour_sets(ChordalTables graph, earlier) except -1:
    cdef int v, n = graph.n
    graph.set_start = <size_t*>graph.memory.zeros(n + 1, sizeof(size_t))
    for v in range(n):
        graph.set_start[v + 1] = graph.set_start[v] + v // 64 + 2  # with a word at index -1
    graph.bits = <uint64_t*>graph.memory.zeros(graph.set_start[n], sizeof(uint64_t)) + 1
    graph.next_word = graph.memory.vertices(graph.set_start[n]) + 1

    cdef uint64_t* bits
    for v in range(n):
        bits, neighbours = graph.bits + graph.set_start[v], earlier[v]
        if graph.latest[v] != NONE and type(neighbours) is range:  # as in a large clique
            add_range(bits, checked(neighbours.start, 0, v), graph.latest[v] + 1)
        else:
            for u in neighbours:
                toggle(bits, checked(u, 0, v))
        link_words(bits, graph.next_word + graph.set_start[v], v // 64 + 1)
    return 0


cdef void add_range(uint64_t* bits, int start, int stop) noexcept:
    """Fill an empty set with the vertices from `start` up to `stop`, a word at a time."""
    cdef int count
    while start < stop:
        count = min(64 - start % 64, stop - start)
        bits[start // 64] = (~<uint64_t>0 >> (64 - count)) << (start % 64)
        start += count


cdef void link_words(const uint64_t* bits, vertex* next_word, int words) noexcept:
    cdef int w, following = NONE
    for w in range(words - 1, -1, -1):
        next_word[w] = following
        if bits[w]:
            following = w
    next_word[-1] = following


cdef int store_root_paths(ChordalTables graph) except -1:
    cdef int v, parent, depth, n = graph.n
    cdef size_t used = 0
    graph.depth = graph.memory.vertices(n)
    graph.root_path_start = <size_t*>graph.memory.zeros(n, sizeof(size_t))
    graph.root_paths = <vertex*>graph.memory.zeros(graph.path_start[n] + n, sizeof(vertex))
    for v in range(n):
        parent = graph.latest[v]
        depth = graph.depth[v] = graph.depth[parent] + 1  # depth[NONE] is -1
        # If the parent's path is the last one written, v extends it. So a path graph needs one.
        if parent != NONE and parent != v - 1:
            parents_path = graph.root_paths + graph.root_path_start[parent]
            memcpy(graph.root_paths + used, parents_path, depth * sizeof(vertex))
            used += depth
        graph.root_path_start[v] = used - depth
        graph.root_paths[used] = v
        used += 1
    return 0
