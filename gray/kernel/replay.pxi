# Memoised Algorithm H, for filling arrays.
#
# Nearly every rotation moves one of the last few vertices, the *tail*. Between two moves of the
# other vertices, the tail runs through a *block* that depends only on its directions and on the
# shape of its insertion paths. So the engine runs each kind of block once, and its rows are
# recorded with the vertices on those paths replaced by *slot* numbers. From then on the tail
# stays parked, only the other vertices rotate, and each row is a shuffle of a recorded frame.
#
# A longer tail has longer blocks, which repay their lookup better, but more kinds of them. It
# starts as one vertex, grows while nearly all blocks are known, and shrinks if too few are.

cdef extern from "shuffle.h" nogil:
    enum:
        CELLS "GRAY_CELLS"
        NOTHING "GRAY_NOTHING"
        SLACK "GRAY_SLACK"
    ctypedef struct Pattern "gray_pattern":
        size_t width
        uint8_t values[16]
        uint8_t* where
        uint8_t* base
    ctypedef void (*Writer "gray_writer")(
        uint8_t*, const uint8_t*, size_t, const Pattern*
    ) noexcept nogil
    void write_plain "gray_write_plain"(uint8_t*, const uint8_t*, size_t, const Pattern*)
    Writer choose_writer "gray_choose_writer"(int level)

cdef enum:
    LONGEST_TAIL = 8
    LONGEST_BLOCK = 1 << 16
    FRAMES = 1 << 18  # 4 MiB; when they run out, everything is forgotten
    BUCKETS = 1 << 14
    GOOD_REUSE = 12  # rows written for each one recorded
    PROBATION = 16  # blocks that a tail runs before it is judged

ctypedef struct Block:
    uint64_t shape  # a byte for each tail vertex: the slots that its path adds, and where it joins
    uint32_t first_frame
    uint32_t frames  # 0 in an empty bucket
    uint8_t tail, directions, directions_after

vector_level = 2  # the tests lower this, to run the writers that this processor would not choose


cdef int longest_tail(Chordal graph, Rows rows) noexcept:
    """How many of the last vertices all move, and make blocks that are sure to fit."""
    if rows.kind != PARENTS and rows.kind != BITS and rows.width > CELLS:
        return 0
    cdef size_t frames = 1
    cdef int j = graph.largest
    while graph.largest - j < LONGEST_TAIL and graph.latest[j] != NONE:
        frames *= min(<size_t>CELLS, graph.path_start[j + 1] - graph.path_start[j] + 1)
        if frames > LONGEST_BLOCK:
            break
        j -= 1
    return graph.largest - j


@cython.final
cdef class Replay:
    cdef Memory memory
    cdef Sweeper sweeper
    cdef Rows rows
    cdef int tail, first  # the tail is the vertices first, ..., first + tail - 1
    cdef int longest_tail
    cdef uint64_t opened, refused, written, recorded  # blocks and rows, with this tail
    cdef int directions  # those that the tail would have, were it not parked
    cdef int slots
    cdef vertex vertex_in[CELLS]
    cdef vertex* slot_of
    cdef Block* blocks
    cdef int block_count
    cdef uint8_t* frames
    cdef size_t frame_count
    cdef Pattern pattern
    cdef Writer writer
    cdef const uint8_t* next_frame
    cdef size_t left  # rows of the open block still to write

    def __init__(self, Sweeper sweeper not None, Rows rows not None, int longest_tail):
        cdef Memory memory = Memory()
        self.memory, self.sweeper, self.rows = memory, sweeper, rows
        self.longest_tail = checked(longest_tail, 1, LONGEST_TAIL + 1)
        self.slot_of = memory.vertices(sweeper.n)
        self.blocks = <Block*>memory.zeros(BUCKETS, sizeof(Block))
        self.frames = <uint8_t*>memory.zeros(FRAMES, CELLS)
        self.pattern.width = rows.width
        self.pattern.where = <uint8_t*>memory.zeros(rows.width + SLACK, 1)
        self.pattern.base = <uint8_t*>memory.zeros(rows.width + SLACK, 1)
        self.writer = choose_writer(vector_level)
        self.set_tail(1)

    cdef void set_tail(self, int tail) noexcept nogil:
        cdef int i
        self.unpark()
        for i in range(self.slots):
            self.slot_of[self.vertex_in[i]] = NONE
        self.tail = self.slots = tail
        self.first = self.sweeper.graph.largest + 1 - tail
        for i in range(tail):
            self.vertex_in[i] = self.first + i
        self.opened = self.refused = self.written = self.recorded = 0

    cdef inline int better_tail(self) noexcept nogil:
        """The length that the tail should have from now on."""
        cdef bint full = self.frame_count + LONGEST_BLOCK > FRAMES or 2 * self.block_count > BUCKETS
        cdef bint repays = self.written > GOOD_REUSE * self.recorded
        # Forests have many shapes of block, so theirs are kept shorter, to fit in the cache.
        cdef uint64_t wanted = 64 if self.rows.kind == PARENTS else 200
        if full:
            memset(self.blocks, 0, BUCKETS * sizeof(Block))
            self.frame_count = self.block_count = self.written = self.recorded = 0
            self.opened = self.refused = 0
        if self.tail > 1 and (full and not repays or self.refused > PROBATION + self.opened // 4):
            self.longest_tail = self.tail - 1
        elif repays and self.opened > PROBATION and self.written < wanted * self.opened:
            return min(self.tail + 1, self.longest_tail)
        return min(self.tail, self.longest_tail)

    cdef bint open(self) noexcept nogil:
        """After a rotation: if a block starts here and can be replayed, get it ready to write."""
        if max(self.sweeper.upper, self.sweeper.lower) >= self.first:
            return False
        if self.sweeper.fastest >= self.first:
            self.directions = self.actual_directions()
        cdef int tail = self.better_tail()
        if tail != self.tail:
            self.set_tail(tail)
            return False
        cdef uint64_t shape = 0
        if not self.assign_slots(&shape):
            self.refused += 1
            self.unpark()
            return False
        self.set_pattern()
        cdef Block* block = self.find(shape)
        if block.frames:
            self.sweeper.fastest = self.sweeper.graph.next_smaller[self.first]
        else:
            self.record(block, shape)
        self.directions = block.directions_after
        self.next_frame, self.left = self.frames + <size_t>block.first_frame * CELLS, block.frames
        self.opened += 1
        self.written += block.frames
        return True

    cdef inline void write(self, int8_t* out, size_t count, size_t room) noexcept nogil:
        """Write `count` rows of the open block, of the `room` that the buffer has left."""
        cdef size_t width = self.pattern.width, quick = count
        while quick and (room - quick) * width < SLACK:
            quick -= 1
        self.writer(<uint8_t*>out, self.next_frame, quick, &self.pattern)
        if quick < count:
            out += quick * width
            frames = self.next_frame + quick * CELLS
            write_plain(<uint8_t*>out, frames, count - quick, &self.pattern)
        self.next_frame += count * CELLS
        self.left -= count

    cdef inline int actual_directions(self) noexcept nogil:
        cdef int i, directions = 0
        for i in range(self.tail):
            directions |= self.sweeper.upward[self.first + i] << i
        return directions

    cdef void unpark(self) noexcept nogil:
        """Bring each tail vertex to the end of its path at which it would be, and let it run."""
        cdef int i
        for i in range(self.tail):
            while self.sweeper.upward[self.first + i] != self.directions >> i & 1:
                self.sweeper.move(self.first + i)
                self.rows.update()
        self.sweeper.fastest = self.sweeper.graph.largest

    cdef inline bint assign_slots(self, uint64_t* shape) noexcept nogil:
        """Number the vertices on the tail's insertion paths; false if there are too many."""
        cdef int i, v, before, joined, first = self.first, slots = self.tail
        cdef vertex* parent = self.sweeper.parent
        cdef vertex* slot_of = self.slot_of
        for i in range(self.tail, self.slots):
            slot_of[self.vertex_in[i]] = NONE
        for i in range(self.tail):
            v, before = self.sweeper.deepest(first + i, first), slots
            while <unsigned>v < <unsigned>first and slot_of[v] == NONE:
                if slots == CELLS:
                    self.slots = slots
                    return False
                slot_of[v], self.vertex_in[slots] = slots, v
                slots += 1
                v = parent[v]
            joined = slot_of[v] if <unsigned>v < <unsigned>first else 0
            shape[0] = shape[0] << 8 | (slots - before) << 4 | joined
        self.slots = slots
        return True

    cdef inline int cell_count(self) noexcept nogil:
        """How many entries of a row a block may change."""
        if self.rows.kind == PARENTS:
            return self.slots
        return self.tail if self.rows.kind == BITS else self.rows.width

    cdef inline int column(self, int cell) noexcept nogil:
        if self.rows.kind == PARENTS:
            return self.vertex_in[cell]
        return self.vertex_in[cell] - self.rows.width if self.rows.kind == BITS else cell

    cdef inline int blank(self) noexcept nogil:
        """The one entry that no slot need stand for."""
        return NONE if self.rows.kind == PARENTS else 0

    cdef inline void set_pattern(self) noexcept nogil:
        cdef int i, column, blank = self.blank()
        cdef uint8_t* where = self.pattern.where
        cdef uint8_t* base = self.pattern.base
        self.rows.write(<int8_t*>base, 1)
        memset(where, NOTHING, self.pattern.width)
        for i in range(self.cell_count()):
            column = self.column(i)
            where[column], base[column] = i, blank
        for i in range(self.slots):
            self.pattern.values[i] = self.rows.entry_of(self.vertex_in[i]) - blank

    cdef inline Block* find(self, uint64_t shape) noexcept nogil:
        """The block with this shape and the current directions, or the empty bucket for it."""
        cdef size_t at = (shape * 257 + self.directions) * 0x9E3779B97F4A7C15ull >> 50
        cdef Block* block = self.blocks + at
        while block.frames and not (
            block.shape == shape and block.tail == self.tail and block.directions == self.directions
        ):
            at = (at + 1) % BUCKETS
            block = self.blocks + at
        return block

    cdef void record(self, Block* block, uint64_t shape) noexcept nogil:
        """Let the engine run through the block that starts here."""
        cdef uint8_t slot_with[256]
        cdef int i, blank = self.blank()
        for i in range(self.slots - 1, -1, -1):
            slot_with[self.pattern.values[i]] = i
        slot_with[0] = NOTHING
        block[0] = Block(shape, self.frame_count, 0, self.tail, self.directions, 0)
        self.block_count += 1
        self.unpark()
        cdef uint8_t* frame = self.frames + self.frame_count * CELLS
        while True:
            for i in range(self.cell_count()):
                frame[i] = slot_with[<uint8_t>(self.rows.row[self.column(i)] - blank)]
            frame += CELLS
            block.frames += 1
            if self.sweeper.focus[self.sweeper.fastest] < self.first:
                break
            self.sweeper.step()
            self.rows.update()
        self.frame_count += block.frames
        self.recorded += block.frames
        block.directions_after = self.actual_directions()
