// The instructions that must be asked for by name.
#ifndef OZAKI4J_SIMD_H
#define OZAKI4J_SIMD_H

#include <immintrin.h>

#include "vectors.h"

#if defined(AVX512_VNNI)
#define INTRINSIC(name) _mm512_##name
typedef __m512i raw;
#else
#define INTRINSIC(name) _mm256_##name
typedef __m256i raw;
#endif

// The compiler must take x to be read and changed here.
#define OPAQUE(x) __asm__ volatile("" : "+v"(x))

INLINE f64v splat(double x) { return INTRINSIC(set1_pd)(x); }

INLINE f64v load(const void *at) { return INTRINSIC(loadu_pd)(at); }
INLINE void store(double *at, f64v x) { INTRINSIC(storeu_pd)(at, x); }

INLINE void store_past_cache(void *at, u8v x) { INTRINSIC(stream_pd)(at, (f64v)x); }

INLINE f64v fused(f64v x, f64v y, f64v z) { return INTRINSIC(fmadd_pd)(x, y, z); }
INLINE f64v least(f64v x, f64v y) { return INTRINSIC(min_pd)(x, y); }
INLINE f64v greatest(f64v x, f64v y) { return INTRINSIC(max_pd)(x, y); }

// Exact for x below 2^52.
INLINE f64v to_double(u64v x) {
#if defined(AVX512_VNNI)
  return _mm512_cvtepu64_pd((raw)x);
#else
  return (f64v)(x | (u64v)splat(0x1p52)) - 0x1p52;
#endif
}

// A count that is negative, or 64 and more, gives 0.
INLINE u64v shift_left(u64v x, i64v count) {
  return (u64v)INTRINSIC(sllv_epi64)((raw)x, (raw)count);
}
INLINE u64v shift_right(u64v x, i64v count) {
  return (u64v)INTRINSIC(srlv_epi64)((raw)x, (raw)count);
}

#if defined(AVX512_VNNI) || defined(AVX_VNNI)

INLINE u16v multiply_high(u16v x, u16v y) { return (u16v)INTRINSIC(mulhi_epu16)((raw)x, (raw)y); }

// Adds `addend` to the bytes of `sum` where x < y.
INLINE u8v add_where_less(u8v sum, uint8_t addend, u8v x, u8v y) {
#if defined(AVX512_VNNI)
  __mmask64 less = _mm512_cmplt_epu8_mask((raw)x, (raw)y);
  return (u8v)_mm512_mask_add_epi8((raw)sum, less, (raw)sum, _mm512_set1_epi8((char)addend));
#else
  return sum + ((u8v)(x < y) & addend);
#endif
}

// Adds to each lane the products of its four unsigned bytes in x and four signed bytes in y.
// Assembly, because GCC copies the accumulator around the intrinsic.
INLINE u32v multiply_add(u32v sum, u32v x, u32v y) {
#if defined(AVX512_VNNI)
  __asm__("vpdpbusd %2, %1, %0" : "+v"(sum) : "v"(x), "v"(y));
#else
  __asm__("%{vex%} vpdpbusd %2, %1, %0" : "+x"(sum) : "x"(x), "x"(y));
#endif
  return sum;
}

#else

INLINE u16v least_unsigned(u16v x, u16v y) { return (u16v)_mm256_min_epu16((raw)x, (raw)y); }

// The low halves of x's and y's lanes, as the low and high halves of one.
INLINE u16v low_halves(u32v x, u32v y) {
  return (u16v)_mm256_blend_epi16((raw)x, (raw)(y << 16), 0xAA);
}

// The low half of each lane is that of signed x times `factor`, rounded. It must be below 2^22.
INLINE u32v rounded_product(u32v x, float factor) {
  __m256 floats = _mm256_cvtepi32_ps((raw)x);
  return (u32v)_mm256_fmadd_ps(floats, _mm256_set1_ps(factor), _mm256_set1_ps(0x1.8p23f));
}

// For each lane, the sum of the products of its two signed halves in x and in y.
INLINE u32v multiply_halves(u32v x, u32v y) { return (u32v)_mm256_madd_epi16((raw)x, (raw)y); }

// Adds that sum. Assembly, because GCC would issue many products before their sums, and run out of
// registers.
INLINE u32v multiply_add(u32v sum, u32v x, u32v y) {
  u32v products;
  __asm__("vpmaddwd %3, %2, %1\n\tvpaddd %1, %0, %0" : "+x"(sum), "=&x"(products) : "x"(x), "x"(y));
  return sum;
}

// The same for two vectors, and one lane of B. The second product takes the lane's register, so
// that both are issued before their sums.
INLINE void multiply_add_lane(u32v sums[2], const u32v x[2], const void *b) {
  typedef uint32_t lane __attribute__((may_alias));
  u32v first, second;
  __asm__(
      "vpbroadcastd %6, %3\n\t"
      "vpmaddwd %3, %4, %2\n\t"
      "vpmaddwd %3, %5, %3\n\t"
      "vpaddd %2, %0, %0\n\t"
      "vpaddd %3, %1, %1"
      : "+x"(sums[0]), "+x"(sums[1]), "=&x"(first), "=&x"(second)
      : "x"(x[0]), "x"(x[1]), "m"(*(const lane *)b));
}

#endif

#endif
