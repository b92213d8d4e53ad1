"""The tube recursion, compiled. `gray.counting.tubes` explains it and has the plain version."""

from sys import maxsize

from gray.errors import BudgetError

cimport cython
from libc.stdint cimport uint64_t
from libc.string cimport memset

from gray.kernel.bitsets cimport (
    bit_of, copy_set, has, intersects, next_member, read_set, toggle, word,
)
from gray.kernel.memory cimport MOST_VERTICES, NONE, Memory, checked, vertex
from gray.kernel.tables cimport Budget, SetTable, bucket_of, find_entry, spend

cdef enum:
    OVERHEAD = 64  # bytes a tube, besides its set and digits: entry, buckets, list, integer

cdef object ONE = 1

ctypedef struct Frame:  # a tube whose roots are being tried
    int root
    int topmost  # the only fixed vertex that may be its root


@cython.final
cdef class TubeTable:
    cdef Memory memory
    cdef int n, words, fixed_count
    cdef uint64_t* adjacent
    cdef vertex* next_twin
    cdef vertex* twins_so_far
    cdef vertex* fixed
    cdef Budget budget  # without a limit, since `enter` reckons what a tube takes in all
    cdef object most
    cdef readonly size_t used
    cdef SetTable tubes
    cdef list counts  # the trees of each of those

    def __cinit__(self, rules, most):
        cdef Memory memory = Memory()
        cdef int v, n = checked(len(rules.masks), 1, MOST_VERTICES + 1)
        self.memory, self.n, self.words, self.counts = memory, n, (n + 63) // 64, []
        self.most, self.budget = most, Budget(maxsize, lambda: None)
        self.tubes = SetTable(self.budget, self.words)
        self.adjacent = <uint64_t*>memory.zeros(<size_t>n * self.words, sizeof(uint64_t))
        self.next_twin, self.twins_so_far = memory.vertices(n), memory.vertices(n)
        for v in range(n):
            read_set(self.adjacent + <size_t>v * self.words, n, rules.masks[v])
            self.next_twin[v] = checked(rules.next_twin[v], NONE, n)
            self.twins_so_far[v] = checked(rules.twins_so_far[v], 1, n + 1)
        self.fixed, self.fixed_count = memory.vertices(n), checked(len(rules.fixed), 0, n + 1)
        for v in range(self.fixed_count):
            self.fixed[v] = checked(rules.fixed[v], 0, self.fixed_count)

    def count(self, tube):
        """Each call has its own arrays.

        A signal handler or a finalizer can run in the middle of a call, and with it any other
        thread. So calls overlap.
        """
        if tube.bit_count() <= 1:
            return 1
        cdef Memory memory = Memory()
        cdef word* wanted = <word*>memory.uninitialized(self.words * sizeof(word))
        read_set(wanted, self.n, tube)
        with cython.critical_section(self):  # in place of the GIL, where there is none
            if not find_entry(self.tubes, wanted):
                self.work_out(wanted, memory)
            return self.counts[bucket_of(self.tubes, wanted)[0] - 1]

    cdef int work_out(self, const word* wanted, Memory memory) except -1:
        """Enter a tube. A root that needs a missing tube is tried again after that."""
        cdef Frame* frames = <Frame*>memory.uninitialized(self.n * sizeof(Frame))
        # The open tube of each frame and one more; then the two sets of `take_component`.
        cdef word* tubes = <word*>memory.uninitialized(<size_t>(self.n + 3) * self.words * sizeof(word))
        cdef word* rest = tubes + <size_t>(self.n + 1) * self.words
        cdef list totals = [0]
        cdef int depth = 0
        cdef Frame* frame
        cdef word* tube
        copy_set(tubes, wanted, self.words)
        self.open(frames, tubes)
        while depth >= 0:
            frame, tube = frames + depth, tubes + <size_t>depth * self.words
            spend(self.budget, self.n * self.words)
            if frame.root == NONE:
                self.enter(tube, totals.pop())
                depth -= 1
            elif (trees := self.with_root(tube, frame.root, rest)) is None:
                depth += 1
                totals.append(0)
                self.open(frame + 1, tube + self.words)
            else:
                totals[depth] += trees
                self.next_root(frame, tube)
        return 0

    cdef inline void open(self, Frame* frame, const word* tube) noexcept:
        frame[0] = Frame(NONE, NONE)
        for i in range(self.fixed_count):
            if has(tube, self.fixed[i]):
                frame.topmost = self.fixed[i]
                break
        self.next_root(frame, tube)

    cdef inline void next_root(self, Frame* frame, const uint64_t* tube) noexcept:
        cdef int v = frame.root
        while True:
            v = next_member(tube, self.words, v + 1)
            if v == NONE or v == frame.topmost:
                break
            twin = self.next_twin[v]
            if v >= self.fixed_count and (twin == NONE or not has(tube, twin)):
                break
        frame.root = v

    cdef inline object with_root(self, word* tube, int root, word* rest):
        """The trees with this root, or None: then the next open tube is a missing component."""
        cdef int words = self.words
        cdef word* part = tube + words
        cdef const word* seeds = self.adjacent + <size_t>root * words
        cdef size_t i
        copy_set(rest, tube, words)
        toggle(rest, root)
        trees = <object>self.twins_so_far[root]
        while intersects(rest, seeds, words):
            if (  # with one word, the compiler makes a copy without loops
                self.take_component(rest, part, seeds, 1) if words == 1
                else self.take_component(rest, part, seeds, words)
            ):
                if (i := bucket_of(self.tubes, part)[0]) == 0:
                    return None
                trees = self.counts[i - 1] if trees is ONE else trees * self.counts[i - 1]
        return trees

    cdef inline bint take_component(self, word* rest, word* part, const word* seeds, int words) noexcept:
        """Move one from `rest` to `part`, as `split_mask` does. False if it is a single vertex."""
        cdef word* frontier = rest + words
        cdef word new
        cdef int w
        for w in range(words):
            part[w], frontier[w] = rest[w], rest[w] & seeds[w]
        cdef int first = next_member(frontier, words, 0), v = first
        memset(frontier, 0, words * sizeof(word))
        toggle(rest, first)
        while v != NONE and intersects(rest, seeds, words):
            for w in range(words):
                new = self.adjacent[<size_t>v * words + w] & rest[w]
                rest[w], frontier[w] = rest[w] ^ new, frontier[w] & ~(bit_of(v) * (w == v >> 6)) | new
            v = next_member(frontier, words, 0)
        for w in range(words):
            rest[w] *= v == NONE
            part[w] ^= rest[w]
        return intersects(self.adjacent + <size_t>first * words, part, words)

    cdef int enter(self, const uint64_t* tube, trees) except -1:
        cdef size_t size = OVERHEAD + 8 * self.words + <size_t>trees.bit_length() // 7
        if find_entry(self.tubes, tube):  # an overlapping call was faster
            return 0
        if self.used + size > self.most:
            raise BudgetError(self.most)
        self.counts[self.tubes.count :] = [trees]  # first, in case either runs out of memory
        self.used += size
        return self.tubes.add(tube, 0, 0)
