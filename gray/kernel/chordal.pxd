# What Algorithm H looks up in a chordal graph whose vertices are in a perfect elimination order.
# The tables are built once for a graph, never change, and are shared by all its cursors.

cimport cython
from libc.stdint cimport uint64_t

from gray.kernel.bitsets cimport has
from gray.kernel.memory cimport Memory, vertex


# ChordalTables(earlier, latest), from those attributes of a NumberedGraph.
@cython.final
cdef class ChordalTables:
    cdef Memory memory
    cdef int n  # the number of vertices
    cdef bint acyclic  # whether every component is a tree

    # Only a vertex with an earlier neighbour ever moves. Vertex 0 has none, and so marks the end.
    cdef int largest  # the largest vertex that moves (the paper's rho), or 0
    cdef vertex* next_smaller  # by vertex: the one before it that moves (alpha), or 0
    cdef vertex* latest  # by vertex: its largest earlier neighbour, or NONE
    cdef vertex* first  # by vertex: the smallest vertex of its component
    # A cursor keeps all insertion paths in one array. By vertex: where its path starts there.
    # path_start[n] is the length of that array.
    cdef size_t* path_start

    # If the graph has cycles: the earlier neighbours of v are the bit set at `bits + set_start[v]`.
    cdef size_t* set_start
    cdef uint64_t* bits
    # Beside each word of a set, the index of its next word that is not 0, or NONE. The first such
    # index is at -1. So a sparse set is read without looking at its empty words.
    cdef vertex* next_word

    # If it has none: each tree is rooted at its smallest vertex, so `latest` gives the parents.
    # These describe that rooted graph, and not an elimination forest.
    cdef vertex* depth  # by vertex; 0 at a root
    cdef size_t* root_path_start  # by vertex: where in `root_paths` its own starts
    cdef vertex* root_paths  # for each vertex, the path from the root down to it


cdef inline bint adjacent(ChordalTables graph, int u, int v) noexcept nogil:
    if graph.acyclic:
        return graph.latest[max(u, v)] == min(u, v)
    return has(graph.bits + graph.set_start[max(u, v)], min(u, v))


cdef inline int side(ChordalTables graph, int v, int other) noexcept nogil:
    """In a graph without cycles, the edge by which the path from v to `other` leaves v.

    The edge between a vertex c and its parent is 2c when it is taken from c, and 2c + 1 when it is
    taken towards c.
    """
    cdef int depth = graph.depth[v]
    cdef const vertex* path = graph.root_paths + graph.root_path_start[other]
    if graph.depth[other] > depth and path[depth] == v:
        return 2 * path[depth + 1] + 1
    return 2 * v
