/* Write rows from recorded frames, with byte shuffles where the processor has them.
 *
 * Entry i of a row is base[i] + pick(cells, where[i]), where cell c is pick(values, frame[c]),
 * and pick gives 0 for an index of GRAY_NOTHING. The vector versions write whole vectors, up to
 * GRAY_SLACK bytes past a row, and read as far past the ends of `where` and `base`.
 * The instruction set is chosen when the module runs, so one build serves every processor.
 */
#include <stddef.h>
#include <stdint.h>

#define GRAY_CELLS 16
#define GRAY_NOTHING 0x80
#define GRAY_SLACK 32

typedef struct {
    size_t width;
    uint8_t values[GRAY_CELLS];
    uint8_t *where;
    uint8_t *base;
} gray_pattern;

typedef void (*gray_writer)(uint8_t *out, const uint8_t *frames, size_t count,
                            const gray_pattern *pattern);

static void gray_write_plain(uint8_t *out, const uint8_t *frames, size_t count,
                             const gray_pattern *pattern) {
    const gray_pattern p = *pattern;
    for (; count; count--, frames += GRAY_CELLS, out += p.width)
        for (size_t i = 0; i < p.width; i++) {
            uint8_t value = p.where[i] == GRAY_NOTHING ? GRAY_NOTHING : frames[p.where[i]];
            out[i] = (uint8_t)(p.base[i] + (value == GRAY_NOTHING ? 0 : p.values[value]));
        }
}

#if defined(__GNUC__) && (defined(__x86_64__) || defined(__i386__))
#include <immintrin.h>

#define GRAY_LOAD(from) _mm_loadu_si128((const __m128i *)(from))

__attribute__((target("ssse3")))
static void gray_write_ssse3(uint8_t *out, const uint8_t *frames, size_t count,
                             const gray_pattern *pattern) {
    const gray_pattern p = *pattern;
    const __m128i values = GRAY_LOAD(p.values);
    const __m128i where = GRAY_LOAD(p.where), base = GRAY_LOAD(p.base);
    if (p.width <= 16) {
#pragma GCC unroll 4
        for (; count; count--, frames += GRAY_CELLS, out += p.width) {
            __m128i cells = _mm_shuffle_epi8(values, GRAY_LOAD(frames));
            _mm_storeu_si128((__m128i *)out, _mm_add_epi8(base, _mm_shuffle_epi8(cells, where)));
        }
    }
    for (; count; count--, frames += GRAY_CELLS, out += p.width) {
        __m128i cells = _mm_shuffle_epi8(values, GRAY_LOAD(frames));
        for (size_t i = 0; i < p.width; i += 16) {
            __m128i picked = _mm_shuffle_epi8(cells, GRAY_LOAD(p.where + i));
            _mm_storeu_si128((__m128i *)(out + i), _mm_add_epi8(GRAY_LOAD(p.base + i), picked));
        }
    }
}

__attribute__((target("avx2")))
static void gray_write_avx2(uint8_t *out, const uint8_t *frames, size_t count,
                            const gray_pattern *pattern) {
    const gray_pattern p = *pattern;
    if (p.width <= 16 || p.width > 32) {
        gray_write_ssse3(out, frames, count, pattern);
        return;
    }
    const __m256i values = _mm256_broadcastsi128_si256(GRAY_LOAD(p.values));
    const __m256i where = _mm256_loadu_si256((const __m256i *)p.where);
    const __m256i base = _mm256_loadu_si256((const __m256i *)p.base);
#pragma GCC unroll 4
    for (; count; count--, frames += GRAY_CELLS, out += p.width) {
        __m256i cells = _mm256_shuffle_epi8(values, _mm256_broadcastsi128_si256(GRAY_LOAD(frames)));
        __m256i picked = _mm256_shuffle_epi8(cells, where);
        _mm256_storeu_si256((__m256i *)out, _mm256_add_epi8(base, picked));
    }
}

/* The best writer that needs no more than `level`: 0 for plain C, 1 for 16 bytes, 2 for 32. */
static gray_writer gray_choose_writer(int level) {
    if (level >= 2 && __builtin_cpu_supports("avx2")) return gray_write_avx2;
    if (level >= 1 && __builtin_cpu_supports("ssse3")) return gray_write_ssse3;
    return gray_write_plain;
}

#elif defined(__aarch64__)
#include <arm_neon.h>

static void gray_write_neon(uint8_t *out, const uint8_t *frames, size_t count,
                            const gray_pattern *pattern) {
    const gray_pattern p = *pattern;
    const uint8x16_t values = vld1q_u8(p.values);
    for (; count; count--, frames += GRAY_CELLS, out += p.width) {
        uint8x16_t cells = vqtbl1q_u8(values, vld1q_u8(frames));
        for (size_t i = 0; i < p.width; i += 16) {
            uint8x16_t picked = vqtbl1q_u8(cells, vld1q_u8(p.where + i));
            vst1q_u8(out + i, vaddq_u8(vld1q_u8(p.base + i), picked));
        }
    }
}

static gray_writer gray_choose_writer(int level) {
    return level ? gray_write_neon : gray_write_plain;
}

#else

static gray_writer gray_choose_writer(int level) { return gray_write_plain; }

#endif
