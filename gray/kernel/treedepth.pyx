"""The search for a low tree, compiled. `gray.counting.treedepth.search` explains it.

Both find the same subtrees with the same roots. Here an index finds the partners of a subtree.
"""

cimport cython
from libc.stdint cimport int64_t, uint64_t
from libc.stdlib cimport qsort
from libc.string cimport memset

from gray.kernel.bitsets cimport (
    bit_of, copy_set, count_bits, has, intersects, list_members, lowest_bit, read_set, size_of,
    size_outside, unite, word,
)
from gray.kernel.memory cimport checked
from gray.kernel.partners cimport Kept, Subtree, border_of, find_partners, subtree_at, vertices_of
from gray.kernel.tables cimport (
    Budget, Entry, GrowingArray, SetTable, find_entry, reserve, set_at, spend,
)

ctypedef struct Link:  # the neighbours of a vertex that lie in one word
    word bits
    int at

ctypedef struct Keyed:  # a subtree to be sorted
    int64_t key
    Subtree* subtree
    int words


cdef int by_key(const void* first, const void* second) noexcept nogil:
    """Ties go by the vertices, read as a number."""
    cdef const Keyed* a = <const Keyed*>first
    cdef const Keyed* b = <const Keyed*>second
    cdef const word* x = <const word*>(a.subtree + 1)
    cdef const word* y = <const word*>(b.subtree + 1)
    cdef int w = a.words - 1
    if a.key != b.key:
        return -1 if a.key < b.key else 1
    while w and x[w] == y[w]:
        w -= 1
    return (x[w] > y[w]) - (x[w] < y[w])


cdef int by_turn(const void* first, const void* second) noexcept nogil:
    return (<Subtree**>first)[0].turn - (<Subtree**>second)[0].turn


@cython.final
cdef class SubtreeSearch:
    cdef Budget budget
    cdef SetTable found
    cdef Kept kept
    cdef int n, words, height, room
    cdef int largest  # no low component has more vertices
    cdef int turns  # handed out so far
    cdef int64_t quota, steps_left
    cdef readonly bint complete

    cdef GrowingArray links, numbers, sets, keyed
    cdef GrowingArray families  # for each depth of `join`, the sets `below` and `above`
    cdef GrowingArray siblings  # the lists of all depths, back to back
    cdef int* first_link  # of each vertex, and one more
    cdef int* roots
    cdef int* queue
    cdef int* uses
    cdef word* grown
    cdef word* part
    cdef word* tall

    def __cinit__(self, masks, int limit, quota, memory, check):
        cdef Budget budget = Budget(memory, check)
        cdef int v, w, count = 0, n = len(masks), words = (n + 63) // 64
        if not (0 < n and quota >= 0):
            raise ValueError("the kernel was given no vertices, or a negative quota")
        self.budget, self.n, self.words, self.room = budget, n, words, checked(limit, 0, n + 1)
        self.quota, self.complete = min(quota, 2**62), True
        self.found, self.kept = SetTable(budget, words), Kept(budget, words)
        self.links, self.numbers, self.sets = GrowingArray(budget), GrowingArray(budget), GrowingArray(budget)
        self.keyed, self.families, self.siblings = GrowingArray(budget), GrowingArray(budget), GrowingArray(budget)
        self.first_link = <int*>self.numbers.zeros(4 * <uint64_t>n + 1, sizeof(int))
        self.roots = self.first_link + n + 1
        self.queue, self.uses = self.roots + n, self.roots + 2 * n
        self.grown = <word*>self.sets.zeros(3 * words, sizeof(word))
        self.part, self.tall = self.grown + words, self.grown + 2 * words
        reserve(self.families, limit + 2, 2 * words * sizeof(word))
        for v in range(n):
            spend(budget, 8 * words)
            read_set(self.part, n, masks[v])
            for w in range(words):
                if self.part[w]:
                    (<Link*>reserve(self.links, count + 1, sizeof(Link)))[count] = Link(self.part[w], w)
                    count += 1
            self.first_link[v + 1] = count

    def __len__(self):
        return self.found.count

    def root_of(self, vertices):
        read_set(self.part, self.n, vertices)
        cdef Entry* entry = find_entry(self.found, self.part)
        return entry.root if entry else None

    def run(self):
        cdef int v, i, first_turn
        cdef size_t done = 0, newest
        if self.found.count:
            raise RuntimeError("a search runs once")
        for v in range(self.n):
            memset(self.grown, 0, self.words * sizeof(word))
            self.grown[v >> 6] = bit_of(v)
            if self.find_border(self.grown, self.part) < self.room:
                self.found.add(self.grown, 1, v)
        everything = (<object>1 << self.n) - 1
        while done < self.found.count and self.root_of(everything) is None:
            self.height += 1
            self.room -= 1
            newest, first_turn = self.found.count, self.turns
            self.admit(done, newest)
            done = newest
            if self.turns > first_turn:
                self.kept.index()
            for i in range(self.kept.count):
                if subtree_at(self.kept, i).turn >= first_turn:
                    self.grow(subtree_at(self.kept, i))
        return self.root_of(everything) is not None

    cdef inline Link* links_of(self, int v) noexcept:
        """Those of v end where those of v + 1 begin."""
        return <Link*>self.links.data + self.first_link[v]

    cdef int find_border(self, const word* vertices, word* border) except -1:
        """Write the border of a set, and return its size."""
        cdef int i, size = list_members(self.queue, vertices, self.words)
        cdef Link* link
        memset(border, 0, self.words * sizeof(word))
        for i in range(size):
            link = self.links_of(self.queue[i])
            while link < self.links_of(self.queue[i] + 1):
                border[link.at] |= link.bits & ~vertices[link.at]
                link += 1
        spend(self.budget, <uint64_t>size * self.words)
        return size_of(border, self.words)

    cdef int64_t edges_within(self, const word* vertices) except -1:
        cdef int i, size = list_members(self.queue, vertices, self.words)
        cdef int64_t ends = 0
        cdef Link* link
        for i in range(size):
            link = self.links_of(self.queue[i])
            while link < self.links_of(self.queue[i] + 1):
                ends += count_bits(link.bits & vertices[link.at])
                link += 1
        spend(self.budget, ends + self.words)
        return ends // 2

    cdef int admit(self, size_t start, size_t stop) except -1:
        """Keep those of the old subtrees, and of these new ones, that stay at this level."""
        cdef int i, old, words = self.words
        cdef size_t number
        cdef Subtree* subtree
        for number in range(start, stop):
            self.largest = max(self.largest, self.height, size_of(set_at(self.found, number), words))
        for i in range(self.kept.count - 1, -1, -1):
            if not self.stays(subtree_at(self.kept, i)):
                self.kept.drop(i)
        old = self.kept.count
        for number in range(start, stop):
            subtree = self.kept.append()
            copy_set(vertices_of(subtree), set_at(self.found, number), words)
            subtree[0] = Subtree(0, self.find_border(vertices_of(subtree), border_of(subtree, words)))
            if not self.stays(subtree):
                self.kept.count -= 1
        if self.quota:
            self.keep_promising(old)
        cdef Keyed* keyed = self.sorted_from(old, False)
        for i in range(self.kept.count - old):
            keyed[i].subtree.turn = self.turns
            self.turns += 1
        return 0

    cdef Keyed* sorted_from(self, int start, bint best_first) except NULL:
        """The kept subtrees from `start` on, the best or else the narrowest first."""
        cdef int i, count = self.kept.count - start, words = self.words
        cdef Keyed* keyed = <Keyed*>reserve(self.keyed, count, sizeof(Keyed))
        cdef Subtree* subtree
        for i in range(count):
            subtree = subtree_at(self.kept, start + i)
            keyed[i] = Keyed(subtree.width, subtree, words)
            if best_first:
                keyed[i].key -= self.edges_within(vertices_of(subtree))
            else:
                keyed[i].key = keyed[i].key * self.n - size_of(vertices_of(subtree), words)
        qsort(keyed, count, sizeof(Keyed), by_key)
        return keyed

    cdef int keep_promising(self, int start) except -1:
        cdef Keyed* keyed = self.sorted_from(start, True)
        cdef int i, j, size
        memset(self.uses, 0, self.n * sizeof(int))
        for i in range(self.kept.count - start):
            size = list_members(self.queue, vertices_of(keyed[i].subtree), self.words)
            spend(self.budget, size + self.words)
            for j in range(size):
                if self.uses[self.queue[j]] < self.quota:
                    break
            else:
                keyed[i].subtree.turn = -1
                continue
            for j in range(size):
                self.uses[self.queue[j]] += 1
        for i in range(self.kept.count - 1, start - 1, -1):
            if subtree_at(self.kept, i).turn < 0:
                self.kept.drop(i)
                self.complete = False
        return 0

    cdef int stays(self, const Subtree* subtree) except -1:
        cdef int i, root, words = self.words
        memset(self.tall, 0, words * sizeof(word))
        for i in range(list_members(self.roots, border_of(subtree, words), words)):
            root = self.roots[i]
            if self.swallows(subtree, root):
                self.grown[root >> 6] |= bit_of(root)
                self.found.add(self.grown, self.height + 1, root)
                return False
        return subtree.width < self.room

    cdef inline int swallows(self, const Subtree* subtree, int root) except -1:
        """Whether all components at a root are low. Then `grown` is they and the subtree."""
        cdef const word* border = border_of(subtree, self.words)
        cdef Link* link = self.links_of(root)
        cdef word rest
        while link < self.links_of(root + 1):
            if link.bits & self.tall[link.at]:
                return False
            link += 1
        copy_set(self.grown, vertices_of(subtree), self.words)
        link = self.links_of(root)
        while link < self.links_of(root + 1):
            while rest := link.bits & ~(self.grown[link.at] | border[link.at]):
                if not self.is_low(link.at << 6 | lowest_bit(rest), border):
                    unite(self.tall, self.part, self.words)
                    return False
                unite(self.grown, self.part, self.words)
            link += 1
        return True

    cdef inline int is_low(self, int first, const word* border) except -1:
        """Explore the component of a vertex into `part`, until it is known to be tall."""
        cdef int done = 0, size = 1
        cdef word* part = self.part
        cdef int* queue = self.queue
        cdef Link* link
        cdef Link* end
        cdef word new
        spend(self.budget, self.words)
        memset(part, 0, self.words * sizeof(word))
        part[first >> 6], queue[0] = bit_of(first), first
        while done < size:
            link, end = self.links_of(queue[done]), self.links_of(queue[done] + 1)
            self.budget.work += end - link
            done += 1
            while link < end:
                new = link.bits & ~(part[link.at] | border[link.at])
                if new & self.tall[link.at] or size > self.largest:
                    return False
                part[link.at] |= new
                while new:
                    queue[size] = link.at << 6 | lowest_bit(new)
                    size += 1
                    new &= new - 1
                link += 1
        if size <= self.height:
            return True
        cdef Entry* entry = find_entry(self.found, part)
        return entry != NULL and entry.height <= self.height

    cdef int grow(self, const Subtree* subtree) except -1:
        cdef int i, count, words = self.words
        cdef Subtree** partners = <Subtree**>reserve(self.siblings, self.kept.count, sizeof(Subtree*))
        if words == 1:  # the compiler makes a copy without loops
            count = find_partners(self.kept, subtree, self.room, partners, 1)
        else:
            count = find_partners(self.kept, subtree, self.room, partners, words)
        if self.quota:  # the steps may run out, so their order matters
            qsort(partners, count, sizeof(Subtree*), by_turn)
        for i in range(list_members(self.roots, border_of(subtree, words), words)):
            copy_set(<word*>self.families.data, vertices_of(subtree), 2 * words)
            self.steps_left = self.quota or <int64_t>1 << 62
            self.join(self.roots[i], <word*>self.families.data, subtree.width, 0, count)
        return 0

    cdef int join(self, int root, word* below, int width, size_t start, size_t stop) except -1:
        """Complete a family in every way, from the siblings between `start` and `stop`.

        The `width` vertices above it follow `below`. Each deeper call has more of them.
        """
        cdef int v, words = self.words
        cdef word* above = below + words
        cdef word* deeper = above + words
        cdef size_t i, end
        cdef Subtree* sibling
        while width <= self.room:
            if self.steps_left == 0:
                self.complete = False
                break
            self.steps_left -= 1
            spend(self.budget, (stop - start + 1) * words)
            end = self.sift(root, below, self.room - width, start, stop)
            start, stop = stop, end
            if stranded := self.lift_stranded(root, below, start, stop):
                width += stranded
                continue
            if (v := self.first_loose(root, below)) < 0:
                below[root >> 6] |= bit_of(root)
                return self.found.add(below, self.height + 1, root)
            for i in range(start, stop):
                sibling = (<Subtree**>self.siblings.data)[i]
                if has(vertices_of(sibling), v):
                    copy_set(deeper, below, 2 * words)
                    unite(deeper, vertices_of(sibling), 2 * words)
                    self.join(root, deeper, size_of(deeper + words, words), start, stop)
            above[v >> 6] |= bit_of(v)
            width += 1
        return 0

    cdef inline size_t sift(self, int root, word* below, int spare, size_t start, size_t stop) except? 0:
        """Take in the free siblings, list the others that fit from `stop` on, and return the end."""
        cdef Subtree** siblings = <Subtree**>reserve(self.siblings, 2 * stop - start, sizeof(Subtree*))
        cdef int cost, words = self.words
        cdef const word* above = below + words
        cdef size_t i, end = stop, fitting
        cdef Subtree* sibling
        for i in range(start, stop):
            sibling = siblings[i]
            if (
                has(border_of(sibling, words), root)
                and not intersects(vertices_of(sibling), above, words)
                and not intersects(vertices_of(sibling), below, words)
            ):
                cost = size_outside(border_of(sibling, words), above, words)
                if cost == 0:
                    unite(below, vertices_of(sibling), words)
                elif cost <= spare:
                    siblings[end] = sibling
                    end += 1
        fitting, end = end, stop
        for i in range(stop, fitting):
            if not intersects(vertices_of(siblings[i]), below, words):
                siblings[end] = siblings[i]
                end += 1
        return end

    cdef inline int lift_stranded(self, int root, word* below, size_t start, size_t stop) noexcept:
        """Put above the root its neighbours that no sibling can take, and return how many."""
        cdef word* above = below + self.words
        cdef Link* link = self.links_of(root)
        cdef word stranded
        cdef size_t i
        cdef int count = 0
        while link < self.links_of(root + 1):
            stranded = link.bits & ~(below[link.at] | above[link.at])
            for i in range(start, stop):
                stranded &= ~vertices_of((<Subtree**>self.siblings.data)[i])[link.at]
            above[link.at] |= stranded
            count += count_bits(stranded)
            link += 1
        return count

    cdef inline int first_loose(self, int root, const word* below) noexcept:
        """The first neighbour of the root that is neither below nor above, or -1."""
        cdef Link* link = self.links_of(root)
        cdef word loose
        while link < self.links_of(root + 1):
            if loose := link.bits & ~(below[link.at] | below[self.words + link.at]):
                return link.at << 6 | lowest_bit(loose)
            link += 1
        return -1
