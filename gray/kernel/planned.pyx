"""See planned.pxd."""

from gray.forests.parents import rotate as rotate_forest

cimport cython
from libc.stdint cimport int8_t, uint8_t, uint16_t, uint64_t
from libc.string cimport memcpy, memset

from gray.kernel.bitsets cimport prefetch
from gray.kernel.cursor cimport Block, Cursor, hand_over, lift
from gray.kernel.memory cimport NONE, checked
from gray.kernel.plans cimport (
    SEARCHED, Name, Plans, Stage, Walk, end_of, label_block, name_of, stages_of,
)
from gray.kernel.small_graphs cimport SET_BITS, Line, Set, append, eliminate, take_least


plan_bytes = 1 << 24  # beyond this, all plans are forgotten; the tests lower it


cdef list spare_plans = []  # those of finished cursors, for the next ones


@cython.final
cdef class PlannedCursor(Cursor):
    def __cinit__(self, graph, state, place, bint backwards):
        self.allocate(len(state))
        for v in range(self.n):
            self.entry[v] = checked(state[v], NONE, self.n)
        self.graph, self.backwards = graph, backwards
        self.size_classes = OFFERED_VERTICES - 1 - SEARCHED
        self.levels = <Level*>self.memory.zeros(SET_BITS, sizeof(Level))
        for i in range(SET_BITS):
            self.levels[i].label[SET_BITS] = NONE
        try:
            self.plans = spare_plans.pop()
        except IndexError:
            self.plans = Plans()
        self.plans.limit = plan_bytes
        self.go_to(place)

    def __dealloc__(self):
        if self.plans is not None and len(spare_plans) < SPARE_PLANS:
            spare_plans.append(self.plans)

    cdef int go_to(self, place) except -1:
        region, first, last = place.stretch
        labels = list(region.ordered(region.vertices))
        masks = self.graph.induced(labels).masks
        cdef int i, end, n = checked(len(labels), 0, SET_BITS + 1)
        cdef Level* level = self.levels
        cdef Line leading
        memset(&self.stretch, 0, sizeof(Name))
        self.stretch.n = n
        for i in range(n):
            self.stretch.masks[i], level.label[i] = masks[i], checked(labels[i], 0, self.n)
        for end in range(2):
            leading.count = leading.members = 0
            for v in [*(last if end else first), *sorted(labels)]:
                append(&leading, labels.index(v))
            eliminate(self.stretch.masks, n, &leading, end_of(&self.stretch, end))
        level.walk, level.at = self.plans.find(&self.stretch), UNDIVIDED
        self.place, self.level = place, level
        for index in place.within:
            if self.level.at == UNDIVIDED:
                self.divide(checked(index, 0, self.level.walk.length))
        return 0

    cdef int step(self) except -1 nogil:
        if self.plans.is_full:
            self.plan_afresh()
        while self.level.at == UNDIVIDED:
            self.divide(self.level.walk.length - 1 if self.backwards else 0)
        cdef Level* level = self.level
        while level.at == level.end:
            if level == self.levels:
                return self.leave_stretch()
            level -= 1
        cdef const Stage* door = stages_of(level.walk) + level.at - self.backwards
        cdef int upper = level.label[door.upper], lower = level.label[door.lower]
        cdef Set handed = door.handed
        lift(self, lower if self.backwards else upper, upper if self.backwards else lower)
        while handed:
            hand_over(self, level.label[take_least(&handed)])
        self.level = level
        self.enter(level.at + 1 - 2 * self.backwards)
        return True

    cdef inline int divide(self, int at) except -1 nogil:
        """Open the plan or the search of the innermost walk, at one of its stages."""
        cdef Level* level = self.level
        cdef Walk* walk = level.walk
        cdef int i
        if level != self.levels and level[-1].at != level[-1].end:
            for i in range(4):
                prefetch(<char*>level.stage[1 - 2 * self.backwards].block + 64 * i)
        if not walk.is_divided:
            self.plans.divide(walk)
        level.end = 0 if self.backwards else walk.length - 1
        self.enter(at)
        return 0

    cdef inline void enter(self, int at) noexcept nogil:
        cdef Level* level = self.level
        cdef const Stage* stage = stages_of(level.walk) + at
        level.at = at
        if stage.n:
            label_block(stage, level.label, level[1].label)
            self.level = level + 1
            self.level.stage, self.level.walk, self.level.at = stage, stage.block, UNDIVIDED

    cdef int plan_afresh(self) except -1 nogil:
        """Forget all plans but those in progress. That keeps the memory bounded."""
        cdef Level* level = self.levels
        self.plans.forget()
        level.walk = self.plans.find(&self.stretch)
        while level <= self.level and level.at != UNDIVIDED:
            if not level.walk.is_divided:
                self.plans.divide(level.walk)
            level[1].stage = stages_of(level.walk) + level.at
            level[1].walk = level[1].stage.block
            level += 1
        self.plans.is_full = False
        return 0

    cdef int leave_stretch(self) except -1 with gil:
        found = self.place.beyond(self.backwards)
        if found is None:
            return False
        (upper, lower), place = found
        state = rotate_forest(self.graph, self.state, lower)
        self.go_to(place)
        lift(self, checked(upper, 0, self.n), checked(lower, 0, self.n))
        for v in range(self.n):
            if self.entry[v] != state[v]:
                hand_over(self, v)
        return True

    cdef bint describe_block(self, Block* block, int size_class, int most_slots) noexcept nogil:
        """The key is the walk, and which of its parts hang from the same vertex or from none."""
        cdef const Stage* stage = self.level.stage
        while self.level.at == UNDIVIDED and not (
            stage != NULL and stage.dimension <= SEARCHED + size_class
            and stage.n <= OFFERED_VERTICES and 2 * stage.n - stage.dimension <= most_slots
        ):
            self.divide(self.level.walk.length - 1 if self.backwards else 0)
            stage = self.level.stage
        if self.level.at != UNDIVIDED:
            return False
        cdef int* label = self.level.label
        cdef int i, above, n = stage.n, slots = n
        cdef uint64_t hanging = 0
        cdef Set roots = stage.roots[self.backwards]
        while roots:
            label[slots] = above = self.entry[label[take_least(&roots)]]
            i = n
            while label[i] != above:
                i += 1
            slots += i == slots and above != NONE
            hanging = hanging << 4 | (0 if above == NONE else i - n + 1)
        memcpy(block.slot, label, OFFERED_SLOTS * sizeof(int))
        block.slot_count, block.start, block.stop = slots, 0, n
        block.key[0], block.key[1] = <size_t>stage.block, hanging << 32 | self.plans.era
        block.key_words = 2
        self.offered = self.level
        return True

    cdef bint skip_block(self, const uint8_t* block_end) noexcept nogil:
        cdef int* entry = self.entry
        cdef const int* label = self.level.label
        cdef int i
        for i in range(self.level.stage.n):
            entry[label[i]] = label[block_end[i]]
        self.level.at = self.level.end = 0
        return True

    cdef bint block_continues(self) noexcept nogil:
        cdef Level* level = self.level
        while level.at == level.end and level != self.offered:
            level -= 1
        return level.at != level.end

    cdef int write_block_steps(self, const int* code, uint16_t* steps, int room) except -1 nogil:
        cdef Walk* walk = self.level.walk
        cdef const int8_t* start = end_of(name_of(walk), self.backwards)
        cdef const int8_t* end = end_of(name_of(walk), not self.backwards)
        cdef const int* label = self.level.label
        cdef int parent[OFFERED_VERTICES]
        cdef int v, top, count = write_steps(self.plans, walk, self.backwards, code, steps, room)
        if count > room:
            return 0
        for v in range(walk.n):  # a part's new root hangs where its old one did
            top = v
            while start[top] != NONE:
                top = start[top]
            parent[v] = self.entry[label[top]] if end[v] == NONE else label[end[v]]
        for v in range(walk.n):
            self.entry[label[v]] = parent[v]
        self.level.at = self.level.end = 0
        return count

    cdef int save_block_end(self, uint8_t* block_end) noexcept nogil:
        """The slot of each vertex's parent."""
        cdef int* label = self.offered.label
        cdef int i, n = self.offered.walk.n
        for i in range(n):
            block_end[i] = SET_BITS if self.entry[label[i]] == NONE else 0
            while label[block_end[i]] != self.entry[label[i]]:
                block_end[i] += 1
        return n


cdef int write_steps(
    Plans plans, Walk* walk, int backwards, const int* label, uint16_t* steps, int room
) except -1 nogil:
    """Return the number of steps in a walk, or any number that is more than the room."""
    cdef int inner[OFFERED_VERTICES]
    cdef int i, count = 0, last = walk.length - 1
    cdef const Stage* stage = stages_of(walk) + last * backwards
    if not walk.is_divided:
        plans.divide(walk)
    if walk.dimension > SEARCHED:
        for i in range(last + 1):
            prefetch(stages_of(walk)[i].block)
    for i in range(last + 1):
        if stage.n:
            label_block(stage, label, inner)
            rest = steps + 2 * count
            count += write_steps(plans, stage.block, backwards, inner, rest, room - count)
        if i < last:
            if count >= room:
                return room + 1
            steps[2 * count + backwards] = label[stage[-backwards].upper]
            steps[2 * count + 1 - backwards] = label[stage[-backwards].lower]
            count, stage = count + 1, stage + 1 - 2 * backwards
    return count
