# The tables of a graph in a perfect elimination order. They are built once and never change.

cimport cython
from libc.stdint cimport uint64_t

from gray.kernel.bitsets cimport has
from gray.kernel.memory cimport Memory, vertex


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

    cdef int pack_bits(self, earlier) except -1
    cdef int trace_lines(self) except -1


cdef inline bint adjacent(Chordal graph, int u, int v) noexcept nogil:
    if graph.acyclic:
        return graph.latest[max(u, v)] == min(u, v)
    return has(graph.bits + graph.row[max(u, v)], min(u, v))


cdef inline int side(Chordal graph, int v, int other) noexcept nogil:
    """The edge by which a tree leaves v towards `other`: 2c from c up, 2c + 1 down to c."""
    cdef int depth = graph.depth[v]
    cdef vertex* line = graph.lines + graph.line[other]
    if graph.depth[other] > depth and line[depth] == v:
        return 2 * line[depth + 1] + 1
    return 2 * v
