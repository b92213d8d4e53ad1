"""The tube recursion, compiled. `gray.counting.tubes` explains it and has the plain version.

The vertex sets are handled here. The results are Python objects, integers or polynomials, which
bring their own arithmetic.
"""

from sys import maxsize

from gray.errors import BudgetError

cimport cython
from libc.stdint cimport uint32_t
from libc.string cimport memset

from gray.kernel.bitsets cimport (
    bit_of, copy_set, has, intersects, next_member, read_set, toggle, word,
)
from gray.kernel.memory cimport MOST_VERTICES, NONE, Memory, checked, vertex
from gray.kernel.tables cimport Budget, SetTable, bucket_of, find_entry, spend

cdef enum:
    OVERHEAD = 64  # bytes a tube, besides its set and digits: entry, buckets, list, integer
    MISSING = -1  # from `look_up_parts`

cdef object ONE = 1

ctypedef struct Frame:  # a tube whose roots are being tried; the recursion keeps its own stack
    int root  # the one to try next, or NONE when all have been tried
    int topmost  # the only fixed vertex that may be its root

ctypedef struct Scratch:  # the space in which one call splits a tube into components
    word* rest  # the vertices that are in no component yet
    word* frontier  # the vertices of this component whose neighbours are still to be visited
    uint32_t* parts  # the components so far, by their numbers in the table


@cython.final
cdef class TubeTable:
    cdef Memory memory  # owns the arrays below
    cdef int n, words  # the vertices, and the words in a set of them
    cdef word* adjacent  # the neighbours of each vertex, as n sets
    # These are the fields of `RootRules`.
    cdef vertex* next_twin
    cdef vertex* twins_so_far
    cdef vertex* fixed
    cdef int fixed_count
    # The `Factors`, or None. Those of vertex v are the numbers from `first_factor[v]` up to
    # `first_factor[v + 1]`, both in `polynomials` and in the sets `rest_of_clique`.
    cdef object factors
    cdef int* first_factor
    cdef list polynomials
    cdef word* rest_of_clique
    cdef Budget budget  # only for Ctrl-C, since `enter` reckons what a tube takes in all
    cdef readonly size_t used
    cdef SetTable tubes  # those that are finished
    cdef list results  # the trees of each of those

    def __cinit__(self, rules, factors=None):
        cdef Memory memory = Memory()
        cdef int v, n = checked(len(rules.masks), 1, MOST_VERTICES + 1)
        self.memory, self.n, self.words, self.results = memory, n, (n + 63) // 64, []
        self.budget = Budget(maxsize, lambda: None)
        self.tubes = SetTable(self.budget, self.words)
        self.adjacent = <word*>memory.zeros(<size_t>n * self.words, sizeof(word))
        self.next_twin, self.twins_so_far = memory.vertices(n), memory.vertices(n)
        for v in range(n):
            read_set(self.adjacent + <size_t>v * self.words, n, rules.masks[v])
            self.next_twin[v] = checked(rules.next_twin[v], NONE, n)
            self.twins_so_far[v] = checked(rules.twins_so_far[v], 1, n + 1)
        self.fixed, self.fixed_count = memory.vertices(n), checked(len(rules.fixed), 0, n + 1)
        for v in range(self.fixed_count):
            self.fixed[v] = checked(rules.fixed[v], 0, self.fixed_count)
        self.factors = factors
        if factors is not None:
            self.read_factors()

    cdef int read_factors(self) except -1:
        """With factors, a single vertex has a result of its own, so it is entered as a tube."""
        cdef word* single = <word*>self.memory.zeros(self.words, sizeof(word))
        cdef list pairs = []
        cdef int v
        cdef size_t i
        self.first_factor = self.memory.numbers(self.n + 1)
        self.first_factor[0] = 0
        for v in range(self.n):
            pairs.extend(self.factors.at[v])
            self.first_factor[v + 1] = checked(len(pairs), 0, 1 << 30)
            self.results.append(self.factors.singles[v])
            toggle(single, v)
            self.tubes.add(single, 0, 0)
            toggle(single, v)
        self.polynomials = [pair[1] for pair in pairs]
        self.rest_of_clique = <word*>self.memory.zeros(len(pairs), self.words * sizeof(word))
        for i in range(<size_t>len(pairs)):
            read_set(self.rest_of_clique + i * self.words, self.n, pairs[i][0])
        return 0

    def count(self, tube, memory):
        """Each call has its own arrays.

        A signal handler or a finalizer can run in the middle of a call, and with it any other
        thread. So calls overlap.
        """
        if tube.bit_count() <= 1 and self.factors is None:
            return 1
        cdef Memory arrays = Memory()
        cdef word* wanted = <word*>arrays.uninitialized(self.words * sizeof(word))
        read_set(wanted, self.n, tube)
        with cython.critical_section(self):  # in place of the GIL, where there is none
            if not find_entry(self.tubes, wanted):
                self.work_out(wanted, arrays, max(0, min(memory, maxsize)))
            return self.results[bucket_of(self.tubes, wanted)[0] - 1]

    cdef int work_out(self, const word* wanted, Memory arrays, size_t limit) except -1:
        """Enter a tube. A root that needs a missing tube is tried again after that is entered."""
        cdef size_t set_bytes = self.words * sizeof(word)
        cdef Frame* frames = <Frame*>arrays.uninitialized(self.n * sizeof(Frame))
        # The tube of each frame. The set after the deepest one holds the component in hand.
        cdef word* open_tubes = <word*>arrays.uninitialized((self.n + 1) * set_bytes)
        cdef Scratch scratch
        scratch.rest = <word*>arrays.uninitialized(set_bytes)
        scratch.frontier = <word*>arrays.uninitialized(set_bytes)
        scratch.parts = <uint32_t*>arrays.uninitialized(self.n * sizeof(uint32_t))
        cdef list totals = [0]  # for each frame, the sum over the roots that have been tried
        cdef int depth = 0, part_count
        cdef Frame* frame
        cdef word* tube
        copy_set(open_tubes, wanted, self.words)
        self.open(frames, open_tubes)
        while depth >= 0:
            frame, tube = frames + depth, open_tubes + <size_t>depth * self.words
            spend(self.budget, self.n * self.words)
            if frame.root == NONE:
                self.enter(tube, totals.pop(), limit)
                depth -= 1
                continue
            part_count = self.look_up_parts(tube, frame.root, tube + self.words, &scratch)
            if part_count == MISSING:
                depth += 1
                totals.append(0)
                self.open(frame + 1, tube + self.words)
            else:
                totals[depth] += self.term(tube, frame.root, scratch.parts, part_count)
                self.next_root(frame, tube)
        return 0

    cdef inline void open(self, Frame* frame, const word* tube) noexcept:
        frame[0] = Frame(NONE, NONE)
        for i in range(self.fixed_count):
            if has(tube, self.fixed[i]):
                frame.topmost = self.fixed[i]
                break
        self.next_root(frame, tube)

    cdef inline void next_root(self, Frame* frame, const word* tube) noexcept:
        """Go on to the next of `RootRules.roots`."""
        cdef int v = frame.root
        while True:
            v = next_member(tube, self.words, v + 1)
            if v == NONE or v == frame.topmost:
                break
            twin = self.next_twin[v]
            if v >= self.fixed_count and (twin == NONE or not has(tube, twin)):
                break
        frame.root = v

    cdef inline int look_up_parts(
        self, const word* tube, int root, word* part, Scratch* scratch
    ) noexcept:
        """Put the components that a root leaves in `scratch.parts`, and return how many there are.

        If the table lacks one of them, leave that one in `part`, and return MISSING.
        """
        cdef int words = self.words, count = 0
        cdef const word* seeds = self.adjacent + <size_t>root * words  # each component holds one
        cdef uint32_t bucket
        cdef bint is_single
        cdef word rest, frontier
        copy_set(scratch.rest, tube, words)
        toggle(scratch.rest, root)
        while intersects(scratch.rest, seeds, words):
            if words == 1:  # the C compiler makes a copy without loops, and with sets in registers
                rest = scratch.rest[0]
                is_single = self.take_component(&rest, &frontier, part, seeds, 1)
                scratch.rest[0] = rest
            else:
                is_single = self.take_component(scratch.rest, scratch.frontier, part, seeds, words)
            if is_single and self.factors is None:  # it has one tree
                continue
            bucket = bucket_of(self.tubes, part)[0]
            if bucket == 0:
                return MISSING
            scratch.parts[count] = bucket - 1
            count += 1
        return count

    cdef inline bint take_component(
        self, word* rest, word* frontier, word* part, const word* seeds, int words
    ) noexcept:
        """Move a component from `rest` to `part`, and tell whether it is a single vertex.

        The search starts at a seed. Every component holds one, so once no seed is left in `rest`,
        this component is the last, and the search can stop.
        """
        cdef word reached
        cdef int w
        for w in range(words):
            part[w] = rest[w]
            frontier[w] = rest[w] & seeds[w]
        cdef int first = next_member(frontier, words, 0)
        cdef int v = first
        memset(frontier, 0, words * sizeof(word))
        rest[first >> 6 if words > 1 else 0] ^= bit_of(first)
        while v != NONE and intersects(rest, seeds, words):
            frontier[v >> 6 if words > 1 else 0] &= ~bit_of(v)
            for w in range(words):
                reached = self.adjacent[<size_t>v * words + w] & rest[w]
                rest[w] ^= reached
                frontier[w] |= reached
            v = next_member(frontier, words, 0)
        for w in range(words):
            if v != NONE:  # the search stopped early, so all that it did not reach belongs here
                rest[w] = 0
            part[w] ^= rest[w]
        return not intersects(self.adjacent + <size_t>first * words, part, words)

    cdef inline object term(self, const word* tube, int root, const uint32_t* parts, int count):
        """The trees with this root, or with any twin that it stands for."""
        cdef int i
        trees = <object>self.twins_so_far[root]
        if self.factors is not None:
            for i in range(self.first_factor[root], self.first_factor[root + 1]):
                if not intersects(self.rest_of_clique + <size_t>i * self.words, tube, self.words):
                    trees = times(trees, self.polynomials[i])
        for i in range(count):
            trees = times(trees, self.results[parts[i]])
        return trees

    cdef int enter(self, const word* tube, trees, size_t limit) except -1:
        """Store a tube, given the sum over its roots."""
        cdef size_t size = OVERHEAD + self.words * sizeof(word)
        if self.factors is None or isinstance(trees, int):
            size += <size_t>trees.bit_length() // 7
        else:
            trees = self.factors.after_wait(trees)
            size += <size_t>self.factors.bytes_of(trees)
        if find_entry(self.tubes, tube):  # an overlapping call was faster
            return 0
        if self.used + size > limit:
            raise BudgetError(limit)
        self.results[self.tubes.count :] = [trees]  # first, in case either runs out of memory
        self.used += size
        return self.tubes.add(tube, 0, 0)


cdef inline object times(a, b):
    """A product that makes no new object if either side is 1, as most are."""
    if a is ONE:
        return b
    return a if b is ONE else a * b
