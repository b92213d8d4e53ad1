# What Algorithm H and the walks have in common: a forest that changes by rotations.

cdef class Generator:
    cdef Memory memory
    cdef int n
    cdef vertex* parent
    cdef int upper, lower  # the last rotation lifted `lower` over `upper`
    cdef vertex* touched  # the vertices whose parent it changed
    cdef int touched_count

    cdef int allocate(self, n) except -1:
        self.n = checked(n, 0, MOST_VERTICES + 1)
        self.memory = Memory()
        self.parent = self.memory.vertices(self.n)
        self.touched = self.memory.vertices(self.n)
        return 0

    cdef bint step(self) noexcept nogil:
        """Make the next rotation; false, from then on, when there is none."""
        return False


cdef inline void lift(Generator forest, int upper, int lower) noexcept nogil:
    """Begin a rotation. The subtrees that change sides follow, by `hand_over`."""
    forest.parent[lower] = forest.parent[upper]
    forest.parent[upper] = lower
    forest.upper, forest.lower = upper, lower
    forest.touched[0], forest.touched[1] = upper, lower
    forest.touched_count = 2


cdef inline void hand_over(Generator forest, int child) noexcept nogil:
    forest.parent[child] = forest.upper
    forest.touched[forest.touched_count] = child
    forest.touched_count += 1
