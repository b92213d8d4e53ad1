"""See selections.pxd."""

cimport cython
from libc.limits cimport INT_MAX
from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libc.string cimport memcpy

from gray.kernel.cursor cimport MEMO_BYTES, MOST_SLOTS, Block, Cursor
from gray.kernel.memory cimport NONE, checked


def wheels_at(list radices, rank):
    """As in gray.orders.odometer, with one long division for as many wheels as fit a word."""
    cdef Py_ssize_t i, stop, start = len(radices)
    cdef uint64_t low, radix, steps, turn
    cdef list places = [0] * start, falling = [False] * start
    while stop := start:
        turn = 1
        while start and turn < 1ull << 31:
            start -= 1
            turn *= <uint32_t>radices[start]
        rank, low = divmod(rank, <object>turn)  # which refuses a radix of 0
        low += turn * <uint64_t>(rank & 1)
        for i in range(stop - 1, start - 1, -1):
            radix, steps = radices[i], 0
            if radix > 1:
                low, steps = low // radix, low % radix
            places[i], falling[i] = steps if low & 1 else radix - 1 - steps, not low & 1
    return places, falling


cdef class TokenCursor(Cursor):
    cdef int start_at(self, state, tokens) except -1:
        self.allocate(len(state))
        for i, token in enumerate(state):
            self.entry[i] = checked(token, 0, tokens)
        self.farthest = REACHES if tokens <= MOST_REPLAYED else 0
        return 0

    cdef inline int replace(self, int position, int token) noexcept nogil:
        self.replaced, self.entry[position] = self.entry[position], token
        self.upper = self.lower = position
        return 1


@cython.final
cdef class ProductCursor(TokenCursor):
    def __cinit__(self, pools, state, bint backwards):
        self.start_at(state, max([pool.stop for pool in pools], default=0))
        self.position, self.direction = self.memory.numbers(self.n), self.memory.numbers(self.n)
        self.lowest, self.highest = self.memory.numbers(self.n), self.memory.numbers(self.n)
        for i in range(self.n):
            pool, d = pools[i], self.digits
            self.lowest[d], self.highest[d] = checked(pool.start, 0, self.entry[i] + 1), pool.stop - 1
            self.position[d], self.direction[d] = i, -1 if backwards else 1
            self.digits += checked(self.highest[d], self.entry[i], INT_MAX) > self.lowest[d]
            backwards ^= (self.entry[i] - self.lowest[d]) & 1

    cdef inline int end(self, int d) noexcept nogil:
        return self.highest[d] if self.direction[d] > 0 else self.lowest[d]

    cdef inline int mover(self) noexcept nogil:
        cdef int d = self.digits - 1
        while d != NONE and self.entry[self.position[d]] == self.end(d):
            d -= 1
        return d

    cdef inline void turn_after(self, int d) noexcept nogil:
        self.moved = d
        for d in range(d + 1, self.digits):
            self.direction[d] = -self.direction[d]

    cdef int step(self) except -1 nogil:
        cdef int d = self.mover()
        if d == NONE:
            return 0
        self.turn_after(d)
        return self.replace(self.position[d], self.entry[self.position[d]] + self.direction[d])

    cdef inline bint is_faster(self, int token, int d) noexcept nogil:
        """Whether a digit after this one has the token too."""
        for d in range(d + 1, self.digits):
            if self.lowest[d] <= token <= self.highest[d]:
                return True
        return False

    cdef bint offer(self, Block* block, int reach, int most_slots) noexcept nogil:
        cdef int d = self.digits - 1, room = SHORTEST_BLOCK << reach, slots = 0, count, token
        cdef bint is_shared, is_whole
        while True:
            token, count, is_shared = self.entry[self.position[d]], 0, False
            while count < room:
                if self.is_faster(token, d):
                    is_shared = True
                elif slots < most_slots:
                    block.slot[slots], slots = token, slots + 1
                else:
                    break
                self.goal, count = token, count + 1
                if token == self.end(d):
                    break
                token += self.direction[d]
            is_whole = count > self.highest[d] - self.lowest[d]
            if not is_whole or d <= max(self.moved, 0) or room < 2 * count or slots == most_slots:
                break
            d, room = d - 1, room // count
        self.runner, block.slots = d, slots
        block.start, block.stop, block.key_words = self.position[d], self.n, 2
        block.key[0] = self.directions()
        block.key[1] = <uint64_t>count << 32 | <uint32_t>(self.goal if is_shared else NONE)
        return count > 1 or d < self.digits - 1

    cdef inline uint64_t directions(self) noexcept nogil:
        cdef uint64_t bits = 0
        cdef int d
        for d in range(self.runner, self.digits):
            bits |= <uint64_t>(self.direction[d] > 0) << d - self.runner
        return bits

    cdef bint inside(self) noexcept nogil:
        return self.entry[self.position[self.runner]] != self.goal or self.mover() > self.runner

    cdef int note(self, uint8_t* memo) noexcept nogil:
        (<uint64_t*>memo)[0] = self.directions()
        return sizeof(uint64_t)

    cdef bint skip(self, const uint8_t* memo) noexcept nogil:
        cdef int d
        self.entry[self.position[self.runner]] = self.goal
        for d in range(self.runner + 1, self.digits):
            self.direction[d] = 1 if (<const uint64_t*>memo)[0] >> d - self.runner & 1 else -1
            self.entry[self.position[d]] = self.end(d)
        return True


@cython.final
cdef class CombinationCursor(TokenCursor):
    def __cinit__(self, n, state, bint repeats, bint backwards):
        self.start_at(state, n)
        self.gap, self.falling = not repeats, (self.n + backwards) & 1
        self.wraps, self.farthest_goal = self.memory.numbers(self.n), self.memory.numbers(self.n)
        self.entry[self.n] = n - 1 + self.gap  # so that the last entry too has one after it
        for i in range(self.n):
            checked(self.entry[i], i * self.gap, self.highest(i) + 1)
        if self.n:
            self.wraps[self.n - 1] = False
            self.begin_sweeps_before(self.n - 1)

    cdef inline int highest(self, int position) noexcept nogil:
        return self.entry[position + 1] - self.gap

    cdef inline bint rises(self, int position) noexcept nogil:
        return position & 1 != self.falling

    cdef inline bint has_wrapped(self, int position) noexcept nogil:
        return self.wraps[position] and self.entry[position] == self.highest(position)

    cdef inline int next_token(self, int position) noexcept nogil:
        cdef int token = self.entry[position], wraps = self.wraps[position]
        cdef int lowest = position * self.gap, highest = self.highest(position)
        if wraps and token == highest:
            return lowest if self.rises(position) else NONE
        if self.rises(position):
            return token + 1 if token < highest - wraps else NONE
        return token - 1 if token > lowest else highest if wraps else NONE

    cdef inline void begin_sweeps_before(self, int position) noexcept nogil:
        while position and self.entry[position] > position * self.gap:
            self.wraps[position - 1] = not self.has_wrapped(position)
            position -= 1
        self.fastest = position

    cdef int step(self) except -1 nogil:
        cdef int position, token
        for position in range(self.fastest, self.n):
            if (token := self.next_token(position)) != NONE:
                self.replace(position, token)
                self.begin_sweeps_before(position)
                return 1
        return 0

    cdef void measure(self, int reach, int most_slots) noexcept nogil:
        cdef int position, spare
        cdef uint64_t states
        self.reach = reach
        for position in range(self.n):
            spare, states = 0, position + 2  # with one more token to spare
            while states <= <uint64_t>SHORTEST_BLOCK << reach and spare < most_slots:
                spare += 1
                states = states * (position + spare + 2) // (spare + 1)
            self.farthest_goal[position] = min(position * self.gap + spare, most_slots - 1)

    cdef bint offer(self, Block* block, int reach, int most_slots) noexcept nogil:
        """The first entry runs anywhere; any other, to or from its lowest token."""
        cdef int position, i, token, lowest, top
        if reach != self.reach:
            self.measure(reach, most_slots)
        for position in range(self.upper, self.fastest - 1, -1):
            token, lowest = self.entry[position], position * self.gap
            if self.has_wrapped(position):
                continue
            if position == 0:
                return self.offer_first(block, most_slots)
            if self.rises(position):
                top = min(self.highest(position) - self.wraps[position], self.farthest_goal[position])
                self.goal = top if token == lowest < top else token
            else:
                top = token
                self.goal = lowest if token <= self.farthest_goal[position] else token
            if self.goal != token:
                for i in range(top + 1):
                    block.slot[i] = i
                return self.describe(block, position, top + 1)
        return False

    cdef inline bint offer_first(self, Block* block, int most_slots) noexcept nogil:
        cdef int i, token = self.entry[0], direction = 1 if self.rises(0) else -1
        cdef int steps = self.highest(0) - self.wraps[0] - token if self.rises(0) else token
        steps = min(steps, most_slots - 1)
        for i in range(steps + 1):
            block.slot[i] = self.goal = token + i * direction
        return steps > 2 and self.describe(block, 0, steps + 1)

    cdef inline bint describe(self, Block* block, int runner, int slots) noexcept nogil:
        self.runner, block.start, block.stop = runner, 0, runner + 1
        block.key[0] = block.slots = slots
        block.key_words = 1
        return True

    cdef bint inside(self) noexcept nogil:
        cdef int position
        for position in range(self.fastest, self.runner):
            if self.next_token(position) != NONE:
                return True
        return self.entry[self.runner] != self.goal

    cdef bint skip(self, const uint8_t* memo) noexcept nogil:
        """A run up ends with the entries before it as high as they go, and one down as low."""
        cdef int position
        for position in range(self.runner + 1):
            self.entry[position] = self.goal - (self.runner - position) * self.gap
        self.begin_sweeps_before(self.runner)
        return True


@cython.final
cdef class ArrangementCursor(TokenCursor):
    def __cinit__(self, CombinationCursor choices not None, ProductCursor changes not None, slots):
        self.choices, self.changes = choices, changes
        chosen = [choices.entry[checked(slot, 0, choices.n)] for slot in slots]
        self.start_at(chosen, choices.entry[choices.n])
        self.slot, self.position = self.memory.numbers(self.n), self.memory.numbers(self.n)
        self.offered = self.memory.numbers(self.n)
        checked(self.n, max(choices.n, changes.n), min(choices.n, changes.n) + 1)
        for i in range(self.n):
            self.slot[i], self.position[slots[i]] = slots[i], i
        if self.n < 4:  # a pass is too short to repay a tape
            self.farthest = 0

    cdef int step(self) except -1 nogil:
        cdef int i, moved
        if self.changes.step():
            moved = self.changes.upper
            i = self.position[moved] - (self.changes.entry[moved] > self.changes.replaced)
            self.slot[i], self.slot[i + 1] = self.slot[i + 1], self.slot[i]
            self.entry[i], self.entry[i + 1] = self.entry[i + 1], self.entry[i]
            self.position[self.slot[i]], self.position[self.slot[i + 1]] = i, i + 1
            self.upper, self.lower = i, i + 1
            return 1
        if not self.choices.step():
            return 0
        self.changes.turn_after(NONE)
        moved = self.choices.upper
        return self.replace(self.position[moved], self.choices.entry[moved])

    cdef bint offer(self, Block* block, int reach, int most_slots) noexcept nogil:
        if self.n > min(most_slots, MEMO_BYTES - 8) or not self.changes.offer(block, reach, MOST_SLOTS):
            return False
        block.key[2], block.key_words = <uint64_t>block.start << 32 | self.changes.goal, 3
        block.start, block.stop, block.slots = 0, self.n, self.n
        memcpy(block.slot, self.entry, self.n * sizeof(int))
        memcpy(self.offered, self.position, self.n * sizeof(int))
        return True

    cdef bint inside(self) noexcept nogil:
        return self.changes.inside()

    cdef int note(self, uint8_t* memo) noexcept nogil:
        """After the note of the changes: where the entry at each position goes."""
        cdef int slot, used = self.changes.note(memo)
        for slot in range(self.n):
            memo[used + self.offered[slot]] = self.position[slot]
        return used + self.n

    cdef bint skip(self, const uint8_t* memo) noexcept nogil:
        cdef int slot, i
        for slot in range(self.n):
            i = self.position[slot] = memo[sizeof(uint64_t) + self.position[slot]]
            self.slot[i], self.entry[i] = slot, self.choices.entry[slot]
        return self.changes.skip(memo)
