// Lets any processor with AVX2 run the two VNNI builds of the CPU kernels. Included ahead of every
// source, it replaces simd.h with loops that follow Intel's description of each instruction.
#if !defined(TABLE)

// This is bridge.c, which now finds every instruction set.
#include <cpuid.h>
#define __builtin_cpu_supports(feature) 1
#define __get_cpuid_count(leaf, subleaf, a, b, c, d) (*(a) = *(b) = *(c) = *(d) = ~0u)

#elif defined(AVX512_VNNI) || defined(AVX_VNNI)

#pragma GCC target("no-avx512f,no-avxvnni")
#define OZAKI4J_SIMD_H

#include <immintrin.h>
#include <stdlib.h>

#include "../../main/c/vectors.h"

#define OPAQUE(x) __asm__ volatile("" : "+m"(x))

// An instruction that computes element i of its result from the expression.
#define EACH(type, name, parameters, expression)                                               \
  static __attribute__((noinline, no_sanitize("address", "undefined"))) type name parameters { \
    type result;                                                                               \
    for (size_t i = 0; i < BYTES / sizeof result[0]; i++) result[i] = (expression);            \
    return result;                                                                             \
  }

EACH(f64v, splat, (double x), x)
EACH(f64v, fused, (f64v x, f64v y, f64v z), __builtin_fma(x[i], y[i], z[i]))
EACH(f64v, least, (f64v x, f64v y), x[i] < y[i] ? x[i] : y[i])
EACH(f64v, greatest, (f64v x, f64v y), x[i] > y[i] ? x[i] : y[i])
EACH(f64v, to_double, (u64v x), (double)x[i])
EACH(u64v, shift_left, (u64v x, i64v count), (uint64_t)count[i] < 64 ? x[i] << count[i] : 0)
EACH(u64v, shift_right, (u64v x, i64v count), (uint64_t)count[i] < 64 ? x[i] >> count[i] : 0)
EACH(u16v, multiply_high, (u16v x, u16v y), (uint32_t)x[i] * y[i] >> 16)
EACH(u8v, add_where_less, (u8v sum, uint8_t addend, u8v x, u8v y), sum[i] + (x[i] < y[i]) * addend)

#define PRODUCT(byte) (uint8_t)(x[i] >> 8 * (byte)) * (int8_t)(y[i] >> 8 * (byte))
EACH(u32v, multiply_add, (u32v sum, u32v x, u32v y),
     sum[i] + PRODUCT(0) + PRODUCT(1) + PRODUCT(2) + PRODUCT(3))

INLINE f64v load(const void *at) {
  f64v x;
  memcpy(&x, at, sizeof x);
  return x;
}

INLINE void store(double *at, f64v x) { memcpy(at, &x, sizeof x); }

// The real one faults unless it is aligned.
INLINE void store_past_cache(void *at, u8v x) {
  if ((uintptr_t)at % BYTES != 0) abort();
  memcpy(at, &x, sizeof x);
}

#endif
