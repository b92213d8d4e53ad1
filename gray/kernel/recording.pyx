"""See recording.pxd."""

cimport cython
from libc.stdint cimport uint8_t, uint16_t, uint64_t
from libc.string cimport memcpy, memset

from gray.kernel.cursor cimport MOST_SLOTS, Block
from gray.kernel.memory cimport NONE, Memory, load, store, vertex
from gray.kernel.rows cimport (
    FIELDS, LINE, NEW, OLD, PARENT, SIGN, UPPER, Field, Record, Rows, follow, number_of,
    read_record, write_move,
)


cdef extern from "shuffle.h" nogil:
    Writer choose_writer "gray_choose_writer"(int level, bint frames)

vector_level = 2  # the tests lower this, to run the writers that this processor would not choose


@cython.final
cdef class Recorder:
    def __cinit__(self, Rows rows not None, layout_record):
        cdef Record record = read_record(layout_record)
        cdef Stencil* stencil = &self.stencil
        cdef size_t size = record.size or rows.width * rows.itemsize, at
        cdef int i
        self.memory, self.rows, self.record = Memory(), rows, record
        self.entry_of = self.memory.numbers(rows.tokens)
        self.in_frames = rows.of_forests and rows.role == NULL and not record.size
        self.writer = choose_writer(vector_level, self.in_frames)
        self.step_bytes = CELLS if self.in_frames else size
        if not record.size or record.field[NEW].size or record.field[OLD].size:
            self.token_bytes = rows.itemsize
        self.entry_bytes = self.token_bytes + record.field[UPPER].size
        if rows.pad != NONE:
            self.add_blank(rows.pad)
        if rows.role != NULL:
            places = {(rows.role[i], rows.column[i]) for i in range(rows.cursor.n)}
            self.is_one_line = places == {(LINE, 0)}
            if PARENT in dict(places):
                self.add_blank(NONE)
        self.most_slots = min(MOST_SLOTS, TABLE_BYTES // max(self.entry_bytes, 1) - self.blanks)
        self.most_slots = CELLS if self.in_frames else self.most_slots
        stencil.size, stencil.period = size, (STRETCH + size - 1) // size * size
        stencil.literal = record.size > 0
        for at in range(0, 2 * STRETCH if record.size else 0, size):
            memset(stencil.base + at, 0xFF, size)
            for i in range(NEW, FIELDS):
                memset(stencil.base + at + record.field[i].offset, 0, record.field[i].size)

    cdef void add_blank(self, int token) noexcept:
        if self.token_bytes:
            place = self.stencil.table + self.blanks * self.entry_bytes
            store(place, self.token_bytes, number_of(self.rows, token))
        self.entry_of[token] = self.blanks
        self.blanks += 1

    cdef inline int sign(self, const Block* block, uint64_t* words) noexcept nogil:
        """Write what else the tape depends on: where the slots stand in the row. Say how much."""
        words[0] = <uint64_t>block.start << 32 | block.stop
        if self.rows.role == NULL or self.is_one_line:
            return not self.rows.of_forests
        cdef const int* role = self.rows.role
        cdef const int* column = self.rows.column
        cdef int i, v, owner, slot, count = 1
        cdef uint64_t anchor, previous = 0
        for i in range(block.start, block.stop):
            v = block.slot[i]
            anchor = column[v]
            if role[v] == SIGN:
                owner = self.rows.owner[v]
                slot = changing_slot(block, owner)
                anchor = self.rows.position[owner] if slot == NONE else 1 << 16 | slot
            anchor = anchor << 4 | 8 | role[v]
            if anchor != previous:  # a run of slots in one line takes one word
                words[count], count, previous = anchor << 8 | i, count + 1, anchor
        return count

    cdef inline void label(self, const Block* block, const uint8_t* tape) noexcept nogil:
        """Get ready to write a block. The row may be that of any of its states."""
        cdef Stencil* stencil = &self.stencil
        cdef uint8_t* base = stencil.base
        cdef const uint8_t* line = self.rows.line
        cdef uint8_t kept = 0
        cdef size_t i, done = stencil.size, wanted = stencil.period + STRETCH
        if self.in_frames:
            self.label_frames(block)
            return
        self.fill_table(block)
        if not stencil.literal:
            for i in range(done):
                base[i] = line[i] & -(tape[i] >> 7)  # where the tape has NOTHING
                kept |= base[i]
            stencil.bare = not kept
            while kept and done < wanted:
                memcpy(base + done, base, min(done, wanted - done))
                done *= 2

    cdef inline void label_frames(self, const Block* block) noexcept nogil:
        cdef Stencil* stencil = &self.stencil
        cdef size_t at
        cdef int i, v
        for at in range(0, stencil.size, 32):
            memcpy(stencil.base + at, self.rows.line + at, 32)
            memset(stencil.where + at, NOTHING, 32)
        for i in range(CELLS):
            stencil.table[i] = ~block.slot[i]  # so that what picks nothing is ROOT
        for i in range(block.start, block.stop):
            v = block.slot[i]
            stencil.where[v], stencil.base[v] = i, 0xFF

    cdef inline void fill_table(self, const Block* block) noexcept nogil:
        cdef int i, token, slots = block.slots, size = self.token_bytes, apart = self.entry_bytes
        cdef uint8_t* table = self.stencil.table + self.blanks * apart
        cdef const int* shown = self.rows.shown
        self.stencil.table_bytes = (self.blanks + slots) * apart
        for i in range(slots if size else 0):
            token = block.slot[i] if shown == NULL else shown[block.slot[i]]
            store(table + i * apart, size, number_of(self.rows, token))
        for i in range(slots if apart > size else 0):
            store(table + i * apart + size, sizeof(vertex), block.slot[i])

    cdef Py_ssize_t record_outline(self, const Block* block, uint8_t* tape) except -1 nogil:
        """As `record_block`, but several times as fast; 0 if the cursor cannot."""
        cdef int code[MOST_SLOTS]
        cdef uint8_t picks[2]
        cdef int i, room = LONGEST_TAPE // self.step_bytes
        if not self.rows.is_idle:
            return 0
        for i in range(block.slots):
            picks[0], picks[1] = 2 * i, 2 * i + 1
            code[i] = load(picks, 2)
        return self.rows.cursor.outline(code, <uint16_t*>tape, room) * self.step_bytes

    cdef Py_ssize_t record_block(self, const Block* block, uint8_t* tape) except -1 nogil:
        """Step through the block, or as much of it as a tape holds. Return the bytes used."""
        cdef int* role = self.rows.role
        cdef size_t used = 0 if self.record.size else self.step_bytes
        cdef int i, v
        cdef bint known = True
        for i in range(block.slots):
            v = block.slot[i]
            if role == NULL or role[v] != SIGN or block.start <= i < block.stop:
                self.entry_of[v] = self.blanks + i
        if self.in_frames:
            memset(tape, NOTHING, CELLS)
            known = self.put_parents(tape, block.slot + block.start, block.stop - block.start)
        elif used:
            self.put_row(tape)
        while used < LONGEST_TAPE and self.rows.cursor.inside() and self.rows.cursor.step():
            if self.in_frames:
                memcpy(tape + used, tape + used - CELLS, CELLS)
                touched = self.rows.cursor.touched
                known &= self.put_parents(tape + used, touched, self.rows.cursor.touched_count)
            elif self.record.size:
                follow(self.rows)
                known &= self.put_move(tape + used)
            else:
                follow(self.rows)
                self.put_row(tape + used)
            used += self.step_bytes
        if self.in_frames:
            self.rows.read()
        for i in range(block.slots):
            self.entry_of[block.slot[i]] = NONE
        if not known or not (self.in_frames or self.record.size or self.drop_constants(tape, used)):
            raise SystemError("a block changed an entry to a label that has no slot")
        return used

    cdef inline bint put_parents(self, uint8_t* frame, const int* vertices, int count) noexcept nogil:
        cdef int* parent = self.rows.cursor.entry
        cdef int* entry_of = self.entry_of
        cdef int i, v
        for i in range(count):
            v = vertices[i]
            if entry_of[v] == NONE or entry_of[parent[v]] == NONE != parent[v]:
                return False
            frame[entry_of[v]] = <uint8_t>entry_of[parent[v]]  # NONE picks nothing
        return True

    cdef inline bint put_move(self, uint8_t* out) noexcept nogil:
        cdef const Field* field = self.record.field
        cdef int i, skipped
        cdef bint known = True
        memset(out, 0, self.record.size)
        write_move(out, &self.record, self.rows)
        for i in range(NEW, FIELDS):
            if field[i].size:
                skipped = self.token_bytes if i >= UPPER else 0
                known &= self.point(out + field[i].offset, field[i].size, self.rows.change[i], skipped)
        return known

    cdef inline void put_row(self, uint8_t* out) noexcept nogil:
        cdef int i, size = self.token_bytes
        for i in range(self.rows.width):
            self.point(out + i * size, size, self.rows.token[i], 0)

    cdef inline bint point(self, uint8_t* out, int size, int token, int skipped) noexcept nogil:
        """Write where the table has a token's bytes. Without a slot, its owner stands for it."""
        cdef int k, entry = self.entry_of[token]
        if entry == NONE and self.rows.role != NULL:
            entry = self.entry_of[self.rows.owner[token]]
        for k in range(size):
            out[k] = NOTHING if entry == NONE else entry * self.entry_bytes + skipped + k
        return entry != NONE

    cdef bint drop_constants(self, uint8_t* tape, size_t used) noexcept nogil:
        """A column that never changes is taken from the row, whatever label it has."""
        cdef uint8_t differs[WIDEST]
        cdef size_t i, at = 0, size = self.step_bytes
        cdef bint known = True
        memset(differs, 0, size)
        while (at := at + size) < used:
            for i in range(size):
                differs[i] |= tape[at + i] ^ tape[i]
        while at:
            at -= size
            for i in range(size):
                tape[at + i] = tape[at + i] if differs[i] else NOTHING
        for i in range(size):
            known &= differs[i] < NOTHING
        return known
