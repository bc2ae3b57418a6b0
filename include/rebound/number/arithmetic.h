/* Arithmetic and comparison, as compiled code sees them.
 *
 * Each operation handles the common fixnum case in a few instructions. Anything else, a wrong type
 * included, goes to one slow path that handles every case. A fixnum is its integer times eight, so
 * the machine's 64-bit overflow is exactly fixnum overflow.
 */
#ifndef REBOUND_NUMBER_ARITHMETIC_H
#define REBOUND_NUMBER_ARITHMETIC_H

#include "rebound/number/representation.h"

/* The slow path of a one-argument operation ignores its second argument. */
rb_slow_path rb_add_slow, rb_subtract_slow, rb_multiply_slow, rb_divide_slow;
rb_slow_path rb_negate_slow, rb_abs_slow, rb_min, rb_max;
rb_slow_path rb_quotient_slow, rb_remainder_slow, rb_modulo_slow;
rb_slow_path rb_inexact_slow, rb_exact_slow, rb_sqrt_slow;
/* These return RB_TRUE or RB_FALSE. */
rb_slow_path rb_is_equal_number_slow, rb_is_less_slow, rb_is_less_or_equal_slow, rb_is_even_slow;

/* Arithmetic on 64-bit words. Each returns false on overflow, and the result is then useless. */
#ifdef RB_GNU_C
RB_INLINE bool rb_try_add(int64_t a, int64_t b, int64_t *sum) {
  return !__builtin_add_overflow(a, b, sum);
}

RB_INLINE bool rb_try_subtract(int64_t a, int64_t b, int64_t *difference) {
  return !__builtin_sub_overflow(a, b, difference);
}

RB_INLINE bool rb_try_multiply(int64_t a, int64_t b, int64_t *product) {
  return !__builtin_mul_overflow(a, b, product);
}
#else
/* Without the builtins, compute with wrap-around and then look. Adding b should give less than a
 * exactly when b is negative. */
RB_INLINE bool rb_try_add(int64_t a, int64_t b, int64_t *sum) {
  *sum = (int64_t)((uint64_t)a + (uint64_t)b);
  return (*sum < a) == (b < 0);
}

RB_INLINE bool rb_try_subtract(int64_t a, int64_t b, int64_t *difference) {
  *difference = (int64_t)((uint64_t)a - (uint64_t)b);
  return (*difference > a) == (b < 0);
}

/* A product in doubles tells whether the true one fits. It is only an estimate, so the bound is
 * a little below 2^63, and the few products in between are reported as overflow too. */
RB_INLINE bool rb_try_multiply(int64_t a, int64_t b, int64_t *product) {
  double estimate = (double)a * (double)b;
  *product = (int64_t)((uint64_t)a * (uint64_t)b);
  return estimate > -9e18 && estimate < 9e18;
}
#endif

RB_INLINE rb_value rb_add(rb_value a, rb_value b, rb_place place) {
  int64_t sum;
  if (RB_LIKELY(rb_are_fixnums(a, b)) && RB_LIKELY(rb_try_add((int64_t)a, (int64_t)b, &sum)))
    return (rb_value)sum;
  return rb_call_slow(rb_add_slow, a, b, place);
}

RB_INLINE rb_value rb_subtract(rb_value a, rb_value b, rb_place place) {
  int64_t difference;
  if (RB_LIKELY(rb_are_fixnums(a, b)) &&
      RB_LIKELY(rb_try_subtract((int64_t)a, (int64_t)b, &difference)))
    return (rb_value)difference;
  return rb_call_slow(rb_subtract_slow, a, b, place);
}

/* Only one operand loses its tag, since 8a * b is the fixnum for a * b. */
RB_INLINE rb_value rb_multiply(rb_value a, rb_value b, rb_place place) {
  int64_t product;
  if (RB_LIKELY(rb_are_fixnums(a, b)) &&
      RB_LIKELY(rb_try_multiply((int64_t)a, rb_fixnum_value(b), &product)))
    return (rb_value)product;
  return rb_call_slow(rb_multiply_slow, a, b, place);
}

RB_INLINE rb_value rb_negate(rb_value a, rb_place place) {
  if (RB_LIKELY(rb_is_fixnum(a) && a != RB_FIXNUM(RB_FIXNUM_MIN))) return -a;
  return rb_call_slow(rb_negate_slow, a, 0, place);
}

RB_INLINE rb_value rb_abs(rb_value a, rb_place place) {
  if (RB_LIKELY(rb_is_fixnum(a) && a != RB_FIXNUM(RB_FIXNUM_MIN))) return (int64_t)a < 0 ? -a : a;
  return rb_call_slow(rb_abs_slow, a, 0, place);
}

/* Whether the machine's division can be used. It fails for a divisor of zero, and the quotient
 * overflows for the least fixnum over -1. One test for a positive divisor rules out both. */
RB_INLINE bool rb_is_plain_division(rb_value a, rb_value b) {
  return rb_are_fixnums(a, b) && (int64_t)b > 0;
}

RB_INLINE rb_value rb_divide(rb_value a, rb_value b, rb_place place) {
  if (rb_is_plain_division(a, b) && (int64_t)a % (int64_t)b == 0)
    return RB_FIXNUM((int64_t)a / (int64_t)b);
  return rb_call_slow(rb_divide_slow, a, b, place);
}

/* The tags cancel in a quotient, 8a / 8b = a / b, but stay in a remainder, 8a % 8b = 8(a % b). */
RB_INLINE rb_value rb_quotient(rb_value a, rb_value b, rb_place place) {
  if (RB_LIKELY(rb_is_plain_division(a, b))) return RB_FIXNUM((int64_t)a / (int64_t)b);
  return rb_call_slow(rb_quotient_slow, a, b, place);
}

RB_INLINE rb_value rb_remainder(rb_value a, rb_value b, rb_place place) {
  if (RB_LIKELY(rb_is_plain_division(a, b))) return (rb_value)((int64_t)a % (int64_t)b);
  return rb_call_slow(rb_remainder_slow, a, b, place);
}

RB_INLINE rb_value rb_modulo(rb_value a, rb_value b, rb_place place) {
  if (RB_UNLIKELY(!rb_is_plain_division(a, b))) return rb_call_slow(rb_modulo_slow, a, b, place);
  int64_t rest = (int64_t)a % (int64_t)b;
  return (rb_value)rest + (rest < 0 ? b : 0);
}

RB_INLINE rb_value rb_minimum(rb_value a, rb_value b, rb_place place) {
  if (RB_LIKELY(rb_are_fixnums(a, b))) return (int64_t)b < (int64_t)a ? b : a;
  return rb_call_slow(rb_min, a, b, place);
}

RB_INLINE rb_value rb_maximum(rb_value a, rb_value b, rb_place place) {
  if (RB_LIKELY(rb_are_fixnums(a, b))) return (int64_t)b > (int64_t)a ? b : a;
  return rb_call_slow(rb_max, a, b, place);
}

/* Gives `test` back, by way of a branch. Where a fast path and a slow one each end in a comparison,
 * gcc would otherwise put the outcome in a register, join the paths and test it again. */
RB_INLINE bool rb_branch(bool test) {
  if (!test) return false;
#ifdef RB_TUNED
  __asm__("");
#endif
  return true;
}

RB_INLINE bool rb_is_equal_number(rb_value a, rb_value b, rb_place place) {
  if (RB_LIKELY(rb_are_fixnums(a, b))) return rb_branch(a == b);
  return rb_branch(rb_call_slow(rb_is_equal_number_slow, a, b, place) != RB_FALSE);
}

RB_INLINE bool rb_is_less(rb_value a, rb_value b, rb_place place) {
  if (RB_LIKELY(rb_are_fixnums(a, b))) return rb_branch((int64_t)a < (int64_t)b);
  return rb_branch(rb_call_slow(rb_is_less_slow, a, b, place) != RB_FALSE);
}

RB_INLINE bool rb_is_less_or_equal(rb_value a, rb_value b, rb_place place) {
  if (RB_LIKELY(rb_are_fixnums(a, b))) return rb_branch((int64_t)a <= (int64_t)b);
  return rb_branch(rb_call_slow(rb_is_less_or_equal_slow, a, b, place) != RB_FALSE);
}

RB_INLINE bool rb_is_greater(rb_value a, rb_value b, rb_place place) {
  return rb_is_less(b, a, place);
}

RB_INLINE bool rb_is_greater_or_equal(rb_value a, rb_value b, rb_place place) {
  return rb_is_less_or_equal(b, a, place);
}

RB_INLINE bool rb_is_zero(rb_value a, rb_place place) {
  return rb_is_equal_number(a, RB_FIXNUM(0), place);
}

RB_INLINE bool rb_is_positive(rb_value a, rb_place place) {
  return rb_is_less(RB_FIXNUM(0), a, place);
}

RB_INLINE bool rb_is_negative(rb_value a, rb_place place) {
  return rb_is_less(a, RB_FIXNUM(0), place);
}

RB_INLINE bool rb_is_even(rb_value a, rb_place place) {
  if (RB_LIKELY(rb_is_fixnum(a))) return rb_branch((a & RB_FIXNUM(1)) == 0);
  return rb_branch(rb_call_slow(rb_is_even_slow, a, 0, place) != RB_FALSE);
}

RB_INLINE bool rb_is_odd(rb_value a, rb_place place) { return !rb_is_even(a, place); }

/* Every fixnum converts to a double that can tag itself. */
RB_INLINE rb_value rb_inexact(rb_value a, rb_place place) {
  if (RB_LIKELY(rb_is_fixnum(a))) return rb_self_tag((double)rb_fixnum_value(a));
  return rb_call_slow(rb_inexact_slow, a, 0, place);
}

RB_INLINE rb_value rb_exact(rb_value a, rb_place place) {
  return rb_is_fixnum(a) ? a : rb_call_slow(rb_exact_slow, a, 0, place);
}

RB_INLINE rb_value rb_sqrt(rb_value a, rb_place place) {
  return rb_call_slow(rb_sqrt_slow, a, 0, place);
}

#endif
