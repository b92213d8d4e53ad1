"""See replay.pxd."""

cimport cython
from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libc.string cimport memcpy, memset

from gray.kernel.bitsets cimport are_equal, hash_of, prefetch
from gray.kernel.cursor cimport MEMO_BYTES
from gray.kernel.memory cimport NONE, Memory
from gray.kernel.recording cimport LONGEST_TAPE, Recorder, changing_slot
from gray.kernel.rows cimport POSITION


@cython.final
cdef class Replay:
    def __cinit__(self, Recorder recorder not None):
        self.memory, self.recorder, self.rows = Memory(), recorder, recorder.rows
        self.cursor, self.reach, self.shorter, self.used = self.rows.cursor, 1, 1, 8
        self.shelf = <uint8_t*>self.memory.uninitialized(SHELF_BYTES + 2 * LONGEST_TAPE)
        self.buckets = <uint32_t*>self.memory.zeros(1 << BUCKET_BITS, sizeof(uint32_t))

    cdef inline bint look(self) noexcept nogil:
        """After a step: whether a block starts here. Either way, `rows.change` is then right."""
        cdef int slot
        cdef bint offered = self.cursor.offer(&self.block, self.reach, self.recorder.most_slots)
        self.tape = self.find() if offered else NULL
        if self.tape == NULL and (offered or self.unsettled):
            self.rows.settle()
            self.unsettled = False
        elif self.tape != NULL and self.recorder.record.size and self.rows.subject != NONE:
            if (slot := changing_slot(&self.block, self.rows.subject)) != NONE:
                self.rows.change[POSITION] = self.positions(self.tape)[slot]
        if not offered:
            self.tally.stepped += 1
            if self.tally.stepped > 4096 + self.tally.written // 8:
                self.resting = REST if self.reach == 1 and not self.tally.blocks else 0
                self.shrink()
        return offered

    cdef inline Tape* find(self) noexcept nogil:
        cdef uint32_t i, key_words = self.block.key_words, words = key_words
        cdef Tape* tape
        for i in range(key_words):
            self.name[i] = self.block.key[i]
        words += self.recorder.sign(&self.block, self.name + words)
        self.words, self.bucket = words, self.buckets + (hash_of(self.name, words) >> 32 - BUCKET_BITS)
        cdef uint32_t at = self.bucket[0]
        for i in range(1, <uint32_t>HEAD_LINES):
            prefetch(self.shelf + at + 64 * i)
        while at:
            tape = <Tape*>(self.shelf + at)
            if tape.words == words and tape.key_words == key_words:
                if are_equal(<uint64_t*>(tape + 1), self.name, words):
                    return tape
            at = tape.next
        return NULL

    cdef inline uint8_t* memo(self, Tape* tape) noexcept nogil:
        return <uint8_t*>(tape + 1) + 8 * tape.words

    cdef inline int* positions(self, Tape* tape) noexcept nogil:
        return <int*>(self.memo(tape) + MEMO_BYTES)

    cdef inline uint8_t* bytes_of(self, Tape* tape) noexcept nogil:
        cdef size_t end = <size_t>(self.positions(tape) + self.block.slots)
        return <uint8_t*>((end + 31) // 32 * 32)

    cdef inline int open(self) except -1 nogil:
        """Pass the block that `look` has found, and get it ready to `write`."""
        self.unsettled = self.tape != NULL
        if self.tape == NULL:
            self.record()
        self.playing, self.left = self.bytes_of(self.tape), self.tape.length
        self.recorder.label(&self.block, self.playing)
        if self.unsettled and self.cursor.skip(self.memo(self.tape)):
            self.rows.read()
        self.tally.blocks += 1
        self.tally.written += self.left + 1
        if self.tally.blocks % PROBATION == 0 and self.may_grow():
            self.reach, self.shorter = self.reach + 1, self.tally.written // self.tally.blocks
            self.tally = Tally(0, 0, 0, 0)
        return 0

    cdef int record(self) except -1 nogil:
        cdef int i
        if self.used > SHELF_BYTES:
            memset(self.buckets, 0, sizeof(uint32_t) << BUCKET_BITS)
            if not self.repays():
                self.shrink()
            self.used, self.tally = 8, Tally(0, 0, 0, 0)
        cdef Tape* tape = <Tape*>(self.shelf + self.used)
        tape[0], self.tape = Tape(self.bucket[0], 0, self.words, self.block.key_words), tape
        memcpy(tape + 1, self.name, 8 * self.words)
        for i in range(self.block.slots if self.rows.role != NULL else 0):
            self.positions(tape)[i] = self.rows.position[self.block.slot[i]]
        cdef size_t outlined = self.recorder.record_outline(&self.block, self.bytes_of(tape))
        cdef size_t size = outlined or self.recorder.record_block(&self.block, self.bytes_of(tape))
        tape.length = size // self.recorder.step_bytes
        self.tally.recorded += tape.length // (OUTLINE_GAIN if outlined else 1) + 1
        if self.cursor.inside():  # too long: what there is of it is played only once
            self.shrink()
        else:
            self.cursor.note(self.memo(tape))
            self.bucket[0] = self.used
            self.used = (self.bytes_of(tape) + size - self.shelf + 7) // 8 * 8
        return 0

    cdef inline bint repays(self) noexcept nogil:
        return self.tally.written > GOOD_REUSE * self.tally.recorded

    cdef inline bint may_grow(self) noexcept nogil:
        cdef Tally tally = self.tally
        cdef uint64_t length = tally.written // tally.blocks, size = self.recorder.step_bytes
        cdef uint64_t wanted = WANTED_BYTES // size, boldness = 256
        if self.rows.of_forests and self.rows.role == NULL:
            wanted, boldness = WANTED_FRAMES * (1 if self.recorder.in_frames else 2), 64
        elif length * length // self.shorter * size < CACHED_BYTES:  # if it grows as it last did
            wanted = max(wanted, WANTED_STATES)
        cdef bint is_due = tally.written >= self.patience and self.reach < self.cursor.farthest
        # The longer the blocks are, the less there is to gain, and the more to record.
        cdef bint is_safe = length < boldness * tally.blocks // (tally.recorded + 1)
        return length < wanted and is_due and is_safe and self.repays()

    cdef void shrink(self) noexcept nogil:
        """And wait long enough before the next try that trying costs next to nothing."""
        if self.reach > 1:
            self.reach -= 1
            self.patience = 4 * self.patience + 64 * (self.tally.recorded + self.tally.stepped)
        self.tally = Tally(0, 0, 0, 0)

    cdef inline void write(self, uint8_t* out, size_t count, size_t room) noexcept nogil:
        """Write `count` rows or moves of the open block, where there is `room` for so many."""
        self.recorder.writer(out, self.playing, count, room, &self.recorder.stencil)
        self.playing += count * self.recorder.step_bytes
        self.left -= count
