# Walks on at most five vertices, found by the same search as in gray/engine/small_walks.py.

cdef enum:
    SMALL = 5
    MOST_FORESTS = 120
    PATIENCE = 2000
    SMALL_KEYS = 4 * 1024 * 6  # sizes 2 to 5, sets of edges, targets

# A move is `parent << 4 | child`. The first byte of a script says how many moves follow.
ctypedef struct Script:
    uint8_t moves[MOST_FORESTS]

ctypedef struct FlipGraph:
    int size
    uint8_t neighbours[MOST_FORESTS][SMALL - 1]
    uint8_t moves[MOST_FORESTS][SMALL - 1]
    bint may_end[MOST_FORESTS]
    int degree


cdef int small_tube(const int* adjacent, int within, int v) noexcept nogil:
    """The component of v within a set."""
    cdef int tube = 1 << v, before = 0, u
    while tube != before:
        before = tube
        for u in range(SMALL):
            if before >> u & 1:
                tube |= adjacent[u] & within
    return tube


cdef void build_flip_graph(FlipGraph* flips, int n, const int* adjacent, int target) noexcept nogil:
    """Breadth first. A forest is one number, whose byte v is the subtree of vertex v."""
    cdef uint64_t forests[MOST_FORESTS]
    cdef uint64_t forest, other
    cdef int tubes[SMALL]
    cdef int at = 0, found, child, parent, v
    forests[0], flips.size = 0, 1
    for v in range(n):
        forests[0] |= <uint64_t>small_tube(adjacent, (1 << n) - (1 << v), v) << 8 * v
    while at < flips.size:
        forest, flips.degree, flips.may_end[at] = forests[at], 0, True
        for v in range(n):
            tubes[v] = forest >> 8 * v & 0xFF
        for child in range(n):
            parent = NONE
            for v in range(n):
                if v != child and tubes[v] >> child & 1:
                    if parent == NONE or tubes[v] < tubes[parent]:
                        parent = v
            if parent == NONE:
                continue
            if child == target:
                flips.may_end[at] = False
            v = small_tube(adjacent, tubes[parent] ^ 1 << child, parent)
            other = forest ^ <uint64_t>(tubes[child] ^ tubes[parent]) << 8 * child
            other ^= <uint64_t>(tubes[parent] ^ v) << 8 * parent
            found = 0
            while found < flips.size and forests[found] != other:
                found += 1
            if found == flips.size:
                forests[found] = other
                flips.size += 1
            flips.neighbours[at][flips.degree] = found
            flips.moves[at][flips.degree] = parent << 4 | child
            flips.degree += 1
        at += 1


cdef void find_path(FlipGraph* flips, int* path) noexcept nogil:
    cdef uint32_t state = 1
    cdef int options[SMALL - 1]
    cdef bint seen[MOST_FORESTS]
    cdef int length, count, chosen, low, high, i, _
    cdef const uint8_t* around
    while True:
        memset(seen, 0, sizeof(seen))
        path[0], seen[0], length = 0, True, 1
        for _ in range(PATIENCE):
            if length == flips.size and flips.may_end[path[length - 1]]:
                return
            state = state * 1103515245u + 12345u
            around, count = flips.neighbours[path[length - 1]], 0
            for i in range(flips.degree):
                if not seen[around[i]]:
                    options[count] = around[i]
                    count += 1
            if count:
                path[length] = options[(state >> 16) % count]
                seen[path[length]] = True
                length += 1
                continue
            chosen, low, high = around[(state >> 16) % flips.degree], 1, length - 1
            while path[low - 1] != chosen:
                low += 1
            while low < high:
                path[low], path[high] = path[high], path[low]
                low += 1
                high -= 1


cdef void find_script(Script* script, int n, int edges, int target) noexcept nogil:
    """Bit j(j - 1)/2 + i of `edges` joins i and j, for i < j."""
    cdef int adjacent[SMALL]
    cdef int path[MOST_FORESTS]
    cdef FlipGraph flips
    cdef int i, j
    memset(adjacent, 0, sizeof(adjacent))
    for j in range(n):
        for i in range(j):
            if edges >> (j * (j - 1) // 2 + i) & 1:
                adjacent[i] |= 1 << j
                adjacent[j] |= 1 << i
    build_flip_graph(&flips, n, adjacent, target)
    find_path(&flips, path)
    script.moves[0] = flips.size - 1
    for i in range(1, flips.size):
        for j in range(flips.degree):
            if flips.neighbours[path[i - 1]][j] == path[i]:
                script.moves[i] = flips.moves[path[i - 1]][j]
