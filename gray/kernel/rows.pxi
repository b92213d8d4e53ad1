# The current object as a row of integers, kept up to date from each rotation.
# Each kind but PARENTS is the twin of a Layout in the package `encoders`.

cdef enum Kind:
    PARENTS
    PERMUTATION
    PARTIAL
    BITS
    SIGNED

# For each layout: its kind, and a graph on a * width + b vertices.
cdef dict LAYOUTS = {
    "permutation": (PERMUTATION, 1, 0),
    "partial permutation": (PARTIAL, 1, 1),
    "bits": (BITS, 2, 0),
    "signed permutation": (SIGNED, 3, 0),
}


@cython.final
cdef class Rows:
    cdef Generator forest
    cdef Kind kind
    cdef int width
    cdef int length  # the entries in use; the others are 0
    cdef vertex* row
    cdef vertex* position  # of each vertex that stands for an entry
    cdef int move  # the last one, as an index into Layout.moves()
    cdef vertex* changed  # the entries that it changed
    cdef int changed_count

    def __init__(self, Generator forest not None, layout):
        self.forest = forest
        if layout is None:
            self.kind, self.width, self.length = PARENTS, forest.n, forest.n
            self.row, self.changed = forest.parent, forest.touched
            return
        self.kind, a, b = LAYOUTS[layout.name]
        self.width = self.length = layout.width
        if a * self.width + b != forest.n:
            raise ValueError("the layout does not fit the graph")
        self.row = <vertex*>forest.memory.zeros(self.width, sizeof(vertex))
        self.position, self.changed = forest.memory.vertices(forest.n), forest.memory.vertices(2)
        self.read_forest()

    cdef void read_forest(self) noexcept:
        cdef vertex* parent = self.forest.parent
        cdef int v, i, n = self.width, first = 2 * n if self.kind == SIGNED else 0
        if self.kind == BITS:
            for i in range(n):
                self.row[i] = parent[i] != NONE
            return
        # The entries form one root path. It ends above the centre of a star, or else at a leaf.
        cdef int last = NONE
        if self.kind == PARTIAL:
            last, self.length = parent[0], 0
            v = last
            while v != NONE:
                self.length += 1
                v = parent[v]
        else:
            for v in range(first, first + n):
                last ^= v ^ parent[v]  # each of the others, and NONE, comes twice and cancels
        for i in range(self.length - 1, -1, -1):
            self.position[last], self.row[i] = i, last - first + (self.kind != PARTIAL)
            if self.kind == SIGNED and parent[last - first] != NONE:
                self.row[i] = -self.row[i]
            last = parent[last]

    cdef inline void update(self) noexcept nogil:
        cdef int upper = self.forest.upper, lower = self.forest.lower, i, n = self.width
        if self.kind == PARENTS:
            self.changed_count = self.forest.touched_count
            return
        if self.kind == BITS:
            self.move = i = min(upper, lower)
            self.row[i] ^= 1
        elif self.kind == SIGNED and upper < 2 * n:
            i = self.position[min(upper, lower) + 2 * n]
            self.row[i], self.move = -self.row[i], n + i
        elif self.kind == PARTIAL and upper == 0:
            i = self.length
            self.row[i], self.position[lower], self.move = lower, i, n + lower
            self.length += 1
        elif self.kind == PARTIAL and lower == 0:
            self.length -= 1
            i = self.length
            self.row[i], self.move = 0, n
        else:
            self.move = i = self.position[upper]
            self.position[upper], self.position[lower] = i + 1, i
            self.row[i], self.row[i + 1] = self.row[i + 1], self.row[i]
            self.changed[0], self.changed[1], self.changed_count = i, i + 1, 2
            return
        self.changed[0], self.changed_count = i, 1

    cdef inline int entry_of(self, int v) noexcept nogil:
        """The entry that a vertex stands for."""
        if self.kind == PARENTS or self.kind == PARTIAL:
            return v
        if self.kind == BITS:
            return v >= self.width
        return self.row[self.position[v]]

    cdef inline void write(self, int8_t* out, int itemsize) noexcept nogil:
        cdef int i, width = self.width
        cdef vertex* row = self.row
        if itemsize == 1:
            for i in range(width):
                out[i] = <int8_t>row[i]
        else:
            memcpy(out, row, width * sizeof(vertex))
