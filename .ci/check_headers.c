/* Hold each writer that this processor can run to the plain C, on seeded random stencils and tapes,
 * and the bit operations to their definitions. .ci/cross runs it. */
#include <stdio.h>
#include <stdlib.h>

#include "shuffle.h"
#ifdef WITHOUT_BUILTINS /* as other compilers see it */
#undef __GNUC__
#endif
#include "bits.h"

enum { CASES = 8000, GUARD = 2 * GRAY_STRETCH };

typedef struct {
    int frames;
    gray_stencil stencil;
    size_t count, room, offset; /* the last is that of the output from an aligned address */
    uint8_t *tape;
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

static uint8_t index_or_nothing(size_t stop) {
    return (uint8_t)(below(4) ? below(stop) : GRAY_NOTHING + below(2) * below(256 - GRAY_NOTHING));
}

/* Whatever a writer may read but must ignore is random too. */
static void make_case(Case *c) {
    gray_stencil *s = &c->stencil;
    scramble(s, sizeof *s);
    c->frames = below(3) == 0;
    c->count = 1 + below(below(2) ? 8 : 200);
    c->room = c->count + (below(3) ? below(below(2) ? 8 : GUARD) : 0);
    c->offset = below(64);
    s->size = 1 + below(below(4) ? 40 : GRAY_WIDEST);
    s->period = (GRAY_STRETCH + s->size - 1) / s->size * s->size;
    s->literal = !c->frames && below(2);
    s->bare = !c->frames && !s->literal && below(2);
    s->table_bytes = s->literal && !below(8) ? 0 : 1 + below(GRAY_TABLE_BYTES);
    for (size_t i = 0; i < s->size; i++) {
        s->where[i] = index_or_nothing(GRAY_CELLS);
        if (s->literal) s->base[i] = !s->table_bytes || below(2) ? 0xFF : 0;
        if (s->bare) s->base[i] = 0;
    }
    for (size_t i = s->size; !s->bare && i < s->period + GRAY_STRETCH; i++)
        s->base[i] = s->base[i - s->size];

    size_t length = c->count * (c->frames ? GRAY_CELLS : s->size);
    c->tape = malloc(length + GRAY_STRETCH);
    scramble(c->tape, length + GRAY_STRETCH);
    for (size_t i = 0; i < length; i++)
        if (!s->literal || !s->base[i % s->size])
            c->tape[i] = index_or_nothing(c->frames ? GRAY_CELLS : s->table_bytes);
}

static const char *fault(const Case *c, int level) {
    size_t start = GUARD + c->offset, end = start + c->room * c->stencil.size;
    uint8_t *wanted = malloc(end + GUARD), *found = malloc(end + GUARD);
    scramble(wanted, end + GUARD);
    memcpy(found, wanted, end + GUARD);
    gray_choose_writer(0, c->frames)(wanted + start, c->tape, c->count, c->count, &c->stencil);
    gray_choose_writer(level, c->frames)(found + start, c->tape, c->count, c->room, &c->stencil);
    const char *message = NULL;
    if (memcmp(found + start, wanted + start, c->count * c->stencil.size)) message = "wrong rows";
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
        free(c.tape);
        if (!bits_are_right(random_word() << number % 64)) return puts("wrong bits"), 1;
    }
    printf("%d cases agree up to level %d\n", CASES, best);
    return 0;
}
