/* Bit masks, with the compiler's instructions where it has them. */
#include <stdint.h>

#if defined(__GNUC__)
#define gray_lowest_bit __builtin_ctzll
#else
static inline int gray_lowest_bit(uint64_t word) {
    int bit = 0;
    for (; !(word & 1); word >>= 1) bit++;
    return bit;
}
#endif

static inline int gray_count_bits(uint64_t word) {
    word -= word >> 1 & 0x5555555555555555u;
    word = (word & 0x3333333333333333u) + (word >> 2 & 0x3333333333333333u);
    return (int)(((word + (word >> 4)) & 0x0F0F0F0F0F0F0F0Fu) * 0x0101010101010101u >> 56);
}

/* Bit i is set if a[i] != b[i], for 32 bytes. Every x86-64 processor has SSE2. */
#if defined(__SSE2__) || defined(_M_X64)
#include <emmintrin.h>

static inline uint32_t gray_differences(const int8_t *a, const int8_t *b) {
    const __m128i *x = (const __m128i *)a, *y = (const __m128i *)b;
    __m128i low = _mm_cmpeq_epi8(_mm_loadu_si128(x), _mm_loadu_si128(y));
    __m128i high = _mm_cmpeq_epi8(_mm_loadu_si128(x + 1), _mm_loadu_si128(y + 1));
    return ~((uint32_t)_mm_movemask_epi8(high) << 16 | (uint32_t)_mm_movemask_epi8(low));
}
#else
static inline uint32_t gray_differences(const int8_t *a, const int8_t *b) {
    uint32_t found = 0;
    for (int word = 0; word < 4; word++) {
        uint64_t x = 0, y = 0; /* compilers make one load of each of these */
        for (int i = 0; i < 8; i++) x |= (uint64_t)(uint8_t)a[8 * word + i] << 8 * i;
        for (int i = 0; i < 8; i++) y |= (uint64_t)(uint8_t)b[8 * word + i] << 8 * i;
        x ^= y;
        x = (x | ((x & 0x7F7F7F7F7F7F7F7Fu) + 0x7F7F7F7F7F7F7F7Fu)) & 0x8080808080808080u;
        found |= (uint32_t)(x * 0x0002040810204081u >> 56) << 8 * word;
    }
    return found;
}
#endif
