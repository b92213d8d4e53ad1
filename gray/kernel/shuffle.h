/* Write rows and moves from tapes, with byte shuffles where the processor has them.
 *
 * To *pick* index i from a table gives its i-th byte, or 0 if i is GRAY_NOTHING or more.
 *
 * From a flat tape, byte i of the output is base[i] ^ what byte i of the tape picks, where `base`
 * repeats with `period`. Or, if `literal`, `base` has 0xFF for the bytes that are taken from the
 * tape as they stand, and 0 for those that are picked.
 *
 * From frames, the cells of a row are picked from the table by its frame, and byte i of the row is
 * base[i] ^ the cell that where[i] picks.
 *
 * A writer makes `count` rows of `size` bytes, and may spoil the rest of the `room` for more. It
 * may read GRAY_STRETCH bytes past the end of the tape. The instruction set is chosen when the
 * module runs, so one build serves every processor.
 */
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "bits.h"
#include "substitution.h"

static inline uint8_t gray_pick(const uint8_t *table, uint8_t i) {
    return i < GRAY_NOTHING ? table[i] : 0;
}

static void gray_flat_plain(uint8_t *out, const uint8_t *tape, size_t count, size_t room,
                            const gray_stencil *s) {
    (void)room;
    for (const size_t size = s->size; count; count--, out += size, tape += size)
        for (size_t i = 0; i < size; i++)
            out[i] = s->literal && s->base[i] ? tape[i] : s->base[i] ^ gray_pick(s->table, tape[i]);
}

static void gray_frames_plain(uint8_t *out, const uint8_t *tape, size_t count, size_t room,
                              const gray_stencil *s) {
    (void)room;
    for (const size_t size = s->size; count; count--, out += size, tape += GRAY_CELLS)
        for (size_t i = 0; i < size; i++) {
            uint8_t cell = s->where[i];
            out[i] = s->base[i] ^ (cell < GRAY_NOTHING ? gray_pick(s->table, tape[cell]) : 0);
        }
}

/* Of `count` rows, those after which the room holds a whole stretch more. */
static inline size_t gray_safe_rows(size_t count, size_t room, size_t size) {
    if ((room - count) * size >= GRAY_STRETCH) return count;
    size_t margin = (GRAY_STRETCH + size - 1) / size;
    return room > margin ? room - margin : 0;
}

/* The few rows that are left go by way of a buffer with room to spare. */
static inline void gray_write_exactly(gray_writer write, uint8_t *out, const uint8_t *tape,
                                      size_t count, const gray_stencil *s) {
    uint8_t spare[2 * GRAY_STRETCH + GRAY_WIDEST];
    write(spare, tape, count, count + GRAY_STRETCH, s);
    memcpy(out, spare, count * s->size);
}

#if defined(__GNUC__)
#define GRAY_INLINE static inline __attribute__((always_inline))
#define GRAY_FOR(features) __attribute__((target(features)))
#else
#define GRAY_INLINE static __forceinline
#define GRAY_FOR(features)
#endif

/* Each instruction set names its vectors and a few operations, from which writers.h makes both
 * writers. A vector is one or more *lanes* of 16 bytes. */
#if defined(__x86_64__) || (defined(_M_X64) && !defined(_M_ARM64EC))
#include <immintrin.h>

#define NAMED(name) gray_##name##_ssse3
#define TARGET GRAY_FOR("ssse3")
#define VECTOR __m128i
#define LOAD(from) _mm_loadu_si128((const __m128i *)(from))
#define SPREAD LOAD
#define STORE(to, v) _mm_storeu_si128((__m128i *)(to), v)
#define STORE_LANES(to, apart, v) STORE(to, v)
#define PICK _mm_shuffle_epi8
#define AND _mm_and_si128
#define OR _mm_or_si128
#define XOR _mm_xor_si128
#define LESS_16(v) _mm_subs_epi8(v, _mm_set1_epi8(16))
#include "writers.h"

#define NAMED(name) gray_##name##_avx2
#define TARGET GRAY_FOR("avx2")
#define VECTOR __m256i
#define LOAD(from) _mm256_loadu_si256((const __m256i *)(from))
#define SPREAD(from) _mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i *)(from)))
#define STORE(to, v) _mm256_storeu_si256((__m256i *)(to), v)
#define STORE_LANES(to, apart, v)                                 \
    _mm_storeu_si128((__m128i *)(to), _mm256_castsi256_si128(v)); \
    _mm_storeu_si128((__m128i *)((to) + (apart)), _mm256_extracti128_si256(v, 1))
#define PICK _mm256_shuffle_epi8
#define AND _mm256_and_si256
#define OR _mm256_or_si256
#define XOR _mm256_xor_si256
#define LESS_16(v) _mm256_subs_epi8(v, _mm256_set1_epi8(16))
#include "writers.h"

#if defined(_WIN32)
#include <intrin.h>

GRAY_FOR("xsave") static int gray_best_level(void) {
    int basic[4], extended[4];
    __cpuid(basic, 1);
    __cpuidex(extended, 7, 0);
    int has_avx = (basic[2] >> 27 & 3) == 3 && (_xgetbv(0) & 6) == 6;
    return has_avx && extended[1] >> 5 & 1 ? 2 : basic[2] >> 9 & 1;
}
#else
static int gray_best_level(void) {
    return __builtin_cpu_supports("avx2") ? 2 : __builtin_cpu_supports("ssse3") != 0;
}
#endif

#define GRAY_WRITERS(name) {gray_##name##_plain, gray_##name##_ssse3, gray_##name##_avx2}

#elif defined(__aarch64__) || defined(_M_ARM64)
#include <arm_neon.h>

#define NAMED(name) gray_##name##_neon
#define TARGET
#define VECTOR uint8x16_t
#define LOAD vld1q_u8
#define SPREAD LOAD
#define STORE vst1q_u8
#define STORE_LANES(to, apart, v) STORE(to, v)
#define PICK(table, v) vqtbl1q_u8(table, vandq_u8(v, vdupq_n_u8(0x8F)))
#define AND vandq_u8
#define OR vorrq_u8
#define XOR veorq_u8
#define LESS_16(v) vreinterpretq_u8_s8(vqsubq_s8(vreinterpretq_s8_u8(v), vdupq_n_s8(16)))
#include "writers.h"

static int gray_best_level(void) { return 1; }

#define GRAY_WRITERS(name) {gray_##name##_plain, gray_##name##_neon}

#else

static int gray_best_level(void) { return 0; }

#define GRAY_WRITERS(name) {gray_##name##_plain}

#endif

/* The best writer that needs no more than `level`: 0 for plain C, 1 for 16 bytes, 2 for 32. */
static gray_writer gray_choose_writer(int level, int frames) {
    static const gray_writer writers[2][3] = {GRAY_WRITERS(flat), GRAY_WRITERS(frames)};
    int best = gray_best_level();
    return writers[frames != 0][level >= 0 && level < best ? level : best];
}
