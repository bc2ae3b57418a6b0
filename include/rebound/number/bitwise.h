/* Exact integers as strings of bits in two's complement, as compiled code sees them. */
#ifndef REBOUND_NUMBER_BITWISE_H
#define REBOUND_NUMBER_BITWISE_H

#include "rebound/number/arithmetic.h"

rb_slow_path rb_bitwise_and_slow, rb_bitwise_ior_slow, rb_bitwise_xor_slow;
rb_slow_path rb_arithmetic_shift_slow, rb_bit_count_slow, rb_integer_length_slow;

RB_INLINE rb_value rb_bitwise_and(rb_value a, rb_value b, rb_place place) {
  if (RB_LIKELY(rb_are_fixnums(a, b))) return a & b;
  return rb_call_slow(rb_bitwise_and_slow, a, b, place);
}

RB_INLINE rb_value rb_bitwise_ior(rb_value a, rb_value b, rb_place place) {
  if (RB_LIKELY(rb_are_fixnums(a, b))) return a | b;
  return rb_call_slow(rb_bitwise_ior_slow, a, b, place);
}

RB_INLINE rb_value rb_bitwise_xor(rb_value a, rb_value b, rb_place place) {
  if (RB_LIKELY(rb_are_fixnums(a, b))) return a ^ b;
  return rb_call_slow(rb_bitwise_xor_slow, a, b, place);
}

/* A positive count shifts left. That has not overflowed if shifting back gives `a` again. */
RB_INLINE rb_value rb_arithmetic_shift(rb_value a, rb_value count, rb_place place) {
  int64_t left = rb_fixnum_value(count);
  if (RB_LIKELY(rb_are_fixnums(a, count) && left > -64 && left < 64)) {
    if (left <= 0) return RB_FIXNUM(rb_fixnum_value(a) >> -left);
    if (RB_LIKELY((int64_t)(a << left) >> left == (int64_t)a)) return a << left;
  }
  return rb_call_slow(rb_arithmetic_shift_slow, a, count, place);
}

/* The integer itself, or its complement if it is negative: both 5 and -6 give binary 101. A
 * negative integer has endlessly many ones, so bit-count and integer-length look at its zeros
 * instead. */
RB_INLINE uint64_t rb_bits_unlike_sign(rb_value fixnum) {
  return (uint64_t)(rb_fixnum_value(fixnum) ^ ((int64_t)fixnum >> 63));
}

/* Counts the ones in every field of 2 bits at once, then of 4, then of 8. The multiplication
 * adds the eight bytes up in the top one. The C compiler's builtin is avoided because it may be
 * a library call. */
RB_INLINE rb_value rb_bit_count(rb_value a, rb_place place) {
  if (RB_UNLIKELY(!rb_is_fixnum(a))) return rb_call_slow(rb_bit_count_slow, a, 0, place);
  uint64_t sums = rb_bits_unlike_sign(a);
  sums -= sums >> 1 & 0x5555555555555555;
  sums = (sums & 0x3333333333333333) + (sums >> 2 & 0x3333333333333333);
  sums = (sums + (sums >> 4)) & 0x0f0f0f0f0f0f0f0f;
  return RB_FIXNUM(sums * 0x0101010101010101 >> 56);
}

RB_INLINE rb_value rb_integer_length(rb_value a, rb_place place) {
#ifdef RB_GNU_C
  if (RB_LIKELY(rb_is_fixnum(a)))
    return RB_FIXNUM(63 - __builtin_clzll(rb_bits_unlike_sign(a) << 1 | 1));
#endif
  return rb_call_slow(rb_integer_length_slow, a, 0, place);
}

#endif
