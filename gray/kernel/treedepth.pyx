"""The search for a low tree, compiled. Read gray/counting/treedepth/search.py first.

Both find the same subtrees with the same roots. Here an index finds the partners of a subtree.
A set of vertices is an array of `words` words.
"""

cimport cython
from libc.stdint cimport int64_t, uint64_t
from libc.stdlib cimport qsort
from libc.string cimport memset

from gray.kernel.bitsets cimport (
    bit_of, copy_set, count_bits, has, intersects, list_members, lowest_bit, read_set, size_of,
    size_outside, toggle, unite, word,
)
from gray.kernel.memory cimport NONE, checked
from gray.kernel.partners cimport (
    Subtree, SubtreeIndex, border_of, find_partners, subtree_at, vertices_of,
)
from gray.kernel.tables cimport (
    Budget, Entry, GrowingArray, SetTable, find_entry, reserve, set_at, spend,
)

ctypedef struct NeighbourWord:  # the neighbours of a vertex that lie in one word of a set
    word bits
    int at  # the index of that word

ctypedef struct SortEntry:
    int64_t key
    Subtree* subtree
    int words


cdef int by_key(const void* first, const void* second) noexcept nogil:
    """Compare two SortEntry for qsort. Ties go by the set of vertices, read as a number."""
    cdef const SortEntry* a = <const SortEntry*>first
    cdef const SortEntry* b = <const SortEntry*>second
    if a.key != b.key:
        return -1 if a.key < b.key else 1
    cdef const word* x = <const word*>(a.subtree + 1)
    cdef const word* y = <const word*>(b.subtree + 1)
    cdef int w = a.words - 1
    while w and x[w] == y[w]:
        w -= 1
    return (x[w] > y[w]) - (x[w] < y[w])


cdef int by_number(const void* first, const void* second) noexcept nogil:
    """Compare two pointers to subtrees for qsort."""
    return (<Subtree**>first)[0].number - (<Subtree**>second)[0].number


@cython.final
cdef class SubtreeSearch:
    cdef Budget budget
    cdef int n, words  # the number of vertices, and of words in a set
    cdef SetTable found  # every subtree so far, with its height and its root
    cdef SubtreeIndex kept  # those that may still be joined to others
    cdef int height  # of the tallest kept subtrees; the new ones are one higher
    cdef int largest_border  # that a subtree of that height can have
    cdef int largest_low  # no low component has more vertices than this
    cdef int next_number  # for a subtree that is kept
    cdef int64_t quota  # 0 for an exact search
    cdef int64_t steps_left  # for the current root, in `join`
    cdef readonly bint complete  # whether the quota has cut nothing off

    # The graph. Only the words of a neighbourhood that are not 0 are stored.
    cdef GrowingArray neighbour_words  # those of all vertices, one vertex after another
    cdef int* first_word  # by vertex: where its own start; first_word[n] is where all end

    # Working space.
    cdef GrowingArray numbers  # owns `first_word` and the next three, of n entries each
    cdef int* roots  # the vertices of a border
    cdef int* queue  # the vertices of a set that is being explored
    cdef int* uses  # by vertex: in how many of the promising subtrees it is
    cdef GrowingArray sets  # owns the next three
    cdef word* grown  # a subtree with the low components that it has absorbed
    cdef word* part  # the component that is being explored
    cdef word* tall  # vertices that are known to lie in components that are not low
    cdef GrowingArray sort_entries
    cdef GrowingArray joins  # for each depth of `join`, the two sets `below` and `above`
    cdef GrowingArray siblings  # the lists of possible siblings of all depths, one after another

    def __cinit__(self, masks, int limit, quota, memory, check):
        cdef Budget budget = Budget(memory, check)
        cdef int n = len(masks), words = (n + 63) // 64
        if not (0 < n and quota >= 0):
            raise ValueError("the kernel was given no vertices, or a negative quota")
        self.budget, self.n, self.words = budget, n, words
        self.largest_border = checked(limit, 0, n + 1)
        self.quota, self.complete = min(quota, 2**62), True
        self.found, self.kept = SetTable(budget, words), SubtreeIndex(budget, words)
        self.neighbour_words, self.sort_entries = GrowingArray(budget), GrowingArray(budget)
        self.numbers, self.sets = GrowingArray(budget), GrowingArray(budget)
        self.joins, self.siblings = GrowingArray(budget), GrowingArray(budget)
        self.first_word = <int*>self.numbers.zeros(4 * <uint64_t>n + 1, sizeof(int))
        self.roots = self.first_word + n + 1
        self.queue, self.uses = self.roots + n, self.roots + 2 * n
        self.grown = <word*>self.sets.zeros(3 * words, sizeof(word))
        self.part, self.tall = self.grown + words, self.grown + 2 * words
        reserve(self.joins, limit + 2, 2 * words * sizeof(word))
        self.read_graph(masks)

    def __len__(self):
        return self.found.count

    def root_of(self, vertices):
        read_set(self.part, self.n, vertices)
        cdef Entry* entry = find_entry(self.found, self.part)
        return entry.root if entry else None

    def run(self):
        cdef int v
        cdef size_t older = 0, so_far  # numbers of subtrees found
        if self.found.count:
            raise RuntimeError("a search runs once")
        for v in range(self.n):
            memset(self.grown, 0, self.words * sizeof(word))
            toggle(self.grown, v)
            if self.find_border(self.grown, self.part) < self.largest_border:
                self.found.add(self.grown, 1, v)
        everything = (<object>1 << self.n) - 1
        while older < self.found.count and self.root_of(everything) is None:
            so_far = self.found.count
            self.add_level(older, so_far)
            older = so_far
        return self.root_of(everything) is not None

    # The graph

    cdef int read_graph(self, masks) except -1:
        cdef int v, w, count = 0
        cdef NeighbourWord* stored
        for v in range(self.n):
            spend(self.budget, 8 * self.words)
            read_set(self.part, self.n, masks[v])
            for w in range(self.words):
                if self.part[w]:
                    reserve(self.neighbour_words, count + 1, sizeof(NeighbourWord))
                    stored = <NeighbourWord*>self.neighbour_words.data
                    stored[count] = NeighbourWord(self.part[w], w)
                    count += 1
            self.first_word[v + 1] = count
        return 0

    cdef inline NeighbourWord* neighbours_of(self, int v) noexcept:
        """Those of v end where those of v + 1 begin."""
        return <NeighbourWord*>self.neighbour_words.data + self.first_word[v]

    cdef int find_border(self, const word* vertices, word* border) except -1:
        """Write the border of a set, and return its size."""
        cdef int i, size = list_members(self.queue, vertices, self.words)
        cdef NeighbourWord* near
        memset(border, 0, self.words * sizeof(word))
        for i in range(size):
            near = self.neighbours_of(self.queue[i])
            while near < self.neighbours_of(self.queue[i] + 1):
                border[near.at] |= near.bits & ~vertices[near.at]
                near += 1
        spend(self.budget, <uint64_t>size * self.words)
        return size_of(border, self.words)

    cdef int64_t edges_within(self, const word* vertices) except -1:
        cdef int i, size = list_members(self.queue, vertices, self.words)
        cdef int64_t ends = 0
        cdef NeighbourWord* near
        for i in range(size):
            near = self.neighbours_of(self.queue[i])
            while near < self.neighbours_of(self.queue[i] + 1):
                ends += count_bits(near.bits & vertices[near.at])
                near += 1
        spend(self.budget, ends + self.words)
        return ends // 2

    # Which subtrees to keep

    cdef inline Subtree* kept_at(self, int i) noexcept:
        return subtree_at(self.kept, i, self.words)

    cdef int add_level(self, size_t start, size_t stop) except -1:
        """Find the subtrees of the next height. The tallest so far are found[start:stop]."""
        cdef int i, first_new_number = self.next_number
        self.height += 1
        self.largest_border -= 1
        self.update_kept(start, stop)
        if self.next_number > first_new_number:
            self.kept.rebuild()
        for i in range(self.kept.count):
            if self.kept_at(i).number >= first_new_number:
                self.grow(self.kept_at(i))
        return 0

    cdef int update_kept(self, size_t start, size_t stop) except -1:
        """Keep those of the old subtrees, and of found[start:stop], that can still be joined."""
        cdef int i, size, words = self.words
        cdef size_t at
        cdef Subtree* subtree
        for at in range(start, stop):
            size = size_of(set_at(self.found, at), words)
            self.largest_low = max(self.largest_low, self.height, size)
        for i in range(self.kept.count - 1, -1, -1):
            if not self.stays(self.kept_at(i)):
                self.kept.remove(i)

        cdef int first_new = self.kept.count
        for at in range(start, stop):
            subtree = self.kept.append()
            copy_set(vertices_of(subtree), set_at(self.found, at), words)
            subtree.number = 0
            subtree.border_size = self.find_border(vertices_of(subtree), border_of(subtree, words))
            if not self.stays(subtree):
                self.kept.count -= 1
        if self.quota:
            self.keep_promising(first_new)

        cdef SortEntry* entries = self.sorted_from(first_new, False)
        for i in range(self.kept.count - first_new):
            entries[i].subtree.number = self.next_number
            self.next_number += 1
        return 0

    cdef SortEntry* sorted_from(self, int start, bint best_first) except NULL:
        """The kept subtrees from `start` on, sorted as by `_best_first` or by `_narrow_first`."""
        cdef int i, count = self.kept.count - start
        cdef SortEntry* entries = <SortEntry*>reserve(self.sort_entries, count, sizeof(SortEntry))
        cdef Subtree* subtree
        cdef int64_t key
        for i in range(count):
            subtree = self.kept_at(start + i)
            key = subtree.border_size
            if best_first:
                key -= self.edges_within(vertices_of(subtree))
            else:
                key = key * self.n - size_of(vertices_of(subtree), self.words)
            entries[i] = SortEntry(key, subtree, self.words)
        qsort(entries, count, sizeof(SortEntry), by_key)
        return entries

    cdef int keep_promising(self, int start) except -1:
        """Of the subtrees from `start` on, keep the best until each vertex is in `quota`."""
        cdef SortEntry* entries = self.sorted_from(start, True)
        cdef int i, k, size
        memset(self.uses, 0, self.n * sizeof(int))
        for i in range(self.kept.count - start):
            size = list_members(self.queue, vertices_of(entries[i].subtree), self.words)
            spend(self.budget, size + self.words)
            k = 0
            while k < size and self.uses[self.queue[k]] >= self.quota:
                k += 1
            if k == size:  # mark it, since removing it here would move what `entries` points to
                entries[i].subtree.number = NONE
            else:
                for k in range(size):
                    self.uses[self.queue[k]] += 1
        for i in range(self.kept.count - 1, start - 1, -1):
            if self.kept_at(i).number == NONE:
                self.kept.remove(i)
                self.complete = False
        return 0

    cdef int stays(self, const Subtree* subtree) except -1:
        """Whether to join it to others. If it can absorb low components, it does that instead."""
        cdef int i, root, words = self.words
        memset(self.tall, 0, words * sizeof(word))
        for i in range(list_members(self.roots, border_of(subtree, words), words)):
            root = self.roots[i]
            if self.absorb_low_components(subtree, root):
                self.grown[root >> 6] |= bit_of(root)
                self.found.add(self.grown, self.height + 1, root)
                return False
        return subtree.border_size < self.largest_border

    cdef inline int absorb_low_components(self, const Subtree* subtree, int root) except -1:
        """Whether all components at a root are low. If so, `grown` is they and the subtree."""
        cdef const word* border = border_of(subtree, self.words)
        cdef NeighbourWord* near = self.neighbours_of(root)
        cdef word unexplored
        while near < self.neighbours_of(root + 1):
            if near.bits & self.tall[near.at]:
                return False
            near += 1
        copy_set(self.grown, vertices_of(subtree), self.words)
        near = self.neighbours_of(root)
        while near < self.neighbours_of(root + 1):
            while unexplored := near.bits & ~(self.grown[near.at] | border[near.at]):
                if not self.is_low(near.at << 6 | lowest_bit(unexplored), border):
                    unite(self.tall, self.part, self.words)
                    return False
                unite(self.grown, self.part, self.words)
            near += 1
        return True

    cdef inline int is_low(self, int first, const word* border) except -1:
        """Explore the component of a vertex into `part`, and stop early if it cannot be low."""
        cdef int explored = 0, size = 1
        cdef word* part = self.part
        cdef int* queue = self.queue
        cdef NeighbourWord* near
        cdef NeighbourWord* end
        cdef word reached
        spend(self.budget, self.words)
        memset(part, 0, self.words * sizeof(word))
        part[first >> 6], queue[0] = bit_of(first), first
        while explored < size:
            near, end = self.neighbours_of(queue[explored]), self.neighbours_of(queue[explored] + 1)
            self.budget.work += end - near
            explored += 1
            while near < end:
                reached = near.bits & ~(part[near.at] | border[near.at])
                if reached & self.tall[near.at] or size > self.largest_low:
                    return False
                part[near.at] |= reached
                while reached:
                    queue[size] = near.at << 6 | lowest_bit(reached)
                    size += 1
                    reached &= reached - 1
                near += 1
        if size <= self.height:
            return True
        cdef Entry* entry = find_entry(self.found, part)
        return entry != NULL and entry.height <= self.height

    # Joining subtrees under a root

    cdef int grow(self, const Subtree* subtree) except -1:
        """Add the subtrees in which this one is a child of the root, beside earlier ones."""
        cdef int i, count, words = self.words
        cdef Subtree** found = <Subtree**>reserve(self.siblings, self.kept.count, sizeof(Subtree*))
        if words == 1:  # with a constant, the compiler makes a copy without loops
            count = find_partners(self.kept, subtree, self.largest_border, found, 1)
        else:
            count = find_partners(self.kept, subtree, self.largest_border, found, words)
        if self.quota:  # the steps may run out, so their order must be that of the plain Python
            qsort(found, count, sizeof(Subtree*), by_number)
        for i in range(list_members(self.roots, border_of(subtree, words), words)):
            copy_set(<word*>self.joins.data, vertices_of(subtree), 2 * words)  # and its border
            self.steps_left = self.quota or <int64_t>1 << 62
            self.join(self.roots[i], <word*>self.joins.data, subtree.border_size, 0, count)
        return 0

    cdef int join(self, int root, word* below, int above_size, size_t start, size_t stop) except -1:
        """Complete the children of a root in every way, from siblings[start:stop].

        `below` has the vertices of the children so far. The set after it in memory has those that
        must stand above the children. Each neighbour of the root must end up in one of the two.
        """
        cdef int v, forced, words = self.words
        cdef word* above = below + words
        cdef word* next_join = above + words
        cdef size_t i, end
        cdef Subtree* sibling
        while above_size <= self.largest_border:
            if self.steps_left == 0:
                self.complete = False
                break
            self.steps_left -= 1
            spend(self.budget, (stop - start + 1) * words)
            end = self.filter_siblings(root, below, self.largest_border - above_size, start, stop)
            start, stop = stop, end
            if forced := self.put_forced_above(root, below, start, stop):
                above_size += forced
                continue
            v = self.first_undecided(root, below)
            if v == NONE:
                below[root >> 6] |= bit_of(root)
                return self.found.add(below, self.height + 1, root)
            # Either v lies in one of the siblings, or it stands above.
            for i in range(start, stop):
                sibling = (<Subtree**>self.siblings.data)[i]
                if has(vertices_of(sibling), v):
                    copy_set(next_join, below, 2 * words)  # both sets at once
                    unite(next_join, vertices_of(sibling), 2 * words)
                    self.join(root, next_join, size_of(next_join + words, words), start, stop)
            above[v >> 6] |= bit_of(v)
            above_size += 1
        return 0

    cdef inline size_t filter_siblings(
        self, int root, word* below, int spare, size_t start, size_t stop
    ) except? 0:
        """Add the free siblings to `below`. List the others that still fit from `stop` on.

        One fits if it adds at most `spare` vertices to those above. Return the end of the list.
        """
        reserve(self.siblings, 2 * stop - start, sizeof(Subtree*))
        cdef Subtree** siblings = <Subtree**>self.siblings.data
        cdef int added, words = self.words
        cdef const word* above = below + words
        cdef size_t i, end = stop
        cdef Subtree* sibling
        for i in range(start, stop):
            sibling = siblings[i]
            if (
                has(border_of(sibling, words), root)
                and not intersects(vertices_of(sibling), above, words)
                and not intersects(vertices_of(sibling), below, words)
            ):
                added = size_outside(border_of(sibling, words), above, words)
                if added == 0:
                    unite(below, vertices_of(sibling), words)
                elif added <= spare:
                    siblings[end] = sibling
                    end += 1
        # A sibling that was listed early may meet a free one that was added later.
        cdef size_t listed = end
        end = stop
        for i in range(stop, listed):
            if not intersects(vertices_of(siblings[i]), below, words):
                siblings[end] = siblings[i]
                end += 1
        return end

    cdef inline int put_forced_above(
        self, int root, word* below, size_t start, size_t stop
    ) noexcept:
        """Put above the root its neighbours that no sibling has, and return how many those are."""
        cdef word* above = below + self.words
        cdef NeighbourWord* near = self.neighbours_of(root)
        cdef word forced
        cdef size_t i
        cdef int count = 0
        while near < self.neighbours_of(root + 1):
            forced = near.bits & ~(below[near.at] | above[near.at])
            for i in range(start, stop):
                forced &= ~vertices_of((<Subtree**>self.siblings.data)[i])[near.at]
            above[near.at] |= forced
            count += count_bits(forced)
            near += 1
        return count

    cdef inline int first_undecided(self, int root, const word* below) noexcept:
        """The first neighbour of the root that is neither below nor above, or NONE."""
        cdef const word* above = below + self.words
        cdef NeighbourWord* near = self.neighbours_of(root)
        cdef word undecided
        while near < self.neighbours_of(root + 1):
            if undecided := near.bits & ~(below[near.at] | above[near.at]):
                return near.at << 6 | lowest_bit(undecided)
            near += 1
        return NONE
