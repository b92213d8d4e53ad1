/* The vector writers, in the operations that shuffle.h defines for one instruction set. */

/* A shuffle picks from 16 bytes. Each chunk of a longer table is held as its difference from the
 * chunk before, and an index picks from all chunks up to its own, so the others cancel. */
TARGET GRAY_INLINE VECTOR NAMED(look_up)(const VECTOR *chunk, int chunks, int literal, int bare,
                                         const uint8_t *tape, const uint8_t *base) {
    VECTOR index = literal ? OR(LOAD(tape), LOAD(base)) : LOAD(tape);
    VECTOR found = PICK(chunk[0], index);
    if (!bare) found = XOR(found, literal ? AND(LOAD(tape), LOAD(base)) : LOAD(base));
    for (int k = 1; k < chunks; k++) {
        index = LESS_16(index);
        found = XOR(found, PICK(chunk[k], index));
    }
    return found;
}

TARGET GRAY_INLINE void NAMED(stretches)(uint8_t *out, const uint8_t *tape, size_t bytes,
                                         const gray_stencil *s, int chunks, int literal, int bare) {
    VECTOR chunk[GRAY_TABLE_BYTES / 16];
    const size_t period = s->period;
    chunk[0] = SPREAD(s->table);
    for (int k = 1; k < chunks; k++)
        chunk[k] = XOR(SPREAD(s->table + 16 * k), SPREAD(s->table + 16 * k - 16));
    /* After the first vector, all stores are aligned. */
    STORE(out, NAMED(look_up)(chunk, chunks, literal, bare, tape, s->base));
    size_t at = sizeof(VECTOR) - (uintptr_t)out % sizeof(VECTOR), phase = at;
    for (; at < bytes; at += GRAY_STRETCH) {
        for (size_t i = 0; i < GRAY_STRETCH; i += 64) gray_prefetch(tape + at + i + GRAY_AHEAD);
        for (size_t i = 0; i < GRAY_STRETCH; i += sizeof(VECTOR))
            STORE(out + at + i, NAMED(look_up)(chunk, chunks, literal, bare, tape + at + i,
                                               s->base + phase + i));
        phase += GRAY_STRETCH;
        phase -= phase >= period ? period : 0;
    }
}

TARGET static void NAMED(flat)(uint8_t *out, const uint8_t *tape, size_t count, size_t room,
                               const gray_stencil *s) {
    const size_t safe = gray_safe_rows(count, room, s->size), bytes = safe * s->size;
#define WITH(chunks)                                                  \
    (s->literal ? NAMED(stretches)(out, tape, bytes, s, chunks, 1, 0) \
     : s->bare  ? NAMED(stretches)(out, tape, bytes, s, chunks, 0, 1) \
                : NAMED(stretches)(out, tape, bytes, s, chunks, 0, 0))
    if (!s->table_bytes || !safe) memcpy(out, tape, bytes);
    else if (s->table_bytes <= 16) WITH(1);
    else if (s->table_bytes <= 32) WITH(2);
    else if (s->table_bytes <= 48) WITH(3);
    else if (s->table_bytes <= 64) WITH(4);
    else WITH(8);
#undef WITH
    if (safe < count) gray_write_exactly(NAMED(flat), out + bytes, tape + bytes, count - safe, s);
}

TARGET static void NAMED(frames)(uint8_t *out, const uint8_t *tape, size_t count, size_t room,
                                 const gray_stencil *s) {
    const size_t size = s->size, lanes = sizeof(VECTOR) / 16;
    const size_t safe = gray_safe_rows(count, room, size);
    const VECTOR table = SPREAD(s->table);
    uint8_t *row = out, *const end = out + safe * size;
    const uint8_t *frame = tape;
    if (size <= 16) { /* a row in each lane */
        const VECTOR where = SPREAD(s->where), base = SPREAD(s->base);
        while (row < end) { /* four rows a turn */
            gray_prefetch(frame + GRAY_AHEAD);
            gray_prefetch(row + GRAY_AHEAD);
            for (size_t i = 0; i < 4; i += lanes, row += lanes * size, frame += sizeof(VECTOR)) {
                VECTOR rows = XOR(base, PICK(PICK(table, LOAD(frame)), where));
                STORE_LANES(row, size, rows);
            }
        }
    } else if (size <= sizeof(VECTOR)) {
        const VECTOR where = LOAD(s->where), base = LOAD(s->base);
        while (row < end) {
            gray_prefetch(frame + GRAY_AHEAD);
            gray_prefetch(row + GRAY_AHEAD);
            gray_prefetch(row + GRAY_AHEAD + 64);
            for (size_t i = 0; i < 4; i++, row += size, frame += GRAY_CELLS)
                STORE(row, XOR(base, PICK(PICK(table, SPREAD(frame)), where)));
        }
    } else {
        for (; row < end; row += size, frame += GRAY_CELLS) {
            const VECTOR cells = PICK(table, SPREAD(frame));
            for (size_t i = 0; i < size; i += sizeof(VECTOR))
                STORE(row + i, XOR(LOAD(s->base + i), PICK(cells, LOAD(s->where + i))));
        }
    }
    if (safe < count)
        gray_write_exactly(NAMED(frames), end, tape + safe * GRAY_CELLS, count - safe, s);
}

#undef NAMED
#undef TARGET
#undef VECTOR
#undef LOAD
#undef SPREAD
#undef STORE
#undef STORE_LANES
#undef PICK
#undef AND
#undef OR
#undef XOR
#undef LESS_16
