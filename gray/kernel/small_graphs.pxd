# Forests of a small graph whose vertices are 0..n-1, and whose sets each fit a word.

from libc.stdint cimport int8_t, uint64_t

from gray.kernel.bitsets cimport bit_of, count_bits, lowest_bit
from gray.kernel.memory cimport NONE


ctypedef uint64_t Set


cdef enum:
    SET_BITS = 64
    ARRANGED = 8


cdef struct Line:  # distinct vertices in some order
    Set members
    int count
    int8_t vertex[SET_BITS + 1]


cdef inline Set first_few(int n) noexcept nogil:
    return ~<Set>0 if n == SET_BITS else bit_of(n) - 1


cdef inline int take_least(Set* vertices) noexcept nogil:
    cdef int v = lowest_bit(vertices[0])
    vertices[0] &= vertices[0] - 1
    return v


cdef inline Set take_part(const Set* masks, Set* vertices, int v) noexcept nogil:
    """Remove the component of v, and return it."""
    cdef Set new, part = bit_of(v), frontier = part
    vertices[0] ^= part
    while frontier:
        new = masks[take_least(&frontier)] & vertices[0]
        vertices[0] ^= new
        part, frontier = part | new, frontier | new
    return part


cdef inline bint is_clique(const Set* masks, Set part) noexcept nogil:
    cdef Set rest = part
    while rest:
        v = take_least(&rest)
        if masks[v] | bit_of(v) != part:
            return False
    return True


cdef inline void append(Line* line, int v) noexcept nogil:
    """Add a vertex, unless it is there."""
    line.vertex[line.count] = v
    line.count += not line.members & bit_of(v)
    line.members |= bit_of(v)


cdef inline void leave_out(const Set* masks, const Line* region, int root, Line* rest) noexcept nogil:
    """As `Region.without`: the vertices that keep a neighbour, in their order."""
    cdef Set others = region.members & ~bit_of(root)
    cdef int i
    rest.count = rest.members = 0
    for i in range(region.count):
        if region.vertex[i] != root and masks[region.vertex[i]] & others:
            append(rest, region.vertex[i])
    if rest.count <= ARRANGED:
        arrange(masks, rest)


cdef inline void arrange(const Set* masks, Line* line) noexcept nogil:
    """As `Region._arrange`."""
    cdef int degree[SET_BITS]
    cdef int weight[ARRANGED]
    cdef int by_weight[ARRANGED]
    cdef int i, k, place, n = line.count, start = 0
    cdef Set near
    for i in range(n):
        degree[line.vertex[i]] = count_bits(masks[line.vertex[i]] & line.members)
    for i in range(n):
        weight[i], near = (degree[line.vertex[i]] << 16) - i, masks[line.vertex[i]] & line.members
        while near:
            weight[i] += degree[take_least(&near)] << 8
    for i in range(n):
        place = 0
        for k in range(n):
            place += weight[k] > weight[i]
        by_weight[place] = line.vertex[i]
    line.count = line.members = 0
    for i in range(n):
        while line.count == i:
            append(line, by_weight[start])
            start += 1
        for k in range(n):
            if masks[line.vertex[i]] & bit_of(by_weight[k]):
                append(line, by_weight[k])


cdef inline void eliminate(const Set* masks, int n, Line* leading, int8_t* parent) noexcept nogil:
    """The forest in which some vertices go first, and the others in increasing order."""
    cdef Set near[SET_BITS]  # the neighbours of each tree so far, at its root
    cdef Set others, roots = 0, rest = first_few(n) ^ leading.members
    cdef int i, v, root
    while rest:
        append(leading, take_least(&rest))
    for i in range(n - 1, -1, -1):
        v, others = leading.vertex[i], roots
        parent[v], near[v] = NONE, masks[v]
        while others:
            root = take_least(&others)
            if near[root] & bit_of(v):
                parent[root] = v
                near[v] |= near[root]
                roots ^= bit_of(root)
        roots |= bit_of(v)


cdef inline Set turn_over(const Set* masks, int8_t* parent, int lower) noexcept nogil:
    """Lift `lower` over its parent, and return the children that it hands over."""
    cdef int v, upper = parent[lower]
    cdef Set handed = 0, rest = masks[upper]
    while rest:
        v = take_least(&rest)
        while v != NONE and parent[v] != lower:
            v = parent[v]
        handed |= 0 if v == NONE else bit_of(v)
    parent[lower], parent[upper], rest = parent[upper], lower, handed
    while rest:
        parent[take_least(&rest)] = upper
    return handed


cdef inline int inversions(const Set* masks, int n, const int8_t* parent) noexcept nogil:
    cdef int v, above, count = 0
    for v in range(n):
        above = parent[v]
        while above != NONE:
            count += above > v and masks[v] & bit_of(above) != 0
            above = parent[above]
    return count
