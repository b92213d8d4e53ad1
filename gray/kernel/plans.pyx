"""See plans.pxd."""

cimport cython
from libc.stdint cimport int8_t, uint16_t, uint32_t
from libc.stdlib cimport free, realloc
from libc.string cimport memcmp, memcpy, memset

from gray.kernel.bitsets cimport are_equal, bit_of, count_bits, hash_of, lowest_bit
from gray.kernel.memory cimport NONE
from gray.kernel.small_graphs cimport (
    ARRANGED, SET_BITS, Line, Set, append, eliminate, first_few, inversions, is_clique, leave_out,
    take_least, take_part, turn_over,
)


cdef inline int name_words(int n) noexcept nogil:
    return n + (n + 3) // 4


@cython.final
cdef class Plans:
    def __dealloc__(self):
        self.forget()

    cdef void forget(self) noexcept nogil:
        cdef Walk* walk
        for i in range(WALK_BUCKETS):
            while (walk := self.buckets[i]) != NULL:
                self.buckets[i] = walk.next
                free(walk)
        self.used, self.era = 0, self.era + 1

    cdef Walk* find(self, const Name* name) except NULL nogil:
        cdef int words = name_words(name.n)
        cdef uint32_t hash = hash_of(name.masks, words)
        cdef Walk** bucket = self.buckets + hash % WALK_BUCKETS
        cdef Walk* walk = bucket[0]
        while walk != NULL:
            if walk.hash == hash and walk.n == name.n and are_equal(name_of(walk).masks, name.masks, words):
                return walk
            walk = walk.next
        walk = self.make(name)
        walk.hash, walk.next, bucket[0] = hash, bucket[0], walk
        return walk

    cdef Walk* make(self, const Name* name) except NULL nogil:
        cdef Stage stages[MOST_SEARCHED]
        cdef Walk made
        cdef int end, v
        memset(&made, 0, sizeof(Walk))
        for end in range(2):
            for v in range(name.n):
                made.roots[end] |= <Set>(end_of(name, end)[v] == NONE) << v
        made.n, made.dimension = name.n, name.n - count_bits(made.roots[0])
        if made.dimension > SEARCHED:
            made.turning = turning_part(name, made.roots[0] ^ made.roots[1])
            made.length = count_bits(made.turning)
        else:
            made.length, made.is_divided = search(name, made.dimension, stages), True
        cdef size_t name_bytes = <char*>(name.masks + name_words(name.n)) - <char*>name
        cdef size_t size = sizeof(Walk) + made.length * sizeof(Stage) + name_bytes
        cdef Walk* walk = <Walk*>realloc(NULL, size)
        if walk == NULL:
            with gil:
                raise MemoryError()
        walk[0] = made
        memcpy(stages_of(walk), stages, made.is_divided * made.length * sizeof(Stage))
        memcpy(name_of(walk), name, name_bytes)
        self.used += size
        self.is_full |= self.used > self.limit
        return walk

    cdef int divide(self, Walk* walk) except -1 nogil:
        cdef Name* name = name_of(walk)
        cdef Line region
        cdef int v, thorough
        region.count = region.members = 0
        for v in range(walk.n):
            append(&region, v)
        for thorough in range(2 if walk.length else 0):
            v = lowest_bit(walk.roots[0] & walk.turning)
            left = walk.turning & ~(walk.roots[0] | walk.roots[1])
            if self.finish(walk, &region, stages_of(walk), v, end_of(name, False), left, thorough):
                walk.is_divided = True
                return 0
        raise AssertionError("a promised walk has no plan")

    cdef int finish(
        self, Walk* walk, const Line* region, Stage* stage, int root, const int8_t* entry, Set left,
        bint thorough,
    ) except -1 nogil:
        """Write the stages from that of `root` on, by backtracking; false if there are none."""
        cdef const Name* name = name_of(walk)
        cdef Set choices = left if left else walk.turning & walk.roots[1]
        cdef int8_t forest[SET_BITS]
        cdef Line here, there
        cdef Doors doors
        cdef int following
        leave_out(name.masks, region, root, &here)
        while choices:
            following = take_least(&choices)
            doors.root, doors.following, doors.tried = root, following, 0
            leave_out(name.masks, &here, following, &doors.below)
            if not left:
                leave_out(name.masks, region, following, &there)
            while next_door(&doors, name, forest):
                if not self.set_block(stage, name.masks, &here, entry, forest):
                    if here.members & bit_of(following) and is_barred(stage.block):
                        break
                    continue
                stage.upper, stage.lower = root, following
                stage.handed = turn_over(name.masks, forest, following)
                if left:
                    rest = left ^ bit_of(following)
                    if self.finish(walk, region, stage + 1, following, forest, rest, thorough):
                        return True
                    if not thorough:
                        break
                elif self.set_block(stage + 1, name.masks, &there, forest, end_of(name, True)):
                    return True
                elif there.members & bit_of(root) and is_barred(stage[1].block):
                    break
        return False

    cdef int set_block(
        self, Stage* stage, const Set* masks, const Line* region, const int8_t* first,
        const int8_t* last,
    ) except -1 nogil:
        """Give a stage the walk on a region between two forests, and say if that is promised."""
        cdef int8_t numbers[1 + SET_BITS]
        cdef int8_t* number = numbers + 1
        cdef Name name
        cdef int i, v
        memset(numbers, NONE, sizeof(numbers))
        memset(name.masks, 0, 8 * name_words(region.count))
        name.n = stage.n = region.count
        stage.members.many = region.members if region.count > ARRANGED else 0
        if region.count <= ARRANGED:
            memcpy(stage.members.few, region.vertex, region.count)
        for i in range(region.count):
            number[region.vertex[i]] = i
        for i in range(region.count):
            v = region.vertex[i]
            near = masks[v] & region.members
            while near:
                name.masks[i] |= bit_of(number[take_least(&near)])
            end_of(&name, False)[i], end_of(&name, True)[i] = number[first[v]], number[last[v]]
        cdef Walk* block = self.find(&name)
        stage.block, stage.dimension = block, block.dimension
        stage.roots[0], stage.roots[1] = <uint16_t>block.roots[0], <uint16_t>block.roots[1]
        return block.length > 0


cdef inline bint is_barred(const Walk* walk) noexcept nogil:
    """Whether it is large and connected, with one root at both ends. No door below that will do."""
    return SEARCHED < walk.dimension == walk.n - 1 and walk.roots[0] == walk.roots[1]


cdef bint next_door(Doors* doors, const Name* name, int8_t* forest) noexcept nogil:
    cdef Line leading
    cdef Line* early = &doors.early
    cdef int i, one, other
    if doors.tried == 1:
        find_early(name.masks, &doors.below, early)
    if doors.tried and doors.tried > early.count * early.count:
        return False
    leading.count = leading.members = 0
    append(&leading, doors.root)
    append(&leading, doors.following)
    if doors.tried and doors.tried > early.count:
        i = doors.tried - early.count - 1
        one, other = i // (early.count - 1), i % (early.count - 1)
        append(&leading, early.vertex[one])
        append(&leading, early.vertex[other + (other >= one)])
    elif doors.tried:
        append(&leading, early.vertex[doors.tried - 1])
    for i in range(doors.below.count):
        append(&leading, doors.below.vertex[i])
    doors.tried += 1
    eliminate(name.masks, name.n, &leading, forest)
    return True


cdef void find_early(const Set* masks, const Line* region, Line* early) noexcept nogil:
    """The first three vertices of each part."""
    cdef Set part, rest = region.members
    cdef int i, k, stop
    early.count = early.members = 0
    for i in range(region.count):
        if rest & bit_of(region.vertex[i]):
            part, stop = take_part(masks, &rest, region.vertex[i]), early.count + 3
            for k in range(i, region.count):
                if part & bit_of(region.vertex[k]) and early.count < stop:
                    append(early, region.vertex[k])


cdef Set turning_part(const Name* name, Set changed) noexcept nogil:
    """`changed` has the vertices that are a root at one end only."""
    cdef Set part, non_cliques = 0, rest = first_few(name.n)
    cdef int odd, inverted
    while rest:
        part = take_part(name.masks, &rest, lowest_bit(rest))
        non_cliques |= 0 if is_clique(name.masks, part) else part
    rest = first_few(name.n)
    while rest:
        part = take_part(name.masks, &rest, lowest_bit(rest))
        if not part & changed:
            continue
        if non_cliques and not (non_cliques == part and count_bits(part) == 3):
            return part
        odd = not non_cliques or not name.masks[lowest_bit(part & changed)] & changed
        inverted = inversions(name.masks, name.n, end_of(name, False))
        if (inverted + inversions(name.masks, name.n, end_of(name, True))) % 2 == odd:
            return part
    return 0


cdef int search(const Name* name, int dimension, Stage* stages) noexcept nogil:
    """Write the first Hamilton path of the flip graph, and return its length; or 0."""
    cdef Flips flips
    cdef int v, k, here = 0
    memset(&flips, 0, sizeof(Flips))
    memcpy(flips.forests[0], end_of(name, False), name.n)
    flips.count, flips.dimension = 1, dimension
    while here < flips.count:
        if not memcmp(flips.forests[here], end_of(name, True), name.n):
            flips.last = here
        k = 0
        for v in range(name.n):
            if flips.forests[here][v] != NONE:
                add_flip(&flips, name.masks, here, k, v)
                k += 1
        here += 1
    return flips.count if extend_path(&flips, 0, first_few(flips.count) ^ 1, stages) else 0


cdef void add_flip(Flips* flips, const Set* masks, int here, int k, int lower) noexcept nogil:
    cdef int8_t* rotated = flips.forests[flips.count]
    cdef Stage* rotation = &flips.rotation[here][k]
    cdef int there = 0
    memcpy(rotated, flips.forests[here], 8)
    rotation.upper, rotation.lower = rotated[lower], lower
    rotation.handed = turn_over(masks, rotated, lower)
    while memcmp(flips.forests[there], rotated, 8):
        there += 1
    flips.neighbour[here][k] = there
    flips.count += there == flips.count


cdef bint extend_path(const Flips* flips, int here, Set unseen, Stage* stage) noexcept nogil:
    cdef int k, there
    if here == flips.last:
        memset(stage, 0, sizeof(Stage))
        return unseen == 0
    for k in range(flips.dimension):
        there = flips.neighbour[here][k]
        if unseen & bit_of(there) and extend_path(flips, there, unseen ^ bit_of(there), stage + 1):
            stage[0] = flips.rotation[here][k]
            return True
    return False
