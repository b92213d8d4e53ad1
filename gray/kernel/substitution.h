/* What the writers in shuffle.h work from. */
#pragma once
#include <stddef.h>
#include <stdint.h>

#define GRAY_CELLS 16
#define GRAY_NOTHING 0x80
#define GRAY_TABLE_BYTES 128
#define GRAY_WIDEST 256
#define GRAY_STRETCH 128 /* the bytes written at a time */

#define GRAY_AHEAD 1024 /* tapes seldom fit the first cache, so they are fetched this far ahead */

typedef struct {
    size_t size;
    size_t period; /* a multiple of `size`, and at least GRAY_STRETCH */
    size_t table_bytes;
    int literal;
    int bare; /* true promises that `base` is all 0 up to `size`, and excuses the rest of it */
    uint8_t table[GRAY_TABLE_BYTES];
    uint8_t base[GRAY_WIDEST + GRAY_STRETCH]; /* filled to period + GRAY_STRETCH */
    uint8_t where[GRAY_WIDEST + GRAY_STRETCH];
} gray_stencil;

typedef void (*gray_writer)(uint8_t *out, const uint8_t *tape, size_t count, size_t room,
                            const gray_stencil *stencil);
