/* Bit masks, with the compiler's instructions where it has them. */
#pragma once
#include <stdint.h>

static inline int gray_count_bits(uint64_t word) {
    word -= word >> 1 & 0x5555555555555555u;
    word = (word & 0x3333333333333333u) + (word >> 2 & 0x3333333333333333u);
    return (int)(((word + (word >> 4)) & 0x0F0F0F0F0F0F0F0Fu) * 0x0101010101010101u >> 56);
}

#if defined(__GNUC__)
#define gray_lowest_bit __builtin_ctzll
#define gray_prefetch __builtin_prefetch
#else
#define gray_prefetch(address) ((void)0)

static inline int gray_lowest_bit(uint64_t word) { return gray_count_bits(~word & (word - 1)); }
#endif
