"""See sweeps.pxd."""

from weakref import WeakKeyDictionary

cimport cython
from libc.stdint cimport uint8_t, uint16_t, uint64_t
from libc.string cimport memcpy, memmove

from gray.kernel.bitsets cimport bit_of, count_bits, has, lowest_bit, toggle, word
from gray.kernel.chordal cimport Chordal, adjacent, side
from gray.kernel.cursor cimport Block, Cursor, hand_over, lift
from gray.kernel.memory cimport MOST_VERTICES, NONE, Memory, checked, vertex


cdef object chordal_tables = WeakKeyDictionary()  # for each graph in use


def places_of(parents):
    """As in gray.forests.parents, but depth first, with one set for the vertices `above`."""
    cdef Memory memory = Memory()
    cdef int v, w, place, n = checked(len(parents), 0, MOST_VERTICES + 1)
    cdef int* child = memory.numbers(n)
    cdef int* sibling = memory.numbers(n)
    cdef uint64_t* above = <uint64_t*>memory.zeros(n // 64, sizeof(uint64_t))
    cdef list places = [0] * n
    for v in range(n):
        w = checked(parents[v], NONE, n)
        sibling[v], child[w] = child[w], v
    v = NONE
    while v != NONE or child[v] != NONE:
        if (w := child[v]) == NONE:
            toggle(above, v)
            v = checked(parents[v], NONE, n)
            continue
        child[v], v, place = sibling[w], w, count_bits(above[w >> 6] & bit_of(w) - 1)
        for w in range(v >> 6):
            place += count_bits(above[w])
        places[v] = place
        toggle(above, v)
    return places


@cython.final
cdef class AlgorithmH(Cursor):
    def __cinit__(self, numbered, start):
        cdef Chordal graph = chordal_tables.get(numbered)
        if graph is None:
            graph = chordal_tables[numbered] = Chordal(numbered.earlier, numbered.latest)
        self.allocate(graph.n)
        cdef int v, length = 0, n = self.n
        cdef tuple earlier = numbered.earlier
        cdef vertex* path = self.memory.vertices(n)
        places, upward = start
        self.slot_of = self.memory.vertices(n)
        self.graph, self.fastest = graph, graph.largest
        self.upward = <uint8_t*>self.memory.zeros(n, 1)
        self.seen = <uint64_t*>self.memory.zeros(n, sizeof(uint64_t))
        self.focus = self.memory.vertices(n + 1)
        self.focus[0] = 0
        for v in range(n):
            self.focus[v] = v
            if graph.latest[v] != NONE:
                self.upward[v] = <bint>upward[v]
                # In a clique, the path is that of the vertex before, with that vertex in it.
                if graph.latest[v] != v - 1 or not 0 < len(earlier[v - 1]) < len(earlier[v]):
                    length = self.climb(self.deepest(v, v), v, path)
                self.insert(v, min(checked(places[v], 0, n + 1), length), path, length)
                length += 1
                self.size_classes = min(self.size_classes + 1, LONGEST_TAIL)
        if graph.acyclic:
            self.child_on = self.memory.vertices(2 * n)
            self.side_of = <int*>self.memory.zeros(n, sizeof(int))
            for v in range(n):
                self.side_of[v] = NONE if self.entry[v] == NONE else side(graph, self.entry[v], v)
                self.child_on[self.side_of[v]] = v
        else:
            self.first_child, self.next_sibling = self.memory.vertices(n), self.memory.vertices(n)
            self.paths = <vertex*>self.memory.zeros(graph.path_start[n], sizeof(vertex))
            self.path_length = <vertex*>self.memory.zeros(n, sizeof(vertex))
            for v in range(n):
                self.next_sibling[v] = self.first_child[self.entry[v]]
                self.first_child[self.entry[v]] = v

    cdef void insert(self, int j, int place, vertex* path, int length) noexcept nogil:
        path += length - place
        if place > 0:
            self.entry[j] = path[0]
        if place < length:
            self.entry[path[-1]] = j
        memmove(path + 1, path, place * sizeof(vertex))
        path[0] = j
        if place == (0 if self.upward[j] else length):
            self.upward[j] ^= 1
            self.wait(j)

    cdef inline int deepest(self, int j, int limit) noexcept nogil:
        """The deepest neighbour of j below `limit`, or NONE. They all lie on one root path."""
        if self.graph.acyclic:
            return self.graph.latest[j] if self.graph.latest[j] < limit else NONE
        cdef uint64_t* words = self.graph.bits + self.graph.row[j]
        cdef vertex* next_word = self.graph.next_word + self.graph.row[j]
        cdef uint64_t word, stamp = self.stamp + 1
        cdef int v, found = NONE, w = next_word[NONE]
        self.stamp = stamp
        while w != NONE:
            word = words[w]
            while word:
                v = w << 6 | lowest_bit(word)
                word &= word - 1
                if v < limit and self.seen[v] != stamp:
                    found = v
                    while <unsigned>v <= <unsigned>limit and self.seen[v] != stamp:
                        self.seen[v] = stamp
                        v = self.entry[v]
            w = next_word[w]
        return found

    cdef inline int climb(self, int v, int limit, vertex* path) noexcept nogil:
        """Write v and its ancestors as long as they are below `limit`; return how many."""
        cdef int length = 0
        while <unsigned>v < <unsigned>limit:
            path[length] = v
            length += 1
            v = self.entry[v]
        return length

    cdef int step(self) except -1 nogil:
        cdef int j = self.focus[self.fastest]
        if j == 0:
            return False
        self.focus[self.fastest] = self.fastest
        self.unseen += j < self.tail[0]
        if self.move(j):
            self.wait(j)
        return True

    cdef inline void wait(self, int j) noexcept nogil:
        """Pass the focus on: j rests until a smaller vertex has moved."""
        cdef int k = self.graph.next_smaller[j]
        self.focus[j] = self.focus[k]
        self.focus[k] = k

    cdef inline bint move(self, int j) noexcept nogil:
        """Move j one place along its sweep. At the end, turn it round and return true."""
        cdef bint at_end = self.move_in_tree(j) if self.child_on != NULL else self.move_on_path(j)
        if at_end:
            self.upward[j] ^= 1
        return at_end

    cdef inline bint move_in_tree(self, int j) noexcept nogil:
        """Only the child on the side of `lower` that is `facing` the upper one changes sides."""
        cdef int upper = self.entry[j], lower = j, facing = 2 * j
        if not self.upward[j]:
            upper, lower = j, self.child_on[2 * j]
            facing = side(self.graph, lower, j)
        cdef int between = self.child_on[facing]
        cdef int inner = self.side_of[lower], outer = self.side_of[upper]
        lift(self, upper, lower)
        self.child_on[inner] = between
        self.child_on[outer], self.side_of[lower] = lower, outer
        self.child_on[facing], self.side_of[upper] = upper, facing
        if between != NONE:
            self.side_of[between] = inner
            hand_over(self, between)
        return <unsigned>self.entry[j] > <unsigned>j if lower == j else between == NONE

    cdef bint move_on_path(self, int j) noexcept nogil:
        if self.upward[j]:
            self.rotate(self.entry[j], j, j, j)
            return <unsigned>self.entry[j] > <unsigned>j
        cdef vertex* path = self.paths + self.graph.path_start[j]
        if self.path_length[j] == 0:
            self.path_length[j] = self.climb(self.deepest(j, j), j, path)
        self.path_length[j] -= 1
        cdef int i = self.path_length[j]
        self.rotate(j, path[i], j, path[i - 1] if i else NONE)
        return i == 0

    cdef inline void rotate(self, int upper, int lower, int j, int on_path) noexcept nogil:
        """Of the children of `lower` below j, `on_path` changes sides; all do if that is j."""
        cdef vertex* first = self.first_child
        cdef vertex* sibling = self.next_sibling
        cdef vertex* link = first + upper
        cdef int k
        while link[0] != lower:
            link = sibling + link[0]
        link[0] = sibling[lower]
        if self.entry[upper] != NONE:
            link = first + self.entry[upper]
            while link[0] != upper:
                link = sibling + link[0]
            link[0] = lower
        sibling[lower] = sibling[upper]
        lift(self, upper, lower)
        link = first + lower
        while link[0] != NONE:
            k = link[0]
            if (
                (on_path == j or on_path == k) if k < j
                else has(self.graph.bits + self.graph.row[k], upper)
            ):
                link[0] = sibling[k]
                sibling[k], first[upper] = first[upper], k
                hand_over(self, k)
            else:
                link = sibling + k
        sibling[upper], first[lower] = first[lower], upper

    cdef bint describe_block(self, Block* block, int size_class, int most_slots) noexcept nogil:
        if size_class != self.tail_length and not self.is_parked():
            self.choose_tail(size_class)
        if size_class != self.tail_length or max(self.upper, self.lower) >= self.tail[0]:
            return False
        cdef int i
        if not self.is_parked():
            self.directions = self.actual_directions()
        for i in range(size_class):
            block.slot[i] = self.tail[i]
        block.slot_count = size_class
        self.find_path_ends()
        cdef bint fits = size_class <= most_slots and self.trace_paths(block, most_slots)
        for i in range(size_class, block.slot_count):
            self.slot_of[block.slot[i]] = NONE
        block.start, block.stop = 0, block.slot_count
        return fits

    cdef inline void find_path_ends(self) noexcept nogil:
        """A rotation reverses the order of only two vertices, so after one the ends follow."""
        cdef int i, j, first = self.tail[0]
        for i in range(self.tail_length):
            j = self.tail[i]
            if self.unseen != 1:
                self.path_end[i] = self.graph.first[j]
                if self.path_end[i] < first:
                    self.path_end[i] = self.deepest(j, first)
            elif self.path_end[i] == self.lower and adjacent(self.graph, j, self.upper):
                self.path_end[i] = self.upper
        self.unseen = 0

    cdef inline bint trace_paths(self, Block* block, int most_slots) noexcept nogil:
        """Give slots to the tail's insertion paths. The key says how each joins those before it."""
        cdef int i, v, before, words = 0
        cdef int length = self.tail_length, slots = length
        cdef uint64_t word = length << 16 | self.directions
        cdef vertex* slot_of = self.slot_of
        cdef const int* parent = self.entry
        for i in range(length):
            v, before = self.path_end[i], slots
            while v != NONE and slot_of[v] == NONE:
                if slots == most_slots:
                    block.slot_count = slots
                    return False
                slot_of[v], block.slot[slots] = slots, v
                slots += 1
                v = parent[v]
            if i % 4 == 2:
                block.key[words], words, word = word, words + 1, 0
            word = word << 16 | (slots - before) << 8 | max(slot_of[v] - length + 1, 0)
        block.key[words], block.key_words, block.slot_count = word, words + 1, slots
        return True

    cdef bint skip_block(self, const uint8_t* block_end) noexcept nogil:
        memcpy(&self.directions, block_end, sizeof(uint16_t))
        self.fastest = self.graph.next_smaller[self.tail[0]]
        return False

    cdef bint catch_up(self) noexcept nogil:
        if not self.is_parked():
            return False
        cdef int i, upper = self.upper, lower = self.lower
        for i in range(self.tail_length):
            while self.upward[self.tail[i]] != self.directions >> i & 1:
                self.move(self.tail[i])
        self.fastest, self.upper, self.lower = self.graph.largest, upper, lower
        return True

    cdef bint block_continues(self) noexcept nogil:
        return self.focus[self.fastest] >= self.tail[0]

    cdef int save_block_end(self, uint8_t* block_end) noexcept nogil:
        cdef uint16_t directions = self.actual_directions()
        memcpy(block_end, &directions, sizeof(uint16_t))
        return sizeof(uint16_t)

    cdef inline bint is_parked(self) noexcept nogil:
        return self.fastest != self.graph.largest

    cdef inline uint16_t actual_directions(self) noexcept nogil:
        cdef int i, directions = 0
        for i in range(self.tail_length):
            directions |= self.upward[self.tail[i]] << i
        return directions

    cdef void choose_tail(self, int length) noexcept nogil:
        cdef int i, v = self.graph.largest
        for i in range(self.tail_length):
            self.slot_of[self.tail[i]] = NONE
        for i in range(length - 1, -1, -1):
            self.tail[i], self.slot_of[v], v = v, i, self.graph.next_smaller[v]
        self.tail_length, self.unseen = length, 2
