# The Gray code for any graph, step for step as in gray/engine/walks.py.
#
# Factors and root orders live on two stacks of their own. A frame notes how high they were, and
# cuts them back to that height before each of its moves.

ctypedef struct Factor:
    int member, above, target
    int deadline  # NONE for a factor that is walked once
    Factor* rest

ctypedef struct Frame:
    Factor* inner
    int left  # moves still to make
    const uint8_t* script  # the next move of a small walk, or NULL for a large one
    vertex vertices[SMALL]  # those that the script numbers
    vertex* roots  # of a large walk: the current root, then those to come
    Factor* free_factor
    vertex* free_root


@cython.final
cdef class Walker(Generator):
    cdef int words  # in a set
    cdef uint64_t* adjacent
    cdef uint64_t* tubes  # the subtree of each vertex
    cdef vertex* size  # and how many vertices it has
    cdef Frame* stack
    cdef int height
    cdef Factor* pending  # the product to start before the next move
    cdef Factor* free_factor
    cdef vertex* free_root
    cdef Script* scripts  # in the order in which they were first needed
    cdef uint16_t* script_of  # by key; 0 until then
    cdef int script_count
    cdef vertex* members  # scratch for `order_roots`, as are the next three
    cdef vertex* degree
    cdef vertex* leaf_of
    cdef vertex* support_of

    def __init__(self, masks, parents, frozen):
        self.allocate(len(masks))
        cdef int u, v, n = self.n
        cdef Memory memory = self.memory
        self.words = (n + 63) // 64
        self.adjacent = read_sets(memory, masks)
        self.tubes = <uint64_t*>memory.zeros(<size_t>n * self.words, sizeof(uint64_t))
        self.size = <vertex*>memory.zeros(n, sizeof(vertex))
        self.stack = <Frame*>memory.zeros(n, sizeof(Frame))
        self.free_factor = <Factor*>memory.zeros(2 * n, sizeof(Factor))
        self.free_root = <vertex*>memory.zeros(<size_t>n * (n + 1) // 2, sizeof(vertex))
        self.scripts = <Script*>memory.zeros(SMALL_KEYS, sizeof(Script))
        self.script_of = <uint16_t*>memory.zeros(SMALL_KEYS, sizeof(uint16_t))
        self.degree, self.leaf_of = memory.vertices(n), memory.vertices(n)
        self.members, self.support_of = memory.vertices(n), memory.vertices(n)
        for v in range(n):
            self.parent[v] = checked(parents[v], NONE, n)
        for v in range(n):
            u = v
            while u != NONE and not has(self.tube(u), v):
                toggle(self.tube(u), v)
                self.size[u] += 1
                u = self.parent[u]
        still = {NONE, *frozen}
        for v in range(n - 1, -1, -1):
            if self.parent[v] in still and v not in still and self.size[v] > 1:
                self.pending = self.factor(v, self.pending, NONE, NONE)

    cdef inline uint64_t* tube(self, int v) noexcept nogil:
        return self.tubes + <size_t>v * self.words

    cdef inline uint64_t* neighbours(self, int v) noexcept nogil:
        return self.adjacent + <size_t>v * self.words

    cdef inline int top(self, int member, int above) noexcept nogil:
        while self.parent[member] != above:
            member = self.parent[member]
        return member

    cdef inline Factor* factor(
        self, int top, Factor* rest, int target, int deadline
    ) noexcept nogil:
        cdef Factor* made = self.free_factor
        self.free_factor += 1
        made[0] = Factor(top, self.parent[top], target, deadline, rest)
        return made

    cdef bint step(self) noexcept nogil:
        while self.pending != NULL:
            self.begin(self.pending)
        if self.height == 0:
            return False
        cdef Frame* frame = self.stack + self.height - 1
        self.free_factor, self.free_root = frame.free_factor, frame.free_root
        frame.left -= 1
        if frame.script != NULL:
            self.rotate(frame.vertices[frame.script[0] >> 4], frame.vertices[frame.script[0] & 15])
            frame.script += 1
            self.resume_script(frame)
        else:
            self.rotate(frame.roots[0], frame.roots[1])
            frame.roots += 1
            self.open_block(frame)
        return True

    cdef inline void rotate(self, int upper, int lower) noexcept nogil:
        """Only the subtree of `upper` is new: it loses `lower` and the branches out of reach."""
        cdef uint64_t* upper_tube = self.tube(upper)
        cdef uint64_t* lower_tube = self.tube(lower)
        cdef uint64_t* near = self.neighbours(upper)
        cdef uint64_t word
        cdef int w, i, k, size = self.size[upper] - self.size[lower]
        self.size[lower] = self.size[upper]
        lift(self, upper, lower)
        for w in range(self.words):
            word = lower_tube[w] & near[w]
            while word:
                k = w << 6 | lowest_bit(word)
                word &= word - 1
                while k != lower and k != upper and self.parent[k] != lower:
                    k = self.parent[k]
                if k != lower and k != upper:
                    hand_over(self, k)
                    size += self.size[k]
        self.size[upper] = size
        for w in range(self.words):
            word = upper_tube[w] ^ lower_tube[w]
            lower_tube[w] = upper_tube[w]
            for i in range(2, self.touched_count):
                word |= self.tube(self.touched[i])[w]
            upper_tube[w] = word

    cdef void begin(self, Factor* factor) noexcept nogil:
        cdef int top = self.top(factor.member, factor.above), target = factor.target
        if factor.deadline != NONE and factor.deadline != self.height:
            target = NONE
            while self.size[top] > 3 and target in (NONE, top, factor.target):
                target = next_member(self.tube(top), self.words, target + 1)
        cdef Frame* frame = self.stack + self.height
        self.height += 1
        frame.inner, frame.free_factor = factor.rest, self.free_factor
        if self.size[top] <= SMALL:
            frame.free_root = self.free_root
            self.load_script(frame, top, target, NONE, NONE)
            self.resume_script(frame)
        else:
            frame.script, frame.left, frame.roots = NULL, self.size[top] - 1, self.free_root
            self.free_root += self.size[top]
            frame.free_root = self.free_root
            self.order_roots(frame.roots, top, target)
            self.open_block(frame)

    cdef inline void resume_script(self, Frame* frame) noexcept nogil:
        cdef Factor* inner = frame.inner
        cdef int top, move, upper, lower
        if frame.left == 0:
            self.height -= 1
        elif frame.left == 1 and inner != NULL and NONE != inner.deadline == self.height - 1:
            top, move = self.top(inner.member, inner.above), frame.script[0]
            if self.size[top] <= 3:
                upper, lower = frame.vertices[move >> 4], frame.vertices[move & 15]
                self.load_script(frame, top, inner.target, upper, lower)
                frame.inner = inner.rest
        self.pending = frame.inner

    cdef void open_block(self, Frame* frame) noexcept nogil:
        cdef int root = frame.roots[0], following = NONE, top = NONE
        if frame.left == 0:
            self.height -= 1
        else:
            following = frame.roots[1]
            top = self.top(following, root)
        if top == NONE or self.size[top] == 1:
            self.pending = self.branches(root, NONE, frame.inner)
        elif self.parent[following] == top or (self.size[top] > 3 and following != top):
            self.pending = self.factor(top, self.branches(root, top, frame.inner), following, NONE)
        else:
            steered = self.factor(top, frame.inner, following, self.height)
            self.pending = self.branches(root, top, steered)

    cdef Factor* branches(self, int root, int skipped, Factor* rest) noexcept nogil:
        """A factor for each child of `root` that is no leaf, in increasing order."""
        cdef Factor* first = rest
        cdef Factor** link = &first
        cdef int v = next_member(self.tube(root), self.words, 0)
        while v != NONE:
            if self.parent[v] == root and v != skipped and self.size[v] > 1:
                link[0] = self.factor(v, rest, NONE, NONE)
                link = &link[0].rest
            v = next_member(self.tube(root), self.words, v + 1)
        return first

    cdef void load_script(
        self, Frame* frame, int top, int target, int upper, int lower
    ) noexcept nogil:
        """Number the subtree level by level, then any borrowed move, and look that case up."""
        cdef vertex* vertices = frame.vertices
        cdef int members[SMALL]
        cdef int i, j, n = 1, size = self.size[top], edges = 0, goal = NONE, v = NONE
        for i in range(size):
            v = members[i] = next_member(self.tube(top), self.words, v + 1)
        vertices[0], j = top, 0
        while n < size:
            for i in range(size):
                if self.parent[members[i]] == vertices[j]:
                    vertices[n] = members[i]
                    n += 1
            j += 1
        for j in range(n):
            if vertices[j] == target:
                goal = j
            for i in range(j):
                edges |= has(self.neighbours(vertices[j]), vertices[i]) << (j * (j - 1) // 2 + i)
        if upper != NONE:
            vertices[n], vertices[n + 1] = upper, lower
            edges |= 1 << ((n + 1) * n // 2 + n)
            n += 2
        cdef uint16_t* number = self.script_of + ((n - 2) * 6 + goal + 1) * 1024 + edges
        if number[0] == 0:
            self.script_count += 1
            number[0] = self.script_count
            find_script(self.scripts + number[0], n, edges, goal)
        frame.left = self.scripts[number[0]].moves[0]
        frame.script = self.scripts[number[0]].moves + 1

    cdef void order_roots(self, vertex* order, int first, int last) noexcept nogil:
        cdef uint64_t* tube = self.tube(first)
        cdef vertex* members = self.members
        cdef vertex* degree = self.degree
        cdef vertex* leaf_of = self.leaf_of
        cdef vertex* support_of = self.support_of  # NONE unless the vertex is a leaf
        cdef int i, w, kind, v = NONE, n = self.size[first], count = 0, fewest = NONE
        cdef uint64_t near
        for i in range(n):
            v = members[i] = next_member(tube, self.words, v + 1)
            degree[v], leaf_of[v] = 0, NONE
            for w in range(self.words):
                near = self.neighbours(v)[w] & tube[w]
                if near:
                    degree[v] += count_bits(near)
                    support_of[v] = w << 6 | lowest_bit(near)
            if degree[v] > 1:
                support_of[v] = NONE
            if v != first and (fewest == NONE or degree[v] < degree[fewest]):
                fewest = v
        if last == NONE:
            last = fewest
        for i in range(n):
            if members[i] != first and members[i] != last:
                leaf_of[support_of[members[i]]] = members[i]
        cdef int before_last = NONE if support_of[last] == first else support_of[last]
        leaf_of[last] = leaf_of[before_last] = leaf_of[NONE] = NONE
        cdef int robbed = support_of[first] if leaf_of[support_of[first]] == NONE else NONE

        order[0], order[1] = first, leaf_of[first]
        count = 1 + (leaf_of[first] != NONE)
        for kind in range(3):
            for i in range(n):
                v = members[i]
                if v == first or v == last or v == before_last or leaf_of[support_of[v]] == v:
                    continue
                if kind == (1 if v == robbed else 2 if self.parent[v] == first else 0):
                    order[count], order[count + 1] = v, leaf_of[v]
                    count += 1 + (leaf_of[v] != NONE)
        if order[1] == robbed:
            for i in range(count - 1, 1, -1):
                order[i], order[i - 1] = order[i - 1], order[i]
        order[count] = before_last
        order[n - 1] = last
