/* Hold each writer that this processor can run to the plain C, on seeded random substitutions and
 * recordings, and the bit operations to their definitions. .ci/cross runs it. */
#include <stdio.h>
#include <stdlib.h>

#include "shuffle.h"
#ifdef WITHOUT_BUILTINS /* as other compilers see it */
#undef __GNUC__
#endif
#include "bits.h"

enum { CASES = 8000, GUARD = 2 * GRAY_LOOP_BYTES };

typedef struct {
    int by_slot;
    gray_substitution substitution;
    size_t count, room, offset; /* the last is that of the output from an aligned address */
    uint8_t *recording;
} Case;

static uint64_t random_word(void) {
    static uint64_t state = 1;
    state ^= state << 13;
    state ^= state >> 7;
    return state ^= state << 17;
}

static size_t below(size_t stop) { return (size_t)(random_word() % stop); }

static void scramble(void *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) ((uint8_t *)bytes)[i] = (uint8_t)below(256);
}

static uint8_t random_pick(size_t stop) {
    return (uint8_t)(below(4) ? below(stop) : GRAY_NO_PICK + below(2) * below(256 - GRAY_NO_PICK));
}

/* Whatever a writer may read but must ignore is random too. */
static void make_case(Case *c) {
    gray_substitution *s = &c->substitution;
    scramble(s, sizeof *s);
    c->by_slot = below(3) == 0;
    c->count = 1 + below(below(2) ? 8 : 200);
    c->room = c->count + (below(3) ? below(below(2) ? 8 : GUARD) : 0);
    c->offset = below(64);
    s->size = 1 + below(below(4) ? 40 : GRAY_WIDEST_ROW);
    s->period = (GRAY_LOOP_BYTES + s->size - 1) / s->size * s->size;
    s->has_literals = !c->by_slot && below(2);
    s->base_is_zero = !c->by_slot && !s->has_literals && below(2);
    s->table_bytes = s->has_literals && !below(8) ? 0 : 1 + below(GRAY_TABLE_BYTES);
    for (size_t i = 0; i < s->size; i++) {
        s->slot_at[i] = random_pick(GRAY_PARENT_SLOTS);
        if (s->has_literals) s->base[i] = !s->table_bytes || below(2) ? 0xFF : 0;
        if (s->base_is_zero) s->base[i] = 0;
    }
    for (size_t i = s->size; !s->base_is_zero && i < s->period + GRAY_LOOP_BYTES; i++)
        s->base[i] = s->base[i - s->size];

    size_t length = c->count * (c->by_slot ? GRAY_PARENT_SLOTS : s->size);
    c->recording = malloc(length + GRAY_LOOP_BYTES);
    scramble(c->recording, length + GRAY_LOOP_BYTES);
    for (size_t i = 0; i < length; i++)
        if (!s->has_literals || !s->base[i % s->size])
            c->recording[i] = random_pick(c->by_slot ? GRAY_PARENT_SLOTS : s->table_bytes);
}

static const char *fault(const Case *c, int level) {
    const gray_substitution *s = &c->substitution;
    size_t start = GUARD + c->offset, end = start + c->room * s->size;
    uint8_t *wanted = malloc(end + GUARD), *found = malloc(end + GUARD);
    scramble(wanted, end + GUARD);
    memcpy(found, wanted, end + GUARD);
    gray_choose_writer(0, c->by_slot)(wanted + start, c->recording, c->count, c->count, s);
    gray_choose_writer(level, c->by_slot)(found + start, c->recording, c->count, c->room, s);
    const char *message = NULL;
    if (memcmp(found + start, wanted + start, c->count * s->size)) message = "wrong rows";
    if (memcmp(found, wanted, start)) message = "a write before the room";
    if (memcmp(found + end, wanted + end, GUARD)) message = "a write past the room";
    free(wanted);
    free(found);
    return message;
}

static int bits_are_right(uint64_t word) {
    int count = 0, lowest = 0;
    for (int bit = 63; bit >= 0; bit--)
        if (word >> bit & 1) count++, lowest = bit;
    return gray_count_bits(word) == count && (!word || gray_lowest_bit(word) == lowest);
}

/* The argument, if there is one, is the best level that the processor should be found to have. */
int main(int argc, char **argv) {
    const int best = gray_best_level();
    if (argc > 1 && atoi(argv[1]) != best) return printf("found level %d\n", best), 1;
    for (int number = 0; number < CASES; number++) {
        Case c;
        const char *message;
        make_case(&c);
        for (int level = 0; level <= best; level++)
            if ((message = fault(&c, level)))
                return printf("case %d at level %d: %s\n", number, level, message), 1;
        free(c.recording);
        if (!bits_are_right(random_word() << number % 64)) return puts("wrong bits"), 1;
    }
    printf("%d cases agree up to level %d\n", CASES, best);
    return 0;
}
